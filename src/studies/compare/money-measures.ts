import type { Solution } from '../../engine/solution/solution.js';

/** The worth of the goods and capacity that one unit of a decision takes or gives, at the plan's prices. */
export function goodsValue({ lp, optimum }: Solution, variable: number): number {
  const { starts, indices, values } = lp.problem.matrix;
  let value = 0;
  for (let n = starts[variable]!; n < starts[variable + 1]!; n++)
    value = Math.max(value, Math.abs(values[n]! * optimum.duals[indices[n]!]!));
  return value;
}

const quantities = new WeakMap<Solution, Float64Array>();

/** What each constraint's price applies to: all that passes through a balance, or the use of a limit. */
export function pricedQuantities(solution: Solution): Float64Array {
  const known = quantities.get(solution);
  if (known) return known;
  const { starts, indices, values } = solution.lp.problem.matrix;
  const rows = solution.lp.constraints.length;
  const [given, taken] = [new Float64Array(rows), new Float64Array(rows)];
  const levels = solution.whole.values;
  for (let j = 0; j < levels.length; j++)
    for (let n = starts[j]!; levels[j] !== 0 && n < starts[j + 1]!; n++)
      (values[n]! > 0 ? given : taken)[indices[n]!]! += Math.abs(values[n]! * levels[j]!);
  const larger = given.map((quantity, i) => Math.max(quantity, taken[i]!));
  quantities.set(solution, larger);
  return larger;
}
