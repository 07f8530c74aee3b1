import type { Model } from 'highs';
import { DataError, FileError, messageOf } from '../../model/errors.js';
import type { Problem } from '../formulation/lp.js';
import { differingPlaces, sameNumbers } from '../formulation/same-numbers.js';
import { callbacksFor } from './callbacks.js';
import { forgetHighs, type Runtime } from './highs.js';
import { EXPORT_ADVICE, refuseTooLarge } from './memory.js';
import { rangeAll, rangeLimits } from './ranging.js';
import { over, scaled, scalingOf, times, type Scaling } from './scaling.js';
import {
  BASIC,
  type Basis,
  type Control,
  type Options,
  type Point,
  type Ranging,
  type Status,
} from './solver-types.js';

function negated(values: Float64Array): Float64Array {
  const turned = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) turned[i] = 0 - values[i]!;
  return turned;
}

const zeroIsFeasible = (problem: Problem): boolean =>
  problem.rowLower.every((lower, i) => lower <= 1e-9 && problem.rowUpper[i]! >= -1e-9);

/**
 * The dual simplex method can give up even on ordinary numbers. Each of these starts afresh by another road.
 * After an iteration limit they are tried from the last.
 */
const RETRIES: readonly Options[] = [
  { solver: 'simplex', simplex_strategy: 4 },
  { solver: 'simplex', simplex_strategy: 1, simplex_scale_strategy: 0, presolve: 'off' },
  { solver: 'ipm' },
];

/** One live HiGHS model. It minimizes the negated objective, and turns every sign back. */
export class Solver {
  private readonly model: Model;
  private problem: Problem | undefined;
  private scaling: Scaling | undefined;
  /** Over all runs so far. */
  iterations = 0;

  constructor(private readonly highs: Runtime) {
    this.model = highs.createModel();
  }

  /** Runs `work` on a model of its own, and frees it. */
  static with<T>(highs: Runtime, problem: Problem, work: (solver: Solver) => T, basis?: Basis): T {
    const solver = new Solver(highs);
    try {
      solver.load(problem, basis);
      return work(solver);
    } finally {
      solver.dispose();
    }
  }

  /** HiGHS scales the model as it takes a basis, so it needs to know the `options` of the run to come. */
  load(problem: Problem, basis?: Basis, options: Options = {}): void {
    if (problem.links?.length) throw new Error('Links must be bounded before a problem is solved.');
    this.scaling = scalingOf(problem);
    const { cost, lower, upper, rowLower, rowUpper, matrix, integers } = scaled(problem, this.scaling);
    const size = { numCols: cost.length, numRows: rowLower.length };
    refuseTooLarge(problem);
    const integrality = integers.length > 0 ? new Int32Array(cost.length) : undefined;
    for (const j of integers) integrality![j] = 1;
    this.problem = problem;
    this.guarded(() => {
      this.setOptions(options);
      this.model.passModel({
        ...size,
        colCost: negated(cost),
        colLower: lower,
        colUpper: upper,
        rowLower,
        rowUpper,
        integrality,
        matrix: { format: 'csc', ...size, ...matrix },
      });
      if (basis && size.numCols > 0) this.model.setBasis(basis);
    });
  }

  /**
   * Changes only what differs in the live model, which keeps its basis. `problem` must have the same variables
   * and constraints as the loaded one. Returns false when so much differs that loading anew is quicker.
   */
  update(problem: Problem): boolean {
    const old = this.problem;
    if (!old || this.scaling || old.integers.length + problem.integers.length > 0) return false;
    const { starts, indices, values } = problem.matrix;
    if (!sameNumbers(old.matrix.starts, starts) || !sameNumbers(old.matrix.indices, indices)) return false;
    const coefficients = differing([old.matrix.values, values]);
    if (coefficients.length > 2000 || (coefficients.length > 0 && scalingOf(problem))) return false;
    const pick = (from: Float64Array, at: Int32Array): Float64Array => Float64Array.from(at, (i) => from[i]!);
    const costs = differing([old.cost, problem.cost]);
    const bounds = differing([old.lower, problem.lower], [old.upper, problem.upper]);
    const rows = differing([old.rowLower, problem.rowLower], [old.rowUpper, problem.rowUpper]);
    this.problem = problem;
    this.guarded(() => {
      if (costs.length > 0)
        this.model.changeColsCost({ kind: 'set', indices: costs }, negated(pick(problem.cost, costs)));
      if (bounds.length > 0)
        this.model.changeColsBounds(
          { kind: 'set', indices: bounds },
          pick(problem.lower, bounds),
          pick(problem.upper, bounds),
        );
      if (rows.length > 0)
        this.model.changeRowsBounds(
          { kind: 'set', indices: rows },
          pick(problem.rowLower, rows),
          pick(problem.rowUpper, rows),
        );
      let column = 0;
      for (const k of coefficients) {
        while (starts[column + 1]! <= k) column++;
        this.model.changeCoefficient(indices[k]!, column, values[k]!);
      }
    });
    return true;
  }

  /** Offers values for some variables, from which the search for choices starts. */
  suggest(indices: number[], values: number[]): void {
    const inScale = values.map((value, n) => value / (this.scaling?.columns[indices[n]!] ?? 1));
    if (indices.length > 0) this.guarded(() => this.model.setSolution({ indices, values: inScale }));
  }

  /** When simplex reaches a `simplex_iteration_limit`, it starts `afresh` if that is given, and then interior point takes over. */
  run(control: Control = {}, first: Options = {}, afresh?: Options): Status {
    const problem = this.problem!;
    if (problem.lower.some((lower, j) => lower > problem.upper[j]! + 1e-9)) return 'infeasible';
    // HiGHS calls a model without variables empty, whatever its rows ask for.
    if (problem.cost.length === 0) return zeroIsFeasible(problem) ? 'optimal' : 'infeasible';
    const codes = this.highs.constants.modelStatus;
    let code = this.runOnce(control, first);
    const { simplex_iteration_limit, simplex_dual_edge_weight_strategy, simplex_scale_strategy, ...options } = first;
    const stops: number[] = [
      codes.timeLimit,
      codes.solutionLimit,
      codes.interrupted,
      codes.objectiveBound,
      codes.objectiveTarget,
      ...(control.mostIterations === undefined ? [] : [codes.iterationLimit]),
    ];
    const settled = [codes.optimal, codes.infeasible, codes.unbounded, codes.unboundedOrInfeasible, ...stops];
    for (const retry of code === codes.iterationLimit
      ? [...(afresh ? [afresh] : []), ...RETRIES.toReversed()]
      : RETRIES) {
      if (settled.includes(code)) break;
      this.guarded(() => this.model.clearSolver());
      // Naming a method would make HiGHS ignore the choices.
      code = this.runOnce(control, { ...options, ...retry, ...(problem.integers.length > 0 && { solver: 'choose' }) });
    }
    if (code === codes.optimal) return 'optimal';
    if (code === codes.infeasible) return 'infeasible';
    if (stops.includes(code)) return 'stopped';
    if (code === codes.unbounded && problem.integers.length === 0) return 'unbounded';
    if (code === codes.unbounded || code === codes.unboundedOrInfeasible) {
      const anyPlan = Solver.with(this.highs, { ...problem, cost: new Float64Array(problem.cost.length) }, (solver) =>
        solver.run(control),
      );
      return anyPlan === 'optimal' ? 'unbounded' : anyPlan;
    }
    const name = Object.entries(codes).find(([, each]) => each === code)?.[0];
    throw new FileError(
      `The solver failed (${name}). Look for numbers of very different sizes, such as 0.000001 beside 1,000,000,000, and change their units.`,
    );
  }

  private runOnce(control: Control, options: Options): number {
    const { model } = this;
    const seconds = Math.max(0, ((control.deadline ?? Infinity) - performance.now()) / 1000);
    return this.guarded(() => {
      this.setOptions({
        ...(seconds < Infinity && { time_limit: seconds }),
        ...options,
        ...(control.mostIterations !== undefined && { simplex_iteration_limit: control.mostIterations }),
      });
      // The time limit counts from the model's first run unless the clocks restart.
      model.zeroAllClocks();
      try {
        model.run(callbacksFor(this.highs, control, this.problem!.integers.length > 0, this.scaling));
      } catch (error) {
        if (!(error instanceof this.highs.errors.HighsError)) throw error;
        return this.highs.constants.modelStatus.solveError;
      }
      for (const name of ['simplex_iteration_count', 'ipm_iteration_count', 'crossover_iteration_count'])
        this.iterations += Math.max(0, this.info(name));
      return model.getModelStatus();
    });
  }

  private setOptions(options: Options): void {
    this.model.options.reset();
    this.model.options.set({ output_flag: false, small_matrix_value: 1e-12, ...options });
  }

  private info(name: string): number {
    const result = this.model.raw.getInfoValue(name);
    return result.status === -1 ? 0 : Number(result.value);
  }

  hasPlan(): boolean {
    return this.info('primal_solution_status') === this.highs.constants.solutionStatus.feasible;
  }

  /** With choices: the objective that no plan can beat. */
  bestPossible(): number {
    return -this.info('mip_dual_bound');
  }

  point(): Point {
    if (this.problem!.cost.length === 0) {
      const [none, zeros] = [new Float64Array(), new Float64Array(this.problem!.rowLower.length)];
      return { values: none, reducedCosts: none, activities: zeros, duals: zeros };
    }
    const { colValue, colDual, rowValue, rowDual } = this.model.getSolution();
    const { rows, columns } = this.scaling ?? {};
    return {
      values: times(colValue, columns),
      reducedCosts: over(negated(colDual), columns),
      activities: over(rowValue, rows),
      duals: times(negated(rowDual), rows),
    };
  }

  basis(): Basis {
    if (this.problem!.cost.length > 0) return this.model.getBasis();
    return { colStatus: new Int32Array(), rowStatus: new Int32Array(this.problem!.rowLower.length).fill(BASIC) };
  }

  ranging(limitsOnly: boolean): Ranging {
    const { costUp, costDown, boundUp, boundDown, rowUp, rowDown } = this.guarded(() =>
      limitsOnly ? rangeLimits(this.model, scaled(this.problem!, this.scaling)) : rangeAll(this.model),
    );
    const { rows, columns } = this.scaling ?? {};
    return {
      costUp: over(negated(costDown), columns),
      costDown: over(negated(costUp), columns),
      boundUp: times(boundUp, columns),
      boundDown: times(boundDown, columns),
      rowUp: over(rowUp, rows),
      rowDown: over(rowDown, rows),
    };
  }

  /** After an infeasible run without presolve: multipliers of the rows that cannot hold together. */
  conflictRay(): Float64Array | undefined {
    const ray = this.guarded(() => this.model.getDualRay()?.values);
    return ray && times(ray, this.scaling?.rows);
  }

  dispose(): void {
    this.model.dispose();
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.problem = undefined;
      if (error instanceof this.highs.errors.HighsError)
        throw new DataError(
          `The solver refused the model: ${error.message}. Look for numbers that are extremely large or small.`,
        );
      forgetHighs();
      throw new FileError(`The solver stopped, most likely out of memory (${messageOf(error)}). ${EXPORT_ADVICE}`);
    }
  }
}

/** The indices at which any pair of arrays differs. */
function differing(...pairs: [Float64Array, Float64Array][]): Int32Array {
  return Int32Array.from(new Set(pairs.flatMap(([a, b]) => differingPlaces(a, b)))).sort();
}
