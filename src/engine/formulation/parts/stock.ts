import type { Key } from '../../../model/data/data.js';
import { groupBy } from '../../../model/data/group-by.js';
import { joinKey } from '../../../model/data/keys.js';
import { placesOf } from '../../../model/data/places.js';
import { numberReader, seriesOf, type Series } from '../../../model/data/series.js';
import { canStock } from '../../../model/data/trade-rules.js';
import { AT_SITE, MIN_MAX, releasedBy, TRADE, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';

const cell = numberReader('material_periods');
const materialCell = numberReader('materials');
const periodCell = numberReader('periods');
const areaCell = numberReader('storage_periods');
const storedCell = numberReader('storage_materials');
const placeId = (key: Key): string => joinKey(key, ['material', 'site']);

const families = {
  variables: {
    stock: {
      ...TRADE,
      label: (key) => `Stock ${key.material}`,
      lower: 'stock_min',
      upper: 'stock_max',
      cost: 'hold_cost',
      releases: { upper: 'storage' },
      line: 'inventory',
      takes: 'stock',
      gives: 'stock',
      action: 'stock',
    },
    stored: {
      keys: ['storage_area', 'material'],
      label: (key) => `Store ${key.material} in ${key.storage_area}`,
      unit: '{material}',
      table: 'storage_materials',
      cost: 'cost',
      line: 'inventory',
      section: 'materials',
    },
    below_safety: {
      ...TRADE,
      label: (key) => `Below the safety stock of ${key.material}`,
      cost: 'safety_cost',
      line: 'penalties',
    },
  },
  constraints: {
    safety: { ...TRADE, label: (key) => `Safety stock of ${key.material}`, lower: 'safety_stock' },
    cover: { ...TRADE, label: (key) => `Cover of ${key.material}`, lower: 'cover', releases: { lower: 'cover' } },
    storage_total: { ...AT_SITE, label: (key) => `Placing the stock of ${key.material}`, section: 'hidden' },
    storage: {
      keys: ['storage_area'],
      label: (key) => `Space in ${key.storage_area}`,
      unit: 'space',
      table: 'storage_periods',
      ...MIN_MAX,
      releases: releasedBy('storage'),
      topics: ['storage'],
      section: 'capacity',
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    stock: typeof families;
  }
}

/** Stock, its cover, and the storage areas that hold it. */
export const stock: FormulationPart = {
  ...families,
  *touches(data) {
    const { siteOfArea } = placesOf(data);
    for (const { key, at } of seriesOf(data, 'material_periods').all)
      if (at.some(canStock)) yield { role: 'stock', key };
    for (const { key } of seriesOf(data, 'storage_materials').all)
      yield { role: 'stock', key: { ...key, site: siteOfArea(key.storage_area!) } };
  },
  build: addStock,
  selfContained: true,
};

function addStock(model: Formulation): void {
  const { lp, data, places } = model;
  // min ≤ Σ space × stored ≤ max
  for (const { key } of model.series('storage_areas')) {
    const subject = lp.subject('storage', key);
    const limits = seriesOf(data, 'storage_periods').find(key);
    data.periods.forEach((_, t) =>
      lp.constraint(subject, t, {
        lower: areaCell(limits?.at[t], 'min') || -Infinity,
        upper: areaCell(limits?.at[t], 'max'),
      }),
    );
  }

  const placeOf = ({ key }: Series): Key => ({ material: key.material, site: places.siteOfArea(key.storage_area!) });
  const listings = model.series('storage_materials');
  const areas = groupBy(listings, (series) => placeId(placeOf(series)));
  const stocked = model
    .series('material_periods')
    .filter(({ at }) => at.some(canStock))
    .map(({ key }) => key);
  const held = new Map([...stocked, ...listings.map(placeOf)].map((key) => [placeId(key), key]));
  model.inPieces(
    Array.from(held, ([id, key]) => ({ id, key })),
    ({ id, key }) => addStockOf(model, key, areas.get(id) ?? []),
  );
}

function addStockOf(model: Formulation, key: Key, listings: readonly Series<'storage_materials'>[]): void {
  const { lp, data } = model;
  const trade = seriesOf(data, 'material_periods').find(key)?.at ?? [];
  const balance = model.balance(key);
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
    const held = lp.variable(stocks, t, cell(row, 'stock_min'), cell(row, 'stock_max'));
    lp.charge(held, cell(row, 'hold_cost'));
    lp.take(balance(t), held);
    if (t + 1 < data.periods.length) lp.give(balance(t + 1), held);
    else lp.charge(held, materialCell(seriesOf(data, 'materials').find(key)!.at[t], 'closing_value'), 'closing_stock');

    // stock + shortfall ≥ safety_stock
    if (row?.safety_stock) {
      const short = lp.variable(lp.subject('below_safety', key), t);
      lp.charge(short, cell(row, 'safety_cost'));
      lp.constraint(lp.subject('safety', key), t, { lower: row.safety_stock, entries: [entry(held), entry(short)] });
    }

    // stock ≥ cover × next period's demand
    const next = (trade[t + 1]?.demand ?? 0) * periodCell(data.periods[t + 1], 'demand_factor');
    if (row?.cover && next > 0)
      lp.constraint(covers, t, { lower: row.cover * next, scale: next, entries: [entry(held)] });

    // stock = Σ stored
    if (listed.length === 0) return;
    const total = lp.constraint(totals, t, { lower: 0, upper: 0, entries: [entry(held)] });
    for (const area of listed) {
      const stored = lp.variable(area.stored, t);
      lp.charge(stored, storedCell(area.at[t], 'cost'));
      lp.terms.add(total, stored, -1);
      lp.terms.add(area.space.at[t]!, stored, storedCell(area.at[t], 'space'));
    }
  });
}
