import { isThing, TABLE_NAMES, type Declared, type TableName } from '../catalogue/catalogue.js';
import type { FlagColumn, NumberColumn, VariantColumn } from '../catalogue/column.js';
import { DataError } from '../errors.js';
import type { Cells, Key, Value } from './value.js';

export type { Cells, Key, Value };

/** A row of any table. `id` is its integer key in the plan, and stays the same through edits and renames. */
export type Row = Cells & { readonly id: number };

type ValueOf<C> = C extends NumberColumn
  ? number
  : C extends FlagColumn
    ? boolean
    : C extends VariantColumn
      ? Value
      : string;
type Columns<T extends TableName> = Declared[T]['keys'] & Declared[T]['values'];
export type RowOf<T extends TableName> = Row & { readonly [C in keyof Columns<T>]?: ValueOf<Columns<T>[C]> };

/** A whole model. It is never changed in place: an edit makes a new one that shares the untouched rows. */
export type Data = { readonly [T in TableName]: readonly RowOf<T>[] };

/** Where a value lives. */
export interface Cell {
  readonly table: TableName;
  readonly key: Key;
  readonly column: string;
}

export const EMPTY_DATA = Object.fromEntries(TABLE_NAMES.map((table) => [table, []])) as unknown as Data;

/** The site of a model that declares none. */
export const MAIN_SITE = 'Main';

export const rowsOf = (data: Data, table: TableName): readonly Row[] => data[table];
export const isEmpty = (data: Data): boolean => TABLE_NAMES.every((table) => data[table].length === 0);

/** A thing is known by its id, so a new one that took a deleted one's id would be saved as a rename of it. */
const firstUnusedId = new WeakMap<readonly Row[], number>();

export const nextId = (rows: readonly Row[]): number =>
  rows.reduce((next, row) => Math.max(next, row.id + 1), firstUnusedId.get(rows) ?? 1);

export function withRows(data: Data, table: TableName, rows: readonly Row[]): Data {
  if (isThing(table)) {
    const unused = nextId(data[table]);
    if (unused > nextId(rows)) firstUnusedId.set(rows, unused);
  }
  return { ...data, [table]: rows };
}

export function siteNames(data: Data): string[] {
  return data.sites.length === 0 ? [MAIN_SITE] : data.sites.map((row) => row.site!);
}

/** What a blank site means, or undefined when there are several. */
export function onlySite(data: Data): string | undefined {
  return data.sites.length > 1 ? undefined : (data.sites[0]?.site ?? MAIN_SITE);
}

/** A row with some cells replaced. An undefined cell becomes blank. */
export function withCells<R extends Cells>(row: R, cells: Cells): R {
  return Object.fromEntries(Object.entries({ ...row, ...cells }).filter(([, value]) => value !== undefined)) as R;
}

/** Builds a model from plain rows, numbering them. It checks only the tables' names: see `checkData`. */
export function makeData(tables: Partial<Record<TableName, readonly Cells[]>>): Data {
  const unknown = Object.keys(tables).find((table) => !Object.hasOwn(EMPTY_DATA, table));
  if (unknown !== undefined)
    throw new DataError(`There is no table "${unknown}". The tables are ${TABLE_NAMES.join(', ')}.`);
  const numbered = Object.entries(tables).map(([table, rows]) => [
    table,
    rows.map((row, i) => withCells(row, { id: i + 1 })),
  ]);
  return { ...EMPTY_DATA, ...Object.fromEntries(numbered) } as Data;
}

/** `{ ...under, ...over }`. Node 20 gives each object spread like that a shape of its own, which slows every read of it. */
export const overlaid = <A extends object, B extends object>(under: A, over: B): A & B =>
  Object.assign({}, under, over);
