import { groupBy } from '../../model/data/group-by.js';
import { TOTAL } from '../../reports/build-report.js';
import { OPENING } from '../../reports/opening-stock.js';
import type { Field, Report, ReportRow, ReportValue } from '../../reports/report.js';
import { capitalize } from '../../model/format.js';
import { shownFields } from '../text/report-text.js';
import { markOfRow, type Mark } from './marks.js';
import { isExpected, TOTAL_COST, type PlanReports } from './plan-reports.js';

export interface CrossCell {
  /** Undefined where there is no such row, and null where the row's figure is blank. */
  readonly value: ReportValue | undefined;
  readonly mark?: Mark;
  /** For a heat map, from -1 for the coldest to 1 for the hottest. */
  readonly heat?: number;
  /** The report's row behind the figure, whose `kind`, keys and `period` say what to explain. */
  readonly source?: ReportRow;
  /** The rows behind a figure that is a sum. */
  readonly parts?: readonly ReportRow[];
}

export interface CrossRow {
  readonly labels: readonly string[];
  readonly cells: readonly CrossCell[];
  readonly style?: 'total' | 'part' | 'aside';
  /** How many of the first labels are those of the row above, and need not be shown again. */
  readonly repeated?: number;
}

/** One figure, with things down and periods, or anything else, across. */
export interface CrossTab {
  readonly field: Field;
  readonly headings: readonly string[];
  readonly columns: readonly string[];
  /** How many of the last columns are totals. */
  readonly totals: number;
  readonly rows: readonly CrossRow[];
}

/** Sets the `measure` of `rows` out across the values of the key `across`. */
export function pivot(
  { fields, rows }: Pick<Report, 'fields' | 'rows'>,
  measure: string,
  across: string,
  columns: readonly string[],
): CrossTab {
  const field = fields.find(({ name }) => name === measure)!;
  const labels = shownFields({ fields, rows }).filter(
    ({ name, type }) =>
      name !== across &&
      (type === 'key' || (name === 'unit' && field.type !== 'share')) &&
      !(name === 'scenario' && rows.every(isExpected)),
  );
  const labelsOf = (row: ReportRow): string[] => labels.map(({ name }) => String(row[name] ?? ''));
  const markOf = markOfRow(fields);
  return {
    field,
    headings: labels.map(({ label }) => capitalize(label)),
    columns,
    totals: 0,
    rows: [...groupBy(rows, (row) => labelsOf(row).join('\0')).values()].map((group) => {
      const cells = new Map(group.map((row) => [row[across], { value: row[measure], mark: markOf(row) }]));
      return {
        labels: labelsOf(group[0]!),
        style: group[0]!.component === TOTAL_COST ? 'total' : undefined,
        cells: columns.map((column) => cells.get(column) ?? { value: undefined }),
      };
    }),
  };
}

/** A report's figure by period and in total, without the things for which it is nothing throughout. */
export function byPeriod(
  reports: PlanReports,
  name: string,
  measure: string,
  keep: (row: ReportRow) => boolean = () => true,
): CrossTab {
  const { fields, rows } = reports.get(name);
  const { type } = fields.find((field) => field.name === measure)!;
  // Stock does not add up over periods, and neither does a share of the room for it.
  const adds = reports.hasTotal(name) && type !== 'level' && name !== 'storage';
  const all = [...rows, ...(adds ? reports.get(name, TOTAL).rows : [])].filter(keep);
  const start = fields.find(({ startOf, detail }) => startOf === measure && !detail);
  // In brackets, should a period have that name.
  const opening = reports.periods.includes(OPENING) ? `(${OPENING})` : OPENING;
  const before = (start ? all : [])
    .filter(({ period }) => period === reports.periods[0])
    .map((row) => ({ ...row, period: opening, [measure]: row[start!.name]!, limit: null }));
  const columns = [...(start ? [opening] : []), ...reports.periods, ...(adds ? [TOTAL] : [])];
  const tab = pivot({ fields, rows: [...all, ...before] }, measure, 'period', columns);
  const says = ({ value, mark }: CrossCell): boolean =>
    mark === 'over' || (typeof value === 'number' && (type === 'share' || value !== 0));
  return { ...tab, totals: Number(adds), rows: tab.rows.filter((row) => row.cells.some(says)) };
}

/** The rows that a column's format is chosen from. */
export const figuresOf = ({ field, rows }: CrossTab): ReportRow[] =>
  rows.flatMap(({ cells }) => cells.map(({ value }) => ({ [field.name]: value ?? null })));

export function onlyColumn(tab: CrossTab, name: string): CrossTab {
  // The statement of a plan with one period has only a total.
  const at = tab.columns.indexOf(name);
  const rows = tab.rows.map((row) => ({ ...row, cells: [row.cells.at(at)!] }));
  return { ...tab, columns: [name], totals: 0, rows };
}
