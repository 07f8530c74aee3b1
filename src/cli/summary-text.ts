import { settingsOf } from '../model/data/settings.js';
import { FAMILIES } from '../engine/formulation/families.js';
import type { Outcome, Summary } from '../engine/solving/outcome.js';
import { buildReport, TOTAL } from '../reports/build-report.js';
import { moneyBasis } from '../reports/money-basis.js';
import type { ReportOptions } from '../reports/report.js';
import { onlyColumn } from '../output/documents/cross-tab.js';
import { statementOf } from '../output/documents/statement.js';
import { attentionLines } from '../output/text/attention-text.js';
import { crossTabLines } from '../output/text/cross-tab-text.js';
import { formatGoal, formatMoney, headlineOf } from '../engine/solution/headline.js';
import type { Solution } from '../engine/solution/solution.js';
import { capitalize, fixed, listOf, plural } from '../model/format.js';
import { mendText } from '../output/text/outcome-text.js';
import { reportTable } from '../output/text/report-text.js';
import { proseWidth, wrapped } from './wrapped.js';

/** The grand summary of a plan, or why there is none. */
export function summaryLines({ summary, solution }: Outcome, discounted = false): string[] {
  if (!solution) return noPlanLines(summary);
  const { title, currency } = settingsOf(solution.data);
  const { label, amount } = headlineOf(solution);
  const status =
    summary.status === 'optimal'
      ? summary.gap
        ? `within ${fixed(100 * summary.gap, 2)}% of optimal`
        : 'optimal'
      : 'not proven optimal';
  const goal = summary.goal && `${capitalize(summary.goal.name)} ${formatGoal(summary.goal)}`;
  const open = solution.lp.problem.integers
    .filter((j) => solution.whole.values[j]! > 0.5)
    .flatMap((j) => {
      const { kind, key } = solution.lp.variables[j]!.subject;
      const { opens } = FAMILIES[kind];
      return opens ? [key[opens]!] : [];
    });
  const blocks = [
    [
      [title, summary.scenario, `${label} ${formatMoney(amount)} ${currency}`.trim(), goal, status]
        .filter(Boolean)
        .join(' · '),
    ],
    statementLines(solution, discounted),
    open.length > 0 ? wrapped(`Opened: ${listOf(open, 40)}.`) : [],
    solution.lp.parts ? reportTable(buildReport(solution, 'scenarios', { discounted })) : [],
    (summary.information ?? []).flatMap((line) => wrapped(line)),
    attentionBlock(solution, { discounted }),
    solution.notes.flatMap((note) => wrapped(note)),
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, n) => (n > 0 ? ['', ...block] : block));
}

export function attentionBlock(solution: Solution, options: ReportOptions): string[] {
  const report = buildReport(solution, 'attention', options);
  if (report.rows.length === 0) return [];
  const basis = moneyBasis(solution.data, options.discounted);
  return [report.title + (basis && ` (money ${basis})`), ...attentionLines(report, proseWidth())];
}

function statementLines(solution: Solution, discounted: boolean): string[] {
  const statement = statementOf(solution, discounted);
  // Many periods would not fit across; "report profit" has them all.
  return crossTabLines(statement.columns.length > 6 ? onlyColumn(statement, TOTAL) : statement, Infinity);
}

function noPlanLines({ status, reason, explanation = [], mend = [] }: Summary): string[] {
  if (status === 'stopped') return ['The solve stopped before it found a plan. Allow it more time with --time-limit.'];
  return [
    ...wrapped(`${capitalize(status)}. ${reason ?? ''}`),
    '',
    ...explanation.flatMap(({ message }) => wrapped(message, '  - ')),
    ...(mend.length > 0
      ? ['', 'The smallest change that gives a plan:', ...mend.slice(0, 12).map((each) => `  ${mendText(each)}`)]
      : []),
    ...(mend.length > 12 ? [`  … and ${plural(mend.length - 12, 'more cell')}; --json lists them all.`] : []),
  ];
}

export function runLine({ variables, constraints, iterations, warm, seconds }: Summary): string {
  const total = seconds.read + seconds.generate + seconds.solve + seconds.store;
  return `${plural(variables, 'variable')}, ${plural(constraints, 'constraint')}, ${plural(iterations, 'iteration')} from a ${warm ? 'warm' : 'cold'} start, ${fixed(total, 2)} s`;
}
