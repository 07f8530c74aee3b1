import type { Key } from '../../model/data/data.js';
import { entriesOf, transpose } from '../formulation/matrix.js';
import type { Lp, Matrix } from '../formulation/lp.js';
import { reader, type SolvedLp } from './solved-lp.js';

const transposed = new WeakMap<Lp, Matrix>();

/** The coefficients of an `Lp` by row. */
export function rowsOfMatrix(lp: Lp): Matrix {
  return transposed.get(lp) ?? transposed.set(lp, transpose(lp.problem.matrix, lp.constraints.length)).get(lp)!;
}

/**
 * The gain from one more unit in stock, by period. The solver may put that price on the stock, on its cover
 * or on its place in a storage area, so all three are added.
 */
export function stockPrices(solved: SolvedLp, key: Key): (t: number) => number | undefined {
  const [stock, cover, total] = (['stock', 'cover', 'storage_total'] as const).map((kind) => reader(solved, kind, key));
  return (t) => {
    const own = stock!(t)?.price;
    const row = total!(t)?.index;
    const areas =
      row === undefined
        ? [0]
        : entriesOf(rowsOfMatrix(solved.lp), row).flatMap(([j, a]) => (a < 0 ? solved.reducedCosts[j]! : []));
    return own === undefined ? undefined : own + (cover!(t)?.price ?? 0) + Math.max(...areas);
  };
}
