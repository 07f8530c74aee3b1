import { extname } from 'node:path';
import { foldWord, requireName } from '../../model/data/names.js';
import { checkTarget } from '../../output/documents/check-target.js';
import { documentKind } from '../../output/documents/document-kind.js';
import type { PlanView } from '../../output/documents/plan-table.js';
import { DataError } from '../../model/errors.js';
import { toCsv } from '../../storage/files/csv.js';
import { writeFileAtomically } from '../../storage/files/write-atomically.js';
import { requireSolution } from '../../engine/solving/outcome.js';
import { settleView } from '../../engine/solving/generate.js';
import type { Plan } from '../../library/plan.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { buildDataReport, buildReport, reportsFor } from '../../reports/build-report.js';
import type { Report } from '../../reports/report.js';
import { REPORT_NAMES, REPORTS } from '../../reports/reports.js';
import type { Solution } from '../../engine/solution/solution.js';
import { harmless } from '../../model/format.js';
import { EXIT_CODES, withCheckedModel, type ModelArguments } from '../arguments.js';
import { currentOutcome } from '../current-outcome.js';
import { print, tell } from '../output.js';
import { forPeople, reportLines, reportList } from '../report-lines.js';
import { summaryLines } from '../summary-text.js';
import { tuneForOneSolve } from '../tune-v8.js';

type Format = 'table' | 'csv' | 'json';

interface Arguments extends ModelArguments {
  readonly name?: string;
  readonly period?: string;
  readonly discounted?: boolean;
  readonly all?: boolean;
  readonly by?: PlanView;
  readonly format?: Format;
  readonly output?: string;
}

export function run(args: Arguments): Promise<number> {
  const { period, discounted, output } = args;
  const name = args.name && requireName('report', args.name, REPORT_NAMES, foldWord);
  const ending = extname(output ?? '').toLowerCase();
  const format = args.format ?? (ending === '.csv' ? 'csv' : ending === '.json' ? 'json' : 'table');
  if (output !== undefined) checkTarget(output, args.model);
  const document = output !== undefined && documentKind(output) !== undefined;
  if (document && (name || period || args.format))
    throw new DataError(
      `A ${ending} file holds all reports and periods. Leave out the report's name, --period and --format.`,
    );

  if (args.by && (name !== 'plan' || format !== 'table'))
    throw new DataError('--by sets out the printed plan. Use it as in: steeltime report MODEL plan --by facility');

  const deliver = (text: string): void => {
    if (output === undefined) return void process.stdout.write(text);
    writeFileAtomically(output, text);
    print([`Wrote ${output}.`]);
  };

  const report = async (plan: Plan): Promise<number> => {
    if (name && REPORTS[name]!.fromData && !args.stochastic && !period) {
      deliver(dataReportText(plan, name, format, args));
      return 0;
    }
    const outcome = await currentOutcome(plan, args);
    const solution = requireSolution(outcome);
    // Nothing more is solved, so ranging can reuse the solver's memory.
    (await plan.session()).dispose();
    if (document) {
      const { writeReport } = await import('../../output/write-report.js');
      await writeReport(plan, outcome, output, { discounted });
      print([`Wrote ${output}.`]);
      return EXIT_CODES[outcome.summary.status];
    }
    const text =
      format === 'table' && !name && !period
        ? toText([
            ...summaryLines(outcome, discounted),
            '',
            ...reportList(
              solution,
              `steeltime report ${/^[\w./-]+$/.test(args.model) ? args.model : `"${args.model}"`}`,
            ),
          ])
        : reportText(solution, name || 'profit', format, args);
    deliver(text);
    return EXIT_CODES[outcome.summary.status];
  };
  return withCheckedModel(args, report, tuneForOneSolve);
}

const toText = (lines: readonly string[]): string => lines.map((line) => `${harmless(line)}\n`).join('');

/** The reports that a flag calls for, whatever the data. */
const NEEDS: Readonly<Record<string, string>> = {
  scenarios: '--stochastic',
  decisions: '--stochastic',
  exceeded: '--release',
};

function reportText(solution: Solution, name: string, format: Format, args: Arguments): string {
  const { period, discounted, all } = args;
  const built = buildReport(solution, name, { period, discounted, all, readable: format === 'table' });
  const applies = reportsFor(solution).includes(name);
  const why = NEEDS[name] ? `This report needs ${NEEDS[name]}.` : 'This model has nothing for this report.';
  const report = applies || !NEEDS[name] ? built : { ...built, rows: [] };
  const notes = report.rows.length === 0 && !applies ? [why] : [];
  if (format === 'table')
    return toText(notes.length > 0 ? [report.title, '', why] : reportLines(report, solution, args));
  tell([...notes, ...solution.notes].map((note) => `note: ${note}`));
  return forScripts(report, format);
}

/** A report that needs no plan is given without solving, and so also for a model that has none. */
function dataReportText(plan: Plan, name: string, format: Format, args: Arguments): string {
  const data = plan.soundData();
  const { scenario } = settleView(data, { scenario: args.scenario });
  const report = buildDataReport(scenario === undefined ? data : applyScenario(data, scenario), name);
  return format === 'table' ? toText(forPeople(report)) : forScripts(report, format);
}

const forScripts = ({ fields, rows }: Report, format: Format): string =>
  format === 'json'
    ? `${JSON.stringify(rows, null, 2)}\n`
    : toCsv([fields.map((field) => field.name), ...rows.map((row) => fields.map((field) => row[field.name]))]);
