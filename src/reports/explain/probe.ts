import { generate } from '../../engine/solving/generate.js';
import { Planner } from '../../engine/solving/planner.js';
import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Cells } from '../../model/data/data.js';
import { setCells } from '../../model/edits/set-cells.js';
import { sumBy } from '../../model/data/group-by.js';
import type { FamilyMember, Generated, Problem } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import { goalScale } from '../../engine/formulation/utilization.js';
import { hasManyLots } from '../../engine/solver/lots/has-lots.js';
import { Nearby } from '../../engine/solver/lots/nearby.js';
import { warmStartOf } from '../../engine/solver/warm-start.js';
import { toleranceFor } from '../../engine/solver/optimize.js';
import { Solver } from '../../engine/solver/solver.js';
import type { Control, Point, Status } from '../../engine/solver/solver-types.js';

/** How far a row's bounds, or a variable's maximum, move for a unit of a limit. */
export interface Shift {
  readonly variable: boolean;
  readonly index: number;
  readonly by: number;
}

/**
 * Where a plan is degenerate, a price is one of several that fit, and may hold in neither direction.
 * Solving again a hair's breadth to one side gives the prices that hold on that side.
 */
export class Probe {
  private solver: Solver | undefined;
  private nearby: Nearby | undefined;
  private readonly problem: Problem;

  private readonly replanned = new Map<string, number | null | undefined>();

  constructor(
    private readonly solution: Solution,
    private readonly control: Control = {},
  ) {
    this.problem = solution.pricedProblem();
  }

  /** The solver's prices with a variable held just above `level`. Undefined when no plan has more of it. */
  moreOf(j: number, level: number): Point | undefined {
    const held = level + stepFrom(level);
    return this.solve({ lower: this.problem.lower.with(j, held), upper: this.problem.upper.with(j, held) });
  }

  /** The gain for a unit of a limit, just above its value or just below. Undefined when no plan is left there. */
  worthOf(shifts: readonly Shift[], direction: 1 | -1): number | undefined {
    const { optimum } = this.solution;
    const step = direction * stepFrom((shifts[0]!.variable ? optimum.values : optimum.activities)[shifts[0]!.index]!);
    const [upper, rowLower, rowUpper] = (['upper', 'rowLower', 'rowUpper'] as const).map((name) =>
      this.problem[name].slice(),
    );
    for (const { variable, index, by } of shifts)
      for (const bounds of variable ? [upper!] : [rowLower!, rowUpper!]) bounds[index]! += by * step;
    const prices = this.solve({ upper, rowLower, rowUpper });
    return (
      prices &&
      sumBy(
        shifts,
        ({ variable, index, by }) => by * (variable ? Math.max(prices.reducedCosts[index]!, 0) : prices.duals[index]!),
      )
    );
  }

  /** Whether `forced` plans only the lots nearby again, since the whole was too hard to prove. */
  get isLocal(): boolean {
    return this.solution.unproven?.stopped === true && hasManyLots(this.solution.lp);
  }

  /** The gain over the horizon from holding a whole number at `level`, with all else planned again. */
  forced(j: number, level: number): number | null | undefined {
    const { lp, highs, optimum } = this.solution;
    if (this.isLocal) {
      const gain = (this.nearby ??= new Nearby(highs, lp, optimum.values)).gainFrom(j, level, this.control);
      return gain && gain / goalScale(lp.data);
    }
    const bounds = { lower: lp.problem.lower.with(j, level), upper: lp.problem.upper.with(j, level) };
    return this.replan(`${j} ${level}`, () => ({ ...lp, problem: { ...lp.problem, ...bounds } }));
  }

  /** The same from dropping a limit in every period and scenario. */
  without({ id }: FamilyMember): number | null | undefined {
    const { lp } = this.solution;
    const lifted = (bounds: Float64Array, to: number): Float64Array =>
      bounds.map((bound, i) => (lp.constraints[i]!.subject.id === id ? to : bound));
    return this.replan(id, () => ({
      ...lp,
      problem: {
        ...lp.problem,
        rowLower: lifted(lp.problem.rowLower, -Infinity),
        rowUpper: lifted(lp.problem.rowUpper, Infinity),
      },
    }));
  }

  /** The same from a change to the data, for a cell that gives the problem its shape. */
  withCells(table: TableName, cells: Cells): number | null | undefined {
    const { data, parts, release } = this.solution.lp;
    return this.replan(JSON.stringify([table, cells]), () =>
      generate(setCells(data, table, cells), { stochastic: parts !== undefined, release }),
    );
  }

  /** Null when no plan is left, and undefined when the search is stopped. */
  private replan(id: string, change: () => Generated): number | null | undefined {
    if (!this.replanned.has(id)) {
      const planner = new Planner(this.solution.highs);
      try {
        const { summary, solution } = planner.solve(
          change(),
          { ...this.control, brief: true },
          warmStartOf(this.solution.lp, this.solution.optimum),
        );
        const ends: Partial<Record<Status, number | null>> = { infeasible: null, unbounded: Infinity };
        this.replanned.set(
          id,
          summary.status === 'optimal' ? solution!.goal - this.solution.goal : ends[summary.status],
        );
      } finally {
        planner.dispose();
      }
    }
    return this.replanned.get(id);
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
