import type { Matrix, Problem } from '../formulation/lp.js';

/** The rows by which a quantity was called for, the latest first. */
interface Trail {
  readonly row: number;
  readonly before?: Trail;
}

/** Smaller gains are not passed on, which keeps the work near one visit of each coefficient. */
const GAIN = 1.1;
/** Loops close within a period, so they are short. */
const LONGEST_LOOP = 40;

function isOn(trail: Trail | undefined, row: number): boolean {
  for (let n = 0; trail && n < LONGEST_LOOP; n++, trail = trail.before) if (trail.row === row) return true;
  return false;
}

/**
 * How large each variable may have to be, in its own unit, in a plan that takes any route and any one lot. The plan
 * without choices, `values`, takes only the cheapest routes and no lots, so its own quantities can be far too small.
 * Needs are followed up the recipes, then what lots and by-products leave over is followed down, and then what it
 * takes to be rid of that is followed up again.
 */
export function reachOf(
  problem: Problem,
  byRow: Matrix,
  uppers: Float64Array,
  values: Float64Array,
  isBalance: (row: number) => boolean,
): Float64Array {
  const { matrix, rowLower, rowUpper } = problem;
  const sizes = values.slice();
  for (const j of problem.integers) sizes[j] = Math.min(Math.max(sizes[j]!, 1), uppers[j]!);
  // For each row, the largest term of either sign that the terms of the other sign can match.
  const [plus, minus] = [new Float64Array(rowLower.length), new Float64Array(rowLower.length)];

  const spread = (calls: (row: number, a: number) => boolean): void => {
    const trails = new Array<Trail | undefined>(sizes.length);
    const waiting = new Set(sizes.keys());
    for (const j of waiting) {
      waiting.delete(j);
      for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]!; k++) {
        const [row, a] = [matrix.indices[k]!, matrix.values[k]!];
        const [term, matched] = [Math.abs(a) * sizes[j]!, a > 0 ? plus : minus];
        if (term <= GAIN * matched[row]! || !calls(row, a) || isOn(trails[j], row)) continue;
        matched[row] = term;
        const trail = { row, before: trails[j] };
        for (let n = byRow.starts[row]!; n < byRow.starts[row + 1]!; n++) {
          const [other, b] = [byRow.indices[n]!, byRow.values[n]!];
          const size = Math.min(term / Math.abs(b), uppers[other]!);
          if (a * b >= 0 || size <= sizes[other]!) continue;
          [sizes[other], trails[other]] = [size, trail];
          waiting.add(other);
        }
      }
    }
  };

  // In a balance, what takes goods is positive and what gives them is negative.
  const needs = (row: number, a: number): boolean =>
    a > 0 ? rowUpper[row]! < Infinity : !isBalance(row) && rowLower[row]! > -Infinity;
  spread(needs);
  plus.forEach((need, row) => isBalance(row) && (minus[row] = need));
  spread((row, a) => (isBalance(row) ? a < 0 : rowLower[row] === rowUpper[row]));
  plus.forEach((need, row) => isBalance(row) && (plus[row] = Math.max(need, minus[row]!)));
  spread(needs);
  return sizes;
}
