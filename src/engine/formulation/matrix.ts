import type { Matrix, Moves } from './lp.js';
import { NumberList } from './number-list.js';

/** Coefficients in any order. */
export class Triplets {
  private readonly rows = new NumberList(Int32Array);
  private readonly columns = new NumberList(Int32Array);
  private readonly values = new NumberList(Float64Array);

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  /** The entries in the rows that are balances, as they were added. */
  toMoves(isBalance: (row: number) => boolean): Moves {
    const [rows, columns, values] = [this.rows.values, this.columns.values, this.values.values];
    const kept = new NumberList(Int32Array);
    for (let n = 0; n < rows.length; n++) if (isBalance(rows[n]!)) kept.push(n);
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
    const [rows, columns, added] = [this.rows.values, this.columns.values, this.values.values];
    const starts = new Int32Array(columnCount + 1);
    for (let n = 0; n < columns.length; n++) starts[columns[n]! + 1]!++;
    for (let j = 0; j < columnCount; j++) starts[j + 1]! += starts[j]!;
    const ends = starts.slice(0, columnCount);
    const indices = new Int32Array(rows.length);
    const values = new Float64Array(rows.length);
    for (let n = 0; n < rows.length; n++) {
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
    let kept = 0;
    for (let j = 0; j < columnCount; j++) {
      const from = starts[j]!;
      starts[j] = kept;
      for (let k = from; k < ends[j]!; k++) {
        if (values[k] === 0) continue;
        indices[kept] = indices[k]!;
        values[kept++] = values[k]!;
      }
    }
    starts[columnCount] = kept;
    return { starts, indices: indices.subarray(0, kept), values: values.subarray(0, kept) };
  }
}

/** The same coefficients by row. */
export function transpose(matrix: Matrix, rowCount: number): Matrix {
  const starts = new Int32Array(rowCount + 1);
  for (const row of matrix.indices) starts[row + 1]!++;
  for (let i = 0; i < rowCount; i++) starts[i + 1]! += starts[i]!;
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

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
