// Made-up changes, by which the code of an edit and the solver's are compiled before the first real one.
import { isThing, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import { rowsOf, withRows, type Data } from '../../model/data/data.js';
import type { Generated } from '../formulation/lp.js';

/** How many decisions are nudged. A few take the solver through all of its steps. */
const NUDGED = 4;

/** The same data, as if every table of figures had been edited. */
export const asIfEdited = (data: Data): Data =>
  TABLE_NAMES.filter((table) => !isThing(table)).reduce(
    (edited, table) => withRows(edited, table, [...rowsOf(data, table)]),
    data,
  );

/** The problem with a few decisions of its plan made dearer, for the primal method, and then limited, for the dual. */
export function nudges(lp: Generated, values: Float64Array): Generated[] {
  const [cost, upper] = [lp.problem.cost.slice(), lp.problem.upper.slice()];
  for (let n = 0; n < NUDGED; n++) {
    const first = (n * values.length) / NUDGED;
    const j = values.findIndex((value, k) => k >= first && cost[k]! < 0 && value > 2 * lp.problem.lower[k]!);
    if (j >= 0) [cost[j], upper[j]] = [2 * cost[j]!, 0.9 * values[j]!];
  }
  const dearer = { ...lp, profit: cost, problem: { ...lp.problem, cost } };
  return [dearer, { ...dearer, problem: { ...dearer.problem, upper } }];
}
