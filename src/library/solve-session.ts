import type { Generated } from '../engine/formulation/lp.js';
import { Solution } from '../engine/solution/solution.js';
import type { Runtime } from '../engine/solver/highs.js';
import { warmStartOf, type WarmStart } from '../engine/solver/warm-start.js';
import { generate } from '../engine/solving/generate.js';
import { isWithin, type Outcome, type SolveOptions, type Summary, type View } from '../engine/solving/outcome.js';
import { Planner, type Watch } from '../engine/solving/planner.js';
import { asIfEdited, asIfMoved, MOST_STEPS, nudges, ROUNDS } from '../engine/solving/rehearsal.js';
import type { Data } from '../model/data/data.js';
import { withoutMainSite } from '../model/data/keys.js';
import type { PlanFile } from '../storage/database/plan-file.js';

/** An outcome, and the step that stores it. They are apart so that a screen can be drawn first. */
export interface Pending {
  readonly outcome: Outcome;
  readonly store: () => Outcome;
  /** Present when a search among lots has only paused. */
  readonly resume?: (watch: Watch) => Promise<Pending>;
}

interface Task {
  readonly data: Data;
  readonly revision: number | null;
  readonly options: SolveOptions;
  readonly lp: Generated;
  readonly read: number;
  readonly generated: number;
  readonly began: number;
}

const secondsSince = (began: number): number => (performance.now() - began) / 1000;
const viewId = ({ scenario, stochastic }: View): string =>
  stochastic ? '*' : scenario === undefined ? '' : `=${scenario}`;

/** The solves of one open plan: where each starts from, and how each is stored and found again. */
export class SolveSession {
  private readonly planner: Planner;
  private readonly starts = new Map<string, WarmStart>();
  private isRehearsed = false;

  constructor(
    readonly highs: Runtime,
    private readonly file: PlanFile | undefined,
  ) {
    this.planner = new Planner(highs);
  }

  /** A view's own last solution, or else the base's. */
  startFor(data: Data, view: View): WarmStart | undefined {
    const { file } = this;
    for (const each of view.stochastic ? [view] : [view, {}]) {
      const start =
        this.starts.get(viewId(each)) ??
        file?.db.read(() => {
          const stored = file.solutions.find(data, each);
          return stored && file.solutions.warmStart(stored);
        });
      if (start) return start;
    }
    return undefined;
  }

  /** `revision` is that of `data` in the file, or null for a draft. `options` holds a settled view. */
  async solve(data: Data, revision: number | null, options: SolveOptions, readSeconds = 0): Promise<Pending> {
    let began = performance.now();
    const start = options.cold ? undefined : this.startFor(data, options);
    const read = readSeconds + secondsSince(began);
    began = performance.now();
    const lp = generate(data, options);
    const generated = secondsSince(began);

    began = performance.now();
    const solved = this.planner.solve(lp, { ...options, cold: !start }, start);
    return this.pendingOf(solved, { data, revision, options, lp, read, generated, began });
  }

  private async pendingOf({ summary, solution }: Outcome, task: Task): Promise<Pending> {
    const { data, revision, options, lp, read, generated, began } = task;
    const { paused } = this.planner;
    if (solution) this.starts.set(viewId(options), this.planner.start!);
    const informed = options.stochastic && !options.brief && summary.status === 'optimal';
    const information = informed ? await this.informationOn(solution!, revision, options) : {};
    const { explanation, mend } = summary;
    const outcome = {
      solution,
      summary: {
        ...summary,
        ...information,
        ...(explanation && { explanation: explanation.map((each) => withoutMainSite(data, each)) }),
        ...(mend && { mend: mend.map((each) => withoutMainSite(data, each)) }),
        seconds: { read, generate: generated, solve: secondsSince(began), store: 0 },
      },
    };
    const pending = { outcome, store: () => this.store(data, revision, options, lp, outcome) };
    // Another solve in between ends the search.
    const resume = async (watch: Watch): Promise<Pending> =>
      this.planner.paused === paused ? this.pendingOf(this.planner.resume(watch), task) : pending;
    return paused ? { ...pending, resume } : pending;
  }

  /** EVPI and VSS take two solves for each scenario, which is too long to wait after every edit of a draft. */
  private async informationOn(
    solution: Solution,
    revision: number | null,
    options: SolveOptions,
  ): Promise<Partial<Summary>> {
    if (this.file && revision === null) return { information: ['EVPI and VSS are worked out when the draft is kept.'] };
    return (await import('../engine/solving/value-of-information.js')).valueOfInformation(solution, options);
  }

  store(data: Data, revision: number | null, view: View, lp: Generated, outcome: Outcome): Outcome {
    const began = performance.now();
    this.file?.solutions.save(data, view, lp, outcome, revision);
    return {
      ...outcome,
      summary: { ...outcome.summary, seconds: { ...outcome.summary.seconds, store: secondsSince(began) } },
    };
  }

  /** The stored plan for a view, if it solved this revision. Without `release` or `gap`, one with any will do. */
  stored(data: Data, revision: number, view: View & Pick<SolveOptions, 'gap'>): Outcome | undefined {
    const { file } = this;
    return file?.db.read(() => {
      const stored = file.solutions.find(data, view);
      if (stored?.revision !== revision || stored.summary.objective === null) return undefined;
      const { summary } = stored;
      if (!isWithin(summary, view.gap)) return undefined;
      if (view.release && view.release.join() !== (summary.release ?? []).join()) return undefined;
      const lp = generate(data, { ...view, release: summary.release });
      const optimum = file.solutions.optimum(stored, lp);
      if (!optimum) return undefined;
      const solution = new Solution(this.highs, lp, optimum, summary);
      // A later release may generate the problem differently, and then the stored plan is not its answer.
      if (Math.abs(solution.profit - summary.objective!) > 1e-6 + 1e-9 * Math.abs(solution.profit)) return undefined;
      this.starts.set(viewId(view), warmStartOf(lp, optimum));
      return { summary, solution };
    });
  }

  /**
   * Goes through made-up changes to a plan in short steps, and gives made-up plans. It stores nothing, and can be left
   * after any step. Soon the solver holds the plan itself, so that the next solve changes it there. A search for choices
   * keeps nothing, and is not repeated.
   */
  *rehearse(solution: Solution, data: Data, view: View, cancelled?: () => boolean): Generator<Solution | undefined> {
    if (solution.lp.problem.integers.length > 0) return;
    const options = { brief: true, cancelled };
    const startOf = (): WarmStart | undefined => this.starts.get(viewId(view));
    const rounds = this.isRehearsed ? 1 : ROUNDS;
    if (!this.isRehearsed) {
      for (const [n, nudged] of nudges(solution.lp, solution.optimum.values).entries()) {
        this.planner.solve(nudged, options, n === 0 ? startOf() : this.planner.start);
        yield;
      }
      this.planner.solve(generate(asIfEdited(data), view), { ...options, mostIterations: MOST_STEPS });
      yield;
    }
    this.isRehearsed = true;
    for (let round = 0; round < rounds; round++) {
      generate(asIfEdited(data), view);
      const lp = generate(data, view);
      yield;
      if (!this.planner.solve(lp, options, startOf()).solution) return;
      this.starts.set(viewId(view), this.planner.start!);
      yield new Solution(this.highs, lp, asIfMoved(solution.optimum), { status: 'optimal' });
    }
  }

  dispose(): void {
    this.planner.dispose();
  }
}
