import type { Problem } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import { toleranceFor } from '../../engine/solver/optimize.js';
import { Solver } from '../../engine/solver/solver.js';
import type { Point } from '../../engine/solver/solver-types.js';

/**
 * Where a plan is degenerate, a price is one of several that fit, and may hold in neither direction.
 * Solving again a hair's breadth to one side gives the prices that hold on that side.
 */
export class Probe {
  private solver: Solver | undefined;
  private readonly problem: Problem;

  constructor(private readonly solution: Solution) {
    this.problem = solution.pricedProblem();
  }

  /** The solver's prices with a variable held just above `level`. Undefined when no plan has more of it. */
  moreOf(j: number, level: number): Point | undefined {
    const held = level + stepFrom(level);
    return this.solve({ lower: this.problem.lower.with(j, held), upper: this.problem.upper.with(j, held) });
  }

  /** The same with a variable's maximum moved just up, or just down. */
  resized(j: number, direction: 1 | -1): Point | undefined {
    const { upper } = this.problem;
    return this.solve({ upper: upper.with(j, upper[j]! + direction * stepFrom(upper[j]!)) });
  }

  /** The same with a row's bounds moved just up, or just down. */
  moved(i: number, direction: 1 | -1): Point | undefined {
    const { rowLower, rowUpper } = this.problem;
    const step = direction * stepFrom(this.solution.optimum.activities[i]!);
    return this.solve({
      rowLower: rowLower.with(i, rowLower[i]! + step),
      rowUpper: rowUpper.with(i, rowUpper[i]! + step),
    });
  }

  private solve(change: Partial<Problem>): Point | undefined {
    const problem = { ...this.problem, ...change };
    const solver = (this.solver ??= new Solver(this.solution.highs));
    if (!solver.update(problem)) solver.load(problem, this.solution.optimum.basis);
    return solver.run({}, toleranceFor(this.solution.lp)) === 'optimal' ? solver.point() : undefined;
  }

  dispose(): void {
    this.solver?.dispose();
  }
}

/** Well above the solver's tolerance, and well below any real quantity. */
const stepFrom = (level: number): number => 1e-4 + 1e-9 * Math.abs(level);
