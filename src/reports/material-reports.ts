import { kindsWhere } from '../engine/formulation/families.js';
import type { Flow } from '../engine/formulation/family.js';
import { subjectsOf } from '../engine/formulation/lp.js';
import { materialFlows } from '../engine/solution/material-flows.js';
import { reader, type SolvedLp } from '../engine/solution/solved-lp.js';
import { stockPrices } from '../engine/solution/stock-price.js';
import { siteNames } from '../model/data/data.js';
import { groupBy, sumBy } from '../model/data/group-by.js';
import { placesOf } from '../model/data/places.js';
import { seriesOf } from '../model/data/series.js';
import { LIMITS } from '../model/limits.js';
import {
  allowanceCells,
  costCells,
  hasKind,
  itemRows,
  LEVEL_FIELDS,
  markLevel,
  priceAllowance,
  priceOf,
} from './item-rows.js';
import { openingField, openingStock } from './opening-stock.js';
import { ALLOWANCE_FIELDS, detail, field, keyFields, shareOf, type ReportDefinition } from './report.js';

/** Demand and orders that go unmet. */
const SHORTAGES = kindsWhere(({ action }) => action === 'short');
const NO_FLOWS = { bought: 0, made: 0, consumed: 0, arrived: 0, shipped: 0, sold: 0, wasted: 0, stock: 0 };

/** The sum of each flow, by the row of the balance. Stock counts where it is held, not where it is used. */
function flowsByBalance(solved: SolvedLp): Map<number | undefined, Record<Flow, number>> {
  const sums = new Map<number | undefined, Record<Flow, number>>();
  for (const { balance, flow, gives, quantity } of materialFlows(solved)) {
    if (!sums.has(balance)) sums.set(balance, { ...NO_FLOWS });
    if (flow !== 'stock' || !gives) sums.get(balance)![flow] += quantity;
  }
  return sums;
}

export const materials: ReportDefinition = {
  title: 'Materials',
  help: 'Worth is the gain from one more unit, there and then. Made and consumed include conversions. What is bought or made counts when it arrives.',
  fields: (solution) => [
    ...keyFields('material', 'site', 'period'),
    field('unit', 'text'),
    openingField(solution.data),
    ...['bought', 'made', 'consumed'].map((name) => field(name, 'quantity')),
    ...['arrived', 'shipped'].map((name) => (solution.data.lanes.length > 0 ? field : detail)(name, 'quantity')),
    field('sold', 'quantity'),
    ...(hasKind('waste')(solution) ? [field('wasted', 'quantity')] : []),
    field('stock', 'level'),
    (hasKind(...SHORTAGES)(solution) ? field : detail)('lost', 'quantity'),
    field('dual', 'price', 'worth'),
    ...['buy', 'sell', 'stock'].map((name) => detail(`${name}_reduced_cost`, 'price')),
  ],
  isActive: (row) =>
    ['opening_stock', 'bought', 'made', 'consumed', 'arrived', 'shipped', 'sold', 'wasted', 'stock', 'lost'].some(
      (name) => row[name],
    ),
  rows: (solved) => {
    const { data } = solved.lp;
    const { isClosed } = placesOf(data);
    const sites = siteNames(data).filter((site) => !isClosed({ site }));
    const flows = flowsByBalance(solved);
    const shortages = groupBy(
      SHORTAGES.flatMap((kind) => subjectsOf(solved.lp, kind)),
      ({ key }) => `${key.material}\0${key.site}`,
    );
    const sparse = data.materials.length * sites.length * data.periods.length > LIMITS.reportRows;
    const placed = groupBy(subjectsOf(solved.lp, 'balance'), ({ key }) => key.material);
    const open = data.materials.filter(({ material }) => !isClosed({ material }));
    return open.flatMap(({ material, unit }) =>
      (sparse ? (placed.get(material) ?? []).map(({ key }) => key.site!) : sites).flatMap((site) => {
        const [buy, sell, balance] = (['buy', 'sell', 'balance'] as const).map((kind) =>
          reader(solved, kind, { material, site }),
        );
        const stockPrice = stockPrices(solved, { material, site });
        const unmet = shortages.get(`${material}\0${site}`) ?? [];
        return data.periods.map(({ period }, t) => ({
          material,
          site,
          period,
          unit,
          opening_stock:
            t === 0 ? openingStock(data, { material, site }) : (flows.get(balance!(t - 1)?.index)?.stock ?? 0),
          lost: sumBy(unmet, ({ at }) => solved.values[at[t] ?? -1] ?? 0),
          ...(flows.get(balance!(t)?.index) ?? NO_FLOWS),
          dual: balance!(t)?.price,
          buy_reduced_cost: buy!(t)?.price,
          sell_reduced_cost: sell!(t)?.price,
          stock_reduced_cost: stockPrice(t),
        }));
      }),
    );
  },
};

export const trade: ReportDefinition = {
  title: 'Buying, selling and stocking',
  help: 'Gain is for one unit more. The plan stays the same while the price, or holding cost, moves within what holds up and down.',
  fields: ({ data }) => [
    ...keyFields('material', 'site', 'action', ...(data.offers.length > 0 ? ['supplier'] : []), 'period'),
    ...LEVEL_FIELDS,
    field('price', 'price'),
    field('reduced_cost', 'price', 'gain'),
    ...ALLOWANCE_FIELDS,
  ],
  derive: markLevel,
  rows: (solved) =>
    (['buy', 'offer', 'sell', 'stock'] as const).flatMap((kind) =>
      itemRows(solved, kind, (reading, key) => ({
        action: kind === 'offer' ? 'buy' : kind,
        price: priceOf(solved, reading),
        ...(kind === 'stock' && { reduced_cost: stockPrices(solved, key)(reading.item.period) }),
        ...allowanceCells(priceAllowance(solved, reading)),
      })),
    ),
};

export const conversions: ReportDefinition = {
  title: 'Conversions',
  help: 'Level is the quantity converted. Gain is for one unit more.',
  fields: [
    ...keyFields('material', 'to_material', 'site', 'period'),
    field('unit', 'text'),
    detail('minimum', 'quantity'),
    field('level', 'quantity'),
    detail('maximum', 'limit'),
    field('yield', 'number'),
    field('unit_cost', 'price'),
    field('cost', 'money'),
    field('reduced_cost', 'price', 'gain'),
  ],
  applies: hasKind('convert'),
  rows: (solved) =>
    itemRows(solved, 'convert', (reading, key) => ({
      ...costCells(solved)(reading),
      yield: seriesOf(solved.lp.data, 'conversions').find(key)!.at[reading.item.period]!.yield ?? 1,
    })),
};

export const storage: ReportDefinition = {
  title: 'Storage areas',
  help: 'Level is the space filled at the end of the period. Worth is the gain from one more unit of space.',
  fields: [
    ...keyFields('storage_area', 'site', 'period'),
    field('minimum', 'level'),
    field('level', 'level'),
    field('maximum', 'ceiling'),
    field('utilization', 'share'),
    field('limit', 'text'),
    field('cost', 'money'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('storage'),
  derive: (row) => ({ ...markLevel(row), utilization: shareOf(row.level, row.maximum) }),
  rows: (solved) => {
    const { siteOfArea } = placesOf(solved.lp.data);
    const held = groupBy(subjectsOf(solved.lp, 'stored'), ({ key }) => key.storage_area);
    const costOf = costCells(solved);
    return itemRows(solved, 'storage', ({ item }, key) => ({
      site: siteOfArea(key.storage_area!),
      cost: sumBy(held.get(key.storage_area) ?? [], (subject) => {
        const reading = reader(solved, 'stored', subject.key)(item.period);
        return reading ? (costOf(reading).cost as number) : 0;
      }),
    }));
  },
};

export const stored: ReportDefinition = {
  title: 'Stock by storage area',
  help: 'What each area holds at the end of each period.',
  fields: [
    ...keyFields('storage_area', 'material', 'period'),
    field('unit', 'text'),
    field('level', 'level'),
    field('cost', 'money'),
    field('reduced_cost', 'price', 'gain'),
  ],
  applies: hasKind('stored'),
  isActive: (row) => row.level !== 0,
  rows: (solved) => itemRows(solved, 'stored', costCells(solved)),
};

export const compositions: ReportDefinition = {
  title: 'Compositions',
  help: 'As entered. They steer the plan only through blends: see the report "contents".',
  fields: [...keyFields('material', 'element', 'period'), field('minimum', 'level'), field('maximum', 'ceiling')],
  applies: ({ data }) => data.compositions.length > 0,
  rows: ({ lp: { data } }) =>
    seriesOf(data, 'compositions').all.flatMap(({ key, at }) =>
      at.flatMap((row, t) =>
        row ? { ...key, period: data.periods[t]!.period, minimum: row.min ?? 0, maximum: row.max } : [],
      ),
    ),
};
