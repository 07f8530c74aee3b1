import type { Problem } from '../../formulation/lp.js';
import { dot } from '../../formulation/matrix.js';
import type { Runtime } from '../highs.js';
import type { Control } from '../solver-types.js';
import { Solver } from '../solver.js';
import { Brancher } from './brancher.js';
import type { LotModel } from './layout.js';
import { holds, subProblem, withWholesHeld } from './sub-problem.js';
import { Windows } from './windows.js';

/** A window is small and has a plan already, so the solver's own ways of finding one only cost time. */
const WINDOW_OPTIONS = {
  mip_allow_restart: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
  mip_rel_gap: 0,
  mip_allow_cut_separation_at_nodes: false,
};

const LARGEST = 200;
/** With more variables than this, each solve of the whole relaxation takes too long to branch in it. */
const BRANCH_BELOW = 2500;

/** Improves a plan by solving one small window of it after another, with all the rest held. */
export class Improver {
  private iterations = 0;
  /** How many whole numbers a window sets free. It grows whenever windows of that size stop paying. */
  size = 45;
  /** Even the largest windows have stopped paying. */
  isSpent = false;
  private readonly windows: Windows;
  private readonly brancher: Brancher | undefined;
  private seeds: number[] = [];
  private idle = 0;
  private state: number;

  constructor(
    private readonly highs: Runtime,
    private readonly model: LotModel,
    seed = 1,
  ) {
    this.state = seed;
    this.brancher = model.problem.cost.length < BRANCH_BELOW ? new Brancher(highs, model) : undefined;
    this.windows = new Windows(model, () => this.random());
  }

  /** The simplex iterations since the last call. */
  takeIterations(): number {
    const { iterations } = this;
    this.iterations = 0;
    return iterations;
  }

  /** Tries one window. `gap` is what is left to gain in all. Gives a better plan, if it finds one. */
  step(plan: Float64Array, gap: number, control: Control): Float64Array | undefined {
    const { problem, layout } = this.model;
    if (this.seeds.length === 0) this.seeds = [...problem.integers];
    const seed = this.seeds[Math.floor(this.random() * this.seeds.length)]!;
    const periods = Math.min(layout.periods, Math.round(3 * (this.size / 8) ** this.random()));
    const rivals = this.random() < 0.6;
    const columns = this.windows.around(seed, { wholes: this.size, periods, rivals });
    const covered = new Set(columns);
    this.seeds = this.seeds.filter((j) => !covered.has(j));

    const wholes = columns.filter((j) => this.model.isWhole[j]);
    const share = wholes.length / problem.integers.length;
    const worthwhile = Math.max(0.02 * gap * share, 1e-6);
    const better = this.brancher
      ? this.branched(this.brancher, plan, wholes, worthwhile, control)
      : this.solved(plan, columns, worthwhile, control);
    const gain = better ? dot(problem.cost, better) - dot(problem.cost, plan) : 0;
    this.idle = gain > worthwhile ? 0 : this.idle + share;
    if (this.idle > (this.brancher ? 2 : 1)) {
      this.isSpent = this.size >= Math.min(LARGEST, problem.integers.length / 2);
      [this.size, this.idle] = [Math.min(Math.ceil(1.25 * this.size), LARGEST), 0];
    }
    return gain > 1e-6 ? better : undefined;
  }

  dispose(): void {
    this.brancher?.relaxation.dispose();
  }

  private branched(brancher: Brancher, ...task: Parameters<Brancher['better']>): Float64Array | undefined {
    const before = brancher.relaxation.iterations;
    const better = brancher.better(...task);
    this.iterations += brancher.relaxation.iterations - before;
    return better;
  }

  private solved(
    plan: Float64Array,
    columns: number[],
    worthwhile: number,
    control: Control,
  ): Float64Array | undefined {
    const part = subProblem(this.model, columns, plan);
    const start = Float64Array.from(columns, (j) => plan[j]!);
    const { values, iterations } = solveWindow(this.highs, part, { start, nodes: 50, worthwhile }, control);
    this.iterations += iterations;
    if (!values) return undefined;
    const better = plan.slice();
    columns.forEach((j, n) => (better[j] = values[n]!));
    return better;
  }

  /** Seeded, so that a search can be repeated. */
  private random(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }
}

/** The best plan of a window that is found in so many nodes, ignoring gains that are not worthwhile. */
export function solveWindow(
  highs: Runtime,
  part: Problem,
  { start, nodes, worthwhile }: { start: Float64Array; nodes: number; worthwhile: number },
  control: Control,
): { values?: Float64Array; iterations: number } {
  let iterations = 0;
  const run = (problem: Problem): Float64Array | undefined =>
    Solver.with(highs, problem, (solver) => {
      if (problem.integers.length > 0) solver.suggest([...start.keys()], [...start]);
      solver.run(control, { ...WINDOW_OPTIONS, mip_abs_gap: worthwhile, mip_max_nodes: nodes });
      iterations += solver.iterations;
      return solver.hasPlan() ? solver.point().values : undefined;
    });
  const found = run(part);
  if (!found) return { iterations };
  for (const j of part.integers) found[j] = Math.round(found[j]!) + 0;
  // The solver takes 0.000001 for no, which can let a sliver through.
  return { values: holds(part, found) ? found : run(withWholesHeld(part, found)), iterations };
}
