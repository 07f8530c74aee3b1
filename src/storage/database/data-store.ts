import { columnFor, columnsOf, isThing, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS, type Column } from '../../model/catalogue/column.js';
import { EMPTY_DATA, MAIN_SITE, rowsOf, withRows, type Data, type Row, type Value } from '../../model/data/data.js';
import { thingWord } from '../../model/data/names.js';
import { thingIds } from '../../model/data/thing-ids.js';
import { DataError } from '../../model/errors.js';
import type { Connection, SqlValue } from './connection.js';

export interface StoredColumn {
  readonly name: string;
  readonly stored: string;
  readonly column: Column;
}

/** A table's columns as SQLite has them. A name is stored as its thing's id, and an activity's id implies its facility. */
export function storedColumns(table: TableName): StoredColumn[] {
  const columns = columnsOf(table);
  return Object.entries(columns)
    .filter(([name]) => name !== 'facility' || columns.activity?.type !== 'reference')
    .map(([name, column]) => ({ name, column, stored: column.type === 'reference' ? `${name}_id` : name }));
}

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

/** A name that no thing has stays text. */
function encoder(data: Data, table: TableName): (row: Row) => SqlValue[] {
  const idOf = thingIds(data);
  const columns = storedColumns(table);
  return (row) => {
    const values: SqlValue[] = [row.id];
    for (const { name, column } of columns) {
      const value = row[name];
      if (value === undefined) values.push(null);
      else if (column.type === 'reference')
        values.push(idOf(name, row) ?? (name === 'site' && value === MAIN_SITE ? null : String(value)));
      else values.push(typeof value === 'boolean' ? Number(value) : value);
    }
    return values;
  };
}

/** A row with a dangling id cannot be written, and a new thing must not take that id and inherit the row. */
function refuseDangling(data: Data, table: TableName): (values: readonly SqlValue[], written: boolean) => void {
  const references = storedColumns(table).flatMap(({ column }, c) =>
    column.type === 'reference' ? [{ to: column.to, at: c + 1 }] : [],
  );
  return (values, written) => {
    for (const { to, at } of references) {
      const name = values[at];
      if (typeof name === 'string' && (written || rowsOf(data, to).some(({ id }) => `#${id}` === name)))
        throw new DataError(
          `Row ${values[0]} of ${table} names the ${thingWord(to)} ${name}, which another program deleted. Correct or remove that row first. Nothing was changed.`,
        );
    }
  };
}

/** Writes the rows whose stored form differs, so that a rename touches one row. Call it inside a transaction. */
export function writeChanges(db: Connection, before: Data, after: Data): void {
  db.sqlite.pragma('defer_foreign_keys = ON');
  const sameThings = TABLE_NAMES.every((table) => !isThing(table) || before[table] === after[table]);
  const writes: (() => void)[] = [];
  for (const table of READ_ORDER.toReversed()) {
    if (sameThings && before[table] === after[table]) continue;
    const [encodeOld, encodeNew] = [encoder(before, table), encoder(after, table)];
    const check = refuseDangling(after, table);
    const placed = isThing(table);
    const old = new Map(rowsOf(before, table).map((row) => [row.id, row]));
    const changed = rowsOf(after, table).flatMap((row, index) => {
      const was = old.get(row.id);
      old.delete(row.id);
      if (sameThings && was === row) return [];
      const values = encodeNew(row);
      const same = was !== undefined && encodeOld(was).every((value, c) => value === values[c]);
      check(values, !same);
      return same ? [] : placed ? [...values, index + 1] : values;
    });
    const remove = db.prepare(db.query.deleteFrom(table).where('id', '=', 0));
    for (const id of old.keys()) remove([id]);
    const columns = ['id', ...storedColumns(table).map(({ stored }) => stored), ...(placed ? ['position'] : [])];
    writes.unshift(() => {
      db.insertAll(table, columns, changed);
      if (placed && (changed.length > 0 || before[table] !== after[table])) writePositions(db, table, after);
    });
  }
  for (const write of writes) write();
}

/** It compares with the file, where another program may have numbered the rows in its own way. */
function writePositions(db: Connection, table: TableName, data: Data): void {
  const move = db.prepare(
    db.query.updateTable(table).set({ position: 0 }).where('id', '=', 0).where('position', 'is not', 0),
  );
  rowsOf(data, table).forEach(({ id }, index) => move([index + 1, id, index + 1]));
}
