import { FAMILIES } from '../engine/formulation/families.js';
import { type Lp, type VariableOrConstraint } from '../engine/formulation/lp.js';
import { dataFor } from '../engine/solution/limits-in-plan.js';
import type { Data, Key } from '../model/data/data.js';
import { joinKey } from '../model/data/keys.js';
import { countedByRules } from '../model/data/rule-terms.js';
import { seriesOf } from '../model/data/series.js';

/**
 * Whether a decision's price cell does more than price that decision: it also prices an order, an order's other
 * deliveries or a price break, or a rule counts the money. The solver's range and break-even for the one decision
 * then say nothing sure of the cell.
 */
export function sharesItsPrice(lp: Lp, item: VariableOrConstraint): boolean {
  const { subject, period } = item;
  const { line } = FAMILIES[subject.kind];
  if (line !== 'revenue' && line !== 'purchases') return false;
  const data = dataFor(lp, item);
  if (data.rule_terms.length > 0 && countedByRules(data, line)(subject.key)) return true;
  if (subject.kind !== 'deliver') return repriced(data)[subject.kind]?.has(placeId(subject.key, period)) ?? false;
  const due = data.periods.findIndex((row) => row.period === subject.key.due);
  const order = seriesOf(data, 'orders').find(subject.key)!.at[due]!;
  return order.price === undefined || (order.late_cost !== undefined && due + 1 < data.periods.length);
}

const placeId = (key: Key, t: number): string => joinKey(key, ['material', 'site']) + t;
const known = new WeakMap<Data, Record<string, Set<string>>>();

/** Where and when a sell_price is also an order's, and a buy_price also the base of price breaks. */
function repriced(data: Data): Partial<Record<string, Set<string>>> {
  const places = (table: 'orders' | 'price_breaks'): Set<string> =>
    new Set(
      seriesOf(data, table).all.flatMap(({ key, at }) =>
        at.flatMap((row, t) => (row && (table !== 'orders' || row.price === undefined) ? placeId(key, t) : [])),
      ),
    );
  if (!known.has(data)) known.set(data, { sell: places('orders'), buy: places('price_breaks') });
  return known.get(data)!;
}
