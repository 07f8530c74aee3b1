import { widened } from './number-list.js';

type Numbers = Uint8Array | Int32Array | Float64Array;

/**
 * Records of numbers, held a column at a time. A revised problem repeats nearly all records of the last one, so a list
 * can read them where they are, and takes a copy only when it comes to one that differs.
 */
export class ColumnList<Columns extends Readonly<Record<keyof Columns, Numbers>>> {
  length = 0;
  /** How many records it may write. That is none while the columns are another list's. */
  protected room = 0;

  constructor(protected held: Columns) {}

  /** Lets an empty list read the columns of a finished one. */
  follow(other: this): void {
    this.held = other.held;
    this.room = 0;
  }

  /** Whether it has followed another list to its end, and so holds the same. */
  hasFollowed(other: this): boolean {
    return this.held === other.held && this.length === other.length;
  }

  /** Adds a stretch of another list. */
  repeat(other: this, from: number, to: number): void {
    if (from < to && (this.held !== other.held || this.length !== from)) {
      this.reserve(this.length + other.length - from);
      for (const name in this.held) this.held[name].set(other.held[name].subarray(from, to), this.length);
    }
    this.length += to - from;
  }

  /** Gives it columns of its own, with room for at least `length` records. */
  protected reserve(length: number): void {
    if (length <= this.room) return;
    const size = Object.values<Numbers>(this.held)[0]!.length;
    const room = (this.room = Math.max(length, this.room === 0 ? size : 4 * size, 256));
    this.held = this.mapColumns((column) => widened(column.subarray(0, this.length), room));
  }

  /** The records so far. */
  get all(): Columns {
    return this.mapColumns((column) => column.subarray(0, this.length));
  }

  private mapColumns(change: (column: Numbers) => Numbers): Columns {
    const changed: Partial<Record<keyof Columns, Numbers>> = {};
    for (const name in this.held) changed[name] = change(this.held[name]);
    return changed as Columns;
  }
}
