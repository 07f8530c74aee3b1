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
  const { lp, whole } = solution;
  const { starts, indices, values } = lp.problem.matrix;
  if (!quantities.has(solution)) {
    const [given, taken] = [new Float64Array(lp.constraints.length), new Float64Array(lp.constraints.length)];
    addUp(starts, indices, values, whole.values, given, taken);
    quantities.set(solution, given);
  }
  return quantities.get(solution)!;
}

/** Leaves in `given` the larger of each row's two sums. It takes plain arrays, so that V8 can keep its compiled form from one plan to the next. */
function addUp(
  starts: Int32Array,
  indices: Int32Array,
  values: Float64Array,
  levels: Float64Array,
  given: Float64Array,
  taken: Float64Array,
): void {
  for (let j = 0; j < levels.length; j++)
    for (let n = starts[j]!; levels[j] !== 0 && n < starts[j + 1]!; n++)
      (values[n]! > 0 ? given : taken)[indices[n]!]! += Math.abs(values[n]! * levels[j]!);
  for (let i = 0; i < given.length; i++) if (taken[i]! > given[i]!) given[i] = taken[i]!;
}
