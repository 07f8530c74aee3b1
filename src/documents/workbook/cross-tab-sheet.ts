import type { SheetCell, SheetPlan } from '../../files/workbook/build-workbook.js';
import { figuresOf, type CrossTab } from '../cross-tab.js';
import { headerCell, MARK_STYLES, noteCell, numberFormat, titleCell, TOTAL_STYLE, widthFor } from './cell-styles.js';

/** The header and rows of a cross-tab. */
export function crossTabRows(tab: CrossTab): SheetCell[][] {
  const format = numberFormat(tab.field, figuresOf(tab));
  const firstTotal = tab.columns.length - tab.totals;
  return [
    [...tab.headings.map((heading) => headerCell(heading)), ...tab.columns.map((column) => headerCell(column, true))],
    ...tab.rows.map(({ labels, cells, style }) => {
      const line = style === 'total' && TOTAL_STYLE;
      return [
        ...labels.map((value): SheetCell => (style ? { value, ...line, indent: Number(style === 'part') } : value)),
        ...cells.map(({ value, mark }, c): SheetCell => ({
          value,
          format,
          ...(c >= firstTotal && { fontWeight: 'bold' }),
          ...line,
          ...(mark && MARK_STYLES[mark]),
        })),
      ];
    }),
  ];
}

export function crossTabSheet(title: string, notes: readonly string[], tab: CrossTab): SheetPlan {
  const format = numberFormat(tab.field, figuresOf(tab));
  const labels = tab.headings.map((heading, c) =>
    widthFor(
      heading,
      tab.rows.map((row) => row.labels[c]),
    ),
  );
  const figures = tab.columns.map((column, c) =>
    widthFor(
      column,
      tab.rows.map((row) => row.cells[c]!.value),
      format,
    ),
  );
  return {
    name: title,
    rows: [[titleCell(title)], [noteCell(notes.join(' '))], ...crossTabRows(tab)],
    columns: [...labels, ...figures].map((width) => ({ width })),
    frozenRows: 3,
    frozenColumns: tab.headings.length,
    filterRow: 2,
  };
}
