import { EMPTY_DATA, type Data } from '../../model/data/data.js';
import type { Connection } from './connection.js';
import { readData, readRevision, writeChanges } from './data-store.js';
import { createDatabase, openDatabase, refuseNewer } from './open-database.js';
import { readRuns, type Run } from './run-history.js';
import { SolutionStore } from './solution-store.js';

/** A plan on disk, and its data as last read or written. */
export class PlanFile {
  readonly db: Connection;
  readonly solutions: SolutionStore;
  data: Data = EMPTY_DATA;
  /** Raised by every change to the data, whoever makes it. */
  revision = -1;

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
    createDatabase(path, (db) => writeChanges(db, EMPTY_DATA, data));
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
    [this.data, this.revision] = this.db.write(() => {
      this.refresh();
      const next = change(this.data);
      writeChanges(this.db, this.data, next);
      return [next, readRevision(this.db)] as const;
    });
  }

  history(): Run[] {
    return this.db.read(() => readRuns(this.db));
  }
}
