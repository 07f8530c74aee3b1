import type { Value } from '../../../model/data/data.js';

export interface CellStyle {
  /** Excel's number format. */
  readonly format?: string;
  readonly fontWeight?: 'bold';
  readonly fontSize?: number;
  /** As #RRGGBB. */
  readonly textColor?: string;
  readonly backgroundColor?: string;
  readonly align?: 'left' | 'right';
  readonly indent?: number;
  readonly wrap?: boolean;
  readonly topBorderStyle?: 'thin';
  /** Of the cell's row, in points. */
  readonly height?: number;
}

export interface StyledCell extends CellStyle {
  readonly value: Value | null | undefined;
  /** How many columns a text fills. */
  readonly span?: number;
  /** The name of the sheet that a click on the text opens. */
  readonly link?: string;
}

/** Text is always stored as text, never as a formula. */
export type SheetCell = Value | null | undefined | StyledCell;

export interface SheetColumn {
  /** In characters. Without it, the column fits its cells. */
  readonly width?: number;
  /** Keeps Excel from making a number or a date of what is typed here later. */
  readonly text?: boolean;
  /** Shown while a cell of the column is selected. */
  readonly help?: { readonly title: string; readonly text: string };
  /** Offered in a list. */
  readonly choices?: readonly string[];
}

/** A chart of Excel's own. It is drawn from cells of its sheet, so a reader can restyle it or change a figure. */
export interface SheetChart {
  /** `bars` lie on their side. `curve` is a line over labels that are numbers, spaced by their values. */
  readonly kind: 'columns' | 'stacked' | 'bars' | 'stacked bars' | 'lines' | 'curve';
  /** The row that holds the title and then the labels. Each series follows in a row: its name and then its values. */
  readonly dataRow: number;
  readonly points: number;
  /** `line` draws a series as a line over the columns. The color `none` makes it a gap. */
  readonly series: readonly { readonly color: string; readonly line?: boolean }[];
  /** Excel's number format for the axis of values. */
  readonly format: string;
  /** Starts that axis at 0. Left to itself it may start higher, and make a small difference look large. */
  readonly fromZero?: boolean;
  /** In pixels: `left` from the sheet's edge, at the top of `row`. */
  readonly place: { readonly row: number; readonly left: number; readonly width: number; readonly height: number };
}

export interface SheetPlan {
  readonly name: string;
  readonly rows: readonly (readonly SheetCell[])[];
  readonly columns?: readonly SheetColumn[];
  /** The last of these rows heads every printed page. */
  readonly frozenRows?: number;
  readonly frozenColumns?: number;
  /** The index of the header row that gets filter buttons. It heads every printed page. */
  readonly filterRow?: number;
  readonly charts?: readonly SheetChart[];
  /** Prints only so many rows and columns, on one page. */
  readonly printed?: { readonly rows: number; readonly columns?: number };
}

export const HEADER_STYLE: CellStyle = { fontWeight: 'bold', backgroundColor: '#DDE6F0' };
export const EXCEL_ROWS = 1_048_576;

export const cellValue = (cell: SheetCell): Value | null | undefined => (typeof cell === 'object' ? cell?.value : cell);

/** A, B, … Z, AA, from an index that starts at 0. */
export const columnName = (at: number): string =>
  (at < 26 ? '' : columnName(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));

/** A cell as formulas and links name it. */
export const cellReference = (sheet: string, row: number, column: number): string =>
  `'${sheet.replaceAll("'", "''")}'!$${columnName(column)}$${row + 1}`;
