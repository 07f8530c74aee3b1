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
const expected = ({ rows }: Report): string => (rows.some((row) => 'scenario' in row) ? ', expected' : '');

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
export const matricesOf = (report: Report): Matrix[] => matrices(report, report.rows, '');

/** The same for each period, where there are several. */
export function matricesByPeriod(report: Report, periods: readonly string[]): Matrix[] {
  const rows = groupBy(report.rows, (row) => row.period);
  return periods.length > 1 ? periods.flatMap((period) => matrices(report, rows.get(period) ?? [], period)) : [];
}

function matrices(report: Report, rows: readonly ReportRow[], period: string): Matrix[] {
  const { matrix } = REPORTS[report.name] ?? {};
  if (!matrix) return [];
  const when = period || (new Set(rows.map((row) => row.period)).size > 1 ? 'all periods' : '');
  const groups = groupBy(rows.filter(isExpected), (row) => `${row[matrix.apart ?? '']}\0${row.unit}`);
  return [...groups.values()].flatMap((own) => {
    const [row] = own as [ReportRow];
    const what = matrix.apart ? capitalize(nameIn(row, matrix.apart)) : matrix.title;
    const title = [what + expected(report), when, row.unit && `in ${row.unit}`].filter(Boolean).join(', ');
    const tab = twoWay(report, own, matrix);
    return tab.columns.length - tab.totals <= MOST_ACROSS ? { title, tab } : [];
  });
}

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

function twoWay(report: Report, rows: readonly ReportRow[], spec: MatrixSpec): CrossTab {
  const namesOf = (column: string): string[] =>
    [...new Set(rows.map((row) => nameIn(row, column)))].sort(inNaturalOrder);
  // A few depots and many customers read better with the customers down.
  const turned = namesOf(spec.across).length > Math.max(FITS_ACROSS, namesOf(spec.down).length);
  const [down, across] = turned ? [spec.across, spec.down] : [spec.down, spec.across];
  const columns = namesOf(across);
  const field = fieldOf(report, spec.figure);
  const adds = field.type === 'quantity';
  const rowOf = (label: string, own: readonly ReportRow[]): CrossRow => {
    const cells = groupBy(own, (row) => nameIn(row, across));
    const values = columns.map((name) => cells.get(name) && sumOf(cells.get(name), spec.figure));
    return {
      labels: [label],
      cells: [...values, ...(adds ? [sumOf(own, spec.figure)] : [])].map((value) => ({ value })),
    };
  };
  const byName = groupBy(rows, (row) => nameIn(row, down));
  return {
    field,
    headings: [`${capitalize(fieldOf(report, down).label)} ↓ ${fieldOf(report, across).label} →`],
    columns: [...columns, ...(adds ? [TOTAL] : [])],
    totals: Number(adds),
    rows: [
      ...namesOf(down).map((name) => rowOf(name, byName.get(name)!)),
      ...(adds ? [{ ...rowOf(TOTAL, rows), style: 'total' as const }] : []),
    ],
  };
}
