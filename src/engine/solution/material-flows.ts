import { FAMILIES } from '../formulation/families.js';
import type { Flow } from '../formulation/family.js';
import type { Variable } from '../formulation/lp.js';
import type { SolvedLp } from './solved-lp.js';

/** Goods that one decision of a plan gives to a site or takes from it. */
export interface MaterialFlow {
  readonly flow: Flow;
  readonly gives: boolean;
  /** The decision, whose own period is that of starting, and its index. */
  readonly variable: Variable;
  readonly index: number;
  /** The row of the balance, and what it is the balance of. */
  readonly balance: number;
  readonly material: string;
  readonly site: string;
  /** When the goods arrive or leave. */
  readonly period: number;
  readonly quantity: number;
}

const known = new WeakMap<SolvedLp, MaterialFlow[]>();

/** Every flow of a plan that is not zero. What a recipe both consumes and makes counts on both sides. */
export function materialFlows(solved: SolvedLp): MaterialFlow[] {
  if (known.has(solved)) return known.get(solved)!;
  const { lp, values } = solved;
  const moves = lp.moves();
  const flows: MaterialFlow[] = [];
  moves.variable.forEach((index, n) => {
    const quantity = moves.quantity[n]! * values[index]!;
    if (quantity === 0) return;
    const [variable, balance] = [lp.variables[index]!, moves.balance[n]!];
    const { subject, period } = lp.constraints[balance]!;
    const gives = moves.quantity[n]! > 0;
    const flow = FAMILIES[variable.subject.kind][gives ? 'gives' : 'takes']!;
    const { material, site } = subject.key;
    flows.push({
      flow,
      gives,
      variable,
      index,
      balance,
      material: material!,
      site: site!,
      period,
      quantity: Math.abs(quantity),
    });
  });
  known.set(solved, flows);
  return flows;
}
