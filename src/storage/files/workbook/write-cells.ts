import { Url, type Worksheet } from 'wasm-xlsxwriter';
import { DataError } from '../../../model/errors.js';
import { fixed, formatCell } from '../../../model/format.js';
import type { Formats } from './cell-formats.js';
import { escapeText, escapeXml } from './cell-text.js';
import { cellReference, cellValue, EXCEL_ROWS, type SheetCell, type SheetPlan } from './sheet-plan.js';

const EXCEL_CHARACTERS = 32_767;

/** Every call of the library returns a new handle on the sheet, which is freed at once to keep memory flat. */
export function writeCells(sheet: Worksheet, { name, rows, columns = [] }: SheetPlan, formats: Formats): void {
  const tooMuch = (what: string): DataError =>
    new DataError(`${name} has more than Excel can hold: ${what}. Write CSV instead.`);
  if (rows.length > EXCEL_ROWS) throw tooMuch(`over ${fixed(EXCEL_ROWS, 0)} rows`);

  const write = (cell: SheetCell, r: number, c: number): Worksheet | undefined => {
    const value = cellValue(cell);
    const style = typeof cell === 'object' && cell !== null ? cell : undefined;
    if (style?.height) sheet.setRowHeight(r, style.height).free();
    if (value === undefined || value === null)
      return style && sheet.writeBlank(r, c, formats.of({ ...style, format: undefined }));
    if (typeof value === 'number' && Number.isFinite(value))
      return style ? sheet.writeNumberWithFormat(r, c, value, formats.of(style)) : sheet.writeNumber(r, c, value);
    const text = storedText(formatCell(value));
    if (text.length > EXCEL_CHARACTERS) throw tooMuch(`a cell of over ${fixed(EXCEL_CHARACTERS, 0)} characters`);
    const align = typeof value === 'number' ? 'right' : undefined;
    const format = columns[c]?.text ? '@' : undefined;
    if (!style && !align && !format) return sheet.writeString(r, c, text);
    const look = formats.of({ align, ...style, format });
    if (style?.link)
      return sheet.writeUrlWithOptions(r, c, new Url(`internal:${cellReference(style.link, 0, 0)}`), text, '', look);
    if (style?.span && style.span > 1) return sheet.mergeRange(r, c, r, c + style.span - 1, text, look);
    return sheet.writeStringWithFormat(r, c, text, look);
  };
  // Handles are slow to collect even when freed, so like cells of a column go in one call.
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  for (let c = 0; c < width; c++)
    for (let r = 0, end = 1; r < rows.length; r = end++) {
      const format = columns[c]?.text ? undefined : plainFormat(rows[r]![c]);
      if (format !== undefined) while (end < rows.length && plainFormat(rows[end]![c]) === format) end++;
      if (end === r + 1) {
        write(rows[r]![c], r, c)?.free();
        continue;
      }
      const values = rows.slice(r, end).map((row) => cellValue(row[c]) as string | number);
      (format
        ? sheet.writeColumnWithFormat(r, c, values, formats.of({ format }))
        : sheet.writeColumn(r, c, values)
      ).free();
    }
}

/** The format of a number that has no other style, or '' for a bare number or an ordinary text. */
function plainFormat(cell: SheetCell): string | undefined {
  if (typeof cell === 'string')
    return cell && cell.length <= EXCEL_CHARACTERS && storedText(cell) === cell ? '' : undefined;
  if (typeof cell !== 'object' || cell === null) return Number.isFinite(cell) ? '' : undefined;
  for (const name in cell) if (name !== 'value' && name !== 'format') return undefined;
  return Number.isFinite(cell.value) ? cell.format : undefined;
}

/**
 * The library takes a text within <r> and </r> for markup, and misspells a control character that follows _x0041.
 * Such texts are handed over as markup, spelled here.
 */
function storedText(text: string): string {
  if (!/^<r>|_x[\da-f]{4}/i.test(text)) return text;
  return `<r><t xml:space="preserve">${escapeXml(escapeText(text)).replaceAll('_', '&#95;')}</t></r>`;
}
