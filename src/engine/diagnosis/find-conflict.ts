import type { Problem } from '../formulation/lp.js';
import type { Side } from '../solution/solved-lp.js';
import type { Runtime } from '../solver/highs.js';
import { Solver } from '../solver/solver.js';
import type { Control } from '../solver/solver-types.js';

/** Bounds that cannot all hold. Moving one outward by a unit closes `gap` by its weight. */
export interface Conflict {
  readonly gap: number;
  readonly rows: ReadonlyMap<number, Member>;
  readonly columns: ReadonlyMap<number, Member>;
}

export interface Member {
  readonly side: Side;
  readonly weight: number;
}

/** Reads a conflict off the dual ray, which takes one solve where a search for an irreducible set takes many. */
export function findConflict(highs: Runtime, problem: Problem, control: Control): Conflict | undefined {
  // HiGHS gives no ray for a row that has no variables.
  const filled = new Set(problem.matrix.indices);
  const empty = problem.rowLower.findIndex(
    (lower, i) => !filled.has(i) && (lower > 1e-9 || problem.rowUpper[i]! < -1e-9),
  );
  const ray =
    empty >= 0
      ? problem.rowLower.map((_, i) => Number(i === empty))
      : Solver.with(highs, { ...problem, cost: new Float64Array(problem.cost.length) }, (solver) =>
          problem.lower.every((lower, j) => lower <= problem.upper[j]!) &&
          solver.run(control, { presolve: 'off', solver: 'simplex' }) === 'infeasible'
            ? solver.conflictRay()
            : undefined,
        );
  return ray && conflictOf(problem, ray);
}

/** The conflict that some multipliers of the rows prove, whichever sign they have. */
export const conflictOf = (problem: Problem, ray: Float64Array): Conflict | undefined =>
  certify(problem, ray) ??
  certify(
    problem,
    ray.map((y) => -y),
  );

/** Farkas's lemma: the rows, weighted by `ray`, ask for more than the variables' bounds can give. */
function certify(problem: Problem, ray: Float64Array): Conflict | undefined {
  const noise = 1e-9 * ray.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const rows = new Map<number, Member>();
  const columns = new Map<number, Member>();
  let gap = 0;
  ray.forEach((y, i) => {
    if (Math.abs(y) <= noise) return;
    rows.set(i, { side: y > 0 ? 'lower' : 'upper', weight: Math.abs(y) });
    gap += y * (y > 0 ? problem.rowLower : problem.rowUpper)[i]!;
  });
  const { starts, indices, values } = problem.matrix;
  for (let j = 0; j < problem.cost.length; j++) {
    let d = 0;
    for (let k = starts[j]!; k < starts[j + 1]!; k++) d += values[k]! * ray[indices[k]!]!;
    if (Math.abs(d) <= 100 * noise) continue;
    columns.set(j, { side: d > 0 ? 'upper' : 'lower', weight: Math.abs(d) });
    gap -= d * (d > 0 ? problem.upper : problem.lower)[j]!;
  }
  return gap > 0 ? { gap, rows, columns } : undefined;
}
