// Each answer is small enough to work out on paper.
import { describe, test } from 'vitest';
import { best, near, tiny } from './helpers.js';

const TWO = ['P1', 'P2'];
const NEEDED = { material: 'Coil', demand: 10, hold_cost: 1 };
const ROLL = { facility: 'Mill', activity: 'Roll' };
const LANE = { from_site: 'Works', to_site: 'Town', mode: 'Truck' };

/** Three ways to come by 10 in each of two periods at 2 a unit, each on the same terms. */
const WAYS = {
  making: ({ cost, least, batch }, limit) => ({
    material_periods: [NEEDED],
    facility_periods: [{ facility: 'Mill', cap_max: limit }],
    activity_flows: [{ ...ROLL, material: 'Coil', direction: 'out' }],
    activity_periods: [{ ...ROLL, cost: 2, setup_cost: cost, min_lot: least, batch }],
  }),
  buying: ({ cost, least, batch }, limit) => ({
    material_periods: [
      { ...NEEDED, buy_price: 2, buy_max: limit, buy_fixed_cost: cost, buy_min_lot: least, buy_batch: batch },
    ],
  }),
  'an offer': ({ cost, least, batch }, limit) => ({
    material_periods: [NEEDED],
    offers: [{ supplier: 'Trader', material: 'Coil', price: 2, max: limit, fixed_cost: cost, min_lot: least, batch }],
  }),
};

describe.each(Object.keys(WAYS))('%s', (way) => {
  test.each([
    ['a small fixed cost is paid twice', { cost: 4 }, -48],
    ['a large one is paid once, and the rest is held', { cost: 30 }, -80],
    ['a least lot leaves 15 and then 5 in stock', { least: 25 }, -70],
    ['batches of 7 leave 4 and then 1', { batch: 7 }, -47],
  ])('%s, whatever stands for no limit', async (_, terms, profit) => {
    for (const limit of [undefined, 30, 999999999]) near(await best(tiny(WAYS[way](terms, limit), TWO)), profit);
  });
});

test('a setup takes its time from the facility', async () => {
  const tables = WAYS.making({ cost: 30 }, 22);
  const timed = (setup_time) =>
    tiny({ ...tables, activity_periods: [{ ...tables.activity_periods[0], setup_time }] }, TWO);
  near(await best(timed(2)), -80);
  near(await best(timed(3)), -100);
});

test.each([
  [{ fixed_cost: 30 }, -80],
  [{ min_lot: 25 }, -70],
  // Loads of 7: two and then one, with 3 held between.
  [{ load_cost: 9 }, -40 - 27 - 3],
])('a lane with %o', async (cells, profit) => {
  const data = tiny(
    {
      modes: [{ mode: 'Truck', load: 7 }],
      material_periods: [
        { ...NEEDED, site: 'Town' },
        { material: 'Coil', site: 'Works', buy_price: 2 },
      ],
      lanes: [{ ...LANE, ...cells }],
    },
    TWO,
  );
  near(await best(data), profit);
});

test.each([
  ['all', 8, 9, 90],
  ['all', 8, 10, 80],
  ['all', 8, 25, 125],
  ['extra', 8, 15, 100 + 40],
  ['extra', 8, 25, 100 + 80 + 25],
  ['all', 12, 10, 100],
  ['all', 12, 15, 180],
  ['extra', 12, 15, 100 + 60],
])(
  'with breaks for %s, to %d from 10 and to 5 from 20, buying %d costs %d',
  async (breaks_apply, price, demand, cost) => {
    const data = tiny({
      materials: [{ material: 'Ore', breaks_apply }],
      material_periods: [{ material: 'Ore', buy_price: 10, demand }],
      price_breaks: [
        { material: 'Ore', tier: 'Lorry', quantity: 20, price: 5 },
        { material: 'Ore', tier: 'Pallet', quantity: 10, price },
      ],
    });
    near(await best(data), -cost);
  },
);
