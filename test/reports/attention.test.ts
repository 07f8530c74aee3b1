import { expect, test } from 'vitest';
import { buildReport } from '../../src/reports/build-report.js';
import { about, forPlans, setting, solve, sum, tiny } from '../engine/helpers.js';

const MONTHS = ['Jan', 'Feb', 'Mar'];
/** An oven of 100 hours a month, which bakes a loaf an hour at a cost of 1. A loaf sells for 5. */
const bakery = (oven = {}, bread = {}, tables = {}) =>
  tiny(
    {
      facilities: [{ facility: 'Oven', unit: 'hours' }],
      materials: [{ material: 'Bread', unit: 'loaves' }],
      facility_periods: [{ facility: 'Oven', cap_max: 100, ...oven }],
      activity_periods: [{ facility: 'Oven', activity: 'Bake', cost: 1 }],
      activity_flows: [{ facility: 'Oven', activity: 'Bake', material: 'Bread', direction: 'out' }],
      material_periods: [{ material: 'Bread', sell_price: 5, demand: 120, ...bread }],
      ...tables,
    },
    MONTHS,
  );
const said = (rows) => rows.map(({ what, money }) => [what, money && Math.round(money)]);

test('unmet demand counts the lost revenue and its cost, and the limit behind it follows', async () => {
  const { rows } = await solve(bakery({}, { shortage_cost: 2 }));
  expect(said(rows('attention'))).toEqual([
    ['Demand for Bread goes unmet by 60 loaves in Jan to Mar.', 420],
    [
      expect.stringMatching(
        /^Oven: the limit "Most capacity" is reached in Jan to Mar. Each hour more in \w+ would gain 6, for up to 20 hours.$/,
      ),
      120,
    ],
  ]);
  expect(said(rows('attention', {}, { period: 'Feb' }))).toEqual([
    ['Demand for Bread goes unmet by 20 loaves in Feb.', 140],
    [
      'Oven: the limit "Most capacity" of 100 hours is reached in Feb. Each hour more would gain 6, for up to 20 hours.',
      120,
    ],
  ]);
});

test('money is discounted on request', async () => {
  const { row } = await solve(setting(bakery({}, { shortage_cost: 2 }), 'interest_rate', 0.1));
  const money = (discounted) => row('attention', { topic: 'Unmet demand' }, { discounted }).money;
  expect([money(false), money(true)]).toEqual(
    [420, 140 * (1 / 1.1 + 1 / 1.21 + 1 / 1.331)].map((sum) => expect.closeTo(sum)),
  );
});

test('a limit that is bought around, or released, is named', async () => {
  expect((await solve(bakery({ vendor_cost: 3 }))).rows('attention')[0]).toMatchObject(
    about({ what: 'Oven: capacity is bought outside in Jan to Mar, 60 hours in all.', money: 180, facility: 'Oven' }),
  );
  expect(said((await solve(bakery(), { release: ['capacity'] })).rows('attention'))).toEqual([
    ['Oven: the released limit "Most capacity" is passed in Jan to Mar, by up to 20 hours.', null],
  ]);
});

test("today's stock is said to run out once, in the period that ends with none", async () => {
  const { rows } = await solve(
    bakery({}, { hold_cost: 0.1 }, { opening_stock: [{ material: 'Bread', quantity: 150 }] }),
  );
  expect(rows('attention', { topic: 'Stock runs out' }).map(({ what }) => what)).toEqual([
    'Bread: the stock, 150 loaves at the start, runs out in Mar.',
  ]);
});

test('a plant with room to spare needs no attention', async () => {
  expect((await solve(bakery({ cap_max: 500 }))).rows('attention')).toEqual([]);
});

test('the list is ranked by money, and accounts for all unmet demand', () =>
  forPlans({ network: true }, 15, ({ rows }) => {
    const money = rows('attention').map((row) => row.money ?? Infinity);
    expect(money).toEqual(money.toSorted((a, b) => b - a || 0));
    const short = new Set(rows('plan', { action: 'short' }).map((row) => `${row.material} ${row.site}`));
    expect(sum(rows('attention', { topic: 'Unmet demand' }), (row) => row.count)).toBe(short.size);
  }));

test('like limits share a row, and none reads as an order', async () => {
  const goods = Array.from({ length: 8 }, (_, n) => ({
    material: `Good ${n + 1}`,
    buy_price: 1,
    buy_max: 10,
    sell_price: 2 + n,
    sell_max: 15,
  }));
  const { solution } = await solve(tiny({ material_periods: goods }, MONTHS));
  const { rows } = buildReport(solution, 'bottlenecks', { readable: true });
  expect(rows.map(({ name, label, periods, worth, limits }) => [name, label, periods, worth, limits])).toEqual([
    ['Good 8', 'Most to buy', 'Jan to Mar', 40, 1],
    ['Good 7', 'Most to buy', 'Jan to Mar', 35, 1],
    ['Good 6', 'Most to buy', 'Jan to Mar', 30, 1],
    ['Good 5, and 4 more like it', 'Most to buy', 'Jan to Mar', 25, 5],
  ]);
  expect(buildReport(solution, 'bottlenecks').rows).toHaveLength(24);
});
