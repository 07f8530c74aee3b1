import { groupBy, sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { seriesOf } from '../../model/data/series.js';
import { hasKind } from '../item-rows.js';
import { openingField, openingStock } from '../opening-stock.js';
import { detail, field, keyFields, shareOf, type DraftRow, type ReportDefinition } from '../report.js';
import { BREACH_FIELDS, breachOf, markUse } from './limit-use.js';
import { isNetwork } from './shipping.js';
import { siteUses, type SiteUse } from './site-use.js';

/** A site's stock against its storage areas, or against the sum of its stock_max where it has none. */
function stockCells({ stocks, areas }: SiteUse): DraftRow {
  const limits = areas.length > 0 ? areas : stocks;
  const all = [...stocks, ...areas];
  return {
    stock: sumBy(stocks, ({ level }) => level),
    space: sumBy(limits, ({ level }) => level),
    capacity: sumBy(limits, ({ max }) => max),
    excess: sumBy(all, ({ excess }) => Math.max(excess, 0)),
    shortfall: sumBy(all, ({ excess }) => Math.max(-excess, 0)),
  };
}

export const sites: ReportDefinition = {
  title: 'Sites',
  help: 'Handled is the throughput: what a site ships and sells. Worth is the gain from one more unit of the limit that binds.',
  fields: ({ data }) => [
    ...keyFields('site', 'period'),
    (data.sites.some((row) => row.status === 'optional') ? field : detail)('open', 'flag'),
    field('received', 'quantity'),
    field('shipped', 'quantity'),
    field('sold', 'quantity'),
    field('handled', 'quantity'),
    (data.site_periods.some((row) => row.throughput_min) ? field : detail)('minimum', 'quantity'),
    field('maximum', 'limit'),
    detail('utilization', 'share', 'use'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
    field('dual', 'price', 'worth'),
    field('stock', 'level'),
    detail('stock_capacity', 'ceiling'),
  ],
  applies: (solution) => solution.data.sites.length > 1 || hasKind('throughput', 'throughput_min')(solution),
  derive: (row) => ({
    utilization: shareOf(row.handled, row.maximum),
    limit: markUse(row, 'handled', 'minimum', 'maximum'),
  }),
  rows: (solved) =>
    siteUses(solved).map((use) => {
      const { stock, capacity } = stockCells(use);
      const { site, period, open, received, shipped, sold, handled, minimum, maximum, dual } = use;
      const flows = { site, period, open, received, shipped, sold, handled, minimum, maximum, dual };
      return { ...flows, ...breachOf(handled, minimum, maximum), stock, stock_capacity: capacity };
    }),
};

export const stock: ReportDefinition = {
  title: 'Stock by site',
  help: "At the end of each period. Space and capacity are those of the site's storage areas, or its stock and the sum of its stock_max where it has none. Exceeded means that some area or stock_max there is.",
  fields: ({ data }) => [
    ...keyFields('site', 'period'),
    openingField(data),
    field('stock', 'level'),
    field('space', 'level'),
    field('capacity', 'ceiling'),
    field('utilization', 'share', 'use'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
  ],
  applies: (solution) => isNetwork(solution) && hasKind('stock')(solution),
  derive: (row) => ({
    utilization: shareOf(row.space, row.capacity),
    limit: markUse(row, 'space', undefined, 'capacity'),
  }),
  rows: (solved) => {
    const { data } = solved.lp;
    const opening = groupBy(seriesOf(data, 'opening_stock').all, ({ key }) => key.site);
    const { isClosed } = placesOf(data);
    return [...groupBy(siteUses(solved), ({ site }) => site)].flatMap(([site, uses]) => {
      const first = sumBy(opening.get(site) ?? [], ({ key }) => (isClosed(key) ? 0 : openingStock(data, key)));
      const rows = uses.map((use): DraftRow => ({ site, period: use.period, ...stockCells(use) }));
      return first > 0 || uses.some(({ stocks }) => stocks.length > 0)
        ? rows.map((row, t) => ({ ...row, opening_stock: rows[t - 1]?.stock ?? first }))
        : [];
    });
  },
};
