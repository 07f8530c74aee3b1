// Each answer is small enough to work out on paper.
import { expect, test } from 'vitest';
import { force, makeData } from '../../src/index.js';
import { explain } from '../../src/reports/explain/explain.js';
import { about, best, near, solve, tiny } from '../engine/helpers.js';
import { sauceTables } from '../support/sauce-tables.js';

const TWO = ['P1', 'P2'];
const ROLL = { facility: 'Mill', activity: 'Roll' };
const LANE = { from_site: 'Works', to_site: 'Town', mode: 'Truck' };
const NEEDED = { material: 'Coil', demand: 10, hold_cost: 1 };
const mill = (terms = {}, tables = {}) =>
  tiny(
    {
      facilities: [{ facility: 'Mill', unit: 'hours' }],
      material_periods: [NEEDED],
      activity_flows: [{ ...ROLL, material: 'Coil', direction: 'out' }],
      activity_periods: [{ ...ROLL, rate: 2, setup_cost: 4, setup_time: 3, ...terms }],
      ...tables,
    },
    TWO,
  );
const buying = (terms) => tiny({ material_periods: [{ ...NEEDED, buy_price: 0, ...terms }] }, TWO);
const offered = (terms) =>
  tiny({ material_periods: [NEEDED], offers: [{ supplier: 'Trader', material: 'Coil', price: 0, ...terms }] }, TWO);
const shipping = (terms) =>
  tiny(
    {
      modes: [{ mode: 'Truck', load: 8 }],
      material_periods: [
        { material: 'Coil', site: 'Works', buy_price: 0 },
        { ...NEEDED, site: 'Town' },
      ],
      lanes: [{ ...LANE, ...terms }],
    },
    TWO,
  );

test('the report has each run, and a facility shows its changeovers within its use', async () => {
  const { row } = await solve(mill({ setup_cost: 30, batch: 5, min_lot: 15 }));
  expect(row('lots', { period: 'P1' })).toMatchObject(
    about({ action: 'make', ...ROLL, quantity: 20, min_lot: 15, setups: 1, count: 4, setup_time: 3, cost: 30 }),
  );
  expect(row('lots', { period: 'P2' })).toMatchObject(about({ quantity: 0, setups: 0, setup_time: 0, cost: 0 }));
  expect(row('facilities', { period: 'P1' })).toMatchObject(about({ used: 13, setup_time: 3 }));
  expect((await solve(mill({ setup_time: undefined }))).row('facilities', { period: 'P1' })).not.toHaveProperty(
    'setup_time',
  );
});

test('the report has purchases, loads and price breaks', async () => {
  const first = async (data) => (await solve(data)).row('lots', { period: 'P1' });
  expect(await first(buying({ buy_fixed_cost: 30 }))).toMatchObject(about({ action: 'buy', quantity: 20, cost: 30 }));
  expect(await first(shipping({ fixed_cost: 30, load_cost: 2 }))).toMatchObject(
    about({ action: 'ship', ...LANE, quantity: 20, setups: 1, count: 3, cost: 36 }),
  );
  const breaks = [{ material: 'Coil', tier: 'Bulk', quantity: 20, price: 1 }];
  expect(
    await first(tiny({ material_periods: [{ ...NEEDED, buy_price: 5 }], price_breaks: breaks }, TWO)),
  ).toMatchObject(about({ tier: 'Bulk', quantity: 20, min_lot: 20 }));
});

test.each([
  [4, 'Yes. Forbidding it would cost 6 over the horizon.', 'It costs 4, takes 3 hours of Mill and saves 10 in'],
  [30, 'No. Forcing it would cost 20 over the horizon.', 'It would cost 30, take 3 hours of Mill and save 10 in'],
])('a setup at %s says what it costs and saves', async (setup_cost, ...said) => {
  const { solution } = await solve(mill({ setup_cost }));
  const [{ text }] = explain(solution, 'setup', { period: 'P2' }).sections;
  for (const sentence of said) expect(text.join(' ')).toContain(sentence);
});

test('in a plan that is not proven, only the lots nearby are planned again', async () => {
  const { solution, rows } = await solve(makeData(sauceTables({ products: 12, lines: 2, weeks: 8 })), {
    pause: () => true,
  });
  const { facility, activity, period } = rows('lots', { setups: 1, period: 'Week 05' })[0];
  const [{ text, gain }] = explain(solution, 'setup', { facility, activity, period }).sections;
  expect(text.join(' ')).toMatch(/^Yes\. Forbidding it .*It costs \d+.*only the lots near this one/);
  expect(Math.abs(gain)).toBeLessThan(0.05 * Math.abs(solution.goal));
});

const COIL = { material: 'Coil' };
const ORDER = { order: 'A', ...COIL };
test.each([
  ['setup', mill(), ROLL, 0, -14],
  ['setup', mill({ setup_cost: 30 }), ROLL, 1, -60],
  ['batches', mill({ batch: 5 }), ROLL, 1, -13],
  ['buy_placed', buying({ buy_fixed_cost: 4 }), COIL, 0, -14],
  ['buy_placed', buying({ buy_fixed_cost: 30 }), COIL, 1, -60],
  ['buy_packs', buying({ buy_batch: 5 }), COIL, 3, -5],
  ['offer_placed', offered({ fixed_cost: 4 }), { supplier: 'Trader', ...COIL }, 0, -14],
  ['offer_packs', offered({ batch: 5 }), { supplier: 'Trader', ...COIL }, 1, -5],
  ['lane_used', shipping({ fixed_cost: 4 }), LANE, 0, -14],
  ['lane_used', shipping({ fixed_cost: 30 }), LANE, 1, -60],
  ['loads', shipping({ load_cost: 1 }), LANE, 1, -5],
  ['units', mill({}, { capacity_units: [{ facility: 'Mill', size: 8, cost: 1 }] }), { facility: 'Mill' }, 3, -12],
  [
    'order',
    tiny(
      {
        material_periods: [{ ...COIL, buy_price: 5 }],
        orders: [{ ...ORDER, period: 'P2', quantity: 2, shortage_cost: 1 }],
      },
      TWO,
    ),
    ORDER,
    1,
    -10,
  ],
] as const)('forcing %s (case %#) changes the data so that the plan obeys', async (kind, data, key, level, profit) => {
  expect(await best(data)).toBeGreaterThan(profit);
  near(await best(force(data, kind, { ...key, period: 'P2' }, level)), profit);
});

test('forcing a setup again replaces the first, and bad input is refused', async () => {
  const key = { ...ROLL, period: 'P2' };
  near(await best(force(force(mill(), 'setup', key, 0), 'setup', key, 1)), -8);
  expect(() => force(mill(), 'setup', ROLL, 1)).toThrow('Name the period');
  expect(() => force(mill({ batch: 5 }), 'batches', key, 1.5)).toThrow('whole number');
  expect(() => force(mill(), 'batches', key, 1)).toThrow('no batch');
});
