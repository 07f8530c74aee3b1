import { checkWidth, type Allowance } from '../allowance.js';
import type { GridCell, GridLine } from '../grid.js';
import { unescapeText } from './cell-text.js';
import { GENERAL, ISO_DATE, NumberCell, type NumberFormat } from './number-cell.js';
import { walkXml, type Attributes } from './walk-xml.js';

/** What the sheets of a workbook share. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** What to add to a date, for workbooks that count from 1904. */
  readonly dateOffset: number;
  readonly allowance: Allowance;
}

const NO_RESULT: GridCell = {
  text: '=',
  fault: { message: 'This formula has no stored result.', remedy: 'Open the workbook in Excel and save it again.' },
};
const DAYS_TO_1970 = 25_569;

export function readSheet(file: string, xml: Buffer, book: Book): GridLine[] {
  const lines: GridLine[] = [];
  const merged: string[] = [];
  let row: GridLine = { line: 0, cells: [] };
  let column = -1;
  let attributes: Attributes = {};
  let value: string | undefined;
  let formula = false;
  let phonetic = false;
  walkXml(xml, {
    open(tag, given) {
      if (tag === 'c') {
        column = given.r ? columnIndex(given.r) : column + 1;
        [attributes, value, formula] = [given, undefined, false];
      } else if (tag === 'row') [row, column] = [{ line: Number(given.r ?? row.line + 1), cells: [] }, -1];
      else if (tag === 'f') formula = true;
      else if (tag === 'rPh') phonetic = true;
      else if (tag === 'mergeCell' && given.ref) merged.push(given.ref);
    },
    close(tag, text) {
      if (tag === 'v') value = text;
      else if (tag === 't' && !phonetic) value = (value ?? '') + text;
      else if (tag === 'rPh') phonetic = false;
      else if (tag === 'c') {
        const isText = value !== undefined && /str/i.test(attributes.t ?? '');
        const cell = formula && !value && !isText ? NO_RESULT : value ? toCell(value, attributes, book) : undefined;
        if (cell === undefined) return;
        checkWidth(file, column + 1);
        row.cells[column] = cell;
      } else if (tag === 'row' && row.cells.length > 0) {
        book.allowance.addRow(file, row.cells.length);
        lines.push(row);
      }
    },
  });
  fillMerged(file, lines, merged, book.allowance);
  return lines;
}

function columnIndex(address: string): number {
  let index = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) index = index * 26 + (address.charCodeAt(i) & 31);
  return index - 1;
}

function toCell(value: string, { t: type, s: style }: Attributes, book: Book): GridCell {
  const format = book.formats[Number(style ?? 0)] ?? GENERAL;
  switch (type) {
    case 's': {
      const text = book.strings[Number(value)];
      if (text === undefined) throw new Error('a shared string is missing');
      return text || undefined;
    }
    case 'str':
    case 'inlineStr':
      return unescapeText(value).trim() || undefined;
    case 'b':
      return /^(1|true)$/.test(value) ? 'TRUE' : 'FALSE';
    case 'e':
      return { text: value, fault: { message: `The cell shows the error ${value}.`, remedy: 'Correct its formula.' } };
    case 'd': {
      const time = Date.parse(/T[^Z+-]*$/.test(value) ? `${value}Z` : value);
      return Number.isNaN(time)
        ? value
        : new NumberCell(time / 86_400_000 + DAYS_TO_1970, format.isDate ? format : ISO_DATE);
    }
    default:
      if (value.trim() === '') return undefined;
      return Number.isFinite(Number(value))
        ? new NumberCell(Number(value) + (format.isDate ? book.dateOffset : 0), format)
        : value;
  }
}

/** A merged cell stores its value once, and shows it for every row and column that it covers. */
function fillMerged(file: string, lines: readonly GridLine[], ranges: readonly string[], allowance: Allowance): void {
  if (ranges.length === 0) return;
  const indexOf = new Map(lines.map(({ line }, i) => [line, i]));
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const rowNumber = (address: string): number => Number(address.replace(/^\D+/, ''));
  for (const range of ranges) {
    const [from = '', to = from] = range.split(':');
    const [left, right] = [columnIndex(from), Math.min(columnIndex(to), width - 1)];
    const first = indexOf.get(rowNumber(from)) ?? lines.length;
    const cell = lines[first]?.cells[left];
    for (let i = first; cell !== undefined && i < lines.length && lines[i]!.line <= rowNumber(to); i++) {
      allowance.addCells(file, right - left + 1);
      for (let at = left; at <= right; at++) lines[i]!.cells[at] = cell;
    }
  }
}
