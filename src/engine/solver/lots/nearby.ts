import type { Lp } from '../../formulation/lp.js';
import { dot } from '../../formulation/matrix.js';
import type { Runtime } from '../highs.js';
import { ChoiceSearch } from '../search-choices.js';
import type { Control } from '../solver-types.js';
import { solveWindow } from './improver.js';
import { layoutOf, lotModel, type LotModel } from './layout.js';
import { subProblem } from './sub-problem.js';
import { Windows } from './windows.js';

const SHAPE = { wholes: 50, periods: 7, rivals: true };

/**
 * Forces a whole number of a plan that is not proven the best. Searching all again would mostly measure the search,
 * so only the lots near it are planned again, once with it forced and once with it as it is.
 */
export class Nearby {
  private readonly model: LotModel;
  private readonly windows: Windows;

  constructor(
    private readonly highs: Runtime,
    lp: Lp,
    private readonly plan: Float64Array,
  ) {
    this.model = lotModel(new ChoiceSearch(highs, lp).roomy(), layoutOf(lp));
    this.windows = new Windows(this.model, () => 0.5);
  }

  /** The gain in the solver's objective, or undefined when the lots near it cannot make up for it. */
  gainFrom(j: number, level: number, control: Control): number | undefined {
    const columns = this.windows.around(j, SHAPE);
    const part = subProblem(this.model, columns, this.plan);
    const start = Float64Array.from(columns, (each) => this.plan[each]!);
    const n = columns.indexOf(j);
    const [forced, kept] = [level, Math.round(start[n]!)].map((value) => {
      const held = { ...part, lower: part.lower.with(n, value), upper: part.upper.with(n, value) };
      const found = solveWindow(
        this.highs,
        held,
        { start: start.with(n, value), nodes: 500, worthwhile: 1e-6 },
        control,
      );
      return found.values && dot(part.cost, found.values);
    });
    return forced === undefined ? undefined : forced - Math.max(kept ?? -Infinity, dot(part.cost, start));
  }
}
