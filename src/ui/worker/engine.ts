import type { KindName } from '../../engine/formulation/families.js';
import type { Solution } from '../../engine/solution/solution.js';
import { settleView } from '../../engine/solving/generate.js';
import { requireSolution, type Outcome, type SolveOptions, type Summary } from '../../engine/solving/outcome.js';
import { Plan } from '../../library/plan.js';
import type { Pending } from '../../library/solve-session.js';
import type { TableName } from '../../model/catalogue/catalogue.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { refuseErrors, type Finding } from '../../model/checks/finding.js';
import { EMPTY_DATA, rowsOf, withRows, type Data, type Key, type Row } from '../../model/data/data.js';
import { messageOf } from '../../model/errors.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { buildDataReport, buildReport } from '../../reports/build-report.js';
import type { Report, ReportOptions } from '../../reports/report.js';
import { REPORTS } from '../../reports/reports.js';
import { compare, type CompareOptions, type Comparison } from '../../studies/compare/compare.js';
import type { ExperimentOptions } from '../../studies/experiments/options.js';
import type { Experiment } from '../../studies/experiments/run-experiment.js';
import type { LeadTimes } from '../../studies/lead-times/lead-times.js';
import type { HistoryOptions } from '../../studies/lead-times/read-history.js';
import type { Rolled } from '../../studies/rolling/roll-plan.js';
import type { Split, SplitOptions } from '../../studies/splitting/split-plan.js';
import { sweep, type Sweep, type SweepOptions } from '../../studies/sweep/sweep.js';
import type { MeasuredLeadTimes } from './measure-lead-times.js';
import { itemDetail, planSeries, type ItemDetail, type PlanSeries, type Selection } from './plan-series.js';
import { answer, forcibleIn, type Answer, type Forced, type Question } from './questions.js';
import { RangingThread } from './ranging-thread.js';
import { impactOf, planOf, type Result } from './result.js';

export type Watch = Required<Pick<SolveOptions, 'cancelled' | 'onProgress'>>;

/** A table that keeps its first `head` and last `tail` rows, and has `rows` between them. */
export interface Splice {
  readonly table: TableName;
  readonly head: number;
  readonly tail: number;
  readonly rows: readonly Row[];
}

/** What a solve's results are measured against. */
interface Context {
  readonly viewId: string;
  readonly before: Solution | undefined;
  readonly mended: boolean;
}

/** How long a search runs before the screens' questions get their turn. */
const SLICE = 300;

/** How long a new solution waits to be stored, so that the screen is served first. */
const STORE_DELAY = 200;

/** Garbage that is left would be collected in the middle of the next edit. Two collections move all that lives to the old heap. */
function clearYoungHeap(): void {
  for (let n = 0; n < 2; n++) globalThis.gc?.({ type: 'minor' });
}

/** All that the screens ask of the solver. It lives in a worker thread, with its own connection to the plan. */
export class Engine {
  private data: Data = EMPTY_DATA;
  private sound: Data | undefined;
  private outcome: Outcome | undefined;
  private previous: { view: string; solution: Solution } | undefined;
  private unstored: { store: () => unknown; timer: NodeJS.Timeout | undefined } | undefined;
  private improving: { resume: NonNullable<Pending['resume']>; context: Context } | undefined;
  private readonly ranging = new RangingThread();
  private rehearsal: Iterator<Solution | undefined> | undefined;

  constructor(
    private readonly plan: Plan,
    /** Cancellation and progress of the call that is running. */
    private readonly watch: Watch,
    private readonly warn: (message: string) => void,
  ) {}

  /** Takes the rows that changed since the last call. The others keep their identity, and are not checked again. */
  update(splices: readonly Splice[]): void {
    for (const { table, head, tail, rows } of splices) {
      const old = rowsOf(this.data, table);
      this.data = withRows(this.data, table, [...old.slice(0, head), ...rows, ...old.slice(old.length - tail)]);
    }
  }

  /** `revision` is that of the saved data, or null for a draft. */
  async solve(revision: number | null, asked: SolveOptions): Promise<Result> {
    const { data } = this;
    const mended = this.outcome !== undefined && !this.outcome.solution;
    this.outcome = undefined;
    this.ranging.abandon();
    // What a search has found is worth keeping, though the next solve cuts it short.
    if (this.improving) this.flush();
    clearTimeout(this.unstored?.timer);
    this.unstored = this.improving = this.rehearsal = undefined;
    refuseErrors(checkStructure(data, this.sound));
    this.sound = data;
    const view = settleView(data, asked);
    const session = await this.plan.session();
    const stored =
      revision === null || asked.cold ? undefined : session.stored(data, revision, { ...view, gap: asked.gap ?? 0 });
    const pending =
      stored?.summary.status === 'optimal'
        ? undefined
        : await session.solve(data, revision, { ...asked, ...view, ...this.watch, pause: () => true });
    const viewId = JSON.stringify([view.scenario, view.stochastic]);
    const before = this.previous?.view === viewId ? this.previous.solution : undefined;
    return this.resultOf(pending ?? { outcome: stored! }, { viewId, before, mended });
  }

  /** Goes on for a moment with a search that has paused, or ends it. Gives nothing while there is nothing new to show. */
  async improve(stop: boolean): Promise<Result | undefined> {
    if (!this.improving) return undefined;
    const { resume, context } = this.improving;
    const until = performance.now() + SLICE;
    const pending = await resume({
      cancelled: () => stop || this.watch.cancelled(),
      pause: () => performance.now() > until,
    });
    const shown = ({ solution }: Outcome): string => `${solution?.goal} ${solution?.notes.join()}`;
    if (!pending.resume || shown(pending.outcome) !== shown(this.outcome!)) return this.resultOf(pending, context);
    this.improving = { resume: pending.resume, context };
    return undefined;
  }

  private resultOf({ outcome, store, resume }: Partial<Pending> & Pick<Pending, 'outcome'>, context: Context): Result {
    const { viewId, before, mended } = context;
    const { summary, solution } = (this.outcome = outcome);
    this.ranging.abandon();
    this.improving = resume && { resume, context };
    if (store) this.unstored = { store, timer: resume ? undefined : setTimeout(() => this.flush(), STORE_DELAY) };
    if (!solution) return { summary };

    this.previous = { view: viewId, solution };
    return {
      summary,
      plan: planOf(solution, summary),
      mended,
      improving: resume !== undefined,
      impact: before && impactOf(before, solution),
    };
  }

  /**
   * Takes one step through the work of an edit to the last plan, which was solved with `asked`, so that a real one is
   * quick. Gives whether the rehearsal has more.
   */
  async rehearse(asked: SolveOptions): Promise<boolean> {
    const { data, solution } = this;
    const session = await this.plan.session();
    this.rehearsal ??= session.rehearse(solution, data, settleView(data, asked), this.watch.cancelled);
    const step = this.rehearsal.next();
    if (step.done) {
      this.rehearsal = undefined;
      clearYoungHeap();
    } else if (step.value) {
      planOf(step.value, this.outcome!.summary);
      impactOf(solution, step.value);
    }
    return !step.done;
  }

  /** Stores the last solution now. */
  flush(): void {
    const { unstored } = this;
    this.unstored = undefined;
    clearTimeout(unstored?.timer);
    try {
      unstored?.store();
    } catch (error) {
      this.warn(`${messageOf(error)} The solution is shown, but not stored.`);
    }
  }

  private get solution(): Solution {
    return requireSolution(this.outcome ?? { summary: { status: 'stopped' } as Summary });
  }

  /** What a screen shows of the plan. It throws `Postponed` while the ranges that it needs are being found. */
  private read<T>(read: (solution: Solution) => T): T {
    const { solution } = this;
    return this.ranging.read(solution, () => read(solution));
  }

  check(): Promise<Finding[]> {
    return new Plan(undefined, this.data).check();
  }

  report(name: string, options: ReportOptions): Report {
    if (this.outcome?.solution || !REPORTS[name]?.fromData)
      return this.read((solution) => buildReport(solution, name, options));
    const scenario = this.outcome?.summary.scenario;
    return buildDataReport(scenario ? applyScenario(this.data, scenario) : this.data, name);
  }

  series(selection: Selection): PlanSeries[] {
    return this.read((solution) => planSeries(solution, selection));
  }

  item(kind: KindName, key: Key): ItemDetail | null {
    return this.read((solution) => itemDetail(solution, kind, key) ?? null);
  }

  why(question: Question): Answer[] {
    return answer(this.solution, question, this.watch);
  }

  forcible(question: Question): Forced {
    return forcibleIn(this.solution, question);
  }

  sweep(options: SweepOptions): Promise<Sweep> {
    return sweep(this.data, { ...options, ...this.watch });
  }

  compare(options: CompareOptions): Promise<Comparison> {
    this.flush();
    return compare(this.plan, { ...options, ...this.watch });
  }

  async experiment(options: ExperimentOptions): Promise<Experiment> {
    this.flush();
    return (await import('../../studies/experiments/run-experiment.js')).runExperiment(this.plan, {
      ...options,
      ...this.watch,
    });
  }

  async roll(options: { to: string; add?: string; like?: string } & SolveOptions): Promise<Rolled> {
    this.flush();
    return (await import('../../studies/rolling/roll-plan.js')).rollPlan(this.plan, { ...options, ...this.watch });
  }

  async split(options: SplitOptions): Promise<Split> {
    this.flush();
    const { splitPlan } = await import('../../studies/splitting/split-plan.js');
    return splitPlan(this.plan, { ...options, ...this.watch });
  }

  async writeDocument(path: string, discounted: boolean): Promise<void> {
    await (
      await import('../../output/documents/write-document.js')
    ).writeDocument({ ...this.outcome!, solution: this.solution }, path, { discounted });
  }

  async leadTimes(path: string, by: readonly string[], options: HistoryOptions): Promise<MeasuredLeadTimes> {
    refuseErrors(checkStructure(this.data, this.sound));
    return (await import('./measure-lead-times.js')).measureLeadTimes(this.data, path, by, options);
  }

  async writeLeadTimes(study: LeadTimes, source: string, target: string, title: string): Promise<void> {
    (await import('../../output/documents/check-target.js')).checkTarget(target, source, 'history');
    await (await import('../../output/lead-times/write-lead-times.js')).writeLeadTimes(study, target, title);
  }

  export(target: string, options: SolveOptions): Promise<void> {
    const problem = /\.(mps|lp)$/i.test(target);
    return new Plan(undefined, this.data).export(target, problem ? options : {});
  }
}
