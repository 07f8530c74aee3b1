import { FileError } from '../../model/errors.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { dot } from '../formulation/matrix.js';
import type { Runtime } from './highs.js';
import { LinkBounds, MOST_WHOLE } from './link-bounds.js';
import { optimizeLinear, type Optimum, type Search } from './optimize.js';
import { withChoicesFixed, withFloor } from './problem-edits.js';
import type { Control, Status } from './solver-types.js';
import { Solver } from './solver.js';

export interface ChoiceOptions {
  /** Stop when no plan can be better by more than this share. */
  readonly gap: number;
  /** Values of the whole numbers to start from. */
  readonly start: ReadonlyMap<number, number>;
  /** Only some plans are searched, so the solver's bound says nothing of the whole model. */
  readonly partial?: boolean;
  /** The search is among plans that tie, and a row holds their objective to within a hair. */
  readonly amongTies?: boolean;
}

/** The room that trial bounds leave. The second is tried when the first is seen to cut plans off. */
const ROOMS = [10, 1e4];
/** How many choices in a row may turn out to leak before the search gives up its proof. */
const DEEPEST = 6;

export interface Found {
  readonly status: Status;
  /** A plan whose whole numbers are exactly whole, and which holds with them fixed. */
  readonly optimum?: Optimum;
  /** Its objective, or -Infinity. */
  readonly reached: number;
  /** The objective that no plan can beat. */
  readonly possible: number;
}

export const slackAt = (objective: number): number => 1e-5 + 1e-7 * Math.abs(objective);
/** By what share of a plan's objective a better one could still exist. */
export const gapOf = (reached: number, possible: number): number =>
  reached === -Infinity
    ? Infinity
    : possible - reached <= slackAt(reached)
      ? 0
      : (possible - reached) / Math.max(Math.abs(reached), 1);
const better = (a: Found, b: Found): Found => (b.reached > a.reached ? b : a);

/** Searches the whole numbers, then prices the best plan found with them fixed. */
export function optimizeChoices(highs: Runtime, lp: Lp, control: Control, options: ChoiceOptions): Search {
  const search = new ChoiceSearch(highs, lp, control);
  const { status, optimum, reached, possible } = search.best(options);
  return { status, iterations: search.iterations, ...(optimum && { optimum, gap: gapOf(reached, possible) }) };
}

/** The problem with numbers in place of its links, for a solver that is to find its optimum. */
export function withLinksBounded(highs: Runtime, lp: Lp, control: Control = {}): Problem {
  return new ChoiceSearch(highs, lp, control).bounded(ROOMS[0]!, new Map()).problem;
}

export class ChoiceSearch {
  iterations = 0;
  private readonly bounds: LinkBounds;

  constructor(
    private readonly highs: Runtime,
    private readonly lp: Lp,
    public control: Control = {},
  ) {
    this.bounds = new LinkBounds(highs, lp);
  }

  best({ gap, start }: ChoiceOptions): Found {
    let found!: Found;
    for (const room of ROOMS) {
      const { problem, known } = this.bounded(room, start);
      if (known && known.status !== 'optimal') return { ...known, possible: Infinity };
      found = this.exact(problem, { gap, start: known?.optimum ? this.choicesIn(known.optimum.values) : start });
      if (known?.optimum && found.status !== 'unbounded' && known.reached > found.reached + slackAt(known.reached))
        found = { ...known, status: found.optimum ? found.status : 'stopped', possible: found.possible };
      // With its choices fixed a plan has no bounds on its links, so it shows whether they cut anything off.
      if (found.optimum && found.reached > found.possible + slackAt(found.reached) && room !== ROOMS.at(-1)) continue;
      return found.status === 'optimal' ? this.breakTies(problem, found, gap) : found;
    }
    return found;
  }

  /** Whether the data's own limits bound every link, so that `roomy` keeps every plan. */
  get hasRealLimits(): boolean {
    return this.bounds.suffices;
  }

  /** The problem with bounds on its links under which to look for a first plan. */
  roomy(): Problem {
    const { bounds } = this;
    return bounds.tie(bounds.suffices ? bounds.implied : bounds.trial(ROOMS[0]!));
  }

  /** The problem with bounds that keep the best plan, given that one reaches `known`. */
  safe(known: number, control: Control): Problem {
    return this.bounds.tie(this.bounds.safe(known, ROOMS[0]!, control));
  }

  mayBeEndless(control: Control): boolean {
    const relaxed = { ...this.lp.problem, integers: [], links: [] };
    return Solver.with(this.highs, relaxed, (solver) => solver.run(control)) === 'unbounded';
  }

  /** Where the data's own limits are blank or huge, a first plan is needed to tell what a good one can afford. */
  bounded(room: number, start: ChoiceOptions['start']): { problem: Problem; known?: Found } {
    const { bounds } = this;
    if (bounds.suffices) return { problem: bounds.tie(bounds.implied) };
    let problem = bounds.tie(bounds.trial(room));
    let known = this.exact(problem, { gap: 0.05, start, partial: true });
    if (known.status === 'infeasible')
      known = this.exact((problem = bounds.tie(bounds.trial(ROOMS.at(-1)!))), { gap: 0.05, start, partial: true });
    if (known.status !== 'optimal') return { problem, known };
    const endless = this.endless(problem);
    return endless
      ? { problem, known: endless }
      : { problem: bounds.tie(bounds.safe(known.reached, room, this.control)), known };
  }

  /** A loop that earns without end pays for any choice, though under a trial bound it may not. */
  private endless(tied: Problem): Found | undefined {
    if (!this.mayBeEndless(this.control)) return undefined;
    const { problem } = this.lp;
    const switches = problem.integers.filter((j) => problem.upper[j]! <= 1);
    const cost = tied.cost.slice();
    for (const j of switches) cost[j] = 0;
    const found = this.exact({ ...tied, cost }, { gap: 0, start: new Map(), partial: true });
    if (!found.optimum) return found.status === 'unbounded' ? found : undefined;
    // Batches, loads and units grow with the loop, so they are not held.
    const held = withChoicesFixed({ ...this.lp, problem: { ...problem, integers: switches } }, found.optimum.values);
    const status = Solver.with(this.highs, held, (solver) => solver.run(this.control));
    return status === 'unbounded' ? { status, reached: -Infinity, possible: Infinity } : undefined;
  }

  /**
   * The solver takes 0.000001 for no, which can let a sliver through. So its plan is solved again with the whole
   * numbers fixed, and if that falls short, the number that leaks most is tried exactly on each side.
   */
  exact(problem: Problem, options: ChoiceOptions, depth = 0): Found {
    // The solver's presolve loses plans when a row has about as much room as its tolerance.
    const tolerance = depth > 0 || options.amongTies ? 1e-8 : 1e-6;
    const { status, values, possible } = this.run(problem, options, tolerance);
    if (!values) return { status, reached: -Infinity, possible: status === 'infeasible' ? -Infinity : Infinity };
    const fixed = withChoicesFixed(this.lp, values);
    const priced = Solver.with(this.highs, fixed, (solver) => optimizeLinear(this.highs, solver, this.lp, fixed, {}));
    this.iterations += priced.iterations;
    if (priced.status === 'unbounded') return { status: 'unbounded', reached: -Infinity, possible: Infinity };
    const { optimum } = priced;
    const found = { status, optimum, possible, reached: optimum ? dot(problem.cost, optimum.values) : -Infinity };
    if (problem.integers.some((j) => values[j]! > MOST_WHOLE - 1))
      return { ...found, status: 'stopped', possible: Infinity };
    const claimed = dot(problem.cost, values);
    if (found.reached >= claimed - slackAt(claimed) || status === 'stopped') return found;
    const leak = (j: number): number => Math.abs(values[j]! - Math.round(values[j]!));
    const j = problem.integers.reduce((worst, each) => (leak(each) > leak(worst) ? each : worst));
    // That hair of the objective buys a little profit, which is no leak.
    if (options.amongTies && optimum && leak(j) < 1e-10) return found;
    if (depth === DEEPEST || leak(j) === 0) {
      if (optimum || depth > 0) return { ...found, status: 'stopped' };
      throw new FileError(
        'The solver could not settle the choices. Look for numbers of very different sizes, such as 0.000001 beside 1,000,000,000, and change their units.',
      );
    }
    const sides = [
      { upper: problem.upper.with(j, Math.floor(values[j]!)) },
      { lower: problem.lower.with(j, Math.ceil(values[j]!)) },
    ].map((side) => this.exact({ ...problem, ...side }, { ...options, start: new Map(), partial: true }, depth + 1));
    const best = sides.reduce(better, found);
    return {
      ...best,
      status:
        sides.find((side) => side.status === 'unbounded' || side.status === 'stopped')?.status ??
        (best.optimum ? 'optimal' : 'infeasible'),
      possible: Math.min(possible, Math.max(...sides.map((side) => side.possible))),
    };
  }

  /** The most profitable of the plans that reach the same objective. */
  breakTies(problem: Problem, found: Found, gap: number): Found {
    const { lp } = this;
    if (lp.profit === lp.problem.cost) return found;
    const floor = found.reached - slackAt(found.reached) / 2;
    const start = this.choicesIn(found.optimum!.values);
    const ties = { ...withFloor(problem, floor), cost: lp.profit };
    const tied = this.exact(ties, { gap, start, partial: true, amongTies: true });
    const reached = tied.optimum ? dot(problem.cost, tied.optimum.values) : -Infinity;
    const status = tied.status === 'stopped' ? tied.status : found.status;
    return reached >= found.reached - slackAt(found.reached)
      ? { ...found, status, reached, optimum: tied.optimum }
      : { ...found, status };
  }

  private run(
    problem: Problem,
    { gap, start, partial }: ChoiceOptions,
    tolerance: number,
  ): { status: Status; values?: Float64Array; possible: number } {
    const { onProgress } = this.control;
    const control: Control =
      partial && onProgress ? { ...this.control, onProgress: ({ best }) => onProgress({ best }) } : this.control;
    return Solver.with(this.highs, problem, (solver) => {
      solver.suggest([...start.keys()], [...start.values()]);
      const status = solver.run(control, { mip_rel_gap: gap, mip_feasibility_tolerance: tolerance });
      this.iterations += solver.iterations;
      const found = status === 'optimal' || (status === 'stopped' && solver.hasPlan());
      return { status, values: found ? solver.point().values : undefined, possible: solver.bestPossible() };
    });
  }

  private choicesIn(values: Float64Array): Map<number, number> {
    return new Map(this.lp.problem.integers.map((j) => [j, Math.round(values[j]!)]));
  }
}
