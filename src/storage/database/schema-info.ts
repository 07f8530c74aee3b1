import type Sqlite from 'better-sqlite3';

/** A table, view, index or trigger, as `sqlite_schema` lists it. */
export interface SchemaObject {
  readonly type: 'table' | 'view' | 'index' | 'trigger';
  readonly name: string;
  readonly table: string;
  readonly sql: string;
}

/** One column of a foreign key. */
export interface Reference {
  readonly table: string;
  readonly column: string;
  /** In lower case, like `parentColumn`. */
  readonly parent: string;
  readonly parentColumn: string;
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function schemaObjects(sqlite: Sqlite.Database): SchemaObject[] {
  return sqlite
    .prepare<[], SchemaObject>('SELECT type, name, tbl_name AS "table", sql FROM sqlite_schema WHERE sql NOT NULL')
    .all();
}

/** With the computed columns, which hold a name but no value. */
export function columnNames(sqlite: Sqlite.Database, table: string): string[] {
  return sqlite.prepare<[string], string>('SELECT name FROM pragma_table_xinfo(?)').pluck().all(table);
}

export function references(sqlite: Sqlite.Database): Reference[] {
  const sql = `
    SELECT t.name AS "table", k."from" AS "column", lower(k."table") AS parent, lower(ifnull(k."to", 'id')) AS parentColumn
    FROM sqlite_schema t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table'`;
  return sqlite.prepare<[], Reference>(sql).all();
}
