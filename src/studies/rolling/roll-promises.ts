import { withCells, type Cells, type Data } from '../../model/data/data.js';
import { identifier } from '../../model/data/keys.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { tidyQuantity, type Position } from './closing-position.js';
import { freeName, type Horizon } from './horizon.js';
import { asRow } from './roll-goods.js';

type Promises = Record<'material_periods' | 'orders', readonly Cells[]>;

/**
 * What is owed and the orders that are late fall due in the new first period, on the terms that they had.
 * `seen` is the data that was solved, which has the orders that only a scenario has.
 */
export function fallDue(data: Data, seen: Data, shifted: Promises, position: Position, { dropped }: Horizon): Promises {
  const period = data.periods[1]?.period;
  const factor = numberReader('periods')(data.periods[1], 'demand_factor');
  const identify = identifier(data, 'material_periods');
  const trade = new Map(shifted.material_periods.map((row) => [identify(row), row]));
  const orders = [...shifted.orders];
  const nameFor = (name: string): string =>
    freeName(
      name,
      dropped,
      orders.map((row) => row.order as string),
    );

  for (const owed of position.owed) {
    const { quantity, ...key } = { ...asRow(data, owed), period } as Cells;
    const { demand = 0, late_cost, sell_price } = seriesOf(data, 'material_periods').find(key)?.at[1] ?? {};
    const row = trade.get(identify(key)) ?? key;
    if (factor > 0) trade.set(identify(key), { ...row, demand: tidyQuantity(demand + owed.quantity / factor) });
    // A demand_factor of 0 would wipe it out, and it does not reach orders.
    else orders.push({ order: nameFor('Owed'), ...key, quantity, price: sell_price, late_cost });
  }
  for (const { order, ...goods } of position.late) {
    const key = { order, material: goods.material, site: goods.site };
    const own = seriesOf(data, 'orders').find(key)?.at;
    const terms = own?.[0] ?? seriesOf(seen, 'orders').find(key)!.at[0]!;
    const price = terms.price ?? seriesOf(data, 'material_periods').find(key)?.at[0]?.sell_price ?? 0;
    orders.push(
      withCells(terms as Cells, { ...asRow(data, goods), order: own?.[1] ? nameFor(order) : order, period, price }),
    );
  }
  return { material_periods: [...trade.values()], orders };
}
