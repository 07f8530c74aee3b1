import { FAMILIES } from '../formulation/families.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { entriesOf, Triplets } from '../formulation/matrix.js';

/** The linear program left when the whole numbers are as in `values`. Its prices are the plan's. */
export function withChoicesFixed({ problem, constraints }: Lp, values: Float64Array): Problem {
  if (problem.integers.length === 0) return problem;
  const [lower, upper] = [problem.lower.slice(), problem.upper.slice()];
  const [rowLower, rowUpper] = [problem.rowLower.slice(), problem.rowUpper.slice()];
  for (const j of problem.integers) {
    lower[j] = upper[j] = Math.round(values[j]!) + 0;
    // A link to a yes only repeats what other limits imply, and would take their price.
    for (const [i] of lower[j] === 1 ? entriesOf(problem.matrix, j) : []) {
      if (FAMILIES[constraints[i]!.subject.kind].link) [rowLower[i], rowUpper[i]] = [-Infinity, Infinity];
    }
  }
  for (const { row, choice } of problem.links ?? []) if (upper[choice] === 0) rowUpper[row] = 0;
  return { ...problem, lower, upper, rowLower, rowUpper, integers: [], links: [] };
}

/** The problem with one more row, which keeps its objective at `floor` or above. */
export function withFloor(problem: Problem, floor: number): Problem {
  const terms = new Triplets().addMatrix(problem.matrix);
  problem.cost.forEach((cost, j) => terms.add(problem.rowLower.length, j, cost));
  return {
    ...problem,
    matrix: terms.toMatrix(problem.cost.length),
    rowLower: Float64Array.from([...problem.rowLower, floor]),
    rowUpper: Float64Array.from([...problem.rowUpper, Infinity]),
  };
}

/** The problem of finding any plan at all. */
export const withoutObjective = (problem: Problem): Problem => ({
  ...problem,
  cost: new Float64Array(problem.cost.length),
});
