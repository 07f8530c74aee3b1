import type { SheetCell, SheetChart, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import { COLORS } from '../page/style.js';
import { headerCell, noteCell, titleCell } from './cell-styles.js';

export interface Series {
  readonly name: string;
  /** One for each label. Null leaves a gap. */
  readonly values: readonly (number | null)[];
  /** Drawn as a line over the columns of the other series. */
  readonly line?: boolean;
  /** As in #6F9FD0, or `none` for a bar that only holds the next in place. */
  readonly color?: string;
}

/** A chart, by what it shows. */
export interface Chart {
  /** With the unit: "Made, in t". */
  readonly title: string;
  readonly kind: SheetChart['kind'];
  readonly labels: readonly (string | number)[];
  readonly series: readonly Series[];
  /** The values are fractions of 1. */
  readonly share?: boolean;
}

/** Two charts fill the width of a small screen. Sizes are in pixels. */
const [ACROSS, WIDTH, GAP, ROWS_HIGH, ROW_HEIGHT] = [2, 590, 12, 17, 20];
/** These columns, in characters, are as wide as the charts together. */
const COLUMNS = [40, ...Array<number>(9).fill(14)];

/** Excel draws the first of some bars at the bottom. */
const topDown = (chart: Chart): Chart =>
  chart.kind.endsWith('bars')
    ? {
        ...chart,
        labels: chart.labels.toReversed(),
        series: chart.series.map((each) => ({ ...each, values: each.values.toReversed() })),
      }
    : chart;

/** A sheet of Excel's own charts, which print on one page, over the figures that they are drawn from. */
export function chartSheet(name: string, notes: readonly string[], wanted: readonly Chart[]): SheetPlan {
  const charts = wanted.filter(({ labels, series }) => labels.length > 0 && series.length > 0).map(topDown);
  const rows: SheetCell[][] = [[titleCell(name)], ...notes.map((note) => [noteCell(note)])];
  const top = rows.length;
  const printed = top + ROWS_HIGH * Math.ceil(charts.length / ACROSS);
  while (rows.length < printed) rows.push([]);
  const placed = charts.map(({ title, kind, labels, series, share }, n): SheetChart => {
    const small = series.every(({ values }) => values.every((value) => Math.abs(value ?? 0) < 10));
    const format = share ? '0%' : small ? '0.00' : '#,##0';
    const dataRow = rows.length + 1;
    rows.push(
      [],
      [headerCell(title), ...labels.map((value) => ({ ...headerCell('', true), value }))],
      ...series.map((each) => [each.name, ...each.values.map((value) => ({ value, format }))]),
    );
    return {
      kind,
      dataRow,
      points: labels.length,
      series: series.map(({ line, color }, s) => ({ line, color: color ?? COLORS[s % COLORS.length]! })),
      format,
      fromZero:
        (kind === 'columns' || kind === 'stacked') &&
        series.every(({ values, color }) => color !== 'none' && values.every((value) => (value ?? 0) >= 0)),
      place: {
        row: top + ROWS_HIGH * Math.floor(n / ACROSS),
        left: (n % ACROSS) * (WIDTH + GAP),
        width: charts.length === 1 ? ACROSS * WIDTH : WIDTH,
        height: ROWS_HIGH * ROW_HEIGHT - GAP,
      },
    };
  });
  const count = Math.max(COLUMNS.length, ...rows.map((row) => row.length));
  return {
    name,
    rows,
    columns: Array.from({ length: count }, (_, c) => ({ width: COLUMNS[c] ?? COLUMNS[1] })),
    charts: placed,
    printed: { rows: printed, columns: COLUMNS.length },
  };
}
