import { closeSync, existsSync, linkSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { MIGRATIONS } from '../../migrations/index.js';
import { DataError, FileError, fileError } from '../errors.js';
import { Connection } from './connection.js';

/** "STLT", in the file's header, marks it as a plan. */
const APPLICATION_ID = 0x53544c54;

const versionOf = (db: Connection): number => db.sqlite.pragma('user_version', { simple: true }) as number;

/** Opens a plan, and brings one of an older format up to date. */
export function openDatabase(path: string, migrations = MIGRATIONS): Connection {
  let db: Connection | undefined;
  try {
    if (statSync(path).isDirectory())
      throw new FileError(`${path} is a folder, not a plan. Load it into one with: steeltime import PLAN ${path}`);
    db = new Connection(path, true);
    if (db.sqlite.pragma('application_id', { simple: true }) !== APPLICATION_ID)
      throw new FileError(`Cannot open ${path}: it is not a steeltime plan.`);
    const version = versionOf(db);
    if (version > migrations.length) {
      throw new FileError(
        `Cannot open ${path}: it was saved by a newer steeltime (format ${version}; this one reads up to ${migrations.length}). Update steeltime.`,
      );
    }
    if (version < migrations.length) {
      backUp(db, version);
      migrate(db, migrations);
    }
    return db;
  } catch (error) {
    db?.close();
    throw fileError(`open ${path}`, error);
  }
}

/** Makes a plan and lets `fill` write to it. It appears whole or not at all, and never replaces a file. */
export function createDatabase(path: string, fill: (db: Connection) => void, migrations = MIGRATIONS): void {
  const taken = new DataError(`${path} already exists, and steeltime never overwrites a plan. Choose another name.`);
  if (existsSync(path)) throw taken;
  withDraftFile(path, `create ${path}`, (draft) => {
    const db = new Connection(draft, false);
    try {
      db.sqlite.pragma(`application_id = ${APPLICATION_ID}`);
      db.sqlite.transaction(() => {
        migrate(db, migrations);
        fill(db);
      })();
    } finally {
      db.close();
    }
    try {
      // Unlike a rename, a link fails if the name was taken meanwhile.
      linkSync(draft, path);
    } catch {
      if (existsSync(path)) throw taken;
      renameSync(draft, path);
    }
  });
}

function withDraftFile(path: string, doing: string, work: (draft: string) => void): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    closeSync(openSync(draft, 'w'));
    work(draft);
  } catch (error) {
    throw fileError(doing, error);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

function backUp(db: Connection, version: number): void {
  let copy = `${db.path}.format-${version}.bak`;
  for (let n = 2; existsSync(copy); n++) copy = `${db.path}.format-${version}-${n}.bak`;
  withDraftFile(copy, `copy ${db.path} before updating its format`, (draft) => {
    db.sqlite.prepare('VACUUM INTO ?').run(draft);
    renameSync(draft, copy);
  });
}

/** One transaction for all steps. The version is read inside it, in case another process got there first. */
function migrate(db: Connection, migrations: readonly string[]): void {
  db.sqlite
    .transaction(() => {
      for (const sql of migrations.slice(versionOf(db))) db.sqlite.exec(sql);
      db.sqlite.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}
