import { columnsOf, isThing, keysOf, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import { nextId, rowsOf, withRows, type Data, type Key, type Row } from '../data/data.js';
import { describeKey, findRow } from '../data/keys.js';
import { thingWord, tidyName } from '../data/names.js';
import { DataError } from '../errors.js';
import { referringColumns, SELECTING_TABLES } from './references.js';
import { addRow } from './set-cells.js';

export function requireThing(data: Data, kind: ThingTable, key: Key): Row {
  const thing = findRow(data, kind, key);
  if (!thing) throw new DataError(`There is no ${thingWord(kind)} "${describeKey(key)}".`);
  return thing;
}

/** Renames a thing, everywhere that it is named. */
export function rename(data: Data, kind: ThingTable, key: Key, typed: string): Data {
  const thing = requireThing(data, kind, key);
  const name = tidyName(typed);
  let next = withRows(
    data,
    kind,
    rowsOf(data, kind).map((row) => (row === thing ? { ...row, [THINGS[kind]]: name } : row)),
  );
  for (const table of TABLE_NAMES) {
    const rows = rowsOf(next, table);
    const renamed = rows.map((row) => withName(row, referringColumns(table, row, kind, thing), name));
    if (renamed.some((row, i) => row !== rows[i])) next = withRows(next, table, renamed);
  }
  return kind === 'activities' ? followActivity(next, thing, name) : next;
}

function withName(row: Row, columns: readonly string[], name: string): Row {
  return columns.reduce((renamed, column) => ({ ...renamed, [column]: name }), row);
}

/** A change that picks activities by name alone must keep picking this one, and its namesakes elsewhere. */
function followActivity(data: Data, old: Row, name: string): Data {
  const namesakes = data.activities.some((row) => row.activity === old.activity);
  return SELECTING_TABLES.reduce((next, table) => {
    const rows = rowsOf(data, table).flatMap((row): Row[] => {
      if (row.activity !== old.activity || row.facility !== undefined) return [row];
      const followed = { ...row, facility: old.facility, activity: name };
      return namesakes ? [row, followed] : [followed];
    });
    // Ids give the row order, which matters here.
    return withRows(
      next,
      table,
      rows.length === data[table].length ? rows : rows.map((row, i) => ({ ...row, id: i + 1 })),
    );
  }, data);
}

/** Renames a tier, element or factor, which exist only as a key of their own table's rows. */
export function renameLabel(data: Data, table: TableName, key: Key, column: string, typed: string): Data {
  const follow = (row: Row): Row =>
    Object.entries(key).every(([name, value]) => name === 'period' || row[name] === value)
      ? { ...row, [column]: tidyName(typed) }
      : row;
  const tables = new Set([table, ...SELECTING_TABLES.filter((each) => column in columnsOf(each))]);
  return [...tables].reduce((next, each) => withRows(next, each, rowsOf(data, each).map(follow)), data);
}

/** Copies a thing under a new name, with the rows that belong to it. */
export function duplicate(data: Data, kind: ThingTable, key: Key, typed: string): Data {
  const thing = requireThing(data, kind, key);
  const name = tidyName(typed);
  let next = addRow(data, kind, { ...thing, id: nextId(rowsOf(data, kind)), [THINGS[kind]]: name });
  for (const table of TABLE_NAMES) {
    const rows = rowsOf(next, table);
    let id = nextId(rows);
    const copies = rows.flatMap((row) => {
      const columns = referringColumns(table, row, kind, thing).filter((column) => belongs(table, column, kind));
      return columns.length > 0 ? [{ ...withName(row, columns, name), id: id++ }] : [];
    });
    if (copies.length > 0) next = withRows(next, table, [...rows, ...copies]);
  }
  return next;
}

/** A copy takes the rows about the thing, but not those of other things that merely mention it, such as recipes. */
function belongs(table: TableName, column: string, kind: ThingTable): boolean {
  if (table === 'scenario_changes' || table === 'factors') return kind === 'scenarios' || kind === 'periods';
  if (kind === 'materials')
    return keysOf(table)[0] === column || table === 'storage_materials' || table === 'lane_materials';
  return keysOf(table).includes(column) && column !== 'uses_facility' && (!isThing(table) || table === 'activities');
}

/** Moves a period to another place in time. */
export function movePeriod(data: Data, period: string, to: number): Data {
  const moved = requireThing(data, 'periods', { period });
  const rest = rowsOf(data, 'periods').filter((row) => row !== moved);
  return withRows(data, 'periods', rest.toSpliced(Math.max(0, to), 0, moved));
}
