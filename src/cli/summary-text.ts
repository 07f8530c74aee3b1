import { settingsOf } from '../model/data/settings.js';
import type { Outcome, Summary } from '../engine/solving/outcome.js';
import { buildReport, EXPECTED, TOTAL } from '../reports/build-report.js';
import { formatMoney, headlineOf } from '../engine/solution/headline.js';
import type { Solution } from '../engine/solution/solution.js';
import { capitalize, fixed, formatShare, listOf, plural } from '../model/format.js';
import { mendText } from '../output/text/outcome-text.js';
import { reportTable, statementTable } from '../output/text/report-text.js';
import { wrapped } from './wrapped.js';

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
  const goal = summary.goal && `${capitalize(summary.goal.name)} ${formatMoney(summary.goal.value)}`;
  const open = solution.lp.problem.integers
    .filter((j) => solution.whole.values[j]! > 0.5)
    .flatMap((j) => {
      const { kind, key } = solution.lp.variables[j]!.subject;
      return kind === 'source' ? [] : [(key.site ?? key.facility)!];
    });
  const bottlenecks = buildReport(solution, 'bottlenecks', { discounted });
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
    bottlenecks.rows.length > 0
      ? ['Main bottlenecks', ...reportTable({ ...bottlenecks, rows: bottlenecks.rows.slice(0, 5) })]
      : [],
    solution.notes.flatMap((note) => wrapped(note)),
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, n) => (n > 0 ? ['', ...block] : block));
}

function statementLines(solution: Solution, discounted: boolean): string[] {
  const { interestRate } = settingsOf(solution.data);
  const statement = (discount: boolean): ReturnType<typeof buildReport> => {
    const report = buildReport(solution, 'profit', { discounted: discount });
    return { ...report, rows: report.rows.filter((row) => (row.scenario ?? EXPECTED) === EXPECTED) };
  };
  const { fields, rows } = statement(discounted);
  const other =
    interestRate === 0
      ? []
      : [
          {
            ...statement(!discounted).rows.at(-1)!,
            period: discounted ? 'Nominal' : `Discounted ${formatShare(interestRate)}`,
          },
        ];
  // Many periods would not fit across; "report profit" has them all.
  const shown = rows.length > 6 || rows.length === 2 ? rows.filter((row) => row.period === TOTAL) : rows;
  return statementTable(
    { fields, rows: [...shown, ...other] },
    interestRate === 0 ? '' : discounted ? 'Discounted' : 'Nominal',
  );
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
