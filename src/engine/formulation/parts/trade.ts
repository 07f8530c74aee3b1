import { numberReader, seriesOf, type Series } from '../../../model/data/series.js';
import { canBuy, canSell } from '../../../model/data/trade-rules.js';
import { TRADE, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';

const cell = numberReader('material_periods');
const periodCell = numberReader('periods');
const siteCell = numberReader('site_periods');

const families = {
  variables: {
    buy: {
      ...TRADE,
      label: (key) => `Buy ${key.material}`,
      lower: 'buy_min',
      upper: 'buy_max',
      cost: 'buy_price',
      line: 'purchases',
      gives: 'bought',
      action: 'buy',
      topics: ['material', 'purchase'],
    },
    sell: {
      ...TRADE,
      label: (key) => `Sell ${key.material}`,
      lower: 'sell_min',
      upper: 'sell_max',
      cost: 'sell_price',
      line: 'revenue',
      takes: 'sold',
      action: 'sell',
      topics: ['material', 'sale'],
    },
    lost: {
      ...TRADE,
      label: (key) => `Lost sales of ${key.material}`,
      cost: 'shortage_cost',
      line: 'shortage',
      action: 'short',
    },
  },
  constraints: {
    demand: { ...TRADE, label: (key) => `Demand for ${key.material}`, lower: 'demand', upper: 'demand' },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    trade: typeof families;
  }
}

/** Purchases, sales and demand. */
export const trade: FormulationPart = {
  ...families,
  *touches(data) {
    for (const { key, at } of seriesOf(data, 'material_periods').all) {
      if (at.some(canBuy)) yield { role: 'source', key };
      if (at.some(canSell)) yield { role: 'use', key };
    }
  },
  build(model) {
    for (const series of model.series('material_periods')) {
      if (series.at.some(canBuy)) addPurchases(model, series);
      if (series.at.some(canSell)) addSales(model, series);
    }
  },
};

function addPurchases(model: Formulation, { key, at }: Series<'material_periods'>): void {
  const { lp, data } = model;
  const subject = lp.subject('buy', key);
  const balance = model.balance(key);
  const committed = seriesOf(data, 'materials').find(key)!.base!.commit === true;
  at.forEach((row, t) => {
    if (!canBuy(row)) return;
    const buy = lp.variable(subject, t, cell(row, 'buy_min'), cell(row, 'buy_max'), committed || model.committed(t));
    lp.charge(buy, cell(row, 'buy_price'));
    lp.give(balance(t), buy);
  });
}

/** Where demand is filled: sold + lost = demand_factor × demand. */
function addSales(model: Formulation, { key, at }: Series<'material_periods'>): void {
  const { lp, data } = model;
  const [sells, losses, demands] = [lp.subject('sell', key), lp.subject('lost', key), lp.subject('demand', key)];
  const balance = model.balance(key);
  const site = seriesOf(data, 'site_periods').find(key);
  at.forEach((row, t) => {
    if (!row || !canSell(row)) return;
    const sell = lp.variable(sells, t, cell(row, 'sell_min'), cell(row, 'sell_max'));
    lp.charge(sell, cell(row, 'sell_price'));
    lp.charge(sell, siteCell(site?.at[t], 'out_cost'), 'handling');
    lp.take(balance(t), sell);
    if (row.demand === undefined) return;
    const factor = periodCell(data.periods[t], 'demand_factor');
    const demand = lp.constraint(demands, t, { lower: factor * row.demand, upper: factor * row.demand, scale: factor });
    lp.terms.add(demand, sell, 1);
    if (row.shortage_cost === undefined) return;
    const lost = lp.variable(losses, t);
    lp.charge(lost, row.shortage_cost);
    lp.terms.add(demand, lost, 1);
  });
}
