import { groupBy } from '../../model/data/group-by.js';
import type { Link, Lp, Matrix, Problem } from '../formulation/lp.js';
import { dot, transpose, Triplets } from '../formulation/matrix.js';
import type { Runtime } from './highs.js';
import { impliedUppers } from './implied-uppers.js';
import { withFloor } from './problem-edits.js';
import { reachOf } from './reach.js';
import type { Control, Point } from './solver-types.js';
import { Solver } from './solver.js';

/** A limit this large may only stand for "no limit". */
const HUGE = 1e7;
/** A bound this many times the plan's own quantities lets a sliver through a choice that passes for no. */
const LOOSE = 1e3;

/** The solver counts in 32 bits, and runs for ever on a whole number whose limits allow more. */
export const MOST_WHOLE = 2 ** 30;

function withoutLimitsFrom(problem: Problem, least: number): Problem {
  const lifted = (bounds: Float64Array, lowers: Float64Array): Float64Array =>
    bounds.map((bound, i) => (bound >= least && bound > lowers[i]! ? Infinity : bound));
  const { lower, upper, rowLower, rowUpper } = problem;
  return { ...problem, upper: lifted(upper, lower), rowUpper: lifted(rowUpper, rowLower) };
}

/** How large a plan's quantities are: any one over the horizon, and all of them together. */
interface Size {
  readonly each: number;
  readonly all: number;
  /** By variable, `each` or what other routes and whole lots could ask of it, if that is more. */
  readonly own: Float64Array;
}

/**
 * Finds the bound M in `quantity ≤ M × choice` for every link of a problem. A bound must keep some optimal plan, and
 * be small enough for the solver's tolerances. Each list of bounds is in the order of `problem.links`.
 */
export class LinkBounds {
  /** What the limits in the data imply, which holds for every plan. It may be infinite. */
  readonly implied: Float64Array;
  private readonly links: readonly Link[];
  private readonly relaxed: Problem;
  private readonly byRow: Matrix;
  private readonly uppers: Float64Array;
  private readonly periods: number;
  private measured: Size | undefined;

  constructor(
    private readonly highs: Runtime,
    private readonly lp: Lp,
    private readonly problem = lp.problem,
  ) {
    this.periods = lp.data.periods.length;
    this.links = problem.links ?? [];
    this.relaxed = { ...problem, integers: [], links: [] };
    this.byRow = transpose(problem.matrix, problem.rowLower.length);
    this.uppers = this.links.length > 0 ? this.propagate(problem.upper) : problem.upper;
    this.implied = this.boundsFrom(this.uppers);
  }

  /** Whether `implied` will do, as it does when the data's limits are real ones. This takes no solve. */
  get suffices(): boolean {
    const needs = (bounds: Float64Array): number => bounds.reduce((sum, bound) => sum + Math.max(bound, 0), 0);
    const modest = Math.max(1e5, 10 * (needs(this.problem.lower) + needs(this.problem.rowLower)));
    return this.implied.every((bound) => bound <= modest);
  }

  /** Bounds that leave `room` times the quantities of the plan without choices. Nothing proves that they keep the best. */
  trial(room: number): Float64Array {
    const { own, all } = this.size;
    const linked = new Set(this.links.flatMap(({ row }) => [...this.columnsOf(row)]));
    // Capping only what is not linked lets the recipes turn those caps into each link's own unit.
    const uppers = this.propagate(
      this.uppers.map((upper, j) => (linked.has(j) ? upper : Math.min(upper, room * own[j]!))),
    );
    const capped = uppers.map((upper, j) => {
      const most = room * Math.max(all, own[j]!);
      return upper > LOOSE * LOOSE * room * own[j]! || upper >= Math.max(HUGE, LOOSE * most) ? most : upper;
    });
    return this.boundsFrom(this.propagate(capped));
  }

  /**
   * Bounds that keep every plan whose objective reaches `known`. Where a quantity can grow at no cost, no such bound
   * exists and none is needed, since a plan with less of it is as good; that link gets a trial bound with `room`.
   */
  safe(known: number, room: number, control: Control = {}): Float64Array {
    const floor = known - 1e-6 * (1 + Math.abs(known));
    const best = this.solve(this.relaxed, control);
    const bounds = best ? this.boundsFrom(this.propagate(this.affordable(best, floor))) : this.implied.slice();
    const loose = (times: number): number[] => [...bounds.keys()].filter((n) => bounds[n]! > times * this.size.each);
    if (best) this.maximize(bounds, loose(10), floor, control);
    const free = loose(LOOSE);
    const trial = free.length > 0 ? this.trial(room) : bounds;
    for (const n of free) bounds[n] = Math.min(bounds[n]!, trial[n]!);
    return bounds;
  }

  /** The problem as the solver takes it, with each link written as quantity − bound × choice ≤ 0. */
  tie(bounds: Float64Array): Problem {
    const problem = this.countable();
    if (this.links.length === 0) return problem;
    const terms = new Triplets().addMatrix(problem.matrix);
    const rowUpper = problem.rowUpper.slice();
    this.links.forEach(({ row, choice, implied = Infinity }, n) => {
      if (bounds[n]! >= implied) return;
      rowUpper[row] = 0;
      terms.add(row, choice, bounds[n]! < 1e-9 ? 0 : -bounds[n]!);
    });
    return { ...problem, rowUpper, matrix: terms.toMatrix(problem.cost.length), links: [] };
  }

  /**
   * The solver crawls on a whole number that may run into the millions, and is quick on one with no limit. So limits
   * far beyond any plan are left out of the search; each plan is still solved again under them.
   */
  private countable(): Problem {
    const { problem } = this;
    const isHuge = (limit: number): boolean => limit >= HUGE && limit < Infinity;
    const counts = problem.integers.filter((j) => problem.upper[j]! > 1);
    if (counts.length === 0) return problem;
    const largest = (): number => this.size.own.reduce((most, size) => Math.max(most, size), this.size.all);
    const hasHuge = problem.upper.some(isHuge) || problem.rowUpper.some(isHuge);
    const lifted = withoutLimitsFrom(problem, hasHuge ? Math.max(HUGE, LOOSE * largest()) : Infinity);
    const uppers = impliedUppers(lifted, this.byRow, lifted.upper, this.passes);
    for (const j of counts) if (uppers[j]! > MOST_WHOLE && uppers[j]! < Infinity) lifted.upper[j] = MOST_WHOLE;
    return lifted;
  }

  private get passes(): number {
    return 2 * this.periods + 20;
  }

  private get size(): Size {
    if (this.measured) return this.measured;
    const { relaxed, problem } = this;
    // A plan can rest on a huge limit at no gain, and would then look huge itself.
    const unlimited = withoutLimitsFrom(relaxed, HUGE);
    const point =
      this.solve(unlimited) ?? this.solve(relaxed) ?? this.solve({ ...unlimited, cost: relaxed.cost.map(() => 0) });
    let [most, sum] = [1, 0];
    for (const value of point?.values ?? []) [most, sum] = [Math.max(most, value), sum + value];
    // Least lots and batches can force more than that plan needs.
    const { starts, values } = problem.matrix;
    for (const j of problem.integers)
      for (let k = starts[j]!; k < starts[j + 1]!; k++) most = Math.max(most, Math.abs(values[k]!));
    const each = most * this.periods;
    const isBalance = (row: number): boolean => this.lp.constraints[row]?.subject.kind === 'balance';
    const plan = point?.values ?? problem.lower;
    const own = reachOf(problem, this.byRow, this.uppers, plan, isBalance).map((size) =>
      Math.max(each, size * this.periods),
    );
    return (this.measured = { each, all: Math.max(sum, each), own });
  }

  /** Each unit of an idle variable loses its reduced cost, and a plan that reaches `floor` can lose only so much. */
  private affordable({ values, reducedCosts }: Point, floor: number): Float64Array {
    const spare = Math.max(dot(this.problem.cost, values) - floor, 0);
    return this.uppers.map((upper, j) =>
      reducedCosts[j]! < -1e-6 ? Math.min(upper, values[j]! - (1.01 * spare) / reducedCosts[j]!) : upper,
    );
  }

  /** Lowers the bounds at `places` to the most that the relaxed problem allows. A large model's are taken in groups. */
  private maximize(bounds: Float64Array, places: readonly number[], floor: number, control: Control): void {
    const solves = Math.min(100, Math.floor(1e5 / (this.problem.matrix.values.length + 1)));
    if (places.length === 0 || solves === 0) return;
    const floored = withFloor(this.relaxed, floor);
    const { starts, indices, values } = this.byRow;
    Solver.with(this.highs, floored, (solver) => {
      for (const group of groupBy(places.keys(), (n) => n % solves).values()) {
        // No quantity is larger than the sum of those in its group.
        const cost = new Float64Array(floored.cost.length);
        for (const { row } of group.map((n) => this.links[places[n]!]!))
          for (let k = starts[row]!; k < starts[row + 1]!; k++) cost[indices[k]!]! += Math.max(values[k]!, 0);
        if (!solver.update({ ...floored, cost })) solver.load({ ...floored, cost });
        if (solver.run(control) !== 'optimal') continue;
        const most = 1.001 * dot(cost, solver.point().values) + 1e-3;
        for (const n of group) bounds[places[n]!] = Math.min(bounds[places[n]!]!, most);
      }
    });
  }

  private solve(problem: Problem, control?: Control): Point | undefined {
    return Solver.with(this.highs, problem, (solver) =>
      solver.run(control) === 'optimal' ? solver.point() : undefined,
    );
  }

  private propagate(uppers: Float64Array): Float64Array {
    return impliedUppers(this.problem, this.byRow, uppers, this.passes);
  }

  private columnsOf(row: number): Int32Array {
    return this.byRow.indices.subarray(this.byRow.starts[row], this.byRow.starts[row + 1]);
  }

  private boundsFrom(uppers: Float64Array): Float64Array {
    const { starts, indices, values } = this.byRow;
    return Float64Array.from(this.links, ({ row }) => {
      let sum = 0;
      for (let k = starts[row]!; k < starts[row + 1]!; k++)
        if (values[k]! > 0) sum += values[k]! * uppers[indices[k]!]!;
      return Math.min(sum, this.problem.rowUpper[row]!);
    });
  }
}

/** A variant of `lp`'s problem with its links bounded, for asking only whether it has any plan. */
export function withRoomyLinks(highs: Runtime, lp: Lp, problem: Problem): Problem {
  const bounds = new LinkBounds(highs, lp, problem);
  return bounds.tie(bounds.suffices ? bounds.implied : bounds.trial(100));
}
