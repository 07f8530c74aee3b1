import { columnFor, isThing, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import { EMPTY_DATA, rowsOf, withRows, type Data, type Row, type Value } from '../../model/data/data.js';
import type { Connection, SqlValue } from './connection.js';
import { storedColumns } from './stored-columns.js';
import { tableChanges, type TableChanges } from './table-changes.js';
import { UserAdditions, type Restoration } from './user-additions.js';

/** Things come before the rows that name them. */
const READ_ORDER: readonly TableName[] = [
  ...new Set<TableName>(['groups', 'sites', ...TABLE_NAMES.filter(isThing), ...TABLE_NAMES]),
];

export function readRevision(db: Connection): number {
  return db.arrays(db.query.selectFrom('plan_state').select('revision'))[0]![0] as number;
}

export function readData(db: Connection): Data {
  const things = new Map<TableName, Map<SqlValue, Row>>();
  return READ_ORDER.reduce((data, table) => {
    const columns = storedColumns(table);
    const query = db.query
      .selectFrom(table)
      .select([...columns.map(({ stored }) => stored), 'id'])
      .$if(isThing(table), (all) => all.orderBy('position', (order) => order.asc().nullsLast()))
      .orderBy('id');
    const rows = db.arrays(query).map((values) => {
      const row: Record<string, Value | undefined> = { id: values.at(-1)! };
      columns.forEach(({ name, column }, c) => {
        const value = values[c]!;
        if (value === null) return;
        if (column.type !== 'reference') {
          const isFlag = (value === 0 || value === 1) && columnFor(table, name, row).type === 'flag';
          return void (row[name] = isFlag ? value === 1 : value);
        }
        // A tool that ignores foreign keys can leave an id dangling. It then shows as an unknown name.
        const thing = things.get(column.to)!.get(value);
        if (column.to === 'activities') row.facility = thing?.facility ?? `#${value}`;
        row[name] = thing?.[THINGS[column.to]] ?? `#${value}`;
      });
      return row as Row;
    });
    if (isThing(table)) things.set(table, new Map(rows.map((row) => [row.id, row])));
    return withRows(data, table, rows);
  }, EMPTY_DATA);
}

/**
 * Writes the rows whose stored form differs, so that a rename touches one row. Call it inside a transaction.
 * Returns what must be run after going back to `before` for the user's own columns and tables to be as they were.
 */
export function writeChanges(db: Connection, before: Data, after: Data): Restoration {
  db.sqlite.pragma('defer_foreign_keys = ON');
  const sameThings = TABLE_NAMES.every((table) => !isThing(table) || before[table] === after[table]);
  const changes = READ_ORDER.filter((table) => !sameThings || before[table] !== after[table]).map((table) =>
    tableChanges(table, before, after, sameThings),
  );
  const additions = new UserAdditions(db);
  const restoration = removeRows(db, additions, changes);
  for (const each of changes) {
    const { table, added } = each;
    changeRows(db, additions, each);
    const columns = ['id', ...storedColumns(table).map(({ stored }) => stored)];
    if (isThing(table)) {
      const places = new Map<SqlValue, number>(rowsOf(after, table).map(({ id }, index) => [id, index + 1]));
      const placed = added.flatMap((row) => [...row, places.get(row[0]!)!]);
      db.insertAll(table, [...columns, 'position'], placed);
      if (before[table] !== after[table]) writePositions(db, table, after);
    } else db.insertAll(table, columns, added.flat());
  }
  return restoration;
}

function removeRows(db: Connection, additions: UserAdditions, changes: readonly TableChanges[]): Restoration {
  const losing = changes.filter(({ removed }) => removed.length > 0).reverse();
  if (losing.length === 0) return [];
  const tables = losing.map(({ table }) => table);
  return additions.deleting(tables, () => {
    for (const { table, removed } of losing) {
      const remove = db.prepare(db.query.deleteFrom(table).where('id', '=', 0));
      for (const [id] of removed) remove([id!]);
    }
  });
}

function changeRows(db: Connection, additions: UserAdditions, { table, changed }: TableChanges): void {
  if (changed.length === 0) return;
  const columns = ['id', ...storedColumns(table).map(({ stored }) => stored)];
  // Another row may be giving up this id or name in the same edit, and the user's tables may refer to it.
  const unique = isThing(table) && table !== 'activities' ? columns.indexOf(THINGS[table]) : 0;
  const moved = changed.filter(({ from, to }) => from[unique] !== to[unique]);
  additions.replaceValues(table, columns[unique]!, new Map(moved.map(({ from, to }) => [from[unique]!, to[unique]!])));
  // An activity's name is unique only at its facility, so two that swap names step aside by id.
  if (table === 'activities' && changed.length > 1) {
    const setAside = db.prepare(db.query.updateTable(table).set({ activity: '' }).where('id', '=', 0));
    for (const { to } of changed) setAside([`\u{1}${to[0]}`, to[0]!]);
  }
  const blank = Object.fromEntries(columns.slice(1).map((column) => [column, 0]));
  const update = db.prepare(db.query.updateTable(table).set(blank).where('id', '=', 0));
  for (const { from, to } of changed)
    if (to.some((value, c) => c !== unique && value !== from[c])) update([...to.slice(1), to[0]!]);
}

/** It compares with the file, where another program may have numbered the rows in its own way. */
function writePositions(db: Connection, table: TableName, data: Data): void {
  const move = db.prepare(
    db.query.updateTable(table).set({ position: 0 }).where('id', '=', 0).where('position', 'is not', 0),
  );
  rowsOf(data, table).forEach(({ id }, index) => move([index + 1, id, index + 1]));
}
