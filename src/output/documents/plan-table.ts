import { groupBy, sumBy } from '../../model/data/group-by.js';
import { capitalize } from '../../model/format.js';
import { isLevel } from '../../reports/plan/plan.js';
import { field, TOTAL, type Report, type ReportRow } from '../../reports/report.js';
import type { CrossCell, CrossRow, CrossTab } from './cross-tab.js';
import { amountIn, isExpected } from './plan-reports.js';

type Label = 'action' | 'material' | 'where';

/** The ways to set the plan out, by the order of their labels. */
const VIEWS = {
  action: ['action', 'material', 'where'],
  material: ['material', 'action', 'where'],
  facility: ['where', 'action', 'material'],
} as const satisfies Record<string, readonly Label[]>;

export type PlanView = keyof typeof VIEWS;

export interface PlanTableOptions {
  readonly by?: PlanView;
  /** Adds up each material's places. */
  readonly together?: boolean;
  /** For filtering and adding up: no rows of sums, and arrivals have an action of their own. */
  readonly flat?: boolean;
}

/** One thing to do, over all periods. */
interface Line extends Record<Label, string> {
  readonly unit: string;
  readonly rows: readonly ReportRow[];
}

/**
 * The report `plan` with `periods` across. What arrives later than it starts has a second row, by period of arrival.
 * A figure that is one decision has that row of the report as its `source`.
 */
export function planTable(report: Report, periods: readonly string[], options: PlanTableOptions = {}): CrossTab {
  const { by = 'action', together = false, flat = false } = options;
  const lines = linesOf(report.rows.filter(isExpected), together);
  const order = VIEWS[by].filter((label) => label !== 'where' || lines.some((line) => line.where !== ''));
  const units = lines.some(({ unit }) => unit !== '');
  const totals = Number(periods.length > 1);

  const cellsOf = (rows: readonly ReportRow[], when: (row: ReportRow) => unknown): CrossCell[] => {
    const sum = (own: readonly ReportRow[] = []): CrossCell =>
      own.length === 0
        ? { value: undefined }
        : {
            value: sumBy(own, (row) => amountIn(row, 'quantity')),
            ...(own.length === 1 ? { source: own[0] } : { parts: own }),
          };
    const byPeriod = groupBy(rows, when);
    const cells = periods.map((period) => sum(byPeriod.get(period)));
    return totals ? [...cells, sum(isLevel(rows[0]!.action) ? [] : rows)] : cells;
  };
  const rowOf = (line: Line, style?: CrossRow['style'], when = (row: ReportRow): unknown => row.period): CrossRow => ({
    labels: [...order.map((label) => line[label]), ...(units ? [line.unit] : [])],
    cells: cellsOf(line.rows, when),
    style,
  });
  const rowsOf = (line: Line): CrossRow[] => {
    if (line.rows.every((row) => row.arrives === null)) return [rowOf(line)];
    const label = flat ? 'action' : order.at(-1)!;
    const saying = (words: string): Line => ({
      ...line,
      [label]: line[label] ? `${line[label]}, ${words}` : capitalize(words),
    });
    // With one period in view, the arrival lies outside it and is named.
    if (!totals) return [rowOf(saying(`arrives in ${line.rows[0]!.arrives}`))];
    return [rowOf(line), rowOf(saying('arrives'), 'aside', (row) => row.arrives ?? row.period)];
  };

  const rows = [...groupBy(lines, (line) => line[order[0]!]).values()].flatMap((outer) =>
    [...groupBy(outer, (line) => line[order[1]!]).values()].flatMap((group) => {
      const summed = !flat && group.length > 1 && group.every(({ unit }) => unit === group[0]!.unit);
      const all = { ...group[0]!, [order.at(-1)!]: 'All', rows: group.flatMap((line) => line.rows) };
      return [...group.flatMap(rowsOf), ...(summed ? [rowOf(all, 'total')] : [])];
    }),
  );
  return {
    field: field('quantity', 'quantity'),
    headings: [...order.map(capitalize), ...(units ? ['Unit'] : [])],
    columns: totals ? [...periods, TOTAL] : periods,
    totals,
    rows: rows.map((row, n) => ({
      ...row,
      repeated: order.findIndex((_, c) => c === order.length - 1 || row.labels[c] !== rows[n - 1]?.labels[c]),
    })),
  };
}

function linesOf(rows: readonly ReportRow[], together: boolean): Line[] {
  const oneSite = new Set(rows.map((row) => row.site)).size === 1;
  const placed = groupBy(rows, (row) => [row.action, row.material, row.to_material, together || row.place].join('\0'));
  return [...placed.values()].flatMap((own) => {
    // The activity is named only where a facility makes one material in several ways.
    const ways = together ? [own] : [...groupBy(own, (row) => row.activity).values()];
    return ways.map((way): Line => {
      const { action, material, to_material: into, place, site, activity, unit } = way[0]!;
      const where = together || (oneSite && place === site) ? '' : String(place);
      return {
        action: capitalize(String(action)),
        material: into ? `${material} into ${into}` : String(material),
        where: ways.length > 1 ? `${where} (${activity})` : where,
        unit: String(unit ?? ''),
        rows: way,
      };
    });
  });
}
