import { expect, test } from 'vitest';
import { addFactors, compare, memoryPlan, runExperiment, sweep } from '../../src/index.js';
import { checkScenario } from '../../src/model/checks/check-scenarios.js';
import { applyScenario, refuseWiderMatch } from '../../src/model/scenarios/apply-changes.js';
import { tiny } from '../engine/helpers.js';

const MILK = { material: 'Milk' };
const ORDER = { order: 'School', ...MILK };
/** 10 are sold at 5 in each month, and 20 promised at 8 in February. A farm sells at 2, and the market at 3. */
const dairy = (more = {}) =>
  tiny(
    {
      materials: [{ ...MILK, shelf_life: 1 }],
      material_periods: [{ ...MILK, buy_price: 3, sell_price: 5, sell_max: 10, hold_cost: 0.1 }],
      offers: [{ supplier: 'Farm', ...MILK, period: 'Jan', price: 2 }],
      orders: [{ ...ORDER, period: 'Feb', quantity: 20, price: 8 }],
      rules: [{ rule: 'Tank' }],
      rule_periods: [{ rule: 'Tank', max: 100 }],
      rule_terms: [
        { rule: 'Tank', measure: 'stock' },
        { rule: 'Tank', measure: 'stock', ...MILK, factor: 0 },
      ],
      ...more,
    },
    ['Jan', 'Feb', 'Mar'],
  );
const BASE = 150 + 160 - (20 + 30 * 2.1 + 30);
const changing = (change) =>
  dairy({ scenarios: [{ scenario: 'S' }], scenario_changes: [{ scenario: 'S', ...change }] });

test('a change to an order changes that order, and makes no others', async () => {
  const data = changing({ table: 'orders', column: 'quantity', ...ORDER, value: 30 });
  expect(applyScenario(data, 'S').orders).toMatchObject([{ period: 'Feb', quantity: 30 }]);
  const [base, changed] = (await compare(memoryPlan(data))).scenarios;
  expect([base.objective, changed.difference]).toEqual([expect.closeTo(BASE), expect.closeTo(59)]);
  expect(base.average_cost).toBeCloseTo(113 / 50);
  expect(changed.decisions[0]).toMatchObject({ name: expect.stringContaining('order School'), money: 80 });
});

test('a slip in the name of a supplier gets a suggestion', () =>
  expect(
    checkScenario(changing({ table: 'offers', column: 'price', supplier: 'Fram', operation: 'add', value: 1 }), 'S')[0]
      .remedy,
  ).toContain('"Farm"'));

test("a change to one of a rule's terms may not reach a narrower one", () => {
  const key = { rule: 'Tank', measure: 'stock' };
  expect(() => refuseWiderMatch(dairy(), { table: 'rule_terms', key })).toThrow('A blank material matches every');
  expect(() => refuseWiderMatch(dairy(), { table: 'rule_terms', key: { ...key, ...MILK } })).not.toThrow();
});

test('a sweep of whole periods tries whole numbers, and a sweep of a rule finds where it stops binding', async () => {
  const lives = await sweep(dairy(), { table: 'materials', column: 'shelf_life', from: 0, to: 2 });
  expect(lives.points).toMatchObject(
    [BASE - 27, BASE, BASE + 8].map((objective, value) => ({ value, objective: expect.closeTo(objective) })),
  );
  const tank = await sweep(dairy(), { table: 'rule_periods', column: 'max', from: 5, to: 45, steps: 3 });
  expect(tank.breakpoints).toMatchObject([{ from: 30, to: 30 }]);
});

test('an experiment varies offers and orders, and knows which way each works', async () => {
  const data = ['offers', 'orders'].reduce(
    (next, table) => addFactors(next, { table, column: 'price', spread: 0.1, by: 'all' }),
    dairy(),
  );
  const { effects, warnings } = await runExperiment(memoryPlan(data), { workers: 0 });
  expect(effects.slice(0, 2)).toMatchObject([
    { term: 'Order price', coefficient: expect.closeTo(16) },
    { term: 'Offer price', coefficient: expect.closeTo(-8) },
  ]);
  expect(warnings).toEqual([]);
  expect(() => addFactors(data, { table: 'materials', column: 'shelf_life', spread: 0.1, by: 'all' })).toThrow(
    'whole number',
  );
});
