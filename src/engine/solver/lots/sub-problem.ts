import type { Problem } from '../../formulation/lp.js';
import { forEntries, type LotModel } from './layout.js';

/** The problem in `columns` alone, with every other variable at its level in `values` and out of the matrix. */
export function subProblem(
  { problem, byRow, isWhole }: LotModel,
  columns: readonly number[],
  values: Float64Array,
): Problem {
  const places = new Map<number, number>();
  const [starts, indices, entries]: [number[], number[], number[]] = [[0], [], []];
  const isFree = new Uint8Array(values.length);
  for (const j of columns) {
    isFree[j] = 1;
    forEntries(problem.matrix, j, (i, a) => {
      if (problem.rowLower[i] === -Infinity && problem.rowUpper[i] === Infinity) return;
      indices.push(places.get(i) ?? places.set(i, places.size).size - 1);
      entries.push(a);
    });
    starts.push(indices.length);
  }
  const [rowLower, rowUpper] = [new Float64Array(places.size), new Float64Array(places.size)];
  for (const [i, place] of places) {
    let held = 0;
    forEntries(byRow, i, (j, a) => (held += isFree[j] ? 0 : a * values[j]!));
    rowLower[place] = problem.rowLower[i]! - held;
    rowUpper[place] = problem.rowUpper[i]! - held;
  }
  const pick = (from: Float64Array): Float64Array => Float64Array.from(columns, (j) => from[j]!);
  return {
    cost: pick(problem.cost),
    lower: pick(problem.lower),
    upper: pick(problem.upper),
    rowLower,
    rowUpper,
    matrix: { starts: Int32Array.from(starts), indices: Int32Array.from(indices), values: Float64Array.from(entries) },
    integers: columns.flatMap((j, n) => (isWhole[j] ? [n] : [])),
  };
}

/** Whether `values` keeps every limit and every row, with whole numbers exactly whole. */
export function holds({ lower, upper, rowLower, rowUpper, matrix, integers }: Problem, values: Float64Array): boolean {
  const [sums, sizes] = [new Float64Array(rowLower.length), new Float64Array(rowLower.length)];
  const isWithin = (value: number, least: number, most: number, size: number): boolean =>
    Math.max(least - value, value - most) <= 1e-6 + 1e-10 * size;
  for (let j = 0; j < values.length; j++) {
    const value = values[j]!;
    if (!isWithin(value, lower[j]!, upper[j]!, Math.abs(value))) return false;
    for (let k = matrix.starts[j]!; value !== 0 && k < matrix.starts[j + 1]!; k++) {
      sums[matrix.indices[k]!]! += matrix.values[k]! * value;
      sizes[matrix.indices[k]!]! += Math.abs(matrix.values[k]! * value);
    }
  }
  return (
    integers.every((j) => Number.isInteger(values[j])) &&
    sums.every((sum, i) => isWithin(sum, rowLower[i]!, rowUpper[i]!, sizes[i]!))
  );
}

/** The linear program that is left when the whole numbers are those nearest to `values`. */
export function withWholesHeld(problem: Problem, values: Float64Array): Problem {
  const [lower, upper] = [problem.lower.slice(), problem.upper.slice()];
  for (const j of problem.integers) lower[j] = upper[j] = Math.round(values[j]!) + 0;
  return { ...problem, lower, upper, integers: [] };
}
