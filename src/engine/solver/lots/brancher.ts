import { dot } from '../../formulation/matrix.js';
import type { Runtime } from '../highs.js';
import type { Control } from '../solver-types.js';
import type { LotModel } from './layout.js';
import { Relaxation } from './relaxation.js';

/** Rounds of cuts for the whole model, once, and then for each window. */
const ROUNDS = { whole: 15, window: 4 };
const MOST_NODES = 600;

/**
 * Searches a window of a small model by branching in one live relaxation. That saves the solver's work of starting on
 * each window, keeps the cuts from one to the next, and leaves every quantity free to adjust.
 */
export class Brancher {
  readonly relaxation: Relaxation;
  private isTight = false;

  constructor(
    highs: Runtime,
    private readonly model: LotModel,
  ) {
    this.relaxation = new Relaxation(highs, model);
  }

  /** The best plan found that differs from `plan` only in the whole numbers `free`, if it gains what is worthwhile. */
  better(plan: Float64Array, free: readonly number[], worthwhile: number, control: Control): Float64Array | undefined {
    const { relaxation } = this;
    const { problem } = this.model;
    const { lower, upper } = relaxation;
    for (let round = 0; !this.isTight && round < ROUNDS.whole; round++)
      if (relaxation.solve(control) !== 'optimal' || !relaxation.cut()) break;
    this.isTight = true;
    for (const j of problem.integers) lower[j] = upper[j] = plan[j]!;
    for (const j of free) [lower[j], upper[j]] = [problem.lower[j]!, problem.upper[j]!];
    let best: Float64Array | undefined;
    let floor = dot(problem.cost, plan) + worthwhile;
    let nodes = Math.min(free.length ** 2 / 12, MOST_NODES);
    const isPromising = (): boolean => relaxation.solve(control) === 'optimal' && relaxation.objective > floor;

    const branch = (): void => {
      const { values, objective } = relaxation;
      const doubt = (j: number): number => Math.abs(values[j]! - Math.round(values[j]!));
      const weight = (j: number): number => (doubt(j) > 1e-7 ? doubt(j) * (1e-3 + Math.abs(problem.cost[j]!)) : 0);
      const j = free.reduce((most, each) => (weight(each) > weight(most) ? each : most));
      if (weight(j) === 0) return void ([best, floor] = [values, objective + worthwhile]);
      const [down, least, most] = [Math.floor(values[j]!), lower[j]!, upper[j]!];
      for (const isUp of values[j]! - down > 0.4 ? [true, false] : [false, true]) {
        [lower[j], upper[j]] = isUp ? [down + 1, most] : [least, down];
        if (objective > floor && nodes-- > 0 && isPromising()) branch();
      }
      [lower[j], upper[j]] = [least, most];
    };

    if (!isPromising()) return undefined;
    for (let round = 0; round < ROUNDS.window && relaxation.cut(0, Infinity, 2 * problem.rowLower.length); round++)
      if (!isPromising()) return undefined;
    branch();
    for (const j of best ? problem.integers : []) best![j] = Math.round(best![j]!) + 0;
    return best;
  }
}
