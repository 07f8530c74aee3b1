import { numberReader, seriesOf, type Series } from '../../model/data/series.js';
import { canBuy, canSell } from '../../model/data/trade-rules.js';
import type { Formulation } from './formulation.js';

const cell = numberReader('material_periods');
const periodCell = numberReader('periods');
const siteCell = numberReader('site_periods');
const conversionCell = numberReader('conversions');

/** Purchases, sales and demand. */
export function addTrade(context: Formulation): void {
  for (const table of ['opening_stock', 'scheduled_receipts'] as const) {
    for (const { key, at } of context.series(table)) {
      // Goods that nothing else touches must still go somewhere.
      at.forEach((row, t) => row?.quantity && (t === 0 || table === 'scheduled_receipts') && context.balance(key)(t));
    }
  }
  for (const series of context.series('material_periods')) {
    if (series.at.some(canBuy)) addPurchases(context, series);
    if (series.at.some(canSell)) addSales(context, series);
  }
}

function addPurchases(context: Formulation, { key, at }: Series<'material_periods'>): void {
  const { lp, data } = context;
  const subject = lp.subject('buy', key);
  const balance = context.balance(key);
  const committed = seriesOf(data, 'materials').find(key)!.base!.commit === true;
  at.forEach((row, t) => {
    if (!canBuy(row)) return;
    const buy = lp.variable(subject, t, cell(row, 'buy_min'), cell(row, 'buy_max'), committed || context.committed(t));
    lp.charge(buy, t, 'purchases', cell(row, 'buy_price'));
    lp.terms.add(balance(t), buy, -1);
  });
}

/** Where demand is filled: sold + lost = demand_factor × demand. */
function addSales(context: Formulation, { key, at }: Series<'material_periods'>): void {
  const { lp, data } = context;
  const [sells, losses, demands] = [lp.subject('sell', key), lp.subject('lost', key), lp.subject('demand', key)];
  const balance = context.balance(key);
  const site = seriesOf(data, 'site_periods').find(key);
  at.forEach((row, t) => {
    if (!row || !canSell(row)) return;
    const sell = lp.variable(sells, t, cell(row, 'sell_min'), cell(row, 'sell_max'));
    lp.charge(sell, t, 'revenue', cell(row, 'sell_price'));
    lp.charge(sell, t, 'handling', siteCell(site?.at[t], 'out_cost'));
    lp.terms.add(balance(t), sell, 1);
    if (row.demand === undefined) return;
    const factor = periodCell(data.periods[t], 'demand_factor');
    const demand = lp.constraint(demands, t, factor * row.demand, factor * row.demand, factor);
    lp.terms.add(demand, sell, 1);
    if (row.shortage_cost === undefined) return;
    const lost = lp.variable(losses, t);
    lp.charge(lost, t, 'shortage', row.shortage_cost);
    lp.terms.add(demand, lost, 1);
  });
}

/** One unit of a material becomes `yield` units of another. */
export function addConversions(context: Formulation): void {
  const { lp } = context;
  for (const { key, at } of context.series('conversions')) {
    const subject = lp.subject('convert', key);
    const from = context.balance(key);
    const to = context.balance({ material: key.to_material, site: key.site });
    at.forEach((row, t) => {
      if (!row) return;
      const convert = lp.variable(subject, t, 0, Infinity, context.committed(t));
      lp.charge(convert, t, 'conversions', conversionCell(row, 'cost'));
      lp.terms.add(from(t), convert, 1);
      lp.terms.add(to(t), convert, -conversionCell(row, 'yield'));
    });
  }
}
