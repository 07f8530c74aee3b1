import { existsSync, linkSync, rmSync, statSync } from 'node:fs';
import { MIGRATIONS } from '../../../migrations/index.js';
import { codeOf, DataError, FileError, fileError } from '../../model/errors.js';
import { renamePatiently, withDraftFile } from '../files/write-atomically.js';
import { Connection } from './connection.js';
import { formatOfDump, refuseDumpText } from './dumps.js';
import { makeRoom } from './make-room.js';
import { migrate } from './migrate.js';

/** "STLT", in the file's header, marks it as a plan. */
const APPLICATION_ID = 0x53544c54;

/** Opens a plan, and brings one of an older format up to date. */
export function openDatabase(path: string, migrations = MIGRATIONS): Connection {
  let db: Connection | undefined;
  try {
    const stats = statSync(path);
    if (stats.isDirectory())
      throw new FileError(`${path} is a folder, not a plan. Load it into one with: steeltime import PLAN ${path}`);
    db = stats.isFile() ? new Connection(path, true) : undefined;
    if (db) stampRestored(db);
    if (db?.sqlite.pragma('application_id', { simple: true }) !== APPLICATION_ID)
      throw new FileError(`Cannot open ${path}: it is not a steeltime plan.`);
    if (db.format < migrations.length) update(db, migrations);
    refuseNewer(db, migrations.length);
    return db;
  } catch (error) {
    db?.close();
    if (codeOf(error) === 'SQLITE_NOTADB') refuseDumpText(path);
    throw fileError(`open ${path}`, error);
  }
}

/** A dump holds all of a plan but the two numbers in its header. */
function stampRestored(db: Connection): void {
  const format = formatOfDump(db);
  if (format === undefined) return;
  try {
    db.sqlite.transaction(() =>
      db.sqlite.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${format}`),
    )();
  } catch (error) {
    throw fileError(`mark ${db.path}, which was restored from a dump, as a plan`, error);
  }
}

/** Writing to a later format would blank the columns that this one does not know. */
export function refuseNewer(db: Connection, known = MIGRATIONS.length): void {
  if (db.format > known)
    throw new FileError(
      `Cannot open ${db.path}: it was saved by a newer steeltime (format ${db.format}; this one reads up to ${known}). Update steeltime.`,
    );
}

/** Makes a plan and lets `fill` write to it. It appears whole or not at all, and never replaces a file. */
export function createDatabase(path: string, fill: (db: Connection) => void, migrations = MIGRATIONS): void {
  const taken = new DataError(`${path} already exists, and steeltime never overwrites a plan. Choose another name.`);
  if (existsSync(path)) throw taken;
  try {
    // SQLite would play either back into the new plan, and ruin both.
    for (const log of [`${path}-journal`, `${path}-wal`])
      if (statSync(log, { throwIfNoEntry: false })?.size)
        throw new FileError(
          `Cannot create ${path}: ${log} belongs to an earlier plan of that name. Put that plan back beside it, or delete ${log}.`,
        );
    withDraftFile(path, 0o666, (draft) => {
      withConnection(draft, (db) => {
        // A draft that fails is thrown away, so it needs no journal on disk.
        db.sqlite.pragma('journal_mode = MEMORY');
        db.sqlite.transaction(() => {
          db.sqlite.pragma(`application_id = ${APPLICATION_ID}`);
          migrate(db, migrations);
          fill(db);
        })();
      });
      try {
        // Unlike a rename, a link fails if the name was taken meanwhile. Not every disk has links.
        linkSync(draft, path);
      } catch (error) {
        if (codeOf(error) === 'EEXIST' || existsSync(path)) throw taken;
        renamePatiently(draft, path);
      }
    });
  } catch (error) {
    throw fileError(`create ${path}`, error);
  }
}

function withConnection(path: string, work: (db: Connection) => unknown): void {
  const db = new Connection(path, true);
  try {
    work(db);
  } finally {
    db.close();
  }
}

/** Copies the plan and migrates it under one lock, so that the copy is what was migrated, and by one process only. */
function update(db: Connection, migrations: readonly string[]): void {
  let copy: string | undefined;
  let renamed: string[] = [];
  try {
    db.sqlite
      .transaction(() => {
        if (db.format >= migrations.length) return;
        copy = backUp(db);
        renamed = makeRoom(db, migrations);
        migrate(db, migrations);
      })
      .immediate();
  } catch (error) {
    if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|EACCES|EPERM|EROFS)/.test(codeOf(error))) {
      if (copy) rmSync(copy);
      throw new FileError(
        `Cannot open ${db.path}: it is of an older format and must be updated, but it or its folder is read-only. Copy it to a folder of your own, make the copy writable, and open that.`,
      );
    }
    throw fileError(`update ${db.path} to the present format`, error);
  }
  for (const message of renamed) process.emitWarning(message, 'SteeltimeWarning');
}

function backUp({ path, format }: Connection): string {
  let copy = `${path}.format-${format}.bak`;
  for (let n = 2; existsSync(copy); n++) copy = `${path}.format-${format}-${n}.bak`;
  // The copy is no more public than the plan. VACUUM cannot run in a transaction, so it gets its own connection.
  withDraftFile(copy, (statSync(path).mode & 0o666) | 0o600, (draft) => {
    withConnection(path, (db) => db.sqlite.prepare('VACUUM INTO ?').run(draft));
    renamePatiently(draft, copy);
  });
  return copy;
}
