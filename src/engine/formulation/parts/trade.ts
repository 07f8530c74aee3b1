import type { RowOf } from '../../../model/data/data.js';
import { numberReader, seriesOf, type Series } from '../../../model/data/series.js';
import { canBuy, canSell } from '../../../model/data/trade-rules.js';
import { AT_SITE, TRADE, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';
import { addPurchases, PURCHASE, type PurchaseTerms } from '../purchase.js';

const cell = numberReader('material_periods');
const periodCell = numberReader('periods');
const siteCell = numberReader('site_periods');

const families = {
  variables: {
    buy: {
      ...TRADE,
      ...PURCHASE,
      label: (key) => `Buy ${key.material}`,
      lower: 'buy_min',
      upper: 'buy_max',
      cost: 'buy_price',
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
    owed: {
      ...TRADE,
      label: (key) => `Owe ${key.material}`,
      cost: 'late_cost',
      line: 'lateness',
      action: 'owe',
      rolls: 'owed',
    },
  },
  constraints: {
    still_owed: { ...AT_SITE, label: (key) => `What is owed of ${key.material} cannot be lost`, section: 'hidden' },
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
  selfContained: true,
  build(model) {
    model.inPieces(model.series('material_periods'), (series) => {
      if (series.at.some(canBuy)) addPurchases(model, 'buy', series.key, (t) => termsOf(series.at[t]));
      if (series.at.some(canSell)) addSales(model, series);
    });
  },
};

const termsOf = (row: RowOf<'material_periods'> | undefined): PurchaseTerms | undefined =>
  canBuy(row) ? { min: cell(row, 'buy_min'), max: cell(row, 'buy_max'), price: cell(row, 'buy_price') } : undefined;

/** Where demand is filled: sold + lost + owed − last period's owed = demand_factor × demand. */
function addSales(model: Formulation, { key, at }: Series<'material_periods'>): void {
  const { lp, data } = model;
  const [sells, losses, demands] = [lp.subject('sell', key), lp.subject('lost', key), lp.subject('demand', key)];
  const balance = model.balance(key);
  const site = seriesOf(data, 'site_periods').find(key);
  const owing = lp.subject('owed', key);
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
    const carried = owing.at[t - 1];
    const backlog = carried === undefined ? [] : [entry(carried, -1)];
    if (row.late_cost !== undefined && at[t + 1]?.demand !== undefined) {
      const owed = lp.variable(owing, t);
      lp.charge(owed, row.late_cost);
      backlog.push(entry(owed));
    }
    lp.fill(demand, backlog);
    if (row.shortage_cost === undefined) return;
    // Only this period's demand can be lost. Said without the demand itself, so that its row has all of its price.
    if (carried !== undefined)
      lp.constraint(lp.subject('still_owed', key), t, { lower: 0, entries: [entry(sell), ...backlog] });
    const lost = lp.variable(losses, t);
    lp.charge(lost, row.shortage_cost);
    lp.terms.add(demand, lost, 1);
  });
}
