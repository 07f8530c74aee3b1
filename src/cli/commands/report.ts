import { extname } from 'node:path';
import { groupBy } from '../../data/group-by.js';
import { foldWord, requireName } from '../../data/names.js';
import { documentKind } from '../../documents/document-kind.js';
import { DataError } from '../../errors.js';
import { toCsv } from '../../files/csv.js';
import { writeFileAtomically } from '../../files/write-atomically.js';
import { requireSolution } from '../../planning/outcome.js';
import { buildReport, reportsFor } from '../../reports/build-report.js';
import type { Report } from '../../reports/report.js';
import { REPORT_NAMES } from '../../reports/reports.js';
import { harmless } from '../../text/format.js';
import { reportTable, statementTable } from '../../text/report-text.js';
import { EXIT_CODES, withCheckedModel, type ModelArguments } from '../arguments.js';
import { currentOutcome } from '../current-outcome.js';
import { print, tell, wrapped } from '../output.js';
import { summaryLines } from '../summary-text.js';

interface Arguments extends ModelArguments {
  readonly name?: string;
  readonly period?: string;
  readonly discounted?: boolean;
  readonly all?: boolean;
  readonly format?: 'table' | 'csv' | 'json';
  readonly output?: string;
}

export function run(args: Arguments): Promise<number> {
  const { period, discounted, output } = args;
  const name = args.name && requireName('report', args.name, REPORT_NAMES, foldWord);
  const ending = extname(output ?? '').toLowerCase();
  const format = args.format ?? (ending === '.csv' ? 'csv' : ending === '.json' ? 'json' : 'table');
  const document = output !== undefined && documentKind(output) !== undefined;
  if (document && (name || period || args.format))
    throw new DataError(
      `A ${ending} file holds all reports and periods. Leave out the report's name, --period and --format.`,
    );

  return withCheckedModel(args, async (plan) => {
    const outcome = await currentOutcome(plan, args);
    const solution = requireSolution(outcome);
    if (document) {
      const { writeDocument } = await import('../../documents/write-document.js');
      await writeDocument(outcome, output, { discounted });
      print([`Wrote ${output}.`]);
      return EXIT_CODES[outcome.summary.status];
    }
    let text: string;
    if (format === 'table' && !name && !period) {
      text = toText([
        ...summaryLines(outcome, discounted),
        '',
        ...wrapped(`Reports: ${reportsFor(solution).join(', ')}.`),
      ]);
    } else {
      const report = buildReport(solution, name ?? 'profit', {
        period,
        discounted,
        active: format === 'table' && !args.all && solution.data.sites.length > 1,
      });
      if (format !== 'table') tell(solution.notes.map((note) => `note: ${note}`));
      text =
        format === 'table'
          ? toText(tableLines(report))
          : format === 'json'
            ? `${JSON.stringify(report.rows, null, 2)}\n`
            : toCsv([
                report.fields.map((field) => field.name),
                ...report.rows.map((row) => report.fields.map((field) => row[field.name])),
              ]);
    }
    if (output === undefined) process.stdout.write(text);
    else {
      writeFileAtomically(output, text);
      print([`Wrote ${output}.`]);
    }
    return EXIT_CODES[outcome.summary.status];
  });
}

const toText = (lines: readonly string[]): string => lines.map((line) => `${harmless(line)}\n`).join('');

function tableLines(report: Report): string[] {
  const statements = (): string[] =>
    [...groupBy(report.rows, (row) => row.scenario)].flatMap(([scenario, rows]) => [
      ...statementTable({ ...report, rows }, String(scenario ?? '')),
      '',
    ]);
  const across = report.name === 'profit' && new Set(report.rows.map((row) => row.period)).size <= 7;
  const body =
    report.rows.length === 0 ? ['Nothing to show.', ''] : across ? statements() : [...reportTable(report), ''];
  return [report.title, '', ...body, ...wrapped(report.notes.join(' '))];
}
