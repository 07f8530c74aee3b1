// Each answer is small enough to work out on paper, as its comment does.
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/engine/solving/generate.js';
import { about, best, near, setting, solve, tiny } from './helpers.js';

const TWO = ['P1', 'P2'];
const THREE = [...TWO, 'P3'];
const trade = (material, cells, period) => ({ material, period, ...cells });
const levels = (solved, kind, where = {}) => solved.rows('variables', { kind, ...where }).map((row) => row.value);
const close = (values) => values.map((value) => expect.closeTo(value, 6));
const ROLL = { facility: 'Mill', activity: 'Roll' };
const MAKES = [{ ...ROLL, material: 'Coil', direction: 'out' }];

describe('time and money', () => {
  test('a yearly rate discounts each period by the days up to its end', async () => {
    const data = tiny({
      periods: [
        { period: 'Short', days: 73 },
        { period: 'Long', days: 292 },
      ],
      material_periods: [trade('Coil', { buy_price: 0, sell_price: 1, sell_max: 100 })],
    });
    near(await best(setting(setting(data, 'interest_rate', 0.1), 'interest_days', 365)), 100 / 1.1 ** 0.2 + 100 / 1.1);
  });

  test('closing stock earns its value and still pays for holding, but only where it can be stocked', async () => {
    const model = (cells) =>
      tiny({
        materials: [{ material: 'Ore', closing_value: 10 }],
        material_periods: [trade('Ore', { buy_price: 6, buy_max: 5, ...cells })],
      });
    const { row, objective } = await solve(model({ hold_cost: 1 }));
    near(objective, 15);
    expect(row('profit', { period: 'P1' })).toMatchObject(about({ closing_stock: 50, revenue: 0, profit: 15 }));
    expect(await best(model({}))).toBe(0);
  });
});

describe('lead times', () => {
  test('a run takes its capacity when it starts, and none starts that would end too late', async () => {
    const solved = await solve(
      tiny(
        {
          facility_periods: [
            { facility: 'Mill', cap_max: 10 },
            { facility: 'Mill', period: 'P1', cap_max: 4 },
          ],
          activity_periods: [{ ...ROLL, lag: 1 }],
          activity_flows: MAKES,
          material_periods: [trade('Coil', { sell_price: 3 })],
        },
        THREE,
      ),
    );
    expect(levels(solved, 'activity')).toEqual(close([4, 10]));
    expect(levels(solved, 'sell')).toEqual(close([0, 4, 10]));
  });

  test('a purchase is paid when placed, and a dear offer fills the time until it arrives', async () => {
    const solved = await solve(
      tiny(
        {
          material_periods: [trade('Ore', { buy_price: 2, buy_lag: 1, demand: 10 })],
          offers: [{ supplier: 'Near', material: 'Ore', price: 5 }],
        },
        TWO,
      ),
    );
    expect(solved.rows('profit').map((row) => row.purchases)).toEqual(close([70, 0, 70]));
    expect(levels(solved, 'offer')).toEqual(close([10, 0]));
  });
});

describe('a blend', () => {
  const MIX = { facility: 'Mixer', activity: 'Mix' };
  const blend = (rich, shares = {}) =>
    tiny({
      activity_flows: [{ ...MIX, material: 'Feed', direction: 'out' }],
      ingredients: [
        { ...MIX, material: 'Bran', ...shares },
        { ...MIX, material: 'Soy' },
      ],
      compositions: [
        { material: 'Feed', element: 'Protein', min: 20, max: 30 },
        { material: 'Bran', element: 'Protein', content: 10 },
        { material: 'Soy', element: 'Protein', ...rich },
      ],
      material_periods: [
        trade('Bran', { buy_price: 1 }),
        trade('Soy', { buy_price: 5 }),
        trade('Feed', { demand: 100 }),
      ],
    });
  const recipe = async (data) => levels(await solve(data), 'ingredient');

  test('takes as much of the cheap ingredient as its specification allows', async () =>
    expect(await recipe(blend({ content: 50 }))).toEqual(close([75, 25])));
  test('keeps its shares', async () => {
    expect(await recipe(blend({ content: 50 }, { max_share: 0.6 }))).toEqual(close([60, 40]));
    expect(await best(blend({ content: 50 }, { min_share: 0.8 }))).toBe(-Infinity);
  });
  test('takes more of what yields less', async () =>
    expect(await recipe(blend({ content: 50 }, { yield: 0.5 }))).toEqual(close([150, 25])));
  test('counts an ingredient of unknown content at its worst on each side', async () => {
    expect(await recipe(blend({ min: 30, max: 50 }))).toEqual(close([50, 50]));
    expect(await best(blend({ min: 30, max: 51 }))).toBe(-Infinity);
  });
});

describe('an order of 10, due in P1, when 4 can be had each period', () => {
  const order = (cells) =>
    tiny(
      {
        material_periods: [trade('Coil', { buy_price: 0, buy_max: 4, hold_cost: 0, sell_price: 20, sell_max: 0 })],
        orders: [{ order: 'A', material: 'Coil', period: 'P1', quantity: 10, ...cells }],
      },
      THREE,
    );

  test('cannot be late or short unless a cost says so', async () => expect(await best(order({}))).toBe(-Infinity));
  test('pays for each period that a unit waits, and earns on delivery', async () => {
    const { rows } = await solve(order({ late_cost: 1 }));
    expect(rows('profit').map((row) => row.lateness)).toEqual(close([6, 2, 0, 8]));
    expect(rows('profit').map((row) => row.revenue)).toEqual(close([80, 80, 40, 200]));
  });
  test('drops what is not worth waiting for', async () =>
    near(await best(order({ price: 3, late_cost: 2.5, shortage_cost: 1 })), 4 * 3 + 4 * 0.5 - 2));
  test('waits for all of it when it is whole', async () => {
    expect(levels(await solve(order({ late_cost: 1, whole: true })), 'deliver')).toEqual(close([0, 0, 10]));
    near(await best(order({ shortage_cost: 1, whole: true })), -10);
  });
});

describe('backlog and safety stock', () => {
  test('demand waits for the next period, and what has waited cannot be lost', async () => {
    const model = (later) =>
      tiny(
        {
          material_periods: [
            trade('Coil', { buy_price: 0, buy_max: 0, demand: 10, late_cost: 1, shortage_cost: 50 }),
            trade('Coil', { shortage_cost: 2, ...later }, 'P2'),
          ],
        },
        TWO,
      );
    near(await best(model({ buy_max: 20 })), -10);
    // Carrying P1's demand into P2, to lose it cheaply there, is no way out.
    near(await best(model({})), -520);
  });

  test('safety stock is missed where that is cheaper than keeping it', async () => {
    const model = (safety_cost) =>
      tiny({ material_periods: [trade('Ore', { buy_price: 4, safety_stock: 10, safety_cost })] });
    near(await best(model(3)), -30);
    near(await best(model(5)), -40);
  });
});

describe('capacity units', () => {
  const crew = (cells, facility = {}) =>
    tiny(
      {
        facilities: [{ facility: 'Mill', opening_units: 1, ...facility }],
        capacity_units: [{ facility: 'Mill', size: 10, cost: 100, ...cells }],
        activity_flows: MAKES,
        material_periods: [trade('Coil', { demand: 25, shortage_cost: 1000 }), trade('Coil', { demand: 10 }, 'P2')],
      },
      TWO,
    );

  test('are whole unless they may be parts', async () => {
    expect(levels(await solve(crew({})), 'units')).toEqual([3, 1]);
    expect(levels(await solve(crew({}, { fractional: true })), 'units')).toEqual(close([2.5, 1]));
  });
  test('pay for each change, and keep its limits', async () => {
    near(await best(crew({ add_cost: 7, drop_cost: 30 })), -400 - 14 - 60);
    expect(levels(await solve(crew({ drop_max: 1 })), 'units')).toEqual([3, 2]);
    expect(levels(await solve(crew({ add_max: 1 })), 'lost')).toEqual(close([5, 0]));
  });
  test('give overtime in proportion', async () => {
    near(await best(crew({ overtime: 2.5, overtime_cost: 4 })), -300 - 20);
    near(await best(crew({ overtime: 2, overtime_cost: 4 })), -400);
  });
  test('have their minimum only when the facility is opened', async () => {
    near(await best(crew({ min: 4 }, { status: 'optional' })), -800);
    near(await best(crew({ min: 400 }, { status: 'optional' })), -35_000);
  });
});

test('a shut facility runs nothing, even at a rate that takes no capacity', async () => {
  const data = tiny({
    facilities: [{ facility: 'Mill', status: 'optional' }],
    facility_periods: [{ facility: 'Mill', fixed_cost: 20 }],
    activity_periods: [{ ...ROLL, rate: Infinity }],
    activity_flows: MAKES,
    material_periods: [trade('Coil', { sell_price: 3, sell_max: 10 })],
  });
  near(await best(data), 10);
});

describe('a rule', () => {
  const ruled = (rule, limits, ...terms) =>
    tiny(
      {
        activity_periods: [
          { ...ROLL, max: 10 },
          { ...ROLL, period: 'P1', max: 2 },
        ],
        activity_flows: [...MAKES, { ...ROLL, material: 'Slab', direction: 'in', quantity: 2 }],
        material_periods: [trade('Slab', { buy_price: 1 }), trade('Coil', { sell_price: 7 })],
        rules: [{ rule: 'R', ...rule }],
        rule_periods: [{ rule: 'R', ...limits }],
        rule_terms: terms.map((term) => ({ rule: 'R', ...term })),
      },
      THREE,
    );
  const made = async (...parts) => levels(await solve(ruled(...parts)), 'activity');

  test.each([
    ['level', 4],
    ['used', 4],
    ['made', 4],
    ['sold', 4],
    ['consumed', 8],
    ['bought', 8],
    ['purchases', 8],
    ['revenue', 28],
  ])('counts %s', async (measure, max) => expect(await made({}, { max }, { measure })).toEqual(close([2, 4, 4])));
  test('adds up the terms that match one figure', async () =>
    expect(await made({}, { max: 9 }, { measure: 'level' }, { measure: 'level', facility: 'Mill', factor: 2 })).toEqual(
      close([2, 3, 3]),
    ));
  test('makes a ramp from the second period on', async () =>
    expect(await made({}, { max: 1 }, { measure: 'level', previous_factor: -1 })).toEqual(close([2, 3, 4])));
  test('holds once over the horizon, and pays for being broken in the last period', async () => {
    near(await best(ruled({ span: 'horizon' }, { max: 12 }, { measure: 'level' })), 60);
    const { rows } = await solve(ruled({ span: 'horizon' }, { max: 12, penalty: 3 }, { measure: 'level' }));
    expect(rows('profit').map((row) => row.penalties)).toEqual(close([0, 0, 30, 30]));
  });
  test('has a minimum that can be negative', async () =>
    expect(await made({}, { min: -3 }, { measure: 'level', factor: -1 })).toEqual(close([2, 3, 3])));
  test('counts setups that cost nothing', async () =>
    near(await best(ruled({ span: 'horizon' }, { max: 1 }, { measure: 'setups' })), 50));
});

test('cells that switch nothing on leave the problem as it was', () => {
  const model = (cells, material = {}) =>
    tiny(
      {
        materials: [{ material: 'Ore', ...material }],
        material_periods: [trade('Ore', { sell_price: 2, hold_cost: 1, ...cells })],
      },
      THREE,
    );
  const idle = model(
    { buy_lag: 1, buy_fixed_cost: 5, buy_min_lot: 2, buy_batch: 3, late_cost: 1 },
    { description: 'Red' },
  );
  expect(generate(idle, {}).problem).toEqual(generate(model({}), {}).problem);
});
