import { columnLetter, type GridCell, type GridLine } from '../../files/grid.js';

export interface BlockColumn {
  /** Its place in the cells of a row. */
  readonly at: number;
  /** Its heading, with the caption above if it has one. No other column of the block has the same. */
  readonly heading: string;
  readonly cell: GridCell;
  /** What stands above the heading, or above a run of headings that it is one of. */
  readonly caption: GridCell;
}

/** One list with its headings. Most sheets hold one. */
export interface Block {
  /** The name of the sheet, with the list's title where the sheet holds several. */
  readonly name: string;
  readonly sheet: string;
  /** The file, or workbook and sheet, for messages. */
  readonly file: string;
  readonly separator?: string;
  readonly hidden?: boolean;
  readonly headerLine: number;
  /** The lines above the header. */
  readonly titles: readonly { readonly line: number; readonly text: string }[];
  readonly columns: readonly BlockColumn[];
  readonly rows: readonly GridLine[];
  /** Lines of totals, and repeats of the header. */
  readonly skipped: readonly { readonly line: number; readonly why: string }[];
  /** The headings run down the sheet. A row's `line` is then its column from 0, and a column's `at` its line. */
  readonly turned: boolean;
}

/** "C7". */
export const addressIn = ({ turned }: Block, line: number, at: number): string =>
  turned ? columnLetter(line) + at : columnLetter(at) + line;
