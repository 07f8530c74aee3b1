import { settingsOf } from '../../model/data/settings.js';
import { diagnose } from '../diagnosis/diagnose.js';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import type { Generated } from '../formulation/lp.js';
import { dot } from '../formulation/matrix.js';
import { Solution } from '../solution/solution.js';
import type { Runtime } from '../solver/highs.js';
import { methodFor } from '../solver/method.js';
import { optimizeLinear, type Search } from '../solver/optimize.js';
import { optimizeChoices } from '../solver/search-choices.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import { carryOver, warmStartOf, type WarmStart } from '../solver/warm-start.js';
import type { Outcome, SolveOptions, Summary } from './outcome.js';

/** Solves one problem after another, each from the last one's basis, in a solver model that stays alive. */
export class Planner {
  private solver: Solver | undefined;
  /** The last plan found. */
  start: WarmStart | undefined;
  /** The start that the live model stands at, if it stands at any. */
  private live: WarmStart | undefined;

  constructor(readonly highs: Runtime) {}

  solve(lp: Generated, options: SolveOptions = {}, start = this.start): Outcome {
    const began = performance.now();
    const control: Control = {
      ...options,
      deadline: options.timeLimit === undefined ? undefined : began + 1000 * options.timeLimit,
    };
    const { search, warm } = this.search(lp, control, options.gap ?? 0, options.cold ? undefined : start);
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

  private search(
    lp: Generated,
    control: Control,
    gap: number,
    start: WarmStart | undefined,
  ): { search: Search; warm: boolean } {
    const { problem } = lp;
    const carried = start && carryOver(start, lp);
    if (problem.integers.length > 0) {
      const choices = carried?.choices ?? new Map<number, number>();
      return { search: optimizeChoices(this.highs, lp, control, { gap, start: choices }), warm: choices.size > 0 };
    }
    const stands = start !== undefined && start === this.live && carried?.unchanged;
    this.live = undefined;
    const solver = (this.solver ??= new Solver(this.highs));
    if (!(stands && solver.update(problem))) solver.load(problem, carried?.basis);
    const warm = carried !== undefined;
    return { search: optimizeLinear(this.highs, solver, lp, problem, control, methodFor(lp, warm)), warm };
  }

  dispose(): void {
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
