import { groupBy, sumBy } from '../../model/data/group-by.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { unitCosts } from '../item-rows.js';
import { balancesOf, inflowsOf } from './inflows.js';
import { oncePerPlan } from './shipping.js';

/** The average cost of a unit: of buying and making it, with its inputs, and of shipping and holding it. */
export interface AverageCost {
  goods: number;
  logistics: number;
}

/** An average cost as its own part plus a share of those of other balances. */
interface Equation extends AverageCost {
  readonly shares: Map<number, number>;
}

/**
 * The average cost in each balance. Every cost but fixed costs and shortage follows the goods, and a recipe's
 * is shared among its products by quantity. Opening stock and receipts are already paid for.
 */
export const averageCosts = oncePerPlan((solved): Map<number, AverageCost> => {
  const costOf = costsWithOverheads(solved);
  const equations = new Map<number, Equation>();
  for (const [i, inflows] of inflowsOf(solved)) {
    const equation: Equation = { goods: 0, logistics: 0, shares: new Map() };
    const total = sumBy(inflows, ({ quantity }) => quantity);
    for (const { variable, quantity, from } of inflows) {
      if (variable === undefined) continue;
      const ends = balancesOf(solved, variable);
      const units = quantity / total / sumBy(ends, ([, a]) => Math.max(-a, 0));
      equation[from === undefined ? 'goods' : 'logistics'] += units * costOf(variable);
      for (const [input, a] of ends) if (a > 0) addShare(equation, input, units * a);
    }
    equations.set(i, equation);
  }
  return solveEquations(equations);
});

/** A variable's unit cost, with its part of what tiers, vendors and storage areas charge. */
function costsWithOverheads({ lp, values }: SolvedLp): (j: number) => number {
  const costs = unitCosts(lp).slice();
  const active = [...values.keys()].filter((j) => values[j]! > 0);
  const POOLS = { vendor: 'capacity', tier: 'tiers', stored: 'storage_total' } as Record<string, string | undefined>;
  const entries = active.flatMap((j) => {
    const { kind } = lp.variables[j]!.subject;
    if (!POOLS[kind] && kind !== 'activity' && kind !== 'stock') return [];
    return entriesOf(lp.problem.matrix, j).map(([i, a]) => ({ i, j, a, pool: POOLS[kind] }));
  });
  for (const [i, row] of groupBy(entries, ({ i }) => i)) {
    const charges = row.filter(({ pool }) => pool === lp.constraints[i]!.subject.kind);
    const users = row.filter(({ pool }) => pool === undefined);
    if (charges.length === 0) continue;
    const rate = sumBy(charges, ({ j }) => costs[j]! * values[j]!) / sumBy(users, ({ j, a }) => a * values[j]!);
    for (const { j, a } of users) costs[j]! += a * rate;
  }
  return (j) => costs[j]!;
}

const addShare = ({ shares }: Equation, i: number, share: number): unknown =>
  shares.set(i, (shares.get(i) ?? 0) + share);

function substitute(equation: Equation, i: number, known: Equation | undefined): void {
  const share = equation.shares.get(i)!;
  equation.shares.delete(i);
  if (!known) return;
  equation.goods += share * known.goods;
  equation.logistics += share * known.logistics;
  for (const [other, part] of known.shares) addShare(equation, other, share * part);
}

/** Gaussian elimination, since recycled scrap and shipments in a loop make a cost depend on itself. */
function solveEquations(equations: Map<number, Equation>): Map<number, Equation> {
  const done = new Set<number>();
  for (const [i, equation] of equations) {
    // A Map visits what is added while it is iterated.
    for (const other of equation.shares.keys())
      if (done.has(other) || !equations.has(other)) substitute(equation, other, equations.get(other));
    const kept = 1 - (equation.shares.get(i) ?? 0);
    equation.shares.delete(i);
    // A closed loop feeds no sale, so its cost is nobody's.
    const scale = Math.abs(kept) > 1e-12 ? 1 / kept : 0;
    equation.goods *= scale;
    equation.logistics *= scale;
    for (const [other, share] of equation.shares) equation.shares.set(other, share * scale);
    done.add(i);
  }
  for (const equation of [...equations.values()].reverse())
    for (const other of equation.shares.keys()) substitute(equation, other, equations.get(other));
  return equations;
}
