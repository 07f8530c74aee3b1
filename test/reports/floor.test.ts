import { describe, expect, test } from 'vitest';
import { reportsFor } from '../../src/reports/build-report.js';
import { explain } from '../../src/reports/explain/explain.js';
import { about, solve } from '../engine/helpers.js';
import { mill } from '../engine/small-models.js';
import { crew, feed, feedMill, MIX, order, rule } from '../support/feed-mill.js';

const JAN = { period: 'Jan' };
const why = ({ solution }, topic, key) =>
  explain(solution, topic, key)
    .sections.flatMap(({ text }) => text)
    .join(' ');
const mixer = (cap_max) => ({ facility_periods: { facility: 'Mixer', cap_max } });

test('a plain plant has none of these reports', async () => {
  const names = reportsFor((await solve(mill({}))).solution);
  expect(names.filter((name) => ['blends', 'contents', 'orders', 'units', 'rules', 'waste'].includes(name))).toEqual(
    [],
  );
});

describe('a blend', () => {
  test('shows its recipe, and the price at which what is left out would enter', async () => {
    const solved = await solve(feedMill());
    expect(solved.rows('blends', JAN)).toMatchObject([
      about({ material: 'Corn', quantity: 75, share: 0.75, entry_price: null }),
      about({ material: 'Soy', quantity: 25, share: 0.25 }),
      about({ material: 'Fish', quantity: 0, price: 400, entry_price: 350 }),
    ]);
    expect(why(solved, 'ingredient', { material: 'Fish', ...JAN })).toContain('for less than 350');
    for (const [buy_price, quantity] of [
      [351, 0],
      [349, 20],
    ]) {
      const { row } = await solve(feedMill({ material_periods: { material: 'Fish', buy_price } }));
      expect(row('blends', { material: 'Fish', ...JAN }).quantity).toBeCloseTo(quantity);
    }
  });

  test('that is committed has one entry price, whatever each scenario pays', async () => {
    const data = feedMill({
      facilities: { facility: 'Mixer', commit: 'activities' },
      scenarios: [{ scenario: 'Calm' }, { scenario: 'Storm' }],
      scenario_changes: {
        scenario: 'Storm',
        table: 'material_periods',
        column: 'buy_price',
        material: 'Fish',
        value: 600,
      },
    });
    const { rows } = await solve(data, { stochastic: true });
    expect(rows('blends', { material: 'Fish', ...JAN })).toMatchObject(Array(3).fill(about({ entry_price: 350 })));
  });

  test('prices its specification for a unit of the cell', async () => {
    const solved = await solve(feedMill());
    expect(solved.row('contents', JAN)).toMatchObject(about({ content: 20, limit: 'at minimum', dual: -500 }));
    expect(solved.row('bottlenecks', { ...JAN, table: 'compositions' })).toMatchObject(about({ gain: 500, range: 0 }));
    expect(why(solved, 'element', JAN)).toBe(
      'The blend has 20, and must have at least 20. At first, each 1 more on that limit takes 500 from profit.',
    );
  });

  test("counts its ingredients in the facility's flows", async () => {
    expect((await solve(feedMill())).row('flows', { material: 'Soy', ...JAN }).level).toBeCloseTo(25);
  });
});

describe('an order', () => {
  test('that is late says by how long, and which limit makes it so', async () => {
    const solved = await solve(feedMill({ ...order({ late_cost: 5 }), ...mixer(60) }));
    expect(solved.row('orders')).toMatchObject(
      about({
        on_time: 60,
        late: 90,
        periods_late: 2,
        completed: 'Mar',
        status: 'late',
        lateness: 600,
        revenue: 39_000,
      }),
    );
    expect(why(solved, 'order', { order: 'SO-1' })).toContain(
      'Of 150 t: 60 on time; 60 in Feb, 1 period late; 30 in Mar, 2 periods late. Cause: Capacity of Mixer in Jan (cap_max).',
    );
  });

  const scarce = {
    material_periods: ['Soy', 'Fish'].map((material) => ({ material, buy_max: material === 'Soy' ? 20 : 0 })),
  };
  // prettier-ignore
  test.each([
    [{ ...order({ late_cost: 5 }), ...crew({ max: 2 }) }, 'Capacity of the units of Mixer in Jan'],
    [{ ...order({ late_cost: 5 }), capacity_tiers: { facility: 'Mixer', tier: 'Day', size: 60 } }, 'Tier Day of Mixer in Jan (size)'],
    [{ ...order({ late_cost: 5 }), ...scarce }, /^Buy (Soy|Fish) in Jan \(buy_max\)/],
    [{ ...order({ late_cost: 5 }), ...rule({ max: 60 }, { measure: 'made', material: 'Feed' }) }, 'Rule Cap in Jan (max)'],
    [{ ...order({ late_cost: 5 }), activity_periods: { ...MIX, lag: 1 } }, 'activity_periods.lag is 1 period'],
    [{ ...order({ shortage_cost: 5, price: 100 }), ...mixer(60) }, 'costs more than'],
    [{ ...order({ shortage_cost: 5, whole: true }), ...mixer(60) }, 'all or nothing'],
  ])('names its cause in %j', async (changes, cause) => {
    expect((await solve(feedMill(changes))).row('orders').cause).toMatch(cause);
  });
});

test('crews show their changes, their overtime and what one more would do', async () => {
  const solved = await solve(
    feedMill({
      ...crew({ add_cost: 100, overtime: 5, overtime_cost: 10 }),
      facilities: { facility: 'Mixer', opening_units: 1 },
    }),
  );
  expect(solved.row('units', JAN)).toMatchObject(
    about({ units: 2, added: 1, capacity: 80, used: 90, overtime: 10, cost: 1400, dual: 50 }),
  );
  expect(solved.row('facilities', JAN)).toMatchObject(about({ capacity: 90, limit: 'full', worth: 50, dual: 0 }));
  expect(why(solved, 'units', JAN)).toMatch(
    /^2 units\. One more would cost 100 over the horizon\. One fewer would cost 1,600 /,
  );
  expect(why(solved, 'capacity', JAN)).toContain('One more hour adds 50');
});

describe('a rule', () => {
  test('has a price, and a cost in all', async () => {
    // Fish meal replaces soy, at 50 more for each tonne of it, of which a tonne of soy needs 0.8.
    const solved = await solve(feedMill(rule({ max: 20 })));
    expect(solved.row('rules', JAN)).toMatchObject(about({ value: 20, min: null, max: 20, limit: 'full', dual: 40 }));
    expect(why(solved, 'rule', JAN)).toMatch(/one t higher adds 40 to profit\. In all, the rule costs 600/);
  });

  test('that is broken shows the true sum and the penalty', async () => {
    const solved = await solve(feedMill(rule({ max: 60, penalty: 10 }, {}, { span: 'horizon' })));
    expect(solved.row('rules')).toMatchObject(
      about({ period: 'Mar', value: 75, broken_by: 15, cost: 150, limit: 'exceeded', dual: 10 }),
    );
    expect(why(solved, 'rule', JAN)).toContain('It is broken by 15, at a penalty of 150.');
  });
});

test('what expires unsold is listed, with what a longer life would bring', async () => {
  const solved = await solve(
    feedMill({
      ...feed({ hold_cost: 1, waste_cost: 3 }),
      materials: { material: 'Feed', shelf_life: 2 },
      opening_stock: { material: 'Feed', quantity: 230 },
    }),
  );
  expect(solved.rows('waste', {}, { active: true })).toMatchObject([about({ material: 'Feed', wasted: 30, cost: 90 })]);
  expect(why(solved, 'shelf_life', {})).toBe(
    'It keeps for 2 periods after it arrives. The plan throws away 30 t, in Jan. One more period of shelf_life adds 4,530 to profit over the horizon.',
  );
});
