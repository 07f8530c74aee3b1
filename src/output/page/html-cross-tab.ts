import { formatterFor } from '../text/report-text.js';
import { figuresOf, type CrossCell, type CrossTab } from '../documents/cross-tab.js';
import { keepMarked, worstMark } from '../documents/marks.js';
import { cutNote, table, td, th, tr, type TableOptions } from './html-table.js';
import { markup, type Markup } from './markup.js';
import { legend } from './page-shell.js';

/** What a printed page has room for. More columns go on in a table below. */
const MOST_COLUMNS = 15;
const BLOCK = 12;

export const heatColor = (heat: number): string =>
  `rgba(${heat < 0 ? '66,140,212' : '232,126,40'},${(0.62 * Math.abs(heat)).toFixed(2)})`;

export function htmlCrossTab(whole: CrossTab, { most = Infinity, rest }: TableOptions = {}): Markup {
  const rows = keepMarked(whole.rows, most, ({ cells }) => worstMark(cells.map(({ mark }) => mark)));
  const { field, headings, columns, totals } = whole;
  const format = formatterFor(field, figuresOf({ ...whole, rows }));
  const cell = ({ value, mark, heat }: CrossCell, c: number): Markup => {
    const text = value === undefined ? '' : format(value);
    if (heat) return markup`<td style="background:${heatColor(heat)}">${text}</td>`;
    return td(text, mark ?? (c >= columns.length - totals && 'sum'));
  };
  const count = columns.length > MOST_COLUMNS ? Math.ceil((columns.length - totals) / BLOCK) : 1;
  const blocks = Array.from({ length: count }, (_, n) => {
    const part = <T>(items: readonly T[]): T[] => items.slice(n * BLOCK, n === count - 1 ? undefined : (n + 1) * BLOCK);
    return table(
      [headings.map((heading) => th(heading, true)), part(columns).map((column) => th(column))],
      rows.map(({ labels, cells, style, repeated = 0 }) =>
        tr(
          [
            labels.map((label, c) => td(c < repeated ? '' : label, style === 'part' ? 't in' : 't')),
            part(cells.map(cell)),
          ],
          style !== 'part' && style,
        ),
      ),
    );
  });
  const marks = new Set(rows.flatMap(({ cells }) => cells.map(({ mark }) => mark)));
  const key = [
    ...(marks.has('full') ? [['#f6cf94', 'Full'] as const] : []),
    ...(marks.has('over') ? [['#f0a3a3', 'Outside its limits'] as const] : []),
  ];
  return markup`${blocks}${key.length > 0 && legend(key)}${cutNote(rows.length, whole.rows.length, rest, key.length > 0)}`;
}
