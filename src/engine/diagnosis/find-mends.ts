import { sumBy } from '../../model/data/group-by.js';
import type { Problem } from '../formulation/lp.js';
import type { Runtime } from '../solver/highs.js';
import { Solver } from '../solver/solver.js';
import type { Control } from '../solver/solver-types.js';
import { elasticProblem, isLastResort, stretchedValue, type Stretch } from './stretch.js';

/** How far each bound moves outward. */
export type Moves = ReadonlyMap<Stretch, number>;

/** Each cell counts by its change as a share of its larger value, so by 1 at most. */
const sizeOf = (moves: Moves): number =>
  sumBy([...moves], ([stretch, amount]) => {
    const to = stretchedValue(stretch, amount);
    return ((isLastResort(stretch) ? 100 : 1) * Math.abs(to - stretch.value)) / Math.max(to, stretch.value, 1);
  });

/** The smallest mend, and the move of each of `candidates` that mends alone. `least` is a floor on such a move. */
export function findMends(
  highs: Runtime,
  problem: Problem,
  stretches: readonly Stretch[],
  candidates: readonly { readonly stretch: Stretch; readonly least: number }[],
  control: Control,
): { smallest: Moves; alone: Moves } {
  const elastic = elasticProblem(problem, stretches);
  const own = problem.cost.length;
  return Solver.with(highs, elastic, (solver) => {
    const solve = (change: Partial<Problem> = {}): Moves | undefined => {
      const changed = { ...elastic, ...change };
      if (!solver.update(changed)) solver.load(changed);
      if (solver.run(control) !== 'optimal') return undefined;
      const { values } = solver.point();
      return new Map(stretches.flatMap((stretch, n) => (values[own + n]! > 1e-7 ? [[stretch, values[own + n]!]] : [])));
    };
    const first = solve();
    if (!first) return { smallest: new Map(), alone: new Map() };

    // A maximum typed far too low is dear to raise as a share of itself, and whole rows of demand would go instead.
    const raisable = (j: number): boolean =>
      j >= own && stretches[j - own]!.side === 'upper' && !isLastResort(stretches[j - own]!);
    const raised =
      sizeOf(first) > 1 && solve({ cost: elastic.cost.map((cost, j) => (raisable(j) ? cost / 1e3 : cost)) });

    const singles = candidates.flatMap(({ stretch, least }) => {
      const column = own + stretches.indexOf(stretch);
      if (least > elastic.upper[column]! * (1 + 1e-9)) return [];
      return solve({ upper: elastic.upper.map((upper, j) => (j < own || j === column ? upper : 0)) }) ?? [];
    });
    return {
      smallest: [raised || first, ...singles].reduce(
        (best, moves) => (sizeOf(moves) < 0.99 * sizeOf(best) ? moves : best),
        first,
      ),
      alone: new Map(singles.flatMap((moves) => [...moves])),
    };
  });
}
