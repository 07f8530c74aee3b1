import type { StyledCell } from '../../storage/files/workbook/sheet-plan.js';
import type { Field, ReportRow, ReportValue } from '../../reports/report.js';
import { formatterFor } from '../text/report-text.js';
import type { Mark } from '../documents/marks.js';

export const titleCell = (value: string): StyledCell => ({
  value,
  fontWeight: 'bold',
  fontSize: 14,
  height: 24,
  textColor: '#1F3A5F',
});
export const noteCell = (value: string): StyledCell => ({ value, textColor: '#586574' });
export const headingCell = (value: string): StyledCell => ({
  value,
  fontWeight: 'bold',
  fontSize: 12,
  textColor: '#1F3A5F',
});
export const caveatCell = (value: string): StyledCell => ({ value, fontWeight: 'bold', textColor: '#B45F06' });

/** In characters: what a small screen shows at once. */
const MOST_PROSE_WIDTH = 150;
const LINE_HEIGHT = 15;

/** A row for each text, which wraps over the columns that have these `widths`, so that it adds no width to a print. */
export function proseRows(texts: readonly StyledCell[], widths: readonly number[]): StyledCell[][] {
  let [span, room] = [0, 0];
  while (span < widths.length && (span === 0 || room + widths[span]! <= MOST_PROSE_WIDTH)) room += widths[span++]!;
  // Excel does not fit a row's height to merged cells.
  return texts.map((cell) => [
    { ...cell, span, wrap: true, height: LINE_HEIGHT * Math.ceil(String(cell.value).length / room) },
  ]);
}

/** `indent` keeps a header on the right clear of its filter button. */
export const headerCell = (value: string, right = false, indent = 1): StyledCell => ({
  value,
  fontWeight: 'bold',
  textColor: '#FFFFFF',
  backgroundColor: '#1F3A5F',
  align: right ? 'right' : 'left',
  indent: right ? indent : 0,
});

export const TOTAL_STYLE = { fontWeight: 'bold', topBorderStyle: 'thin' } as const;
export const MARK_STYLES: Readonly<Record<Mark, { backgroundColor: string; textColor: string }>> = {
  full: { backgroundColor: '#FFF3DF', textColor: '#B45F06' },
  over: { backgroundColor: '#FDE8E8', textColor: '#C53030' },
};

/** Room after a figure, so that it does not run into the text beside it. */
const PAD = '_W';

/** Excel's format for a column, with the decimals that the printed table has. Cells keep their whole value. */
export function numberFormat(field: Field, rows: readonly ReportRow[]): string {
  if (field.type === 'share') return `0.0%${PAD}`;
  const zero = formatterFor(field.type === 'number' ? { ...field, type: 'price' } : field, rows)(0);
  return `#,##${zero}${PAD}`;
}

/** The width, in characters, that shows every one of a column's values. */
export function widthFor(label: string, values: Iterable<ReportValue | undefined>, format = ''): number {
  // A filter button covers the end of the header.
  let width = label.length + 5;
  let largest = 0;
  for (const value of values) {
    if (typeof value === 'number') largest = Math.max(largest, Math.abs(value));
    else if (typeof value === 'string') width = Math.max(width, Math.min(value.length + 2, 70));
  }
  const digits = Math.log10(Math.max(largest, 1)) + 1;
  return Math.ceil(Math.max(width, 10, (digits * 4) / 3 + (format.split('.')[1]?.length ?? 0) + 3));
}
