import Sqlite from 'better-sqlite3';
import type { Connection } from './connection.js';
import { columnNames, quoted, schemaObjects, type SchemaObject } from './schema-info.js';

/** A name in SQL, bare or in any of SQLite's quotes. */
const NAME = /(?:"(?:[^"]|"")+"|'[^']+'|`[^`]+`|\[[^\]]+\]|\w+)/.source;

const fold = (name: string): string => name.toLowerCase();

/** Renames what the user has added under a name that a pending migration takes. Returns a sentence on each. */
export function makeRoom(db: Connection, migrations: readonly string[]): string[] {
  const { sqlite, path } = db;
  const { objects, columns } = addedNames(migrations, db.format);
  const sentences: string[] = [];
  const tell = (what: string, name: string): number =>
    sentences.push(`steeltime now uses the name of your ${what} in ${path}, so yours is now called ${name}.`);

  const present = schemaObjects(sqlite);
  for (const table of present.filter(({ name }) => columns.has(name))) {
    const names = columnNames(sqlite, table.name);
    for (const column of names.filter((name) => columns.get(table.name)!.has(fold(name)))) {
      const name = freeName(column, names);
      sqlite.exec(`ALTER TABLE ${quoted(table.name)} RENAME COLUMN ${quoted(column)} TO ${quoted(name)}`);
      tell(`column ${table.name}.${column}`, name);
    }
  }
  for (const clash of present.filter(({ name }) => objects.has(fold(name)))) {
    // Read again, because an earlier rename may have rewritten it.
    const all = schemaObjects(sqlite);
    const name = freeName(
      clash.name,
      all.map((each) => each.name),
    );
    rename(
      sqlite,
      all.find((each) => each.name === clash.name && each.type === clash.type)!,
      name,
    );
    tell(`${clash.type} ${clash.name}`, name);
  }
  return sentences;
}

/** The names that the migrations after `format` bring, found by running them on an empty plan. */
function addedNames(
  migrations: readonly string[],
  format: number,
): { objects: Set<string>; columns: Map<string, Set<string>> } {
  const model = new Sqlite(':memory:');
  try {
    for (const sql of migrations.slice(0, format)) model.exec(sql);
    const old = schemaObjects(model);
    const tables = old.filter(({ type }) => type === 'table');
    const oldColumns = new Map(tables.map(({ name }) => [name, columnNames(model, name)]));
    for (const sql of migrations.slice(format)) model.exec(sql);
    const added = (now: readonly string[], before: readonly string[]): Set<string> =>
      new Set(now.filter((name) => !before.includes(name)).map(fold));
    const namesOf = (objects: readonly SchemaObject[]): string[] => objects.map(({ name }) => name);
    return {
      objects: added(namesOf(schemaObjects(model)), namesOf(old)),
      columns: new Map([...oldColumns].map(([table, before]) => [table, added(columnNames(model, table), before)])),
    };
  } finally {
    model.close();
  }
}

function freeName(name: string, taken: readonly string[]): string {
  const free = `my_${name}`;
  return taken.some((each) => fold(each) === fold(free)) ? freeName(free, taken) : free;
}

function rename(sqlite: Sqlite.Database, { type, name, sql }: SchemaObject, to: string): void {
  const renameTable = `ALTER TABLE ${quoted(name)} RENAME TO ${quoted(to)};`;
  if (type === 'table') return void sqlite.exec(renameTable);
  const create = sql.replace(
    new RegExp(`^(CREATE (?:UNIQUE )?\\w+ )${NAME}`),
    (_, start: string) => start + quoted(to),
  );
  if (type !== 'view') return void sqlite.exec(`DROP ${type} ${quoted(name)}; ${create}`);

  // SQLite renames only tables. One stands in for the view, so that whatever reads the view follows it.
  const columns = columnNames(sqlite, name).map(quoted).join(', ');
  const triggers = schemaObjects(sqlite).filter((each) => each.type === 'trigger' && fold(each.table) === fold(name));
  sqlite.exec(`DROP VIEW ${quoted(name)}; CREATE TABLE ${quoted(name)} (${columns}); ${renameTable}`);
  sqlite.exec(`DROP TABLE ${quoted(to)}; ${create}`);
  for (const trigger of triggers)
    sqlite.exec(trigger.sql.replace(new RegExp(`\\sON\\s+${NAME}`, 'i'), () => ` ON ${quoted(to)}`));
}
