import { isThing, subjectKeysOf, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, withCells, withRows, type Data, type Key, type Row } from '../data/data.js';
import { identifier, joinKey } from '../data/keys.js';
import { referringColumns, SELECTING_TABLES } from './references.js';

/** Deletes the rows of one subject, in every period unless `key` names one, and all that depends on them. */
export function remove(data: Data, table: TableName, key: Key): Data {
  const identify = identifier(data, table, key.period === undefined ? subjectKeysOf(table) : undefined);
  const wanted = identify(key);
  return removeRows(
    data,
    table,
    rowsOf(data, table).filter((row) => identify(row) === wanted),
  );
}

/** Deletes rows, and all that depends on them. */
export function removeRows(data: Data, table: TableName, rows: readonly Row[]): Data {
  if (rows.length === 0) return data;
  const gone = new Set(rows.map((row) => row.id));
  let next = withRows(
    data,
    table,
    rowsOf(data, table).filter((row) => !gone.has(row.id)),
  );
  if (table === 'lanes') {
    const lane = (row: Row): string => joinKey(row, subjectKeysOf('lanes'));
    const ended = new Set(rows.map(lane));
    for (const row of next.lanes) ended.delete(lane(row));
    return removeRows(
      next,
      'lane_materials',
      next.lane_materials.filter((row) => ended.has(lane(row))),
    );
  }
  if (!isThing(table)) return next;
  for (const other of TABLE_NAMES) {
    const dependents = rowsOf(next, other).filter((row) =>
      rows.some((thing) => referringColumns(other, row, table, thing).length > 0),
    );
    // A place outlives its group.
    if (table === 'groups' && isThing(other))
      next = withRows(
        next,
        other,
        rowsOf(next, other).map((row) => (dependents.includes(row) ? withCells(row, { group: undefined }) : row)),
      );
    else next = removeRows(next, other, dependents);
  }
  if (table !== 'activities') return next;
  const left = new Set(next.activities.map((row) => row.activity));
  const orphaned = (row: Row): boolean =>
    !left.has(row.activity as string) && rows.some((thing) => thing.activity === row.activity);
  return SELECTING_TABLES.reduce((rest, other) => removeRows(rest, other, rowsOf(rest, other).filter(orphaned)), next);
}

/** How many rows each table loses between two states of the data. */
export function countLosses(before: Data, after: Data): [TableName, number][] {
  return TABLE_NAMES.map((table): [TableName, number] => [table, before[table].length - after[table].length]).filter(
    ([, lost]) => lost > 0,
  );
}
