import { columnsOf, keysOf, type TableName } from '../catalogue/catalogue.js';
import { onlySite, rowsOf, type Cells, type Data, type Key, type Row } from './data.js';

/** The filled cells among `columns`. */
export function pickKey(cells: Cells, columns: readonly string[]): Key {
  const key: Record<string, string> = {};
  for (const column of columns) if (cells[column] !== undefined) key[column] = cells[column] as string;
  return key;
}

export const keyOf = (table: TableName, cells: Cells): Key => pickKey(cells, keysOf(table));

export function isSameKey(a: Key, b: Key): boolean {
  if (a === b) return true;
  for (const column in a) if (a[column] !== b[column]) return false;
  for (const column in b) if (a[column] !== b[column]) return false;
  return true;
}

/** One string for a list of names, for use in a Map. */
export function joinKey(cells: Cells, columns: readonly string[]): string {
  let joined = '';
  for (const column of columns) joined += `${cells[column] ?? ''}\0`;
  return joined;
}

export const activityId = (key: Cells): string => joinKey(key, ['facility', 'activity']);

/** Whether a blank `site` in this table stands for the only site. */
export function hasImpliedSite(table: TableName): boolean {
  const column = columnsOf(table).site;
  return column?.type === 'reference' && column.blank === 'the only site';
}

/** Gives rows that mean the same thing the same string, whether or not they spell out the only site. */
export function identifier(data: Data, table: TableName, columns = keysOf(table)): (cells: Cells) => string {
  const implied = hasImpliedSite(table) ? onlySite(data) : undefined;
  return (cells) => {
    let joined = '';
    for (const column of columns) joined += `${cells[column] ?? (column === 'site' ? implied : undefined) ?? ''}\0`;
    return joined;
  };
}

/** The row with exactly these keys. A blank period finds the row for every period. */
export function findRow(data: Data, table: TableName, key: Cells): Row | undefined {
  const identify = identifier(data, table);
  const wanted = identify(key);
  const first = keysOf(table)[0]!;
  return rowsOf(data, table).findLast(
    (row) => (first === 'site' || row[first] === key[first]) && identify(row) === wanted,
  );
}

/** The same with its key as the user would type it: a plan that declares no sites never speaks of Main. */
export function withoutMainSite<T extends { readonly key: Key }>(data: Data, place: T): T {
  const { site, ...key } = place.key;
  return site !== undefined && data.sites.length === 0 ? { ...place, key } : place;
}

/** "Coils / Week 1", for messages. */
export function describeKey(key: Cells): string {
  return Object.values(key)
    .filter((name) => name !== undefined)
    .join(' / ');
}
