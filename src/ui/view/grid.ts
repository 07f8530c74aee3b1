import { harmless } from '../../model/format.js';
import { pad, shorten, truncate, widthOf } from '../../output/text/width.js';
import { wrap } from '../../output/text/wrap.js';
import type { GridCell, GridRow, ScreenLine, Span } from '../sheet.js';
import type { Page } from '../state/page.js';
import type { Prompt } from '../state/prompt.js';
import { inputSpans } from './footer.js';

/** Rows looked at for column widths, beyond those in view. */
const SAMPLE = 60;
const GUTTER = 2;

/** A sheet is made anew when anything in it changes, so a row once made stays true. */
const made = new WeakMap<() => GridRow, GridRow>();
const rowOf = (make: () => GridRow): GridRow => made.get(make) ?? made.set(make, make()).get(make)!;

/** Draws the rows in view, and scrolls so that the cursor is among them. */
export function gridLines(
  page: Page,
  width: number,
  height: number,
  editing: Prompt | undefined,
): { lines: ScreenLine[]; room: number } {
  const { sheet, rows } = page;
  const intro = (sheet.intro ?? [])
    .slice(0, Math.max(0, height - 4))
    .map((line): ScreenLine => [{ text: ' ' }, ...line]);
  if (rows.length === 0) {
    const text = page.filter ? `Nothing matches "${page.filter}". Esc clears the filter.` : (sheet.empty ?? '');
    return { lines: [...intro, [], ...wrap(text, width - 4, '  ').map((line) => [{ text: line }])], room: height };
  }
  const headed = sheet.columns.some(({ label }) => label !== '');
  const room = Math.max(1, height - intro.length - Number(headed));
  scrollRows(page, room);
  const shown = rows.slice(page.top, page.top + room).map(rowOf);
  measure(page, page.widths.length === 0 ? [...shown, ...rows.slice(0, SAMPLE).map(rowOf)] : shown);
  const widths = fitColumns(page, width - GUTTER);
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
        : (c === 0 ? shorten : truncate)(text, size);
    return [
      { text: pad(fitted, size, right) + (cell?.mark ?? ' '), tone: cell?.tone, selected },
      ...(c === last ? [] : [{ text: ' ', tone: cell?.tone }]),
    ];
  };
  const body = shown.map((row, n): ScreenLine => {
    const current = !sheet.prose && page.top + n === page.row && !row.inert;
    const gutter: Span = { text: sheet.prose ? ' ' : current ? '› ' : '  ', tone: 'accent' };
    if (row.wide) return [gutter, { ...row.cells[0]!, selected: current }];
    return [
      gutter,
      ...[...widths.keys()].flatMap((c) => cellSpans(row.cells[c], c, current && c === page.columnIn(row))),
    ];
  });
  const sortMark = (c: number): string | undefined =>
    page.sort?.column === c
      ? page.sort.descending
        ? '↓'
        : '↑'
      : c === last && last < sheet.columns.length - 1
        ? '›'
        : undefined;
  const header: ScreenLine = [
    { text: page.left > (sheet.frozen ?? 0) ? '‹ ' : '  ' },
    ...[...widths.keys()].flatMap((c) =>
      cellSpans({ text: sheet.columns[c]!.label, tone: 'heading', mark: sortMark(c) }, c, false),
    ),
  ];
  return { lines: [...intro, ...(headed ? [header] : []), ...body], room };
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
  sheet.columns.forEach(({ label, right }, c) => {
    widths[c] = rows.reduce(
      (most, row) => (row.wide ? most : Math.max(most, widthOf(harmless(row.cells[c]?.text ?? '')))),
      widths[c] ?? Math.max(widthOf(label), right && label ? 6 : 0),
    );
  });
}

/** The columns in view with their widths: the frozen ones, then as many as fit, the cursor's among them. */
function fitColumns(page: Page, width: number): Map<number, number> {
  const { columns } = page.sheet;
  // Long names get room in proportion to the window, and figures all that they need.
  const natural = (c: number): number =>
    Math.min(page.widths[c]!, Math.round((columns[c]!.most ?? 100) * Math.max(0.8, width / 100)), width - 2);
  let frozen = Math.min(page.sheet.frozen ?? 0, columns.length);
  const frozenWidth = (): number => columns.slice(0, frozen).reduce((sum, _, c) => sum + natural(c) + 2, 0);
  while (
    frozen > 0 &&
    frozen < columns.length &&
    frozenWidth() + Math.max(natural(Math.max(page.column, frozen)) + 1, width / 4) > width
  )
    frozen--;

  const layout = (left: number): Map<number, number> => {
    const widths = new Map<number, number>();
    let room = width;
    for (let c = 0; c < columns.length; c++) {
      if (c >= frozen && c < left) continue;
      const size =
        natural(c) + 1 <= room ? natural(c) : columns[c]!.right || c === page.column || room < 12 ? -1 : room - 1;
      if (size < 0) break;
      widths.set(c, size);
      room -= size + 2;
    }
    return widths;
  };
  page.left = Math.max(frozen, Math.min(page.left, page.column));
  while (page.left < page.column && !layout(page.left).has(page.column)) page.left++;
  return layout(page.left);
}
