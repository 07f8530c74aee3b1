import { sumBy } from '../../../model/data/group-by.js';
import type { Point } from '../solver-types.js';
import { forEntries, NONE, type LotModel } from './layout.js';

export type Prices = Pick<Point, 'values' | 'duals'>;

/** One yes-or-no as a chance to get an item. Quantities are in that item's unit. */
export interface Chance {
  readonly column: number;
  /** NONE where it serves several, as a lane does. */
  readonly item: number;
  /** When the goods arrive. */
  readonly period: number;
  /** What the relaxed plan takes of it. */
  readonly quantity: number;
  readonly cost: number;
  /** With its inputs at their prices in the relaxed plan. */
  readonly unitCost: number;
  readonly least: number;
  readonly most: number;
  /** Of each limit that it shares with others, what the yes takes and what each unit takes. */
  readonly uses: readonly { readonly row: number; fixed: number; each: number }[];
}

export function chanceOf(model: LotModel, column: number, { values, duals }: Prices): Chance {
  const { problem, layout, byRow, switchOf, itemOf } = model;
  const uses = new Map<number, Chance['uses'][number]>();
  const use = (row: number): Chance['uses'][number] =>
    uses.get(row) ?? uses.set(row, { row, fixed: 0, each: 0 }).get(row)!;
  const [own, gated] = [new Set<number>(), new Set<number>()];
  let [least, most] = [0, Infinity];
  forEntries(problem.matrix, column, (i, a) => {
    if (a > 0 && problem.rowUpper[i]! < Infinity) use(i).fixed = a;
    if (a > 0) return;
    own.add(i);
    if (problem.rowLower[i] === 0) least = -a;
    if (problem.rowUpper[i] === 0) most = -a;
    forEntries(byRow, i, (j) => switchOf[j] === column && gated.add(j));
  });

  const item = itemOf[column]!;
  const level = sumBy([...gated], (j) => values[j]!);
  let [period, given, cost] = [Math.max(layout.columnPeriod[column]!, 0), 0, 0];
  for (const j of gated) {
    const share = level > 1e-6 ? values[j]! / level : 1 / gated.size;
    cost -= share * problem.cost[j]!;
    forEntries(problem.matrix, j, (i, a) => {
      if (item !== NONE && layout.balanced[i] === item && a < 0)
        [period, given] = [layout.rowPeriod[i]!, given - share * a];
      else if (layout.balanced[i] !== NONE) cost += a > 0 ? share * a * Math.max(duals[i]!, 0) : 0;
      else if (a > 0 && !own.has(i) && problem.rowLower[i]! < problem.rowUpper[i]! && problem.rowUpper[i]! < Infinity)
        use(i).each += share * a;
    });
  }
  given ||= 1;
  return {
    column,
    item,
    period,
    quantity: level * given,
    cost: Math.max(-problem.cost[column]!, 0),
    unitCost: Math.max(cost, 0) / given,
    least: least * given,
    most: most * given,
    uses: [...uses.values()].map((each) => ({ ...each, each: each.each / given })),
  };
}

/** By item and period, the variables that carry it into the next period. */
export function stocksOf({ problem, layout }: LotModel): number[][][] {
  const stocks = Array.from({ length: layout.items }, (): number[][] => []);
  problem.upper.forEach((upper, j) => {
    let [from, to] = [NONE, NONE];
    forEntries(problem.matrix, j, (i, a) => layout.balanced[i] !== NONE && (a > 0 ? (from = i) : (to = i)));
    if (upper > 0 && to !== NONE && layout.balanced[from] === layout.balanced[to])
      (stocks[layout.balanced[from]!]![layout.rowPeriod[from]!] ??= []).push(j);
  });
  return stocks;
}
