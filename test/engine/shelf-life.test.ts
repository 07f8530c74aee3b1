import { expect, test } from 'vitest';
import { generate } from '../../src/engine/solving/generate.js';
import { dice } from '../support/random-model.js';
import { best, near, solve, tiny } from './helpers.js';

const PERIODS = ['P0', 'P1', 'P2', 'P3', 'P4'];

/** Milk bought at a farm and sold there or in town, as plain numbers. */
function draw(seed) {
  const { whole, real, chance } = dice(seed);
  const sites = chance(0.5) ? ['Farm'] : ['Farm', 'Town'];
  const each = (make) => Object.fromEntries(sites.map((site) => [site, PERIODS.map(make)]));
  return {
    sites,
    life: whole(0, 3),
    lag: whole(0, 1),
    waste: real(0, 2),
    buying: PERIODS.map(() => ({ buy_price: real(1, 12), buy_min: whole(0, 4), buy_max: whole(5, 30) })),
    selling: each(() => ({ sell_price: real(5, 20), sell_max: whole(0, 14) })),
    opening: whole(0, 25),
    expiring: { until: whole(0, 4), quantity: whole(0, 15) },
  };
}

const LANE = { from_site: 'Farm', to_site: 'Town' };
const sales = ({ selling }) =>
  Object.entries(selling).flatMap(([site, rows]) =>
    rows.map((cells, t) => ({ material: 'Milk', site, period: PERIODS[t], ...cells })),
  );

function withShelfLife(farm) {
  const { sites, life, lag, waste, buying, opening, expiring } = farm;
  const milk = { material: 'Milk', site: 'Farm' };
  const rows = sales(farm).map((row, n) => ({
    ...row,
    hold_cost: 0.3,
    waste_cost: waste,
    ...(row.site === 'Farm' && buying[n]),
  }));
  return tiny(
    {
      materials: [{ material: 'Milk', shelf_life: life < Infinity ? life : undefined }],
      material_periods: rows,
      opening_stock: [{ ...milk, quantity: opening + expiring.quantity }],
      expiring_stock: [{ ...milk, period: PERIODS[expiring.until], quantity: expiring.quantity }],
      lanes: sites.length > 1 ? [{ ...LANE, cost: 1, lag }] : [],
    },
    PERIODS,
  );
}

/** The same with no shelf life at all: each day's milk is a material, which has no cells once it is too old. */
function byVintage(farm, extra) {
  const { sites, life, lag, waste, buying, opening, expiring } = farm;
  const tables = {
    material_periods: sales(farm),
    conversions: [],
    opening_stock: [],
    lane_materials: [],
    scheduled_receipts: [],
  };
  const vintage = (material, until, bought) => {
    for (const site of sites) {
      PERIODS.forEach((period, t) => {
        const key = { material, site, period };
        const buy = site === 'Farm' && t === bought && buying[t];
        const thrownAway = until < Infinity && { sell_price: -(waste ?? 0) };
        tables.material_periods.push({ ...key, ...thrownAway, ...buy, ...(t < until && { hold_cost: 0.3 }) });
        if (t <= until) tables.conversions.push({ ...key, to_material: 'Milk' });
        if (site === 'Town')
          tables.lane_materials.push({ ...LANE, material, period, max: t + lag <= until ? Infinity : 0 });
      });
    }
  };
  PERIODS.forEach((period, t) => vintage(period, t + life, t));
  for (const [material, until, quantity] of [
    ['Old', life - 1, opening],
    ['Dated', expiring.until, expiring.quantity],
  ]) {
    vintage(material, until);
    tables.opening_stock.push({ material, site: 'Farm', quantity });
  }
  if (extra) tables.scheduled_receipts.push({ material: extra.period, site: 'Farm', ...extra });
  return tiny({ ...tables, lanes: sites.length > 1 ? [{ ...LANE, cost: 1, lag }] : [] }, PERIODS);
}

test('a shelf life gives the profit and the price of fresh goods that a material for each vintage does', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const farm = draw(seed);
    const { objective, row } = await solve(withShelfLife(farm));
    near(objective, await best(byVintage(farm)), `seed ${seed}`);
    const period = PERIODS[seed % PERIODS.length];
    const gain = ((await best(byVintage(farm, { period, quantity: 0.01 }))) - objective) / 0.01;
    // Where several prices fit, the reported one never understates the gain from a unit more.
    const { dual } = row('materials', { site: 'Farm', period });
    expect(dual, `seed ${seed}`).toBeGreaterThan(gain - 1e-4);
    const more = await solve({
      ...withShelfLife(farm),
      scheduled_receipts: [{ id: 1, material: 'Milk', site: 'Farm', period, quantity: 0.01 }],
    });
    near(more.row('materials', { site: 'Farm', period }).dual, gain, `the price at seed ${seed}`, 1e-4);
  }
});

test('without a shelf life, only the stock that has a date can be thrown away', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const drawn = draw(seed);
    // A contract brings in more than can be sold, so there is always fresh milk to be rid of.
    const buying = drawn.buying.map((cells) => ({ ...cells, buy_min: cells.buy_max }));
    const farm = { ...drawn, buying, life: Infinity, waste: undefined };
    near(await best(withShelfLife(farm)), await best(byVintage(farm)), `seed ${seed}`);
  }
});

test('a shelf life that outlasts the horizon adds no rows, and one at a single site no ages', () => {
  const kinds = (changes) => {
    const { variables, constraints } = generate(
      withShelfLife({ ...draw(1), opening: 0, expiring: { until: 0, quantity: 0 }, ...changes }),
      {},
    );
    return [...new Set([...variables, ...constraints].map(({ subject }) => subject.kind))].filter((kind) =>
      /age|shelf/.test(kind),
    );
  };
  expect(kinds({ life: 5 })).toEqual([]);
  expect(kinds({ life: 2, sites: ['Farm'], selling: { Farm: draw(1).selling.Farm } })).toEqual(['shelf_life']);
});
