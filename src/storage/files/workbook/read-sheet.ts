import type { CellObject, Range, WorkSheet } from '@e965/xlsx';
import { checkWidth, type Allowance } from '../allowance.js';
import type { GridCell, GridLine } from '../grid.js';
import { NumberCell, numberFormat, type NumberFormat } from './number-cell.js';

/** What the sheets of a workbook share. */
export interface Book {
  /** What to add to a date, for workbooks that count from 1904. */
  readonly dateOffset: number;
  /** Its writer cannot calculate: it stores 0 for a formula, and asks Excel to work them all out on opening. */
  readonly uncalculated: boolean;
  readonly allowance: Allowance;
}

const NO_RESULT: GridCell = {
  text: '=',
  fault: { message: 'This formula has no stored result.', remedy: 'Open the workbook in Excel and save it again.' },
};
const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

/** The lines that hold something. The sheet is emptied on the way, so that its cells are never in memory twice. */
export function readSheet(file: string, sheet: WorkSheet, book: Book): GridLine[] {
  const formats = new Map<string, NumberFormat>();
  const formatOf = (pattern: string): NumberFormat =>
    formats.get(pattern) ?? formats.set(pattern, numberFormat(pattern)).get(pattern)!;
  const rows = (sheet['!data'] ?? []) as (CellObject[] | undefined)[];
  const lines: GridLine[] = [];
  // The rows are sparse, and the last may have any number.
  for (const index of Object.keys(rows).map(Number)) {
    const row = rows[index] ?? [];
    checkWidth(file, row.length);
    const cells: GridCell[] = [];
    row.forEach((stored, at) => {
      const cell = toCell(stored, formatOf(String(stored.z ?? '')), book);
      if (cell !== undefined) cells[at] = cell;
    });
    rows[index] = undefined;
    if (cells.length === 0) continue;
    book.allowance.addRow(file, cells.length);
    lines.push({ line: index + 1, cells });
  }
  fillMerged(file, lines, sheet['!merges'] ?? [], book.allowance);
  return lines;
}

function toCell({ t: type, v: value, f, F }: CellObject, format: NumberFormat, book: Book): GridCell {
  if ((f ?? F) !== undefined && type !== 'e' && (type === 'z' || (book.uncalculated && !value))) return NO_RESULT;
  switch (type) {
    case 'z':
      return undefined;
    case 'b':
      return value ? 'TRUE' : 'FALSE';
    case 'e':
      return errorCell(ERRORS[value as number]);
    case 'n':
      if (!Number.isFinite(value)) return errorCell(undefined);
      return new NumberCell((value as number) + (format.kind === 'date' ? book.dateOffset : 0), format);
    default:
      return String(value ?? '').trim() || undefined;
  }
}

const errorCell = (error: string | undefined): GridCell => ({
  text: error ?? '#',
  fault: { message: `The cell shows ${error ? `the error ${error}` : 'an error'}.`, remedy: 'Correct its formula.' },
});

/** A merged cell stores its value once, and shows it for every row and column that it covers. */
function fillMerged(file: string, lines: readonly GridLine[], ranges: readonly Range[], allowance: Allowance): void {
  if (ranges.length === 0) return;
  const indexOf = new Map(lines.map(({ line }, i) => [line, i]));
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  for (const { s: from, e: to } of ranges) {
    const right = Math.min(to.c, width - 1);
    const first = indexOf.get(from.r + 1) ?? lines.length;
    const cell = lines[first]?.cells[from.c];
    for (let i = first; cell !== undefined && i < lines.length && lines[i]!.line <= to.r + 1; i++) {
      allowance.addCells(file, right - from.c + 1);
      for (let at = from.c; at <= right; at++) lines[i]!.cells[at] = cell;
    }
  }
}
