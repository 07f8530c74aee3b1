import type { Problem } from '../../formulation/lp.js';
import { dot } from '../../formulation/matrix.js';
import type { Runtime } from '../highs.js';
import { BASIC, type Basis, type Control, type Status } from '../solver-types.js';
import { Solver } from '../solver.js';
import { echelonsOf, type Echelons } from './echelons.js';
import type { LotModel } from './layout.js';
import { brokenCuts, withCuts, type Cut } from './stock-cuts.js';

/** Exact pricing weights cost more to set up after each change of rows than they save. */
const WARM = { solver: 'simplex', simplex_dual_edge_weight_strategy: 1 };

export interface Tightening {
  readonly cuts: readonly Cut[];
  readonly basis?: Basis;
}

/** The model with parts of whole numbers allowed, in a live solver, and the cuts that bring it nearer the truth. */
export class Relaxation {
  cuts: readonly Cut[];
  /** The last optimum. */
  values: Float64Array = new Float64Array();
  duals: Float64Array = new Float64Array();
  objective = Infinity;
  /** The limits of the next solve. While they are the model's own, `objective` is one that no plan can beat. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly solver: Solver;
  private loaded!: Problem;
  /** A run that finds no optimum may leave no basis. */
  private isSolved = false;
  private echelons: Echelons | undefined;

  constructor(
    highs: Runtime,
    private readonly model: LotModel,
    { cuts, basis }: Tightening = { cuts: [] },
    /** Also cut along each path from an item to a product, which raises the bound further at twice the work. */
    private readonly isThorough = true,
  ) {
    this.solver = new Solver(highs);
    this.lower = model.problem.lower.slice();
    this.upper = model.problem.upper.slice();
    this.cuts = cuts;
    this.load(basis);
  }

  get iterations(): number {
    return this.solver.iterations;
  }

  get tightening(): Tightening {
    return { cuts: this.cuts, basis: this.solver.basis() };
  }

  /** `afresh` is quicker when most whole numbers have just been held, since the solver can then shrink the problem. */
  solve(control: Control, afresh = false): Status {
    const { solver } = this;
    this.loaded = { ...this.loaded, lower: this.lower.slice(), upper: this.upper.slice() };
    if (afresh) solver.load(this.loaded);
    else if (!solver.update(this.loaded)) solver.load(this.loaded, this.isSolved ? solver.basis() : undefined);
    const status = solver.run(control, { ...WARM, ...this.model.layout.tolerance });
    this.isSolved = status === 'optimal';
    if (!this.isSolved) return status;
    ({ values: this.values, duals: this.duals } = solver.point());
    this.objective = dot(this.loaded.cost, this.values);
    return status;
  }

  /** Adds the cuts that the last optimum breaks, if any, in some periods or all. Past `room`, idle ones make way. */
  cut(from?: number, to?: number, room = 0): boolean {
    const added = brokenCuts(
      (this.echelons ??= echelonsOf(this.model, this.values, this.isThorough)),
      this.values,
      from,
      to,
    );
    if (added.length === 0) return false;
    const { colStatus, rowStatus } = this.solver.basis();
    const own = this.model.problem.rowLower.length;
    const stays = (i: number): boolean => i < own || this.cuts.length < room || rowStatus[i] !== BASIC;
    const kept = rowStatus.filter((_, i) => stays(i));
    this.cuts = [...this.cuts.filter((_, n) => stays(own + n)), ...added];
    const statuses = new Int32Array(own + this.cuts.length).fill(BASIC);
    statuses.set(kept);
    this.load({ colStatus, rowStatus: statuses });
    return true;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private load(basis: Basis | undefined): void {
    const [lower, upper] = [this.lower.slice(), this.upper.slice()];
    this.loaded = { ...withCuts(this.model.problem, this.cuts), lower, upper, integers: [] };
    this.solver.load(this.loaded, basis);
  }
}
