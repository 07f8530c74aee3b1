import type { OptionValue } from 'highs';
import { sumBy } from '../../model/data/group-by.js';
import type { Lp } from '../formulation/lp.js';

/** Below this many variables, every method takes a moment. */
const LARGE = 5000;

/**
 * HiGHS takes the primal method when the last plan is still feasible, as after a change of price, and else the dual.
 * That prices by Devex, since the weights of steepest edge can take ten times as long to set up as the few steps do.
 */
const FROM_BASIS = { solver: 'simplex', simplex_strategy: 0, simplex_dual_edge_weight_strategy: 1 };
/** On a plain network this halves the time. Elsewhere it can take six times as long. */
const PLAIN_PRICING = { simplex_dual_edge_weight_strategy: 0, simplex_scale_strategy: 0 };

/** Goods move one for one, and each unit takes a moderate part of one unit of a limit, such as an hour. */
function isPlainNetwork({ constraints, problem }: Lp): boolean {
  const { indices, values } = problem.matrix;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]!);
    if (size !== 1 && (size > 1 || size < 1e-4 || constraints[indices[k]!]!.subject.kind === 'balance')) return false;
  }
  return true;
}

/**
 * The solver's options for a linear program. Simplex is quickest on a network or from a basis, and interior point on
 * a plant. Simplex can also wander, so it gets a limit, at which the solver turns to interior point.
 */
export function methodFor(lp: Lp, warm: boolean): Record<string, OptionValue> {
  const { variables, constraints } = lp;
  if (variables.length < LARGE) return warm ? FROM_BASIS : { solver: 'simplex' };
  const limit = (share: number): number => 1000 + Math.round(share * constraints.length);
  if (warm) return { ...FROM_BASIS, simplex_iteration_limit: limit(0.3) };
  if (sumBy(variables, ({ subject }) => Number(subject.kind === 'ship')) < variables.length / 2)
    return { solver: 'ipm' };
  return { solver: 'simplex', simplex_iteration_limit: limit(1), ...(isPlainNetwork(lp) && PLAIN_PRICING) };
}
