// Made-up changes, by which the code of an edit and the solver's are compiled before the first real one. They are
// slight, because a real change that comes meanwhile has to wait.
import type { Data } from '../../model/data/data.js';
import type { Generated } from '../formulation/lp.js';
import type { Optimum } from '../solver/optimize.js';

/** V8 needs to see the work of an edit a few times before it runs at full speed. */
export const ROUNDS = 4;

/** How many decisions are nudged. A few take the solver through all of its steps. */
const NUDGED = 4;

/** The same data, as if an activity's rate and cost had been changed, and a row of trade and one of the lanes typed again. */
export function asIfEdited(data: Data): Data {
  const withMiddle = <R>(rows: readonly R[], edit: (row: R) => R): readonly R[] =>
    rows.map((row, n) => (n === rows.length >> 1 ? edit({ ...row }) : row));
  return {
    ...data,
    activity_periods: withMiddle(data.activity_periods, (row) => ({
      ...row,
      rate: 1.01 * (row.rate ?? 1),
      cost: 1 + (row.cost ?? 0),
    })),
    material_periods: withMiddle(data.material_periods, (row) => row),
    lanes: withMiddle(data.lanes, (row) => row),
  };
}

/** The same plan, as if some of its figures had moved. */
export function asIfMoved(optimum: Optimum): Optimum {
  const moved = (figures: Float64Array): Float64Array => {
    const copy = figures.slice();
    for (let i = 0; i < copy.length; i += 13) copy[i] = i % 100 === 0 ? 0 : 1.01 * copy[i]!;
    return copy;
  };
  const { values, duals, reducedCosts } = optimum;
  return { ...optimum, values: moved(values), duals: moved(duals), reducedCosts: moved(reducedCosts) };
}

/** The problem with a few decisions of its plan made dearer, for the primal method, and then limited, for the dual. */
export function nudges(lp: Generated, values: Float64Array): Generated[] {
  const [cost, upper] = [lp.problem.cost.slice(), lp.problem.upper.slice()];
  for (let n = 0; n < NUDGED; n++) {
    const first = (n * values.length) / NUDGED;
    const j = values.findIndex((value, k) => k >= first && cost[k]! < 0 && value > 2 * lp.problem.lower[k]!);
    if (j >= 0) [cost[j], upper[j]] = [1.01 * cost[j]!, 0.99 * values[j]!];
  }
  const dearer = { ...lp, profit: cost, problem: { ...lp.problem, cost } };
  return [dearer, { ...dearer, problem: { ...dearer.problem, upper } }];
}
