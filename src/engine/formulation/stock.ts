import type { Key } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { numberReader, seriesOf, type Series } from '../../model/data/series.js';
import { canStock } from '../../model/data/trade-rules.js';
import type { Formulation } from './formulation.js';

const cell = numberReader('material_periods');
const periodCell = numberReader('periods');
const areaCell = numberReader('storage_periods');
const storedCell = numberReader('storage_materials');
const placeId = (key: Key): string => joinKey(key, ['material', 'site']);

/** Stock, its cover, and the storage areas that hold it. */
export function addStock(context: Formulation): void {
  const { lp, data, places } = context;
  // min ≤ Σ space × stored ≤ max
  for (const { key } of context.series('storage_areas')) {
    const subject = lp.subject('storage', key);
    const limits = seriesOf(data, 'storage_periods').find(key);
    data.periods.forEach((_, t) =>
      lp.constraint(subject, t, areaCell(limits?.at[t], 'min') || -Infinity, areaCell(limits?.at[t], 'max')),
    );
  }

  const placeOf = ({ key }: Series): Key => ({ material: key.material, site: places.siteOfArea(key.storage_area!) });
  const listings = context.series('storage_materials');
  const areas = groupBy(listings, (series) => placeId(placeOf(series)));
  const stocked = context
    .series('material_periods')
    .filter(({ at }) => at.some(canStock))
    .map(({ key }) => key);
  for (const [id, key] of new Map([...stocked, ...listings.map(placeOf)].map((key) => [placeId(key), key])))
    addStockOf(context, key, areas.get(id) ?? []);
}

function addStockOf(context: Formulation, key: Key, listings: readonly Series<'storage_materials'>[]): void {
  const { lp, data } = context;
  const trade = seriesOf(data, 'material_periods').find(key)?.at ?? [];
  const balance = context.balance(key);
  const [stocks, covers, totals] = [
    lp.subject('stock', key),
    lp.subject('cover', key),
    lp.subject('storage_total', key),
  ];
  const areas = listings.map(({ key: listed, at }) => ({
    at,
    stored: lp.subject('stored', listed),
    space: lp.subject('storage', listed),
  }));

  data.periods.forEach((_, t) => {
    const row = trade[t];
    const listed = areas.filter(({ at }) => at[t]);
    if (!canStock(row) && listed.length === 0) return;
    const stock = lp.variable(stocks, t, cell(row, 'stock_min'), cell(row, 'stock_max'));
    lp.charge(stock, t, 'inventory', cell(row, 'hold_cost'));
    lp.terms.add(balance(t), stock, 1);
    if (t + 1 < data.periods.length) lp.terms.add(balance(t + 1), stock, -1);

    // stock ≥ cover × next period's demand
    const next = (trade[t + 1]?.demand ?? 0) * periodCell(data.periods[t + 1], 'demand_factor');
    if (row?.cover && next > 0) lp.terms.add(lp.constraint(covers, t, row.cover * next, Infinity, next), stock, 1);

    // stock = Σ stored
    if (listed.length === 0) return;
    const total = lp.constraint(totals, t, 0, 0);
    lp.terms.add(total, stock, 1);
    for (const area of listed) {
      const stored = lp.variable(area.stored, t);
      lp.charge(stored, t, 'inventory', storedCell(area.at[t], 'cost'));
      lp.terms.add(total, stored, -1);
      lp.terms.add(area.space.at[t]!, stored, storedCell(area.at[t], 'space'));
    }
  });
}
