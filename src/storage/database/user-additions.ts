import { isTable } from '../../model/catalogue/catalogue.js';
import { DataError } from '../../model/errors.js';
import type { Connection, SqlValue } from './connection.js';
import { quoted, references, type Reference } from './schema-info.js';
import { writtenColumns } from './stored-columns.js';

/** Statements that put back what a deletion took from the user's own columns and tables. */
export type Restoration = readonly string[];

const isOurs = (table: string, column: string): boolean => isTable(table) && writtenColumns(table).includes(column);
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** The columns and tables that a user has added to a plan with another SQLite tool, for the length of one edit. */
export class UserAdditions {
  private found: readonly Reference[] | undefined;

  constructor(private readonly db: Connection) {}

  /** The user's foreign keys that lead to the data, directly or through another of the user's tables. */
  private get references(): readonly Reference[] {
    if (this.found) return this.found;
    const theirs = references(this.db.sqlite).filter(({ table, column }) => !isOurs(table, column));
    const reached = new Set(theirs.filter(({ parent }) => isTable(parent)));
    for (const { table } of reached)
      for (const other of theirs) if (other.parent === table.toLowerCase()) reached.add(other);
    return (this.found = [...reached]);
  }

  /** Changes values of a unique column, even in a ring, and the user's references with them. */
  replaceValues(table: string, column: string, changes: ReadonlyMap<SqlValue, SqlValue>): void {
    if (changes.size === 0) return;
    const followers = this.references.filter((each) => each.parent === table && each.parentColumn === column);
    const pairs = [...changes];
    const spare = (n: number): SqlValue => (column === 'id' ? 2 ** 52 + n : `\u{1}${n}`);
    const steps = pairs.some(([, to]) => changes.has(to))
      ? [pairs.map(([from], n) => [from, spare(n)] as const), pairs.map(([, to], n) => [spare(n), to] as const)]
      : [pairs];
    for (const step of steps) {
      const next = new Map(step);
      this.db.sqlite.function('replacement', { directOnly: true }, (value) => {
        const to = next.get(value as SqlValue) ?? null;
        // A plain number would be stored as 3.0 in a column that has no type.
        return typeof to === 'number' ? BigInt(to) : to;
      });
      const old = JSON.stringify([...next.keys()]);
      // The references go first, so that no ON UPDATE action finds anything to clear.
      for (const each of [...followers, { table, column }]) {
        const name = quoted(each.column);
        const sql = `UPDATE ${quoted(each.table)} SET ${name} = coalesce(replacement(${name}), ${name})`;
        this.db.sqlite.prepare(`${sql} WHERE ${name} IN (SELECT value FROM json_each(?))`).run(old);
      }
    }
  }

  /** Runs `remove`, which deletes rows of `tables`. It is refused if a row of the user's still needs one of them. */
  deleting(tables: readonly string[], remove: () => void): Restoration {
    const { sqlite } = this.db;
    const dependents = [...new Set(this.references.map(({ table }) => table))];
    const triggers = [...new Set([...tables, ...dependents])].flatMap((table) => this.recorders(table));
    const restoration: string[] = [];
    sqlite.function('record', (sql) => restoration.push(sql as string));
    triggers.forEach((trigger, n) => sqlite.exec(`CREATE TEMP TRIGGER recorder_${n} ${trigger}`));
    const broken = dependents.map((table) => this.brokenIn(table).length);
    remove();
    dependents.forEach((table, n) => {
      const parents = this.brokenIn(table);
      if (parents.length > broken[n]!)
        throw new DataError(
          `This would delete a row of ${parents.at(-1)} that your own ${isTable(table) ? 'column in' : 'table'} ${table} refers to. Change or delete what refers to it with your SQLite tool first. Nothing was changed.`,
        );
    });
    triggers.forEach((_, n) => sqlite.exec(`DROP TRIGGER temp.recorder_${n}`));
    return restoration.reverse();
  }

  /** The parent table of each reference of the user's in `table` that leads nowhere. */
  private brokenIn(table: string): string[] {
    const sql = `
      SELECT c.parent, k."from" AS "column" FROM pragma_foreign_key_check(:table) c
      JOIN pragma_foreign_key_list(:table) k ON k.id = c.fkid`;
    const broken = this.db.sqlite.prepare<{ table: string }, Pick<Reference, 'parent' | 'column'>>(sql).all({ table });
    return broken.filter(({ column }) => !isOurs(table, column)).map(({ parent }) => parent);
  }

  /** Triggers that note, as SQL, the user's values in each row of `table` that is about to go or change. */
  private recorders(table: string): string[] {
    const columns = this.db.sqlite
      .prepare<[string], { name: string; pk: number }>('SELECT name, pk FROM pragma_table_info(?)')
      .all(table);
    const theirs = columns.filter(({ name }) => !isOurs(table, name)).map(({ name }) => quoted(name));
    if (theirs.length === 0) return [];
    const keys = columns.filter(({ pk }) => pk > 0).map(({ name }) => quoted(name));
    const pairs = (names: readonly string[], between: string): string =>
      names.map((name) => `${literal(`${name} = `)} || quote(old.${name})`).join(` || '${between}' || `);
    const target = quoted(table);
    const update = `${literal(`UPDATE OR IGNORE ${target} SET `)} || ${pairs(theirs, ', ')} || ' WHERE ' || ${pairs(keys.length > 0 ? keys : ['rowid'], ' AND ')}`;
    const values = theirs.map((name) => `quote(old.${name})`).join(` || ', ' || `);
    const insert = `${literal(`INSERT OR IGNORE INTO ${target} (${theirs.join(', ')}) VALUES (`)} || ${values} || ')'`;
    return [
      `BEFORE DELETE ON main.${target} BEGIN SELECT record(${isTable(table) ? update : insert}); END`,
      `BEFORE UPDATE OF ${theirs.join(', ')} ON main.${target} BEGIN SELECT record(${update}); END`,
    ];
  }
}
