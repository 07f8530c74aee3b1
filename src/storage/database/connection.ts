import { resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteDialect, type Compilable } from 'kysely';
import { codeOf, fileError, SaveError } from '../../model/errors.js';
import { quoted } from './schema-info.js';

export type SqlValue = string | number | null;
/** The catalogue and the migrations declare the tables, so Kysely is not given a third list of them. */
export type Schema = Record<string, Record<string, SqlValue>>;

/** How long to wait for another process's lock. */
const BUSY_MILLISECONDS = 4000;
const ROWS_AT_ONCE = 40;

/**
 * An open SQLite file. Kysely builds the queries, and they run synchronously, so that no other work can
 * slip into a transaction and a bulk write can reuse one prepared statement.
 */
export class Connection {
  readonly sqlite: Sqlite.Database;
  readonly query: Kysely<Schema>;

  constructor(
    readonly path: string,
    fileMustExist: boolean,
  ) {
    // Resolved, because SQLite gives some bare names, such as :memory:, a meaning of their own.
    this.sqlite = new Sqlite(resolve(path), { fileMustExist, timeout: BUSY_MILLISECONDS });
    this.query = new Kysely<Schema>({ dialect: new SqliteDialect({ database: this.sqlite }) });
  }

  /** How many migrations the file has had. */
  get format(): number {
    return this.sqlite.pragma('user_version', { simple: true }) as number;
  }

  all<R = Record<string, SqlValue>>(query: Compilable): R[] {
    const { sql, parameters } = query.compile();
    return this.sqlite.prepare(sql).all(parameters) as R[];
  }

  /** Rows as arrays, which is much the quicker for many. */
  arrays(query: Compilable): SqlValue[][] {
    const { sql, parameters } = query.compile();
    return this.sqlite.prepare(sql).raw().all(parameters) as SqlValue[][];
  }

  /** Hands `columns` of each row to `visit`. SQLite calls it directly, which is thrice as quick as `arrays`. */
  each(query: Compilable, columns: readonly string[], visit: (...values: SqlValue[]) => void): void {
    const { sql, parameters } = query.compile();
    this.sqlite.function('visit', { varargs: true, directOnly: true }, visit);
    this.sqlite.prepare(`SELECT count(visit(${columns.join(', ')})) FROM (${sql})`).get(parameters);
  }

  /** Returns the id of the last row inserted. */
  run(query: Compilable): number {
    const { sql, parameters } = query.compile();
    return Number(this.sqlite.prepare(sql).run(parameters).lastInsertRowid);
  }

  /** Prepares a query whose values are stand-ins, to be run with real ones in the same order. */
  prepare(query: Compilable): (values: readonly SqlValue[]) => void {
    const statement = this.sqlite.prepare(query.compile().sql);
    return (values) => void statement.run(values);
  }

  /** Inserts rows. `values` holds them one after another. */
  insertAll(table: string, columns: readonly string[], values: readonly SqlValue[]): void {
    if (values.length > 0) this.inserter(table, [], columns)([], values);
  }

  /** Inserts groups of rows that agree in the `shared` columns. Binding values is most of the work, so those are bound once. */
  inserter(
    table: string,
    shared: readonly string[],
    columns: readonly string[],
  ): (common: readonly SqlValue[], values: readonly SqlValue[]) => void {
    const into = `INSERT INTO ${quoted(table)} (${[...shared, ...columns].map(quoted).join(', ')})`;
    const statements: Sqlite.Statement[] = [];
    const statementFor = (rows: number): Sqlite.Statement => {
      const list = `VALUES ${Array<string>(rows)
        .fill(`(${columns.map(() => '?').join()})`)
        .join()}`;
      return this.sqlite.prepare(
        shared.length > 0 ? `${into} SELECT ${'?, '.repeat(shared.length)}* FROM (${list})` : `${into} ${list}`,
      );
    };
    return (common, values) => {
      for (let done = 0; done < values.length; done += ROWS_AT_ONCE * columns.length) {
        const some = values.slice(done, done + ROWS_AT_ONCE * columns.length);
        const rows = some.length / columns.length;
        (statements[rows] ??= statementFor(rows)).run(...common, ...some);
      }
    };
  }

  /** Reads that all see one state of the file. */
  read<T>(work: () => T): T {
    try {
      return this.sqlite.transaction(work).deferred();
    } catch (error) {
      throw error instanceof Sqlite.SqliteError ? fileError(`read ${this.path}`, error) : error;
    }
  }

  /** Writes all of `work` or none of it. */
  write<T>(work: () => T): T {
    try {
      return this.sqlite.transaction(work).immediate();
    } catch (error) {
      // A fault in the caller's own edit is no failure of the file.
      throw error instanceof Sqlite.SqliteError ? fileError(`save ${this.path}`, error, SaveError) : error;
    }
  }

  /** Like `read`, but gives undefined at once when another process holds the lock. */
  peek<T>(work: () => T): T | undefined {
    this.sqlite.pragma('busy_timeout = 0');
    try {
      return work();
    } catch (error) {
      if (codeOf(error) === 'SQLITE_BUSY') return undefined;
      throw fileError(`read ${this.path}`, error);
    } finally {
      this.sqlite.pragma(`busy_timeout = ${BUSY_MILLISECONDS}`);
    }
  }

  close(): void {
    this.sqlite.close();
  }
}
