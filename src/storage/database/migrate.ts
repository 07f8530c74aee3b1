import type { Connection } from './connection.js';

/** Call it inside a transaction. */
export function migrate(db: Connection, migrations: readonly string[]): void {
  for (const sql of migrations.slice(db.format)) db.sqlite.exec(sql);
  db.sqlite.pragma(`user_version = ${migrations.length}`);
  db.sqlite.exec(formatView(migrations.length));
}

/** A dump leaves `user_version` out, but keeps a view. */
const formatView = (format: number): string =>
  `DROP VIEW IF EXISTS steeltime_format; CREATE VIEW steeltime_format AS SELECT ${format} AS format`;
