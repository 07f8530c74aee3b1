import { salesIn } from '../../engine/formulation/families.js';
import { reader, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { isFilled } from '../../model/data/filled.js';
import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey, pickKey } from '../../model/data/keys.js';
import { seriesOf } from '../../model/data/series.js';
import { unitText } from '../../model/data/units.js';
import { detail, field, keyFields, shareOf, type DraftRow, type ReportDefinition } from '../report.js';
import { singleDetours } from './lane-reports.js';
import { isNetwork } from './shipping.js';
import { averageCosts } from './trace-costs.js';
import { routesOf, routeText } from './trace-routes.js';

const PLACE = ['material', 'site'];

interface Sale {
  readonly key: Key;
  readonly t: number;
  readonly sold: number;
  readonly balance: number;
  readonly cells: DraftRow;
}

/** What each site sells of each material, to its demand and its orders together. */
export function salesOf({ lp, values }: SolvedLp): Sale[] {
  const order = new Map(lp.data.sites.map(({ site }, n) => [site, n]));
  const subjects = salesIn(lp).sort((a, b) => order.get(a.key.site)! - order.get(b.key.site)!);
  return [...groupBy(subjects, ({ key }) => joinKey(key, PLACE)).values()].flatMap((ways) => {
    const key = pickKey(ways[0]!.key, PLACE);
    const balances = lp.find('balance', key)!.at;
    const unit = unitText(lp.data, '{material}', key);
    return lp.data.periods.flatMap(({ period }, t) => {
      const sales = ways.flatMap(({ at }) => at[t] ?? []);
      if (sales.length === 0) return [];
      return { key, t, sold: sumBy(sales, (j) => values[j]!), balance: balances[t]!, cells: { period, unit, ...key } };
    });
  });
}

const CUSTOMER_FIELDS = [field('site', 'key', 'customer'), ...keyFields('material')];
const MIXING = 'Goods are traced back through depots and stock as if evenly mixed at each site in each period.';

export const service: ReportDefinition = {
  title: 'Service to customers',
  help: `${MIXING} Delivered is the average cost of a unit sold: goods (buying and making, shared among a recipe's products by quantity) and logistics (shipping, handling and holding), without fixed costs. Opening stock and receipts count as paid for. Lead days are those of the lanes, without time in stock. Marginal is the least that one more unit would cost, and is blank where no more can be had.`,
  fields: ({ data }) => [
    ...CUSTOMER_FIELDS,
    ...keyFields('period'),
    field('unit', 'text'),
    detail('demand', 'quantity'),
    field('sold', 'quantity'),
    (isFilled(data.material_periods, 'shortage_cost') ? field : detail)('lost', 'quantity'),
    detail('fill_rate', 'share'),
    detail('goods_cost', 'money'),
    detail('logistics_cost', 'money'),
    detail('cost', 'money'),
    field('unit_logistics_cost', 'price', 'logistics'),
    field('delivered_cost', 'price', 'delivered'),
    field('marginal_cost', 'price', 'marginal'),
    field('lead_days', 'number'),
    detail('unit_days', 'quantity'),
  ],
  applies: isNetwork,
  derive: (row) => ({
    fill_rate: row.demand ? 1 - (row.lost as number) / (row.demand as number) : null,
    unit_logistics_cost: shareOf(row.logistics_cost, row.sold),
    delivered_cost: shareOf(row.cost, row.sold),
    lead_days: shareOf(row.unit_days, row.sold),
  }),
  isActive: (row) => row.sold !== 0 || row.lost !== 0,
  rows: (solved) =>
    salesOf(solved).map(({ key, t, sold, balance, cells }) => {
      const handling = seriesOf(solved.lp.data, 'site_periods').find(key)?.at[t]?.out_cost ?? 0;
      const { goods = 0, logistics = 0 } = averageCosts(solved).get(balance) ?? {};
      return {
        demand: reader(solved, 'demand', key)(t)?.max,
        ...cells,
        sold,
        lost: reader(solved, 'lost', key)(t)?.level ?? 0,
        goods_cost: sold * goods,
        logistics_cost: sold * (logistics + handling),
        cost: sold * (goods + logistics + handling),
        marginal_cost: singleDetours(solved).costOfSupplying(balance) + handling,
        unit_days: sold * sumBy(routesOf(solved).get(balance) ?? [], ({ share, days }) => share * days),
      };
    }),
};

export const routes: ReportDefinition = {
  title: 'Routes to customers',
  help: `Where the goods sold in each period came from. ${MIXING} Loops are left out of a route. Days and cost are those of its lanes.`,
  fields: [
    ...CUSTOMER_FIELDS,
    ...keyFields('period', 'source', 'route'),
    detail('origin', 'text'),
    detail('unit', 'text'),
    field('quantity', 'quantity'),
    field('lead_days', 'number', 'days'),
    detail('unit_days', 'quantity'),
    field('unit_cost', 'price'),
    detail('cost', 'money'),
  ],
  applies: isNetwork,
  derive: (row) => ({ lead_days: shareOf(row.unit_days, row.quantity), unit_cost: shareOf(row.cost, row.quantity) }),
  // Mixing leaves a trace of every old route in stock, too small to print.
  isActive: (row) => (row.quantity as number) >= 0.005,
  rows: (solved) =>
    salesOf(solved).flatMap(({ sold, balance, cells }) =>
      (sold > 0 ? (routesOf(solved).get(balance) ?? []) : []).map((route) => {
        const quantity = sold * route.share;
        return {
          source: route.how,
          ...cells,
          route: routeText(route),
          origin: route.sites[0],
          quantity,
          unit_days: quantity * route.days,
          cost: quantity * route.cost,
        };
      }),
    ),
};
