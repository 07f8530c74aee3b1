import { EMPTY_DATA, type Data } from '../../model/data/data.js';
import type { Connection } from './connection.js';
import { readData, readRevision, writeChanges } from './data-store.js';
import { createDatabase, openDatabase, refuseNewer } from './open-database.js';
import { readRuns, type Run } from './run-history.js';
import { SolutionStore } from './solution-store.js';
import type { Restoration } from './user-additions.js';

/** A plan on disk, and its data as last read or written. */
export class PlanFile {
  readonly db: Connection;
  readonly solutions: SolutionStore;
  data: Data = EMPTY_DATA;
  /** Raised by every change to the data, whoever makes it. */
  revision = -1;
  /** For each earlier state that an undo may return to, what leaving it took from the user's columns and tables. */
  private readonly restorations = new WeakMap<Data, Restoration>();

  constructor(readonly path: string) {
    this.db = openDatabase(path);
    this.solutions = new SolutionStore(this.db);
    try {
      this.refresh();
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  static create(path: string, data: Data): PlanFile {
    createDatabase(path, (db) => void writeChanges(db, EMPTY_DATA, data));
    return new PlanFile(path);
  }

  /** Reads the data again if another process has changed it, and says whether one had. */
  refresh(): boolean {
    return this.db.read(() => {
      refuseNewer(this.db);
      const revision = readRevision(this.db);
      if (revision === this.revision) return false;
      this.data = readData(this.db);
      this.revision = revision;
      return true;
    });
  }

  /** Whether another process has changed the data. It never waits for a lock. */
  isOutdated(): boolean {
    return (this.db.peek(() => readRevision(this.db)) ?? this.revision) !== this.revision;
  }

  /** Applies an edit to the latest data under the write lock, so that no other process's change is lost. */
  edit(change: (data: Data) => Data): void {
    const { data, revision, restoration } = this.db.write(() => {
      this.refresh();
      const next = change(this.data);
      const taken = writeChanges(this.db, this.data, next);
      for (const sql of this.restorations.get(next) ?? []) this.db.sqlite.exec(sql);
      return { data: next, revision: readRevision(this.db), restoration: taken };
    });
    this.restorations.set(this.data, restoration).delete(data);
    [this.data, this.revision] = [data, revision];
  }

  history(): Run[] {
    return this.db.read(() => readRuns(this.db));
  }
}
