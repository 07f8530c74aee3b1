import type { TableName } from '../model/catalogue/catalogue.js';
import type { Cell, Key } from '../model/data/data.js';
import type { Chart } from '../output/text/chart.js';
import type { Route } from './route.js';
import type { Question } from './worker/questions.js';

export type Tone = 'dim' | 'heading' | 'accent' | 'good' | 'warn' | 'bad';

export interface Span {
  readonly text: string;
  readonly tone?: Tone;
  readonly selected?: boolean;
}

export type ScreenLine = readonly Span[];

/** A cell that can be edited. With `id`, it is that very row, whose keys can be edited too. */
export interface Target extends Cell {
  readonly id?: number;
}

export interface GridCell {
  readonly text: string;
  readonly tone?: Tone;
  /** Drawn after the text, so that digits stay in line. */
  readonly mark?: string;
  /** What it sorts by, when that is not its text. */
  readonly value?: number;
  /** A function where working it out for every row of a long table would be slow. */
  readonly help?: string | (() => string);
  readonly target?: Target;
  readonly why?: Question;
  /** Enter asks why, though its row opens something else. */
  readonly explains?: boolean;
  /** The activity or shipment that can be held at a level. */
  readonly pin?: { readonly kind: 'activity' | 'ship'; readonly key: Key; readonly level: number };
}

/** Rows of a table, or some of their keys. */
export interface RowSelection {
  readonly table: TableName;
  readonly key: Key;
  readonly id?: number;
}

export interface GridRow {
  readonly cells: readonly GridCell[];
  /** Its first cell runs across the whole width. */
  readonly wide?: boolean;
  /** The cursor passes over it. */
  readonly inert?: boolean;
  /** It stands above the columns' labels. */
  readonly aboveLabels?: boolean;
  /** Words, beyond its own, that a filter finds it by. */
  readonly about?: string;
  /** What Enter does: open a screen, run a command, or jump to a cell. */
  readonly open?: Route;
  readonly command?: string;
  readonly act?: () => unknown;
  readonly jump?: Target;
  /** What rename, duplicate and delete act on. */
  readonly subject?: RowSelection;
  /** Where `a` adds a row, with the keys that are already known. */
  readonly add?: RowSelection;
  readonly chart?: () => Chart & { readonly title: string };
}

export interface GridColumn {
  readonly label: string;
  /** The table's column that it shows. */
  readonly name?: string;
  readonly right?: boolean;
  /** The cursor passes over it. */
  readonly inert?: boolean;
  readonly most?: number;
  /** Its text is what the screen is for, so it does not give way to other columns. */
  readonly whole?: boolean;
}

/** How far names give way, where that brings every figure into view. */
export const SHORTEST_NAME = 14;

/** What every screen is. Rows are made only when they are looked at, so a long table costs no more than a short one. */
export interface Sheet {
  readonly intro?: readonly ScreenLine[];
  readonly columns: readonly GridColumn[];
  readonly rows: readonly (() => GridRow)[];
  /** Columns that stay in view. */
  readonly frozen?: number;
  /** The column in which the cursor starts. */
  readonly start?: number;
  readonly sortable?: boolean;
  /** It is the plan itself, which can be regrouped or narrowed to a period. */
  readonly byPeriod?: boolean;
  /** Lines of text, which scroll without a cursor. */
  readonly prose?: boolean;
  readonly empty?: string;
  /** Its figures are still on their way from the worker. */
  readonly loading?: boolean;
  readonly add?: RowSelection;
  /** Shown beside the breadcrumbs. */
  readonly aside?: string;
}

const made = new WeakMap<() => GridRow, GridRow>();
/** A sheet is made anew when anything in it changes, so a row once made stays true. */
export const rowMadeBy = (make: () => GridRow): GridRow => made.get(make) ?? made.set(make, make()).get(make)!;

export const wideRow =
  (text: string, tone?: Tone, rest: Partial<GridRow> = {}): (() => GridRow) =>
  () => ({ cells: [{ text, tone }], wide: true, ...rest });
export const headingRow = (text: string): (() => GridRow) => wideRow(text, 'heading', { inert: true });
export const blankRow = wideRow('', undefined, { inert: true });
export const noticeSheet = (empty: string): Sheet => ({ columns: [], rows: [], empty });
export const proseSheet = (lines: readonly string[]): Sheet => ({
  columns: [],
  rows: lines.map((line) => wideRow(line)),
  prose: true,
});

export const helpOf = (cell: GridCell | undefined): string | undefined =>
  typeof cell?.help === 'function' ? cell.help() : cell?.help;
