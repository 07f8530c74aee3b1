import { makeData } from '../../../src/model/data/data.js';

/** Buys exactly one unit of each material, so that each price's effect on profit is known: -price × spread. */
export function shop(prices, factors, more = {}) {
  const names = prices.map((_, n) => `M${n + 1}`);
  return makeData({
    periods: [{ period: 'Year' }],
    materials: names.map((material) => ({ material })),
    material_periods: names.map((material, n) => ({ material, buy_price: prices[n], demand: 1, ...more[material] })),
    factors: factors ?? names.map((material) => priceFactor(material)),
  });
}

export const priceFactor = (material, low = 0.9, high = 1.1, column = 'buy_price') => ({
  factor: `${material} ${column}`,
  table: 'material_periods',
  column,
  material,
  low,
  high,
});

export const fixedFactor = (site, low, high) => ({
  factor: site,
  table: 'site_periods',
  column: 'fixed_cost',
  site,
  low,
  high,
});

/** A town is served from North, at a fixed cost of 100, or from South, at 110. Far, at 900, never pays. */
export function depots(factors = [fixedFactor('North', 0.8, 1.2), fixedFactor('South', 0.8, 1.2)], more = {}) {
  const costs = { North: 100, South: 110, Far: 900 };
  const sites = Object.keys(costs);
  return makeData({
    periods: [{ period: 'Year' }],
    materials: [{ material: 'Goods' }],
    groups: [{ group: 'Near' }],
    sites: [
      ...sites.map((site) => ({ site, type: 'depot', status: 'optional', group: site === 'Far' ? undefined : 'Near' })),
      { site: 'Town', type: 'customer' },
    ],
    site_periods: [...sites.map((site) => ({ site, fixed_cost: costs[site] })), { site: 'Town', fixed_cost: 7 }],
    material_periods: [
      ...sites.map((site) => ({ material: 'Goods', site, buy_price: 1, buy_max: 50 })),
      { material: 'Goods', site: 'Town', demand: 10 },
    ],
    lanes: sites.map((site) => ({ from_site: site, to_site: 'Town', cost: 2 })),
    factors,
    ...more,
  });
}

export const coefficients = ({ effects }) =>
  Object.fromEntries(effects.map(({ term, coefficient }) => [term, Number(coefficient.toFixed(6)) + 0]));
