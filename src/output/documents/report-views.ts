import { groupBy, sumBy } from '../../model/data/group-by.js';
import { capitalize } from '../../model/format.js';
import { TOTAL } from '../../reports/build-report.js';
import type { Field, MatrixSpec, Report, ReportRow } from '../../reports/report.js';
import { REPORTS } from '../../reports/reports.js';
import type { CrossRow, CrossTab } from './cross-tab.js';
import { amountIn, isExpected, TOTAL_COST } from './plan-reports.js';

/** A bar for each name, the longest first. */
export interface NamedBars {
  readonly title: string;
  /** Blank for money. */
  readonly unit: string;
  readonly parts: readonly string[];
  readonly bars: readonly { readonly name: string; readonly values: readonly number[]; readonly total: number }[];
}

export interface Matrix {
  readonly title: string;
  readonly tab: CrossTab;
}

/** With more names than this on both sides, a table is mostly empty, and the report's list serves better. */
const MOST_ACROSS = 60;
const FITS_ACROSS = 12;
const MOST_BARS = 20;

export const hasViews = (name: string): boolean => (REPORTS[name]?.chart ?? REPORTS[name]?.matrix) !== undefined;

const fieldOf = ({ fields }: Report, name: string): Field => fields.find((each) => each.name === name)!;
const nameIn = (row: ReportRow, column: string): string => String(row[column] ?? `no ${column}`);
const sumOf = (rows: readonly ReportRow[] | undefined, name: string): number =>
  sumBy(rows ?? [], (row) => amountIn(row, name));
const expected = ({ rows }: Report): string => (rows[0]?.scenario !== undefined ? ', expected' : '');

/** The report's charts over all its periods: one for each unit, since tonnes and cases do not add up. */
export function barsOf(report: Report): NamedBars[] {
  const { chart } = REPORTS[report.name] ?? {};
  if (!chart) return [];
  const sums = chart.except === undefined ? [] : [chart.except, TOTAL_COST];
  const rows = report.rows.filter((row) => isExpected(row) && !sums.includes(nameIn(row, chart.by)));
  return [...groupBy(rows, (row) => String(row.unit ?? ''))].flatMap(([unit, own]) => {
    const bar = (name: string, some: readonly ReportRow[]): NamedBars['bars'][number] => {
      const values = chart.figures.map((figure) => sumOf(some, figure));
      return { name, values, total: sumBy(values, (value) => value) };
    };
    const named = groupBy(own, (row) => nameIn(row, chart.by));
    const all = [...named]
      .map(([name, some]) => bar(name, some))
      .filter(({ total }) => total !== 0)
      .sort((a, b) => b.total - a.total);
    const rest = all.length > MOST_BARS ? all.splice(MOST_BARS - 1) : [];
    const others = rest.flatMap(({ name }) => named.get(name)!);
    const bars = rest.length > 0 ? [...all, bar(`${rest.length} others`, others)] : all;
    const parts = chart.figures.map((name) => capitalize(fieldOf(report, name).label));
    return bars.length > 0 ? { title: chart.title + expected(report), unit, parts, bars } : [];
  });
}

/** The report's two-way tables, over all its periods together. */
export const matricesOf = (report: Report): Matrix[] =>
  layoutsOf(report).map((layout) =>
    matrixOf(report, layout, layout.rows, new Set(report.rows.map((row) => row.period)).size > 1 ? 'all periods' : ''),
  );

/** The same for each period, where there are several. Each has the columns of the whole, so that they line up. */
export function matricesByPeriod(report: Report, periods: readonly string[]): Matrix[] {
  if (periods.length < 2) return [];
  const layouts = layoutsOf(report).map((layout) => ({ layout, rows: groupBy(layout.rows, (row) => row.period) }));
  return periods.flatMap((period) =>
    layouts.flatMap(({ layout, rows }) =>
      rows.has(period) ? matrixOf(report, layout, rows.get(period)!, period) : [],
    ),
  );
}

/** The rows of one table, and which way it is set out. */
interface Layout extends MatrixSpec {
  readonly rows: readonly ReportRow[];
  readonly columns: readonly string[];
}

const namesIn = (rows: readonly ReportRow[], column: string): string[] =>
  [...new Set(rows.map((row) => nameIn(row, column)))].sort(new Intl.Collator('en', { numeric: true }).compare);

function layoutsOf(report: Report): Layout[] {
  const { matrix: spec } = REPORTS[report.name] ?? {};
  if (!spec) return [];
  const groups = groupBy(report.rows.filter(isExpected), (row) => `${row[spec.apart ?? '']}\0${row.unit}`);
  return [...groups.values()].flatMap((rows) => {
    // A few depots and many customers read better with the customers down.
    const turned = namesIn(rows, spec.across).length > Math.max(FITS_ACROSS, namesIn(rows, spec.down).length);
    const [down, across] = turned ? [spec.across, spec.down] : [spec.down, spec.across];
    const columns = namesIn(rows, across);
    const title = spec.apart ? capitalize(nameIn(rows[0]!, spec.apart)) : spec.title;
    return columns.length <= MOST_ACROSS ? { ...spec, title, down, across, rows, columns } : [];
  });
}

function matrixOf(report: Report, layout: Layout, rows: readonly ReportRow[], when: string): Matrix {
  const { unit } = rows[0]!;
  const title = [layout.title + expected(report), when, unit && `in ${unit}`].filter(Boolean).join(', ');
  return { title, tab: twoWay(report, rows, layout) };
}

function twoWay(report: Report, rows: readonly ReportRow[], { down, across, figure, columns }: Layout): CrossTab {
  const field = fieldOf(report, figure);
  const adds = field.type === 'quantity';
  const rowOf = (label: string, own: readonly ReportRow[]): CrossRow => {
    const cells = groupBy(own, (row) => nameIn(row, across));
    const values = columns.map((name) => cells.get(name) && sumOf(cells.get(name), figure));
    return {
      labels: [label],
      cells: [...values, ...(adds ? [sumOf(own, figure)] : [])].map((value) => ({ value })),
    };
  };
  const byName = groupBy(rows, (row) => nameIn(row, down));
  return {
    field,
    headings: [`${capitalize(fieldOf(report, down).label)} ↓ ${fieldOf(report, across).label} →`],
    columns: [...columns, ...(adds ? [TOTAL] : [])],
    totals: Number(adds),
    rows: [
      ...namesIn(rows, down).map((name) => rowOf(name, byName.get(name)!)),
      ...(adds ? [{ ...rowOf(TOTAL, rows), style: 'total' as const }] : []),
    ],
  };
}
