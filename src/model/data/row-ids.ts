import { isThing, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, withRows, type Data } from './data.js';

/**
 * Ids for a table's rows, each the wanted one where it can be. A thing needs only an id of its own, and a new
 * one gets `fresh` or more. In the other tables, ids are the row order and must rise.
 */
export function assignIds(table: TableName, wanted: readonly (number | undefined)[], fresh = 1): number[] {
  const usable = (id: number | undefined): number => (Number.isSafeInteger(id) ? id! : 0);
  let last = 0;
  if (!isThing(table)) return wanted.map((id) => (last = Math.max(usable(id), last + 1)));
  last = wanted.reduce<number>((most, id) => Math.max(most, usable(id)), fresh - 1);
  const seen = new Set<number>();
  return wanted.map((id) => (usable(id) > 0 && seen.size < seen.add(id!).size ? id! : ++last));
}

/** Mends the ids of rows that an edit has inserted, copied or moved, so that saving loses none and keeps their order. */
export function withSoundIds(data: Data, sound?: Data): Data {
  return TABLE_NAMES.reduce((next, table) => {
    if (data[table] === sound?.[table]) return next;
    const rows = rowsOf(data, table);
    const ids = assignIds(
      table,
      rows.map((row) => row.id),
    );
    if (rows.every((row, i) => row.id === ids[i])) return next;
    return withRows(
      next,
      table,
      rows.map((row, i) => (row.id === ids[i] ? row : { ...row, id: ids[i]! })),
    );
  }, data);
}
