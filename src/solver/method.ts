import type { OptionValue } from 'highs';
import { sumBy } from '../data/group-by.js';
import type { Lp } from '../formulation/lp.js';

/** Below this many variables, every method takes a moment. */
const LARGE = 5000;

/** HiGHS takes the primal method when the last plan is still feasible, as after a change of price, and else the dual. */
const FROM_BASIS = { solver: 'simplex', simplex_strategy: 0 };
/** A network's coefficients are mostly 1, so the plainest pricing rule picks as well as any, in half the time. */
const NETWORK = { solver: 'simplex', simplex_dual_edge_weight_strategy: 0 };

/** The solver's options for a linear program. On a large plant, interior point is several times quicker than simplex. */
export function methodFor({ variables }: Lp, warm: boolean): Readonly<Record<string, OptionValue>> {
  if (warm) return FROM_BASIS;
  if (variables.length < LARGE) return { solver: 'simplex' };
  const shipments = sumBy(variables, ({ subject }) => Number(subject.kind === 'ship'));
  return shipments > variables.length / 2 ? NETWORK : { solver: 'ipm' };
}
