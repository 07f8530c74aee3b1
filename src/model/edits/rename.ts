import { columnsOf, isThing, keysOf, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import { nextId, rowsOf, withRows, type Data, type Key, type Row } from '../data/data.js';
import { findRow } from '../data/keys.js';
import { thingWord, tidyName } from '../data/names.js';
import { withSoundIds } from '../data/row-ids.js';
import { DataError } from '../errors.js';
import { picksRows, referringColumns, requireThing, SELECTING_TABLES } from './references.js';
import { addRow, respell } from './set-cells.js';

export { requireThing };

/** A new name for `thing` or its copy. Only `keeper` may have it already. */
function freeName(data: Data, kind: ThingTable, thing: Row, typed: string, keeper?: Row): string {
  const name = tidyName(typed);
  if (name === '') throw new DataError(`Give the ${thingWord(kind)} a name.`);
  const holder = findRow(data, kind, respell(data, kind, { ...thing, [THINGS[kind]]: name }));
  if (holder && holder !== keeper)
    throw new DataError(`The ${thingWord(kind)} "${holder[THINGS[kind]]}" exists already. Choose another name.`);
  return name;
}

/** Renames a thing, everywhere that it is named. */
export function rename(data: Data, kind: ThingTable, key: Key, typed: string): Data {
  const thing = requireThing(data, kind, key);
  const name = freeName(data, kind, thing, typed, thing);
  if (name === thing[THINGS[kind]]) return data;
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
  return kind === 'activities'
    ? followInRules(followName(next, 'activities', thing, 'activity', name), thing, name)
    : next;
}

/** A term that names an activity without its facility must keep counting the renamed one, and its namesakes. */
function followInRules(data: Data, old: Row, name: string): Data {
  const hasNamesake = data.activities.some((row) => row.activity === old.activity);
  const isTaken = data.activities.some((row) => row.activity === name && row.facility !== old.facility);
  const terms = rowsOf(data, 'rule_terms').flatMap((row) => {
    if (row.activity !== old.activity || row.facility !== undefined) return [row];
    const renamed = { ...row, activity: name, ...((hasNamesake || isTaken) && { facility: old.facility }) };
    return hasNamesake ? [row, renamed] : [renamed];
  });
  return terms.every((row, i) => row === data.rule_terms[i])
    ? data
    : withSoundIds(withRows(data, 'rule_terms', terms), data);
}

function withName(row: Row, columns: readonly string[], name: string): Row {
  return columns.reduce((renamed, column) => ({ ...renamed, [column]: name }), row);
}

/**
 * An activity, tier or element belongs to its table's first key. A change that picks by name alone must keep
 * picking the renamed one, and its namesakes elsewhere.
 */
function followName(data: Data, table: TableName, old: Key | Row, column: string, name: string): Data {
  const owner = keysOf(table)[0]!;
  const holders = (label: unknown): Row[] => rowsOf(data, table).filter((row) => row[column] === label);
  const shared = holders(old[column]).length > 0 || holders(name).some((row) => row[owner] !== old[owner]);
  const follow = (row: Row): Row[] => {
    if (row[column] !== old[column] || row[owner] !== undefined) return [row];
    if (!shared) return [{ ...row, [column]: name }];
    const picking = [row, { ...row, [owner]: old[owner], [column]: name }].filter((each) => picksRows(data, each));
    return picking.length > 0 ? picking : [row];
  };
  const followed = SELECTING_TABLES.reduce((next, each) => withRows(next, each, data[each].flatMap(follow)), data);
  return withSoundIds(followed, data);
}

/** Renames a tier, element or factor, which exist only as a key of their own table's rows. */
export function renameLabel(data: Data, table: TableName, key: Key, column: string, typed: string): Data {
  const name = tidyName(typed);
  if (name === key[column]) return data;
  const follow = (row: Row): Row =>
    Object.entries(key).every(([each, value]) => each === 'period' || row[each] === value)
      ? { ...row, [column]: name }
      : row;
  const tables = new Set([table, ...SELECTING_TABLES.filter((each) => column in columnsOf(each))]);
  const renamed = [...tables].reduce((next, each) => withRows(next, each, rowsOf(data, each).map(follow)), data);
  return table === 'factors' ? renamed : followName(renamed, table, key, column, name);
}

/** Copies a thing under a new name, with the rows that belong to it. */
export function duplicate(data: Data, kind: ThingTable, key: Key, typed: string): Data {
  const thing = requireThing(data, kind, key);
  const name = freeName(data, kind, thing, typed);
  let next = addRow(data, kind, { ...thing, [THINGS[kind]]: name });
  for (const table of TABLE_NAMES) {
    const rows = rowsOf(next, table);
    let id = nextId(rows);
    const copyOf = (row: Row): Row[] => {
      const columns = referringColumns(table, row, kind, thing).filter((column) => belongs(table, column, kind));
      return columns.length > 0 ? [{ ...withName(row, columns, name), id: id++ }] : [];
    };
    // Changes apply in order, so a period's copy needs its own at the same point.
    const all =
      table === 'scenario_changes' && kind === 'periods'
        ? rows.flatMap((row) => [row, ...copyOf(row)])
        : [...rows, ...rows.flatMap(copyOf)];
    if (all.length > rows.length) next = withRows(next, table, all);
  }
  return withSoundIds(next, data);
}

/** A copy takes the rows about the thing, but not those of other things that merely mention it, such as recipes. */
function belongs(table: TableName, column: string, kind: ThingTable): boolean {
  if (table === 'scenario_changes' || table === 'factors') return kind === 'scenarios' || kind === 'periods';
  // A copy of a thing is no party to its orders, nor to the rules that count it.
  if (table === 'rule_terms') return kind === 'rules' || kind === 'periods';
  if (table === 'orders') return false;
  if (kind === 'materials')
    return keysOf(table)[0] === column || ['storage_materials', 'lane_materials', 'offers'].includes(table);
  return keysOf(table).includes(column) && column !== 'uses_facility' && (!isThing(table) || table === 'activities');
}

/** Moves a period to another place in time. */
export function movePeriod(data: Data, period: string, to: number): Data {
  const moved = requireThing(data, 'periods', { period });
  const rest = rowsOf(data, 'periods').filter((row) => row !== moved);
  return withRows(data, 'periods', rest.toSpliced(Math.max(0, to), 0, moved));
}
