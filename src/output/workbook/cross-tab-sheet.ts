import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import { figuresOf, type CrossTab } from '../documents/cross-tab.js';
import { headerCell, MARK_STYLES, noteCell, numberFormat, TOTAL_STYLE, widthFor } from './cell-styles.js';
import { topRows } from './report-sheet.js';

/** The header and rows of a cross-tab. */
export function crossTabRows(tab: CrossTab, filtered = false): SheetCell[][] {
  const format = numberFormat(tab.field, figuresOf(tab));
  const firstTotal = tab.columns.length - tab.totals;
  return [
    [
      ...tab.headings.map((heading) => headerCell(heading)),
      ...tab.columns.map((column) => headerCell(column, true, filtered ? 2 : 1)),
    ],
    ...tab.rows.map(({ labels, cells, style }) => {
      const line = style === 'total' ? TOTAL_STYLE : style === 'aside' && noteCell('');
      return [
        ...labels.map((value): SheetCell =>
          style ? { ...line, value, align: 'left', indent: Number(style === 'part') } : value,
        ),
        ...cells.map(({ value, mark }, c): SheetCell =>
          value === undefined && !line
            ? undefined
            : {
                format,
                ...(c >= firstTotal && { fontWeight: 'bold' }),
                ...line,
                ...(mark && MARK_STYLES[mark]),
                value,
              },
        ),
      ];
    }),
  ];
}

export function crossTabWidths(tab: CrossTab): number[] {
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
  return [...labels, ...figures];
}

export function crossTabSheet(title: string, notes: readonly string[], tab: CrossTab): SheetPlan {
  const widths = crossTabWidths(tab);
  const top = topRows(title, notes, widths);
  return {
    name: title,
    rows: [...top, ...crossTabRows(tab, true)],
    columns: widths.map((width) => ({ width })),
    frozenRows: top.length + 1,
    frozenColumns: tab.headings.length,
    filterRow: top.length,
  };
}
