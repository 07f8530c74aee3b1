import { closeSync, openSync, readSync } from 'node:fs';
import { FileError } from '../../model/errors.js';
import type { Connection } from './connection.js';
import { schemaObjects } from './schema-info.js';

/** What only a plan has. A dump ends with its views and triggers, so one that was cut short lacks the last two. */
const SIGNS = ['plan_state', 'material_periods', 'run_lines', 'named_coefficients', 'factors_delete'];

/** The format of a plan that was restored from `sqlite3 PLAN .dump`, or undefined for any other file. */
export function formatOfDump(db: Connection): number | undefined {
  if (db.sqlite.pragma('application_id', { simple: true }) !== 0 || db.format !== 0) return undefined;
  const names = new Set(schemaObjects(db.sqlite).map(({ name }) => name));
  if (!SIGNS.every((name) => names.has(name))) return undefined;
  if (names.has('steeltime_format'))
    return db.arrays(db.query.selectFrom('steeltime_format').select('format'))[0]![0] as number;
  return names.has('experiment_runs') && names.has('last_experiment') ? 2 : 1;
}

export function refuseDumpText(path: string): void {
  const start = Buffer.alloc(200);
  const handle = openSync(path, 'r');
  try {
    readSync(handle, start);
  } finally {
    closeSync(handle);
  }
  if (/PRAGMA foreign_keys=OFF;\s+BEGIN TRANSACTION;/.test(start.toString()))
    throw new FileError(
      `Cannot open ${path}: it is the text of a dump. Make a plan of it with: sqlite3 restored.db ".read ${path}"`,
    );
}
