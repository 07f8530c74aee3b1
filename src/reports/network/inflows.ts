import { FAMILIES } from '../../engine/formulation/families.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { suppliesOf } from '../../model/data/supplies.js';
import { oncePerPlan } from './shipping.js';

/** Goods that enter a balance. Those with neither `variable` nor `from` are opening stock or receipts. */
export interface Inflow {
  readonly how: 'bought' | 'made' | 'opening stock' | 'receipt' | 'ship' | 'stock';
  readonly quantity: number;
  readonly variable?: number;
  /** The balance that a shipment or last period's stock left. */
  readonly from?: number;
}

/** The balances in which a variable takes goods (positive) or gives them (negative), for one unit of it. */
export const balancesOf = ({ lp }: Pick<SolvedLp, 'lp'>, j: number): [number, number][] =>
  entriesOf(lp.problem.matrix, j).filter(([i]) => lp.constraints[i]!.subject.kind === 'balance');

/** What enters each balance, in time order. A balance that nothing enters is left out. */
export const inflowsOf = oncePerPlan((solved): Map<number, Inflow[]> => {
  const { data, constraints, variables } = solved.lp;
  const inflows = new Map<number, Inflow[]>();
  const add = (i: number, inflow: Inflow): unknown =>
    inflow.quantity > 0 && (inflows.get(i) ?? inflows.set(i, []).get(i)!).push(inflow);
  constraints.forEach(({ subject: { kind, key }, period, upper }, i) => {
    if (kind !== 'balance' || upper === 0) return;
    for (const { table, quantity } of suppliesOf(data, key, period))
      add(i, { how: table === 'opening_stock' ? 'opening stock' : 'receipt', quantity });
  });
  solved.values.forEach((level, variable) => {
    if (level <= 0) return;
    const { gives } = FAMILIES[variables[variable]!.subject.kind];
    const ends = balancesOf(solved, variable);
    const moved = gives === 'arrived' || gives === 'stock';
    const from = moved ? ends.find(([, a]) => a > 0)?.[0] : undefined;
    const how = gives === 'arrived' ? 'ship' : gives === 'stock' || gives === 'bought' ? gives : 'made';
    for (const [i, a] of ends) add(i, { how, quantity: -a * level, variable, from });
  });
  return new Map([...inflows].sort(([a], [b]) => constraints[a]!.period - constraints[b]!.period));
});
