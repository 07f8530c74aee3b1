import { harmless } from '../../model/format.js';
import { pad, shorten, truncate, widthOf } from '../../output/text/width.js';
import { wrap } from '../../output/text/wrap.js';
import { rowMadeBy, type GridCell, type GridRow, type ScreenLine, type Span } from '../sheet.js';
import type { Page } from '../state/page.js';
import type { Prompt } from '../state/prompt.js';
import { fitColumns } from './fit-columns.js';
import { inputSpans } from './footer.js';

/** Rows looked at for column widths, beyond those in view. */
const SAMPLE = 60;
const GUTTER = 2;
const EDIT_WIDTH = 24;

/** How each row was last drawn, and how wide its cells are, so that scrolling works only on the rows that come into view. */
const drawn = new WeakMap<GridRow, { readonly layout: string; readonly line: ScreenLine }>();
const cellWidths = new WeakMap<GridRow, readonly number[]>();

/** Draws the rows in view, and scrolls so that the cursor is among them. */
export function gridLines(
  page: Page,
  width: number,
  height: number,
  editing: Prompt | undefined,
): { lines: ScreenLine[]; room: number } {
  const { sheet, rows } = page;
  page.beyond = { left: 0, right: 0 };
  const intro = (sheet.intro ?? [])
    .slice(0, Math.max(0, height - 4))
    .map((line): ScreenLine => [{ text: ' ' }, ...line]);
  if (rows.length === 0) {
    const text = page.filter ? `Nothing matches "${page.filter}". Esc clears the filter.` : (sheet.empty ?? '');
    return { lines: [...intro, [], ...wrap(text, width - 4, '  ').map((line) => [{ text: line }])], room: height };
  }
  if (page.widths.length === 0) measure(page, rows.slice(0, SAMPLE).map(rowMadeBy));
  const roomUnder = (heads: number): number => Math.max(1, height - intro.length - heads);
  const headed = Number(sheet.columns.some(({ label }) => label !== ''));
  scrollRows(page, roomUnder(headed));
  measure(page, rows.slice(page.top, page.top + roomUnder(headed)).map(rowMadeBy));
  // A cell that is being edited takes the room that its text needs, for as long as that lasts.
  const needed = page.widths.map((size, c) =>
    editing && c === page.column ? Math.max(size, Math.min(widthOf(editing.text), EDIT_WIDTH)) : size,
  );
  const { widths, labels } = fitColumns(page, needed, width - GUTTER);
  const heads = headed * Math.max(1, ...labels.map((lines) => lines.length));
  const room = roomUnder(heads);
  scrollRows(page, room);
  const shown = rows.slice(page.top, page.top + room).map(rowMadeBy);
  const last = [...widths.keys()].at(-1) ?? 0;

  const cellSpans = (cell: GridCell | undefined, c: number, selected: boolean): Span[] => {
    const size = widths.get(c)!;
    const { right } = sheet.columns[c]!;
    if (selected && editing) return [...inputSpans(editing, size + 1, true), { text: ' ' }];
    const text = harmless(cell?.text ?? '');
    // Part of a number would be read as the whole of it.
    const fitted =
      right && cell?.value !== undefined && widthOf(text) > size
        ? '#'.repeat(size)
        : (c === 0 || sheet.byPeriod ? shorten : truncate)(text, size);
    return [
      { text: pad(fitted, size, right) + (cell?.mark ?? ' '), tone: cell?.tone, selected },
      ...(c === last ? [] : [{ text: ' ', tone: cell?.tone }]),
    ];
  };
  const lineOf = (row: GridRow, current: boolean, more: string): ScreenLine => {
    const gutter: Span = { text: sheet.prose ? more : current ? '› ' : `${more} `, tone: 'accent' };
    if (row.wide) return [gutter, { ...row.cells[0]!, selected: current }];
    return [
      gutter,
      ...[...widths.keys()].flatMap((c) => cellSpans(row.cells[c], c, current && c === page.columnIn(row))),
    ];
  };
  const columnsInView = [...widths].join();
  const body = shown.map((row, n): ScreenLine => {
    const more = n === 0 && page.top > 0 ? '↑' : n === room - 1 && page.top + room < rows.length ? '↓' : ' ';
    if (!sheet.prose && page.top + n === page.row && !row.inert) return lineOf(row, true, more);
    const layout = more + columnsInView;
    if (drawn.get(row)?.layout !== layout) drawn.set(row, { layout, line: lineOf(row, false, more) });
    return drawn.get(row)!.line;
  });
  const sortMark = (c: number): string | undefined =>
    page.sort?.column === c
      ? page.sort.descending
        ? '↓'
        : '↑'
      : c === last && last < sheet.columns.length - 1
        ? '›'
        : undefined;
  const header = Array.from({ length: heads }, (_, n): ScreenLine => {
    const lowest = n === heads - 1;
    return [
      { text: lowest && page.beyond.left > 0 ? '‹ ' : '  ' },
      ...[...widths.keys()].flatMap((c) =>
        cellSpans(
          { text: labels[c]!.at(n - heads) ?? '', tone: 'heading', mark: lowest ? sortMark(c) : undefined },
          c,
          false,
        ),
      ),
    ];
  });
  const above = shown.filter((row) => row.aboveLabels).length;
  return { lines: [...intro, ...body.slice(0, above), ...header, ...body.slice(above)], room };
}

function scrollRows(page: Page, room: number): void {
  if (!page.sheet.prose) {
    // Keep the heading above the cursor, and the text below it, in view with it.
    const first = (page.selectable(page.row - 1, -1) ?? -1) + 1;
    const last = (page.selectable(page.row + 1, 1) ?? page.rows.length) - 1;
    page.top = Math.min(Math.max(Math.min(page.top, first), last - room + 1), page.row);
  }
  page.top = Math.max(0, Math.min(page.top, page.rows.length - room));
}

function measure({ sheet, widths }: Page, rows: readonly GridRow[]): void {
  for (const row of rows)
    if (!cellWidths.has(row)) cellWidths.set(row, row.wide ? [] : row.cells.map(({ text }) => widthOf(harmless(text))));
  const sizes = rows.map((row) => cellWidths.get(row)!);
  sheet.columns.forEach((_, c) => {
    widths[c] = sizes.reduce((most, own) => Math.max(most, own[c] ?? 0), widths[c] ?? 0);
  });
}
