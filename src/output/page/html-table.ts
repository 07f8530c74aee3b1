import type { Report } from '../../reports/report.js';
import { capitalize, fixed } from '../../model/format.js';
import { formatterFor, isNumeric, shownFields } from '../text/report-text.js';
import { holdsMarks, keepMarked, markOf, markOfRow } from '../documents/marks.js';
import { markup, type Content, type Markup } from './markup.js';
import { note } from './page-shell.js';

export interface TableOptions {
  /** The most rows to show. A note then says how many there are. */
  readonly most?: number;
  /** A sentence on where the other rows are. */
  readonly rest?: string;
}

/** A cell. Figures stand to the right; the class `t` puts text to the left. */
export const td = (content: Content, classes?: string | false): Markup =>
  classes ? markup`<td class="${classes}">${content}</td>` : markup`<td>${content}</td>`;
export const th = (content: Content, left = false): Markup =>
  left ? markup`<th class="t">${content}</th>` : markup`<th>${content}</th>`;
export const tr = (cells: Content, classes?: string | false): Markup =>
  classes ? markup`<tr class="${classes}">${cells}</tr>\n` : markup`<tr>${cells}</tr>\n`;
/** What few readers want opens on a click. */
export const folded = (label: string, body: Content): Markup =>
  markup`<details><summary>${label}</summary>${body}</details>`;
/** It scrolls sideways where the window is too narrow for it. */
export const table = (head: Content, rows: Content): Markup =>
  markup`<div class="scroll"><table><thead>${tr(head)}</thead><tbody>${rows}</tbody></table></div>`;

/** Says that a table is cut. With `marked`, rows at a limit were kept before the others. */
export function cutNote(shown: number, count: number, rest = 'The workbook has them all.', marked = false): Content {
  const share = `${fixed(shown, 0)} of ${fixed(count, 0)} rows are shown`;
  return (
    shown < count &&
    note(`${marked ? `${share}, chosen first from those at or past a limit` : `The first ${share}`}. ${rest}`)
  );
}

/** A report as a table, with full and exceeded limits marked. */
export function htmlTable(
  report: Pick<Report, 'fields' | 'rows'>,
  { most = Infinity, rest }: TableOptions = {},
): Markup {
  if (report.rows.length === 0) return markup`${note('Nothing to show.')}`;
  const markFor = markOfRow(report.fields);
  const rows = keepMarked(report.rows, most, markFor);
  const fields = shownFields({ fields: report.fields, rows });
  const formats = fields.map((field) => formatterFor(field, rows));
  const body = rows.map((row) =>
    tr(
      fields.map((field, c) => {
        const text = formats[c]!(row[field.name]);
        const classes = [!isNumeric(field) && 't', text.length > 45 && 'wrap', holdsMarks(field) && markOf(text)];
        return td(text, classes.filter(Boolean).join(' '));
      }),
    ),
  );
  const head = fields.map((field) => th(capitalize(field.label), !isNumeric(field)));
  return markup`${table(head, body)}${cutNote(rows.length, report.rows.length, rest, rows.some(markFor))}`;
}
