import type { Data, Key } from './data.js';
import { seriesOf } from './series.js';

/** The tables of goods that arrive with no decision and at no cost. */
export const SUPPLY_TABLES = ['opening_stock', 'scheduled_receipts'] as const;

export interface Supply {
  readonly table: (typeof SUPPLY_TABLES)[number];
  readonly quantity: number;
}

/** What is simply there of a material at a site, in one period. */
export function suppliesOf(data: Data, key: Key, t: number): Supply[] {
  const supplies: Supply[] = [];
  for (const table of SUPPLY_TABLES) {
    if (data[table].length === 0 || (t > 0 && table === 'opening_stock')) continue;
    const quantity = seriesOf(data, table).find(key)?.at[t]?.quantity;
    if (quantity) supplies.push({ table, quantity });
  }
  return supplies;
}
