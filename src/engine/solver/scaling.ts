import type { Problem } from '../formulation/lp.js';

/** The solver's tolerances are absolute, so it overlooks or mistakes coefficients outside this range. */
const [SMALL, LARGE] = [1e-7, 1e10];
/** Past these, scaling has not helped. */
export const [SMALLEST, LARGEST] = [1e-10, 1e14];

/** The solver sees each row times its factor, and each variable divided by its own. All are powers of 2, so exact. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** Factors that bring coefficients, costs and bounds near 1 together. An ordinary problem needs none. */
export function scalingOf(problem: Problem): Scaling | undefined {
  const { starts, indices, values } = problem.matrix;
  let extreme = false;
  for (let k = 0; k < values.length && !extreme; k++)
    extreme = Math.abs(values[k]!) < SMALL || Math.abs(values[k]!) > LARGE;
  if (!extreme) return undefined;
  const log = (value: number): number => Math.log2(Math.abs(value));
  // A huge limit may only stand for none, so it says nothing of the unit.
  const telling = (value: number): boolean => value !== 0 && Math.abs(value) < 1e8;
  const whole = new Set(problem.integers);
  const [rows, columns] = [new Float64Array(problem.rowLower.length), new Float64Array(problem.cost.length)];
  // Least squares on the logarithms (Curtis and Reid), by turns on rows and columns.
  for (let pass = 0; pass < 100; pass++) {
    const [sums, counts] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    const note = (i: number, size: number): void => void ((sums[i]! += size), counts[i]!++);
    for (let j = 0; j < columns.length; j++)
      for (let k = starts[j]!; k < starts[j + 1]!; k++) note(indices[k]!, log(values[k]!) + columns[j]!);
    for (let i = 0; i < rows.length; i++) {
      if (telling(problem.rowUpper[i]!)) note(i, log(problem.rowUpper[i]!));
      rows[i] = counts[i] ? -sums[i]! / counts[i]! : 0;
    }
    for (let j = 0; j < columns.length; j++) {
      let [sum, count] = [0, starts[j + 1]! - starts[j]!];
      for (let k = starts[j]!; k < starts[j + 1]!; k++) sum += log(values[k]!) + rows[indices[k]!]!;
      if (problem.cost[j] !== 0) [sum, count] = [sum + log(problem.cost[j]!), count + 1];
      if (telling(problem.upper[j]!)) [sum, count] = [sum - log(problem.upper[j]!), count + 1];
      if (count > 0 && !whole.has(j)) columns[j] = -sum / count;
    }
  }
  const factor = (power: number): number => 2 ** Math.round(power);
  return { rows: rows.map(factor), columns: columns.map(factor) };
}

export const times = (values: Float64Array, by: Float64Array | undefined): Float64Array =>
  by ? values.map((value, i) => value * by[i]!) : values;
export const over = (values: Float64Array, by: Float64Array | undefined): Float64Array =>
  by ? values.map((value, i) => value / by[i]!) : values;

export function scaled(problem: Problem, scaling: Scaling | undefined): Problem {
  if (!scaling) return problem;
  const { rows, columns } = scaling;
  const { starts, indices } = problem.matrix;
  const values = problem.matrix.values.slice();
  for (let j = 0; j < columns.length; j++)
    for (let k = starts[j]!; k < starts[j + 1]!; k++) values[k]! *= rows[indices[k]!]! * columns[j]!;
  return {
    ...problem,
    cost: times(problem.cost, columns),
    lower: over(problem.lower, columns),
    upper: over(problem.upper, columns),
    rowLower: times(problem.rowLower, rows),
    rowUpper: times(problem.rowUpper, rows),
    matrix: { starts, indices, values },
  };
}
