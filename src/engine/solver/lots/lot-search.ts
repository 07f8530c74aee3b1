import type { Lp } from '../../formulation/lp.js';
import { dot } from '../../formulation/matrix.js';
import type { Runtime } from '../highs.js';
import { optimizeLinear, type Optimum, type Search } from '../optimize.js';
import { withChoicesFixed } from '../problem-edits.js';
import { ChoiceSearch, gapOf, slackAt, type ChoiceOptions, type Found } from '../search-choices.js';
import type { Basis, Control, Status } from '../solver-types.js';
import { Solver } from '../solver.js';
import { BoundThread } from './bound-thread.js';
import { Improver } from './improver.js';
import { layoutOf, lotModel, type LotModel } from './layout.js';
import { tighten, type News } from './prover.js';
import { Relaxation, type Tightening } from './relaxation.js';
import { Rounding, type Attempt } from './rounding.js';
import { withCuts } from './stock-cuts.js';
import { holds } from './sub-problem.js';

export interface LotOptions extends ChoiceOptions {
  /** That of the plan which `start` comes from. */
  readonly basis?: Basis;
  /** Leave the other cores to other solves. */
  readonly alone?: boolean;
}

/** With fewer whole numbers than this, the solver often proves the tightened model in less time than a thread takes to start. */
const THREAD_FROM = 300;
const BRIEFLY = 1500;

type Steps<T = void> = Generator<void, T>;

/**
 * The search for a model with many lots. It finds a plan at once and improves it window by window, while a second
 * thread raises the bound and runs the full solver. It can pause with its best plan, and go on later.
 */
export class LotSearch {
  private readonly choices: ChoiceSearch;
  private readonly steps: Steps<Found | undefined>;
  private watch: Control = {};
  private model!: LotModel;
  private tightening: Tightening = { cuts: [] };
  private thread: BoundThread | undefined;
  private iterations = 0;
  /** The best plan, which has been checked against every row, and its objective. */
  private plan: Float64Array | undefined;
  private reached = -Infinity;
  private possible = Infinity;
  private priced: { readonly plan: Float64Array; readonly optimum: Optimum } | undefined;
  private doubtful: Float64Array | undefined;
  private told = 0;

  constructor(
    private readonly highs: Runtime,
    private readonly lp: Lp,
    private readonly options: LotOptions,
    private readonly deadline = Infinity,
  ) {
    this.choices = new ChoiceSearch(highs, lp);
    this.steps = this.search();
  }

  /** Searches to the end, or until there is a plan and `pause` says so. After a pause it can be run again. */
  run(watch: Control, pause?: () => boolean): Search & { readonly paused: boolean } {
    this.watch = watch;
    let paused = false;
    try {
      let step = this.steps.next();
      while (!step.done && !this.isOver && !(paused = this.plan !== undefined && pause?.() === true)) {
        this.tell();
        step = this.steps.next();
      }
      const { status, optimum, reached, possible } = step.value ?? this.result();
      paused &&= status === 'stopped';
      const iterations = this.iterations + this.choices.iterations;
      return { status, iterations, paused, ...(optimum && { optimum, gap: gapOf(reached, possible) }) };
    } catch (error) {
      paused = false;
      throw error;
    } finally {
      if (!paused) this.dispose();
    }
  }

  dispose(): void {
    this.thread?.stop();
    this.thread = undefined;
    this.steps.return(undefined);
  }

  /** Ends with an answer of its own only where the plain search has taken over. */
  private *search(): Steps<Found | undefined> {
    const { choices, options, lp } = this;
    if (this.repair()) yield;
    const layout = layoutOf(lp);
    this.model = lotModel(choices.roomy(), layout);
    const status = yield* this.firstPlan();
    if (status === 'stopped') return undefined;
    if (status !== 'optimal') return this.plain();
    if (!choices.hasRealLimits) {
      // Only a plan can tell which bounds keep the best one, and nothing is proved under others.
      if (!this.plan) yield* this.follow(this.tighten('round'), false);
      if (!this.plan || choices.mayBeEndless(this.control())) return this.plain();
      this.model = lotModel(choices.safe(this.reached, this.control()), layout);
      this.tightening = { cuts: [] };
      // Bounds whose work was cut short may not be safe, and the search then ends here.
      yield;
      if (!holds(this.model.problem, this.plan)) return this.plain();
    }
    if (lp.problem.integers.length < THREAD_FROM) {
      yield* this.follow(this.tighten('prove'));
      const found = this.solveFully(performance.now() + BRIEFLY);
      if (found) return found;
      yield;
    }
    const { problem } = this.model;
    if (!options.alone && BoundThread.isAvailable) {
      this.thread = new BoundThread({ problem, layout, tightening: this.tightening, gap: options.gap });
      if (this.plan) this.thread.offer(this.plan);
    }
    if (!this.thread || !this.plan) yield* this.follow(this.tighten('round'));
    if (!this.plan) {
      const found = this.solveFully(this.deadline, () => this.plan !== undefined);
      if (found) return found;
      yield;
    }
    yield* this.improve();
    return this.solveFully(this.deadline);
  }

  /** The plan to start from, with its lots kept and its quantities solved again. */
  private repair(): boolean {
    const { start, basis } = this.options;
    if (start.size === 0) return false;
    const values = this.lp.problem.lower.map((lower, j) => start.get(j) ?? Math.ceil(lower));
    const optimum = this.price(values, basis, this.control());
    if (optimum) this.keep((this.priced = { plan: optimum.values, optimum }).plan);
    return optimum !== undefined;
  }

  private *firstPlan(): Steps<Status> {
    const { model, options } = this;
    const relaxation = new Relaxation(this.highs, model);
    const isRepaired = this.plan !== undefined;
    const rounding = new Rounding(model, relaxation, this.control);
    try {
      const status = relaxation.solve(this.control());
      if (status !== 'optimal') return status;
      if (this.choices.hasRealLimits) this.possible = relaxation.objective;
      this.tightening = relaxation.tightening;
      yield;
      yield* this.attempt(rounding.quickly());
      // An edit can leave the old batches too few, while the old setups still serve.
      if (options.start.size > 0 && !isRepaired) yield* this.attempt(rounding.keeping(options.start));
      return status;
    } finally {
      this.iterations += relaxation.iterations;
      relaxation.dispose();
    }
  }

  private *attempt(attempt: Attempt): Steps {
    this.learn({ values: yield* attempt });
    this.settleDoubt();
    yield;
  }

  /** Goes on while another thread runs the full solver. Alone, it leaves that a good part of the time. */
  private *improve(): Steps {
    if (!this.plan) return;
    const improver = new Improver(this.highs, this.model);
    const until = performance.now() + 0.6 * (this.deadline - performance.now());
    const isWorthIt = (): boolean =>
      this.thread ? !this.thread.hasEnded : performance.now() < until && !improver.isSpent;
    try {
      while (isWorthIt()) {
        if (improver.isSpent) {
          this.thread!.wait(50);
          yield;
          continue;
        }
        const control = { ...this.control(), cancelled: () => (this.tell(), this.isOver) };
        const { plan, reached } = this;
        const better = improver.step(plan, Math.min(this.possible - reached, Math.abs(reached) + 1), control);
        this.iterations += improver.takeIterations();
        if (better) this.consider(better);
        this.settleDoubt();
        yield;
      }
    } finally {
      improver.dispose();
    }
  }

  /** Hands the best plan to the full solver. Gives nothing if that stops before it has an answer. */
  private solveFully(deadline: number, isEnough = (): boolean => false): Found | undefined {
    if (this.isOver) return undefined;
    const { choices, plan, options } = this;
    choices.control = {
      deadline: Math.min(deadline, this.deadline),
      cancelled: () => (this.tell(), this.isOver || isEnough()),
      onProgress: ({ possible }) => this.learn({ possible }),
      onPlan: (values) => this.consider(values),
    };
    const problem = withCuts(this.model.problem, this.tightening.cuts);
    const found = choices.exact(problem, { gap: options.gap, start: new Map(plan?.entries()) });
    if (!found.optimum && found.status !== 'stopped' && !this.plan) return this.plain();
    if (found.optimum) this.learn({ values: found.optimum.values, possible: found.possible });
    return found.status === 'optimal' && !this.isOver ? this.withTiesBroken(found) : undefined;
  }

  /** For what the steps above cannot settle, such as a model with no plan. */
  private plain(): Found | undefined {
    this.choices.control = { ...this.watch, deadline: this.deadline };
    const start = this.plan ? new Map(this.plan.entries()) : this.options.start;
    const found = this.choices.best({ gap: this.options.gap, start });
    return this.plan && found.status === 'stopped' && found.reached < this.reached ? undefined : found;
  }

  private result(): Found {
    const { plan } = this;
    if (plan && this.priced?.plan !== plan) {
      const optimum = this.price(plan, this.priced?.optimum.basis, {});
      // Solving all quantities together can gain what no window could.
      if (optimum) this.consider(optimum.values);
      if (optimum) this.priced = { plan: this.plan!, optimum };
    }
    const optimum = this.priced?.optimum;
    const reached = optimum ? dot(this.lp.problem.cost, optimum.values) : -Infinity;
    // A plan beyond the bound would show that the bound is none.
    const possible = reached > this.possible + 10 * slackAt(reached) ? Infinity : this.possible;
    const found: Found = { status: 'stopped', optimum, reached, possible };
    return gapOf(reached, possible) <= this.options.gap ? this.withTiesBroken({ ...found, status: 'optimal' }) : found;
  }

  private withTiesBroken(found: Found): Found {
    this.choices.control = this.control();
    return this.choices.breakTies(withCuts(this.model.problem, this.tightening.cuts), found, this.options.gap);
  }

  private price(values: Float64Array, basis: Basis | undefined, control: Control): Optimum | undefined {
    const { highs, lp } = this;
    const fixed = withChoicesFixed(lp, values);
    const solve = (solver: Solver): Search => optimizeLinear(highs, solver, lp, fixed, control);
    const { optimum, iterations } = Solver.with(highs, fixed, solve, basis);
    this.iterations += iterations;
    return optimum;
  }

  private tighten(purpose: 'round' | 'prove'): Iterable<News> {
    return tighten(this.highs, this.model, this.tightening, purpose, this.control);
  }

  private *follow(work: Iterable<News>, proves = true): Steps {
    for (const news of work) {
      this.learn(proves ? news : { ...news, possible: undefined });
      this.settleDoubt();
      yield;
    }
  }

  private learn({ possible = Infinity, tightening, values, iterations = 0 }: News): void {
    this.possible = Math.min(this.possible, possible);
    this.tightening = tightening ?? this.tightening;
    this.iterations += iterations;
    if (values) this.consider(values);
  }

  private consider(values: Float64Array): void {
    const { problem } = this.model;
    const plan = values.slice();
    for (const j of problem.integers) plan[j] = Math.round(plan[j]!) + 0;
    if (dot(problem.cost, plan) <= this.reached) return;
    if (holds(problem, plan)) this.keep(plan);
    else this.doubtful = plan;
  }

  /** A solver's plan can miss a row by a sliver, and hold once its quantities are solved again. */
  private settleDoubt(): void {
    const optimum = this.doubtful && this.price(this.doubtful, this.priced?.optimum.basis, this.control());
    if (optimum) this.consider(optimum.values);
    this.doubtful = undefined;
  }

  private keep(plan: Float64Array): void {
    [this.plan, this.reached, this.told] = [plan, dot(this.lp.problem.cost, plan), 0];
    this.thread?.offer(plan);
  }

  private tell(): void {
    if (performance.now() - this.told < 150) return;
    this.told = performance.now();
    const gap = gapOf(this.reached, this.possible);
    this.watch.onProgress?.(this.plan ? { best: this.reached, gap: gap < Infinity ? gap : undefined } : {});
  }

  private get isOver(): boolean {
    for (const news of this.thread?.news() ?? []) this.learn(news);
    if (this.plan && gapOf(this.reached, this.possible) <= this.options.gap) return true;
    return performance.now() >= this.deadline || this.watch.cancelled?.() === true;
  }

  private readonly control = (): Control => ({ deadline: this.deadline, cancelled: this.watch.cancelled });
}
