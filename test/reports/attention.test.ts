import { expect, test } from 'vitest';
import { buildReport } from '../../src/reports/build-report.js';
import { about, forPlans, load, setting, solve, sum, tiny } from '../engine/helpers.js';
import { fixture, seed } from '../support/run.js';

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

test('of two limits that are reached together, neither is promised a gain', async () => {
  const { rows } = await solve(bakery({}, { demand: undefined, sell_max: 100 }));
  const lines = said(rows('attention'));
  expect(lines).not.toEqual([]);
  for (const line of lines)
    expect(line).toEqual([expect.stringMatching(/would gain at most 4, and perhaps nothing, because other limits/), 0]);
});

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

const ORDER = { order: 'SO-1', material: 'Bread', period: 'Jan', quantity: 250, price: 6 };

test('an order that is late or left short is named, with what that costs', async () => {
  const plan = (terms) => solve(bakery({}, { demand: 0 }, { orders: [{ ...ORDER, ...terms }] }));
  // 100 loaves wait one month, and 50 wait two.
  expect(said((await plan({ late_cost: 1 })).rows('attention', { topic: 'Late order' }))).toEqual([
    ['Bread for order SO-1 due in Jan: the order is late for 150 loaves, delivered in Feb and Mar.', 200],
  ]);
  expect(said((await plan({ shortage_cost: 2 })).rows('attention', { topic: 'Order not filled' }))).toEqual([
    ['Bread for order SO-1 due in Jan: the order is left short by 150 loaves.', 1200],
  ]);
});

test('waste and backlog are in the list and in the plan', async () => {
  const wasteful = await solve(bakery({ cap_min: 100 }, { demand: 90, waste_cost: 0.5 }));
  expect(said(wasteful.rows('attention', { topic: 'Waste' }))).toEqual([
    ['Bread: the plan throws away 30 loaves in Jan to Mar.', 15],
  ]);
  expect(wasteful.row('plan', { action: 'waste' }, { period: 'total' }).quantity).toBeCloseTo(30);

  const demand = [130, 90, 50].map((demand, t) => ({
    material: 'Bread',
    period: MONTHS[t],
    sell_price: 5,
    demand,
    late_cost: 1,
  }));
  const waiting = await solve(bakery({}, {}, { material_periods: demand }));
  expect(said(waiting.rows('attention', { topic: 'Backlog' }))).toEqual([
    ['Demand for Bread has to wait in Jan and Feb, with up to 30 loaves owed.', 50],
  ]);
  expect(waiting.rows('plan', { action: 'owe' }).map((row) => row.quantity)).toEqual(
    [30, 20].map((n) => expect.closeTo(n)),
  );
});

test.each(['tangle-floor-1', 'tangle-floor-2', 'tangle-lots-1'])(
  'in %s, what is paid agrees with the statement',
  async (name) => {
    const { rows } = await solve(await load(fixture(name)));
    for (const [line, ...topics] of [
      ['lateness', 'Late order', 'Backlog'],
      ['waste', 'Waste'],
      ['penalties', 'Rule broken', 'Below safety stock'],
      ['outsourcing', 'Bought outside'],
    ])
      expect(
        sum(
          rows('attention').filter((row) => topics.includes(row.topic)),
          (row) => row.money,
        ),
        line,
      ).toBeCloseTo(rows('profit').at(-1)[line] ?? 0);
    expect(
      rows('attention')
        .map((row) => row.what)
        .join(),
    ).not.toMatch(/undefined|null|NaN| in \./);
  },
);

test('a rule for the whole horizon is broken in no one period', async () => {
  const { rows } = await solve(await load(seed('feed-mill')));
  expect(rows('attention', { topic: 'Rule broken' })[0].what).toMatch(
    /^The rule "Barley contract" is broken in all periods together, by [\d.]+ t\.$/,
  );
});

test('a plant with room to spare needs no attention', async () => {
  expect((await solve(bakery({ cap_max: 500 }))).rows('attention')).toEqual([]);
});

test('the list is ranked by money, and accounts for all unmet demand', () =>
  forPlans({ network: true }, 15, ({ rows }) => {
    const money = rows('attention').map((row) => row.money ?? (row.topic === 'Stock runs out' ? -Infinity : Infinity));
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
