import { settingsOf } from '../../model/data/settings.js';
import { diagnose } from '../diagnosis/diagnose.js';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import type { Generated } from '../formulation/lp.js';
import { dot } from '../formulation/matrix.js';
import { Solution } from '../solution/solution.js';
import type { Runtime } from '../solver/highs.js';
import { DEFAULT_TIME_LIMIT, hasLots, hasManyLots } from '../solver/lots/has-lots.js';
import { LotSearch } from '../solver/lots/lot-search.js';
import { methodFor } from '../solver/method.js';
import { optimizeLinear, type Search } from '../solver/optimize.js';
import { optimizeChoices } from '../solver/search-choices.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import { carryOver, warmStartOf, type Carried, type WarmStart } from '../solver/warm-start.js';
import type { Outcome, SolveOptions, Summary } from './outcome.js';

export type Watch = Pick<SolveOptions, 'cancelled' | 'onProgress' | 'pause'>;

interface Task {
  readonly lp: Generated;
  readonly options: SolveOptions;
  readonly control: Control;
  readonly began: number;
  readonly warm: boolean;
}

/** Solves one problem after another, each from the last one's basis, in a solver model that stays alive. */
export class Planner {
  private solver: Solver | undefined;
  /** The last plan found. */
  start: WarmStart | undefined;
  /** The start that the live model stands at, if it stands at any. */
  private live: WarmStart | undefined;

  /** A search among lots that has paused, and what it was asked. */
  paused: { readonly search: LotSearch; readonly task: Task } | undefined;

  /** `alone` keeps each solve to one core, as when several run side by side. */
  constructor(
    readonly highs: Runtime,
    private readonly sharing: { readonly alone?: boolean } = {},
  ) {}

  solve(
    lp: Generated,
    options: SolveOptions & Pick<Control, 'deadline' | 'mostIterations'> = {},
    start = this.start,
  ): Outcome {
    const began = performance.now();
    this.abandon();
    const { timeLimit = hasLots(lp) ? DEFAULT_TIME_LIMIT : undefined } = options;
    const { deadline = timeLimit === undefined ? undefined : began + 1000 * timeLimit } = options;
    const control: Control = { ...options, deadline };
    const from = options.cold ? undefined : start;
    const carried = from && carryOver(from, lp);
    const warm = lp.problem.integers.length > 0 ? Boolean(carried?.choices.size) : carried !== undefined;
    const task = { lp, options, control, began, warm };
    if (lp.problem.integers.length === 0) return this.conclude(task, this.solveLinear(task, from, carried));
    const choice = { gap: options.gap ?? 0, start: carried?.choices ?? new Map<number, number>() };
    if (!hasManyLots(lp)) return this.conclude(task, optimizeChoices(this.highs, lp, control, choice));
    const search = new LotSearch(
      this.highs,
      lp,
      { ...choice, ...this.sharing, basis: carried?.basis },
      control.deadline,
    );
    return this.advance(search, task, options);
  }

  /** Goes on with the search that paused, within the time that it was first given. */
  resume(watch: Watch): Outcome {
    const { search, task } = this.paused!;
    return this.advance(search, task, watch);
  }

  /** Ends the search that paused, if there is one. */
  abandon(): void {
    this.paused?.search.dispose();
    this.paused = undefined;
  }

  private advance(search: LotSearch, task: Task, { pause, ...watch }: Watch): Outcome {
    this.paused = undefined;
    const found = search.run(watch, pause);
    if (found.paused) this.paused = { search, task };
    return this.conclude(task, found);
  }

  private conclude({ lp, options, control, began, warm }: Task, search: Search): Outcome {
    const { status, optimum, gap, iterations } = search;
    if (optimum) this.start = warmStartOf(lp, optimum);
    this.live = optimum && lp.problem.integers.length === 0 ? this.start : undefined;
    const solution = optimum && new Solution(this.highs, lp, optimum, search);
    const diagnosis =
      (status === 'infeasible' || status === 'unbounded') && !options.brief
        ? inScenario(diagnose(this.highs, lp, status, { ...control, onProgress: undefined }), options.scenario)
        : undefined;
    const summary: Summary = {
      status,
      objective: solution?.profit ?? null,
      variables: lp.variables.length,
      constraints: lp.constraints.length,
      nonzeros: lp.problem.matrix.values.length,
      iterations,
      warm,
      seconds: { read: 0, generate: 0, solve: (performance.now() - began) / 1000, store: 0 },
      ...(lp.problem.integers.length > 0 && { gap: Number.isFinite(gap) ? gap! : null }),
      ...(options.scenario !== undefined && { scenario: options.scenario }),
      ...(lp.release.length > 0 && { release: lp.release }),
      ...(solution && describeSolution(solution)),
      ...diagnosis,
    };
    return { summary, solution };
  }

  private solveLinear({ lp, control, warm }: Task, start: WarmStart | undefined, carried: Carried | undefined): Search {
    const { problem } = lp;
    const stands = start !== undefined && start === this.live && carried?.unchanged;
    this.live = undefined;
    const solver = (this.solver ??= new Solver(this.highs));
    const method = methodFor(lp, warm);
    if (!(stands && solver.update(problem))) solver.load(problem, carried?.basis, method.options);
    return optimizeLinear(this.highs, solver, lp, problem, control, method);
  }

  dispose(): void {
    this.abandon();
    this.solver?.dispose();
    this.solver = this.live = undefined;
  }
}

/** A scenario's cells are mended in that scenario: it may change them, and the base may need no mend. */
function inScenario(diagnosis: Diagnosis, scenario: string | undefined): Diagnosis {
  if (scenario === undefined) return diagnosis;
  return {
    ...diagnosis,
    explanation: diagnosis.explanation.map((blame) => ({ ...blame, scenario })),
    mend: diagnosis.mend.map((mend) => ({ ...mend, scenario })),
  };
}

function describeSolution({ data, goal, lp, cases }: Solution): Partial<Summary> {
  const name = settingsOf(data).goal;
  const objectives = lp.parts
    ? cases.map(({ scenario, solved }) => ({ scenario: scenario!, objective: dot(solved.lp.profit, solved.values) }))
    : [];
  return {
    ...(name !== 'profit' && { goal: { name, value: name === 'cost' ? -goal : goal } }),
    ...(lp.parts && { worst: objectives.reduce((worst, each) => (each.objective < worst.objective ? each : worst)) }),
  };
}
