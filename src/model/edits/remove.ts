import { CATALOGUE, columnsOf, isThing, subjectKeysOf, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, withCells, withRows, type Data, type Key, type Row } from '../data/data.js';
import { identifier, joinKey } from '../data/keys.js';
import { applyChange, changeOf } from '../scenarios/apply-changes.js';
import { picksRows, referringColumns, requireThing, SELECTING_TABLES } from './references.js';
import { respell } from './set-cells.js';

/** Deletes the rows of one subject, in every period unless `key` names one, and all that depends on them. */
export function remove(data: Data, table: TableName, key: Key): Data {
  if (isThing(table)) return removeRows(data, table, [requireThing(data, table, key)]);
  const identify = identifier(data, table, key.period === undefined ? subjectKeysOf(table) : undefined);
  const wanted = identify(respell(data, table, key));
  return removeRows(
    data,
    table,
    rowsOf(data, table).filter((row) => identify(row) === wanted),
  );
}

/** Deletes rows, and all that depends on them. */
export function removeRows(data: Data, table: TableName, rows: readonly Row[]): Data {
  const next = cascade(data, table, rows);
  // A change that has lost its rows would be an error, or would bring a deleted lane, tier or flow back.
  const stranded = (row: Row): boolean => {
    const change = changeOf(row);
    if (next[change.table] === data[change.table] || picksRows(next, row) || !picksRows(data, row)) return false;
    return row.scenario === undefined || CATALOGUE[change.table].lists === true || !applyChange(next, change);
  };
  return SELECTING_TABLES.reduce((rest, other) => cascade(rest, other, rowsOf(rest, other).filter(stranded)), next);
}

function cascade(data: Data, table: TableName, rows: readonly Row[]): Data {
  if (rows.length === 0) return data;
  const gone = new Set(rows.map((row) => row.id));
  let next = withRows(
    data,
    table,
    rowsOf(data, table).filter((row) => !gone.has(row.id)),
  );
  if (table === 'lanes') return cascade(next, 'lane_materials', onEndedLanes(next.lane_materials, rows, next.lanes));
  if (!isThing(table)) return next;
  for (const other of TABLE_NAMES) {
    const dependents = rowsOf(next, other).filter((row) =>
      rows.some((thing) => referringColumns(other, row, table, thing).length > 0),
    );
    // A place outlives its group, and what stood at the only site stands at Main again.
    if (table === 'groups' && isThing(other)) next = cleared(next, other, dependents, 'group');
    else if (table === 'sites' && data.sites.length === 1 && 'site' in columnsOf(other)) {
      const elsewhere = dependents.filter((row) => referringColumns(other, row, table, rows[0]!).join() !== 'site');
      next = cascade(cleared(next, other, dependents, 'site'), other, elsewhere);
    } else next = cascade(next, other, dependents);
  }
  // A lane that lists no material carries them all, so it goes with the last that it listed.
  return table === 'materials'
    ? cascade(next, 'lanes', onEndedLanes(next.lanes, data.lane_materials, next.lane_materials))
    : next;
}

/** Those of `rows` whose lane is in `before` and not in `after`. */
function onEndedLanes(rows: readonly Row[], before: readonly Row[], after: readonly Row[]): Row[] {
  const lane = (row: Row): string => joinKey(row, subjectKeysOf('lanes'));
  const ended = new Set(before.map(lane));
  for (const row of after) ended.delete(lane(row));
  return rows.filter((row) => ended.has(lane(row)));
}

function cleared(data: Data, table: TableName, rows: readonly Row[], column: string): Data {
  const chosen = new Set(rows);
  if (chosen.size === 0) return data;
  return withRows(
    data,
    table,
    rowsOf(data, table).map((row) => (chosen.has(row) ? withCells(row, { [column]: undefined }) : row)),
  );
}

/** How many rows each table loses between two states of the data. */
export function countLosses(before: Data, after: Data): [TableName, number][] {
  return TABLE_NAMES.map((table): [TableName, number] => [table, before[table].length - after[table].length]).filter(
    ([, lost]) => lost > 0,
  );
}
