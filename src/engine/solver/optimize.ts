import { FileError } from '../../model/errors.js';
import { FAMILIES } from '../formulation/families.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { dot, entriesOf, Triplets } from '../formulation/matrix.js';
import type { Runtime } from './highs.js';
import { Solver } from './solver.js';
import type { Basis, Control, Point, Status } from './solver-types.js';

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

/** The most that an objective can reach, for bounding links. */
export function maximize(highs: Runtime, problem: Problem): number {
  return Solver.with(highs, problem, (solver) => {
    const status = solver.run();
    return status === 'optimal'
      ? dot(problem.cost, solver.point().values)
      : status === 'infeasible'
        ? -Infinity
        : Infinity;
  });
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
  options: Parameters<Solver['run']>[1] = {},
): Search {
  const before = solver.iterations;
  const status = solver.run(control, { ...toleranceFor(lp), ...options });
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

/** The linear program left when the choices are as in `values`. Its prices are the plan's. */
export function withChoicesFixed(lp: Lp, values: Float64Array): Problem {
  const { problem } = lp;
  if (problem.integers.length === 0) return problem;
  const [lower, upper, rowLower, rowUpper] = [
    problem.lower.slice(),
    problem.upper.slice(),
    problem.rowLower.slice(),
    problem.rowUpper.slice(),
  ];
  for (const j of problem.integers) {
    lower[j] = upper[j] = Math.round(values[j]!);
    // A link to a yes only repeats what other limits imply, and would take their price.
    for (const [i] of lower[j] === 1 ? entriesOf(problem.matrix, j) : []) {
      if (FAMILIES[lp.constraints[i]!.subject.kind].link) [rowLower[i], rowUpper[i]] = [-Infinity, Infinity];
    }
  }
  return { ...problem, lower, upper, rowLower, rowUpper, integers: [] };
}

export interface ChoiceOptions {
  /** Stop when no plan can be better by more than this share. */
  readonly gap: number;
  /** Values of the yes-or-no variables to start from. */
  readonly start: ReadonlyMap<number, number>;
}

/** Searches the choices, then prices the best plan found with them fixed. */
export function optimizeChoices(highs: Runtime, lp: Lp, control: Control, { gap, start }: ChoiceOptions): Search {
  let iterations = 0;
  const search = (
    problem: Problem,
    from: ChoiceOptions['start'],
    tolerance: number,
  ): { status: Status; values?: Float64Array; possible: number } =>
    Solver.with(highs, problem, (solver) => {
      solver.suggest([...from.keys()], [...from.values()]);
      const status = solver.run(control, { mip_rel_gap: gap, mip_feasibility_tolerance: tolerance });
      iterations += solver.iterations;
      const found = status === 'optimal' || (status === 'stopped' && solver.hasPlan());
      return { status, values: found ? solver.point().values : undefined, possible: solver.bestPossible() };
    });

  // A choice of 0.000001 passes for no, yet lets flow through under a large bound. Fixing it shows that; then be stricter.
  for (const tolerance of [1e-6, 1e-9]) {
    const first = search(lp.problem, start, tolerance);
    let { status, values } = first;
    if (!values) return { status, iterations };
    const claimed = dot(lp.problem.cost, values);
    const slack = 1e-6 + 1e-8 * Math.abs(claimed);
    if (status === 'optimal' && lp.profit !== lp.problem.cost) {
      const chosen = new Map(lp.problem.integers.map((j) => [j, Math.round(first.values![j]!)]));
      const second = search(withFloor(lp, claimed - slack / 2), chosen, tolerance);
      values = second.values ?? values;
      if (second.status === 'stopped') status = 'stopped';
    }
    const fixed = withChoicesFixed(lp, values);
    const priced = Solver.with(highs, fixed, (solver) => optimizeLinear(highs, solver, lp, fixed, {}));
    iterations += priced.iterations;
    if (priced.status === 'unbounded') return { status: 'unbounded', iterations };
    const reached = priced.optimum ? dot(fixed.cost, priced.optimum.values) : -Infinity;
    const leaked = reached < claimed - 10 * slack;
    if (!priced.optimum || (leaked && tolerance > 1e-9 && status === 'optimal')) continue;
    const short = first.possible - reached;
    return {
      status: leaked ? 'stopped' : status,
      optimum: priced.optimum,
      gap: short <= 10 * slack ? 0 : short / Math.max(Math.abs(reached), 1),
      iterations,
    };
  }
  throw new FileError(
    'The solver could not settle the choices, because some limits are far larger than the flows. Lower the largest maximums, or leave them blank.',
  );
}

/** Maximizes profit among the plans whose own objective reaches `floor`. */
function withFloor({ problem, profit }: Lp, floor: number): Problem {
  const terms = new Triplets();
  problem.cost.forEach((cost, j) => {
    for (const [i, a] of entriesOf(problem.matrix, j)) terms.add(i, j, a);
    terms.add(problem.rowLower.length, j, cost);
  });
  return {
    ...problem,
    cost: profit,
    matrix: terms.toMatrix(profit.length),
    rowLower: Float64Array.from([...problem.rowLower, floor]),
    rowUpper: Float64Array.from([...problem.rowUpper, Infinity]),
  };
}
