import type { Cell, Data, RowOf } from '../../../model/data/data.js';
import { cellValue, numberReader, seriesOf } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { wholeFamily, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';

const cell = numberReader('orders');
const siteCell = numberReader('site_periods');

const whenDue = (key: Key): Partial<Cell> => ({ key: { ...key, period: key.due! } });

const ORDER = {
  keys: ['order', 'material', 'site', 'due'],
  unit: '{material}',
  table: 'orders',
  locate: (_: Data, key: Key) => whenDue(key),
  topics: ['material', 'order'],
  section: 'materials',
  sparse: true,
} as const;

const families = {
  variables: {
    deliver: {
      ...ORDER,
      label: (key) => `Deliver ${key.material} for order ${key.order} due ${key.due}`,
      cost: 'price',
      locate: (data, key) => {
        const own = cellValue(data, { table: 'orders', key: whenDue(key).key!, column: 'price' });
        return { ...whenDue(key), ...(own === undefined && { table: 'material_periods', column: 'sell_price' }) };
      },
      line: 'revenue',
      takes: 'sold',
      action: 'sell',
      rolls: 'late',
    },
    undelivered: {
      ...ORDER,
      label: (key) => `Undelivered ${key.material} of order ${key.order}`,
      cost: 'shortage_cost',
      line: 'shortage',
      action: 'short',
    },
    deliver_whole: {
      ...ORDER,
      label: (key) => `Deliver all ${key.material} of order ${key.order}`,
      unit: '',
      whole: true,
    },
  },
  constraints: {
    order: { ...ORDER, label: (key) => `Order ${key.order} for ${key.material}`, lower: 'quantity', upper: 'quantity' },
    whole_order: wholeFamily(ORDER.keys, (key) => `Order ${key.order} for ${key.material} is all or nothing`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    orders: typeof families;
  }
}

/** Σ delivered, when due or later, + undelivered = quantity */
export const orders: FormulationPart = {
  ...families,
  touches: (data) => seriesOf(data, 'orders').all.map(({ key }) => ({ role: 'use', key })),
  build(model) {
    for (const { key, at } of model.series('orders'))
      at.forEach(
        (row, due) => row?.quantity && addOrder(model, { ...key, due: model.data.periods[due]!.period! }, row, due),
      );
  },
};

function addOrder(model: Formulation, key: Key, row: RowOf<'orders'>, due: number): void {
  const { lp, data } = model;
  const quantity = cell(row, 'quantity');
  const price = row.price ?? seriesOf(data, 'material_periods').find(key)?.at[due]?.sell_price ?? 0;
  const site = seriesOf(data, 'site_periods').find(key);
  const promise = lp.constraint(lp.subject('order', key), due, { lower: quantity, upper: quantity });
  const last = row.late_cost === undefined ? due : data.periods.length - 1;
  for (let t = due; t <= last; t++) {
    const delivered = lp.variable(lp.subject('deliver', key), t);
    lp.charge(delivered, price);
    lp.charge(delivered, siteCell(site?.at[t], 'out_cost'), 'handling');
    for (let waited = due; waited < t; waited++) lp.charge(delivered, cell(row, 'late_cost'), 'lateness', waited);
    lp.take(model.balance(key)(t), delivered);
    lp.terms.add(promise, delivered, 1);
    if (!row.whole) continue;
    const now = lp.variable(lp.subject('deliver_whole', key), t, 0, 1);
    lp.constraint(lp.subject('whole_order', key), t, {
      lower: 0,
      upper: 0,
      entries: [entry(delivered), entry(now, -quantity)],
    });
  }
  if (row.shortage_cost === undefined) return;
  const undelivered = lp.variable(lp.subject('undelivered', key), due);
  lp.charge(undelivered, row.shortage_cost);
  lp.terms.add(promise, undelivered, 1);
}
