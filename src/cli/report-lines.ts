import type { Solution } from '../engine/solution/solution.js';
import { plural } from '../model/format.js';
import { asCosts } from '../output/documents/as-costs.js';
import { onlyColumn } from '../output/documents/cross-tab.js';
import { TECHNICAL } from '../output/documents/measures.js';
import { planTable, type PlanView } from '../output/documents/plan-table.js';
import { statementOf } from '../output/documents/statement.js';
import { attentionLines } from '../output/text/attention-text.js';
import { crossTabLines } from '../output/text/cross-tab-text.js';
import { reportTable } from '../output/text/report-text.js';
import { viewLines } from '../output/text/view-text.js';
import { EXPECTED, reportsFor } from '../reports/build-report.js';
import type { Report, ReportOptions } from '../reports/report.js';
import { REPORTS } from '../reports/reports.js';
import { attentionBlock } from './summary-text.js';
import { proseWidth, tableWidth, wrapped } from './wrapped.js';

export interface Layout extends ReportOptions {
  readonly by?: PlanView;
}

type Lines = (report: Report, solution: Solution, layout: Layout) => string[];

/** The reports that people do not read as a list. */
const LAYOUTS: Readonly<Record<string, Lines>> = {
  attention: (report) => attentionLines(report, proseWidth()),
  plan: (report, solution, { period, by }) => {
    const periods = period ? [String(report.rows[0]?.period)] : solution.data.periods.map((row) => row.period!);
    const tab = planTable(report, periods, { by });
    return tab.rows.length === 0 ? ['The plan does nothing.'] : crossTabLines(tab, tableWidth());
  },
  profit: ({ rows }, solution, { period, discounted = false }) =>
    [...(solution.lp.parts ? solution.cases : []), { scenario: EXPECTED, solved: undefined }].flatMap(
      ({ scenario, solved }, n) => {
        const whole = statementOf(solution, discounted, solved);
        const lines = crossTabLines(period ? onlyColumn(whole, String(rows[0]!.period)) : whole, tableWidth());
        return [...(n > 0 ? [''] : []), ...(solution.lp.parts ? [scenario!] : []), ...lines];
      },
    ),
};

const listOf = (report: Report): string[] => (report.rows.length === 0 ? ['Nothing to show.'] : reportTable(report));

/** The charts come after the table, where a long one does not push them off the screen. */
export const forPeople = (report: Report, table = listOf(report)): string[] => [
  report.title,
  '',
  ...table,
  '',
  ...viewLines(report, process.stdout.columns || 100),
  ...wrapped(report.notes.join(' ')),
];

/** A report as it is printed. */
export function reportLines(report: Report, solution: Solution, layout: Layout): string[] {
  const { isActive } = REPORTS[report.name]!;
  const rows = isActive && !layout.all && solution.data.sites.length > 1 ? report.rows.filter(isActive) : report.rows;
  const idle = report.rows.length - rows.length;
  const shown = asCosts({ ...report, rows }, solution);
  const above = report.name === 'plan' ? attentionBlock(solution, layout) : [];
  return [
    ...(above.length > 0 ? [...above, ''] : []),
    ...forPeople(shown, LAYOUTS[report.name]?.(shown, solution, layout)),
    ...(idle > 0 ? [`Left out: ${plural(idle, 'row')} in which nothing happens. --all shows them.`] : []),
    ...(report.name === 'bottlenecks' && !layout.all && rows.length > 0
      ? ['--all shows every limit in every period.']
      : []),
  ];
}

/** Where to go from the summary. `command` is what was typed to get it. */
export function reportList(solution: Solution, command: string): string[] {
  const names = reportsFor(solution).filter((name) => name !== 'plan' && !TECHNICAL.includes(name));
  return [
    `What to make, buy and sell: ${command} plan`,
    ...wrapped(`Other reports: ${names.join(', ')}. For an analyst: ${TECHNICAL.join(', ')}.`),
  ];
}
