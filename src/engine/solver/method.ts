import { sumBy } from '../../model/data/group-by.js';
import type { Lp } from '../formulation/lp.js';
import type { Options } from './solver-types.js';

/** Below this many variables, every method takes a moment. */
const LARGE = 5000;

/**
 * HiGHS takes the primal method when the last plan is still feasible, as after a change of price, and else the dual.
 * That prices by Devex, since the weights of steepest edge can take ten times as long to set up as the few steps do.
 */
const FROM_BASIS = { solver: 'simplex', simplex_strategy: 0, simplex_dual_edge_weight_strategy: 1 };
/** On a plain network these two halve the time. Elsewhere they can take six times as long. */
const UNSCALED = { simplex_scale_strategy: 0 };
const PLAIN_PRICING = { simplex_dual_edge_weight_strategy: 0 };
/** Presolve's search for parallel rows and columns takes a tenth of a network's time, and finds next to nothing. */
const NO_PARALLELS = { presolve_rule_off: 1 << 13 };

export interface Method {
  readonly options: Options;
  /** How to start again, without the basis, when simplex reaches its limit. Interior point comes after that. */
  readonly afresh?: Options;
}

/** Goods move one for one, and each unit takes a moderate part of one unit of a limit, such as an hour. */
function hasPlainCoefficients({ constraints, problem }: Lp): boolean {
  const rows = rowsWithParts(problem.matrix.indices, problem.matrix.values);
  return rows?.every((i) => constraints[i]!.subject.kind !== 'balance') ?? false;
}

/** The row of each coefficient that is under 1 in size. It gives nothing if any is over 1 or under 0.0001. */
function rowsWithParts(indices: Int32Array, values: Float64Array): number[] | undefined {
  const rows: number[] = [];
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]!);
    if (size > 1 || size < 1e-4) return undefined;
    if (size < 1) rows.push(indices[k]!);
  }
  return rows;
}

/** By the members, which no edit of a figure changes unless it adds or removes one. */
const networks = new WeakMap<Lp['subjects'], boolean>();

function isNetwork({ subjects, variables }: Lp): boolean {
  if (!networks.has(subjects))
    networks.set(subjects, 2 * sumBy(variables, ({ subject }) => Number(subject.kind === 'ship')) >= variables.length);
  return networks.get(subjects)!;
}

/** In a network one change moves little, so HiGHS ranges all of it sooner than its limits can be ranged one by one. */
export const isSlowToRange = (lp: Lp): boolean => lp.variables.length >= LARGE && !isNetwork(lp);

/** By the coefficients, which most edits leave alone. */
const plainNetworks = new WeakMap<Float64Array, boolean>();

function isPlainNetwork(lp: Lp): boolean {
  const { values } = lp.problem.matrix;
  if (!plainNetworks.has(values)) plainNetworks.set(values, hasPlainCoefficients(lp));
  return plainNetworks.get(values)!;
}

/**
 * How to solve a linear program. Simplex is quickest on a network or from a basis, and interior point on a plant.
 * Simplex can also wander, so it gets a limit.
 */
export function methodFor(lp: Lp, warm: boolean): Method {
  const { variables, constraints } = lp;
  if (variables.length < LARGE) return { options: warm ? FROM_BASIS : { solver: 'simplex' } };
  const limit = (share: number): number => 1000 + Math.round(share * constraints.length);
  const fromBasis = { ...FROM_BASIS, simplex_iteration_limit: limit(0.3) };
  if (!isNetwork(lp)) return { options: warm ? fromBasis : { solver: 'ipm' } };
  const isPlain = isPlainNetwork(lp);
  const dual = { solver: 'simplex', simplex_strategy: 1, simplex_iteration_limit: limit(1) };
  const afresh = { ...dual, ...(isPlain && { ...UNSCALED, ...PLAIN_PRICING, ...NO_PARALLELS }) };
  return warm ? { options: { ...fromBasis, ...(isPlain && UNSCALED) }, afresh } : { options: afresh };
}
