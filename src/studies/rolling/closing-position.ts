import { joinKey } from '../../model/data/keys.js';
import { seriesOf } from '../../model/data/series.js';
import type { Solution } from '../../engine/solution/solution.js';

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
    const { data, subjects } = solved.lp;
    for (const { kind, key, at } of subjects) {
      if ((kind !== 'stock' && kind !== 'ship') || at[0] === undefined) continue;
      const [material, quantity] = [key.material!, weight * solved.values[at[0]]!];
      if (quantity <= 0) continue;
      const lag = kind === 'ship' ? seriesOf(data, 'lanes').find(key)!.at[0]!.lag : undefined;
      if (kind === 'stock') add(stock, { material, site: key.site!, quantity });
      else if (lag) add(inTransit, { material, site: key.to_site!, period: data.periods[lag]!.period!, quantity });
    }
  }
  return { stock: [...stock.values()], inTransit: [...inTransit.values()] };
}
