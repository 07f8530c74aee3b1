import { field, type Report } from '../../reports/report.js';
import { figuresOf } from '../documents/cross-tab.js';
import { barsOf, matricesByPeriod, matricesOf, type Matrix, type NamedBars } from '../documents/report-views.js';
import { formatterFor } from './report-text.js';
import { alignRows, shadeKey, stackedBar } from './table.js';
import { shorten, widthOf } from './width.js';

/** A report's charts and two-way tables, each followed by a blank line. With `periods`, the tables of each too. */
export function viewLines(report: Report, width: number, periods: readonly string[] = []): string[] {
  return [
    ...barsOf(report).flatMap((chart) => barLines(chart, width)),
    ...[...matricesOf(report), ...matricesByPeriod(report, periods)].flatMap((matrix) => matrixLines(matrix, width)),
  ];
}

function barLines({ title, unit, parts, bars }: NamedBars, width: number): string[] {
  const labels = bars.map(({ name }) => shorten(name, Math.floor(width / 3)));
  const totals = bars.map(({ total }) => ({ total }));
  const format = formatterFor(field('total', unit ? 'quantity' : 'money'), totals);
  const figures = bars.map(({ total }) => format(total));
  const room = Math.max(
    5,
    Math.min(60, width - 4 - Math.max(...labels.map(widthOf)) - Math.max(...figures.map(widthOf))),
  );
  const most = Math.max(...bars.map(({ total }) => total));
  const rows = bars.map(({ values }, n) => [labels[n]!, figures[n]!, stackedBar(values, most, room)]);
  return [
    `${title}${unit && `, in ${unit}`}${parts.length > 1 ? `:  ${shadeKey(parts)}` : ''}`,
    ...alignRows(rows, [false, true, false], false),
    '',
  ];
}

/** Columns that do not fit go on in a table below. */
function matrixLines({ title, tab }: Matrix, width: number): string[] {
  const format = formatterFor(tab.field, figuresOf(tab));
  const grid = [
    [...tab.headings, ...tab.columns],
    ...tab.rows.map(({ labels, cells }) => [...labels, ...cells.map(({ value }) => format(value))]),
  ];
  const widths = grid[0]!.map((_, c) => grid.reduce((most, row) => Math.max(most, widthOf(row[c]!)), 0));
  const blocks: number[][] = [];
  let used = Infinity;
  for (let c = 1; c < widths.length; c++) {
    if (used + 2 + widths[c]! > width) {
      blocks.push([0]);
      used = widths[0]!;
    }
    blocks.at(-1)!.push(c);
    used += 2 + widths[c]!;
  }
  const lines = (block: readonly number[]): string[] =>
    alignRows(
      grid.map((row) => block.map((c) => row[c]!)),
      block.map((c) => c > 0),
    );
  return [title, ...blocks.flatMap((block) => [...lines(block), ''])];
}
