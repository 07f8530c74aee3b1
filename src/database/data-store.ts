import { columnFor, columnsOf, isThing, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type Column } from '../catalogue/column.js';
import { EMPTY_DATA, rowsOf, withRows, type Data, type Row, type Value } from '../data/data.js';
import { thingIds } from '../data/thing-ids.js';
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
      .orderBy(table === 'periods' ? 'position' : 'id');
    const rows = db.arrays(query).map((values) => {
      const row: Record<string, Value | undefined> = { id: values.at(-1)! };
      columns.forEach(({ name, column }, c) => {
        const value = values[c]!;
        if (value === null) return;
        if (column.type !== 'reference')
          return void (row[name] = columnFor(table, name, row).type === 'flag' ? value === 1 : value);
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

function encoder(data: Data, table: TableName): (row: Row, position: number) => SqlValue[] {
  const idOf = thingIds(data);
  const columns = storedColumns(table);
  return (row, position) => {
    const values: SqlValue[] = [row.id];
    for (const { name, column } of columns) {
      const value = row[name];
      if (value === undefined) values.push(null);
      else
        values.push(
          column.type === 'reference' ? (idOf(name, row) ?? null) : typeof value === 'boolean' ? Number(value) : value,
        );
    }
    return table === 'periods' ? [...values, position + 1] : values;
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
    const old = new Map(rowsOf(before, table).map((row, position) => [row.id, { row, position }]));
    const changed = rowsOf(after, table).flatMap((row, position) => {
      const was = old.get(row.id);
      old.delete(row.id);
      if (sameThings && was?.row === row) return [];
      const values = encodeNew(row, position);
      return was && encodeOld(was.row, was.position).every((value, c) => value === values[c]) ? [] : values;
    });
    const remove = db.prepare(db.query.deleteFrom(table).where('id', '=', 0));
    for (const id of old.keys()) remove([id]);
    const columns = [
      'id',
      ...storedColumns(table).map(({ stored }) => stored),
      ...(table === 'periods' ? ['position'] : []),
    ];
    writes.unshift(() => db.insertAll(table, columns, changed));
  }
  for (const write of writes) write();
}
