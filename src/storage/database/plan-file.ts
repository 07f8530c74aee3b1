import { EMPTY_DATA, type Data } from '../../model/data/data.js';
import type { Connection } from './connection.js';
import { readData, readRevision, writeChanges } from './data-store.js';
import { readImport, writeImport, type KeptImport } from './import-store.js';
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
  /** The states before and after an import, so that an undo takes back what the plan keeps of it too. */
  private readonly imports = new WeakMap<Data, { kept: KeptImport | undefined }>();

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

  static create(path: string, data: Data, kept?: KeptImport): PlanFile {
    PlanFile.write(path, data, kept);
    return new PlanFile(path);
  }

  /** Makes a plan without opening it. */
  static write(path: string, data: Data, kept?: KeptImport): void {
    createDatabase(path, (db) => {
      writeChanges(db, EMPTY_DATA, data);
      writeImport(db, kept);
    });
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
      if (this.imports.has(next)) writeImport(this.db, this.imports.get(next)!.kept);
      return { data: next, revision: readRevision(this.db), restoration: taken };
    });
    this.restorations.set(this.data, restoration).delete(data);
    [this.data, this.revision] = [data, revision];
  }

  /** What it keeps of its last import of a planner's own sheets. */
  keptImport(): KeptImport | undefined {
    return this.db.read(() => readImport(this.db));
  }

  /** Makes the edit that leads to `data` store `kept` as well. */
  expectImport(data: Data, kept: KeptImport | undefined): void {
    this.imports.set(this.data, { kept: this.keptImport() }).set(data, { kept });
  }

  history(): Run[] {
    return this.db.read(() => readRuns(this.db));
  }
}
