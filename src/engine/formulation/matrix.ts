import { ColumnList } from './column-list.js';
import type { Matrix, Moves } from './lp.js';
import { NumberList } from './number-list.js';
import { differingPlaces, sameNumbers } from './same-numbers.js';

interface Terms {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Coefficients in any order. */
export class Triplets extends ColumnList<Terms> {
  constructor() {
    super({ rows: new Int32Array(), columns: new Int32Array(), values: new Float64Array() });
  }

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    const n = this.length;
    if (n >= this.room) {
      const { rows, columns, values } = this.held;
      if (n < values.length && values[n] === value && rows[n] === row && columns[n] === column)
        return void this.length++;
      this.reserve(n + 1);
    }
    const { rows, columns, values } = this.held;
    rows[n] = row;
    columns[n] = column;
    values[n] = value;
    this.length++;
  }

  /** The entries in the rows that are balances, as they were added. */
  toMoves(isBalance: (row: number) => boolean): Moves {
    const { rows, columns, values } = this.held;
    const kept = new NumberList(Int32Array);
    for (let n = 0; n < this.length; n++) if (isBalance(rows[n]!)) kept.push(n);
    return {
      variable: kept.values.map((n) => columns[n]!),
      balance: kept.values.map((n) => rows[n]!),
      quantity: Float64Array.from(kept.values, (n) => -values[n]!),
    };
  }

  addMatrix({ starts, indices, values }: Matrix): this {
    for (let j = 0; j + 1 < starts.length; j++)
      for (let k = starts[j]!; k < starts[j + 1]!; k++) this.add(indices[k]!, j, values[k]!);
    return this;
  }

  /** Nets entries that meet, as when a material is both input and output, to one for each variable and row. */
  toMatrix(columnCount: number): Matrix {
    const { rows, columns, values } = this.all;
    const matrix = {
      starts: startsOf(columns, columnCount),
      indices: new Int32Array(columns.length),
      values: new Float64Array(columns.length),
    };
    const ends = place(matrix, rows, columns, values);
    const kept = closeGaps(matrix, ends);
    return {
      starts: matrix.starts,
      indices: matrix.indices.subarray(0, kept),
      values: matrix.values.subarray(0, kept),
    };
  }

  /** The same, given the matrix of earlier coefficients. Where only values differ and none were netted, it sets just those. */
  toMatrixFrom(earlier: this, matrix: Matrix): Matrix {
    if (this.hasFollowed(earlier)) return matrix;
    const [now, old] = [this.all, earlier.all];
    const { starts, indices } = matrix;
    if (indices.length !== this.length || !sameNumbers(now.rows, old.rows) || !sameNumbers(now.columns, old.columns))
      return this.toMatrix(starts.length - 1);
    const values = matrix.values.slice();
    for (const n of differingPlaces(now.values, old.values))
      values[indices.indexOf(now.rows[n]!, starts[now.columns[n]!])] = now.values[n]!;
    return { starts, indices, values };
  }
}

// Each long loop has a function of its own. V8 would otherwise compile the whole anew as it reaches each one.

/** Where each of `count` lines starts, given the line of every entry. */
function startsOf(lines: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let n = 0; n < lines.length; n++) starts[lines[n]! + 1]!++;
  return accumulate(starts);
}

function accumulate(counts: Int32Array): Int32Array {
  for (let j = 1; j < counts.length; j++) counts[j]! += counts[j - 1]!;
  return counts;
}

/** Puts each entry into its column, in order of row, and returns where the columns end. */
function place(
  { starts, indices, values }: Matrix,
  rows: Int32Array,
  columns: Int32Array,
  added: Float64Array,
): Int32Array {
  const ends = starts.slice(0, -1);
  for (let n = 0; n < columns.length; n++) {
    const column = columns[n]!;
    const row = rows[n]!;
    const value = added[n]!;
    let k = ends[column]!;
    while (k > starts[column]! && indices[k - 1]! > row) k--;
    if (k > starts[column]! && indices[k - 1] === row) {
      const sum = values[k - 1]! + value;
      values[k - 1] = Math.abs(sum) < 1e-14 * Math.abs(value) ? 0 : sum;
      continue;
    }
    for (let m = ends[column]!++; m > k; m--) {
      indices[m] = indices[m - 1]!;
      values[m] = values[m - 1]!;
    }
    indices[k] = row;
    values[k] = value;
  }
  return ends;
}

/** Drops the room and the zeros that netting has left, and returns how many entries remain. */
function closeGaps({ starts, indices, values }: Matrix, ends: Int32Array): number {
  let kept = 0;
  for (let j = 0; j < ends.length; j++) {
    const from = starts[j]!;
    starts[j] = kept;
    for (let k = from; k < ends[j]!; k++) {
      if (values[k] === 0) continue;
      indices[kept] = indices[k]!;
      values[kept++] = values[k]!;
    }
  }
  return (starts[ends.length] = kept);
}

/** The same coefficients by row. */
export function transpose(matrix: Matrix, rowCount: number): Matrix {
  const starts = startsOf(matrix.indices, rowCount);
  const ends = starts.slice();
  const indices = new Int32Array(matrix.indices.length);
  const values = new Float64Array(matrix.indices.length);
  for (let j = 0; j + 1 < matrix.starts.length; j++) {
    for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]!; k++) {
      const place = ends[matrix.indices[k]!]!++;
      indices[place] = j;
      values[place] = matrix.values[k]!;
    }
  }
  return { starts, indices, values };
}

/** The index and value of each entry of one column, or of one row of a transposed matrix. */
export function entriesOf(matrix: Matrix, line: number): [number, number][] {
  const entries: [number, number][] = [];
  for (let k = matrix.starts[line]!; k < matrix.starts[line + 1]!; k++)
    entries.push([matrix.indices[k]!, matrix.values[k]!]);
  return entries;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j]! * b[j]!;
  return sum;
}
