import type { Lp, Problem } from '../formulation/lp.js';
import type { Runtime } from './highs.js';
import type { Method } from './method.js';
import type { Basis, Control, Point, Status } from './solver-types.js';
import { Solver } from './solver.js';

export interface Optimum extends Point {
  readonly basis: Basis;
}

export interface Search {
  readonly status: Status;
  /** Also with `stopped`, when the search for choices had found a plan. */
  readonly optimum?: Optimum;
  readonly gap?: number;
  readonly iterations: number;
}

/** Heavy discounting and light scenarios shrink costs toward the solver's tolerance, so it shrinks too. */
export function toleranceFor(lp: Lp): { dual_feasibility_tolerance: number } {
  const last = { ...lp.variables[0]!, period: lp.data.periods.length - 1 };
  const scenarios = new Set([undefined, ...lp.data.scenarios.map((row) => row.scenario)]);
  const weights = [...scenarios].map((scenario) => lp.weightOf({ ...last, scenario })).filter((weight) => weight > 0);
  return { dual_feasibility_tolerance: Math.max(1e-10, 1e-7 * Math.min(1, ...weights)) };
}

/** Solves the linear program that `solver` holds, which is `problem`. */
export function optimizeLinear(
  highs: Runtime,
  solver: Solver,
  lp: Lp,
  problem: Problem,
  control: Control,
  { options, afresh }: Method = { options: {} },
): Search {
  const before = solver.iterations;
  const status = solver.run(control, { ...toleranceFor(lp), ...options }, afresh);
  const iterations = solver.iterations - before;
  if (status !== 'optimal') return { status, iterations };
  const optimum = { ...solver.point(), basis: solver.basis() };
  if (lp.profit === problem.cost) return { status, optimum, iterations };

  // Ties go to profit. Holding whatever has a price at its bound leaves exactly the tied plans, so the prices still hold.
  const hold = (bounds: Float64Array, prices: Float64Array, levels: Float64Array): Float64Array =>
    bounds.map((bound, i) => (Math.abs(prices[i]!) > 1e-7 ? levels[i]! : bound));
  const { values, reducedCosts, activities, duals } = optimum;
  const ties = {
    ...problem,
    cost: lp.profit,
    lower: hold(problem.lower, reducedCosts, values),
    upper: hold(problem.upper, reducedCosts, values),
    rowLower: hold(problem.rowLower, duals, activities),
    rowUpper: hold(problem.rowUpper, duals, activities),
  };
  return Solver.with(
    highs,
    ties,
    (second): Search => {
      const tied = second.run(control, toleranceFor(lp));
      const total = iterations + second.iterations;
      if (tied !== 'optimal') return { status: tied === 'stopped' ? tied : status, optimum, iterations: total };
      const best = second.point();
      return { status, optimum: { ...optimum, values: best.values, activities: best.activities }, iterations: total };
    },
    optimum.basis,
  );
}
