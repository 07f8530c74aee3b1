import { groupBy } from '../../model/data/group-by.js';
import type { Summary } from '../../engine/solving/outcome.js';
import type { ReportRow } from '../../reports/report.js';
import { pivot } from '../documents/cross-tab.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { htmlCrossTab } from './html-cross-tab.js';
import { htmlTable } from './html-table.js';
import { markup } from './markup.js';
import { note, type Section } from './page-shell.js';

const MOST_ROWS = 30;

/** How a stochastic plan fares in each scenario, and which of its decisions are due now. */
export function uncertaintySection({ information = [] }: Summary, reports: PlanReports): Section | undefined {
  const { lp, cases } = reports.solution;
  if (!lp.parts) return undefined;
  const { fields, rows } = reports.get('decisions');
  const when = (word: string): ReportRow[] =>
    rows.filter((row) => row.when === word).map((row) => ({ ...row, when: null }));
  const taken = when('now').filter((row) => row.level !== 0);
  const once = taken.filter((row) => row.period === null);
  const timed = taken.filter((row) => row.period !== null);
  const now = pivot({ fields, rows: timed }, 'level', 'period', reports.periods);
  // Only what differs between scenarios shows why a decision waits. Where stock is stored would repeat the stock.
  const differing = [
    ...groupBy(
      when('later').filter((row) => row.kind !== 'stored'),
      (row) => `${row.decision}\0${row.period}`,
    ).values(),
  ]
    .map((group) => {
      const levels = [...group.map((row) => row.level as number), ...(group.length < cases.length ? [0] : [])];
      return { group, spread: Math.max(...levels) - Math.min(...levels) };
    })
    .filter(({ spread }) => spread > 1e-6)
    .sort((a, b) => b.spread - a.spread);
  const later = pivot(
    { fields, rows: differing.flatMap(({ group }) => group) },
    'level',
    'scenario',
    cases.map(({ scenario }) => scenario!),
  );
  return {
    title: 'Scenarios and decisions',
    body: [
      note(reports.get('scenarios').notes.join(' ')),
      htmlTable(reports.get('scenarios')),
      information.map((sentence) => markup`<p>${sentence}</p>`),
      markup`<h3>Decide now</h3>`,
      note(
        taken.length > 0
          ? 'These are the same in every scenario. What is not listed is zero.'
          : 'Nothing need be done before the scenario is known.',
      ),
      once.length > 0 && htmlTable({ fields, rows: once }, { most: MOST_ROWS }),
      timed.length > 0 && htmlCrossTab(now, { most: 2 * MOST_ROWS }),
      markup`<h3>Decide once the scenario is known</h3>`,
      note(
        differing.length > 0
          ? 'Those that differ between scenarios, the largest difference first.'
          : 'None of them differs between scenarios.',
      ),
      differing.length > 0 && htmlCrossTab(later, { most: MOST_ROWS / 2 }),
    ],
  };
}
