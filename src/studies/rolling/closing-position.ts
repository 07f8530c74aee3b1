import { materialFlows } from '../../engine/solution/material-flows.js';
import type { Solution } from '../../engine/solution/solution.js';
import { joinKey } from '../../model/data/keys.js';

export interface Stock {
  readonly material: string;
  readonly site: string;
  readonly quantity: number;
}

export interface Receipt extends Stock {
  readonly period: string;
}

/** Where the goods are at the end of the first period. */
export interface Position {
  readonly stock: readonly Stock[];
  readonly inTransit: readonly Receipt[];
}

/** Sheds the solver's noise, and no more: a real rounding could leave the next plan a hair short. */
export function tidyQuantity(quantity: number): number {
  const rounded = Number(quantity.toFixed(6));
  return Math.abs(rounded - quantity) < 1e-9 ? rounded : quantity;
}

/** @internal The position that a plan leads to, in expectation when it is stochastic. */
export function closingPosition({ cases }: Solution): Position {
  const stock = new Map<string, Stock>();
  const inTransit = new Map<string, Receipt>();
  const add = <T extends Stock>(sums: Map<string, T>, goods: T): void => {
    const id = joinKey({ ...(goods as Stock) }, ['material', 'site', 'period']);
    sums.set(id, { ...goods, quantity: tidyQuantity(goods.quantity + (sums.get(id)?.quantity ?? 0)) });
  };
  for (const { weight, solved } of cases) {
    for (const { flow, gives, variable, material, site, period, quantity } of materialFlows(solved)) {
      if (variable.period !== 0) continue;
      const goods = { material, site, quantity: weight * quantity };
      if (flow === 'stock' && !gives) add(stock, goods);
      else if (flow !== 'stock' && period > 0)
        add(inTransit, { material, site, period: solved.lp.data.periods[period]!.period!, quantity: goods.quantity });
    }
  }
  return { stock: [...stock.values()], inTransit: [...inTransit.values()] };
}
