import type { Finding } from '../../model/checks/finding.js';
import type { Complaint } from '../../model/data/value-problem.js';

/** What a cell's format makes of its number. */
export type NumberKind = 'number' | 'percent' | 'date' | 'duration';

/** A workbook cell that holds more than text. */
export interface StoredCell {
  /** What the spreadsheet shows. */
  readonly text: string;
  /** As stored: 0.05 for 5%, days for a duration, and days since the start of 1900 for a date. */
  readonly number?: number;
  readonly kind?: NumberKind;
  /** For a date, its day, as in 2027-01-31. */
  readonly date?: string;
  /** For a date, other ways in which people write it. */
  readonly dates?: readonly string[];
  /** Why it has no value. */
  readonly fault?: Complaint;
}

/** Blank cells, and those of only spaces, are undefined. */
export type GridCell = string | StoredCell | undefined;

export interface GridLine {
  readonly line: number;
  readonly cells: GridCell[];
}

/** A text file or a sheet, before anything is known of its meaning. */
export interface Grid {
  /** The file, or workbook and sheet, for messages. */
  readonly file: string;
  /** The name of the sheet, or of the file without its ending. */
  readonly name: string;
  /** For a sheet, the name of its file. */
  readonly workbook?: string;
  /** Excel's menus cannot show a very hidden sheet. Add-ins keep their settings there. */
  readonly hidden?: 'hidden' | 'very hidden';
  /** Only the lines that hold something. */
  readonly lines: readonly GridLine[];
  readonly separator?: string;
}

export const textOf = (cell: GridCell): string => (typeof cell === 'object' ? cell.text : (cell ?? '')).trim();

/** "A" for 0 and "AA" for 26. */
export const columnLetter = (index: number): string =>
  (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

export type Place = Pick<Finding, 'table' | 'file' | 'line'> & Partial<Pick<Finding, 'column' | 'value'>>;

/** A finding on a file's form rather than on a row. */
export const fileFinding = (severity: Finding['severity'], place: Place, problem: Complaint): Finding => ({
  severity,
  key: {},
  column: null,
  value: null,
  ...place,
  ...problem,
});

/** Ends the reading of one file. It becomes a finding, and the other files are still read. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly remedy: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
