import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { runExperiment } from '../../../src/studies/experiments/run-experiment.js';
import { memoryPlan } from '../../../src/library/open-plan.js';
import { coefficients, priceFactor, shop } from './models.js';

const screen = (data, options) => runExperiment(memoryPlan(data), { design: 'screening', workers: 0, ...options });
const kept = ({ stages }) =>
  stages
    .at(-1)
    .groups.flatMap((group) => (group.kept ? group.name : []))
    .sort();
const ALL_PRICES = { factor: 'Prices', table: 'material_periods', column: 'buy_price', low: 0.9, high: 1.1 };

test.each([
  ['fifty factors', undefined, (n) => `M${n + 1} buy_price`],
  ['one factor of fifty cells', [ALL_PRICES], (n) => `M${n + 1} buy price`],
])('screening finds a few planted costs among %s in fewer than fifty runs', async (_, factors, nameOf) => {
  const places = fc.uniqueArray(fc.integer({ min: 0, max: 49 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(places, async (planted) => {
      const prices = Array.from({ length: 50 }, (_, n) => (planted.includes(n) ? 1000 + 20 * n : 1 + (n % 7)));
      const found = await screen(shop(prices, factors));
      expect(kept(found)).toEqual(planted.map(nameOf).sort());
      for (const n of planted) expect(coefficients(found)[nameOf(n)]).toBeCloseTo(-prices[n] / 10, 6);
      expect(found.solved).toBeLessThanOrEqual(found.runs.length);
      expect(found.runs.length).toBeLessThan(50);
      expect(found.screening.runs_saved).toBe(found.screening.runs_unscreened - found.runs.length);
    }),
    { seed: 3, numRuns: 12 },
  );
});

test('two last runs measure all that was dropped', async () => {
  const found = await screen(shop(Array(50).fill(1).with(20, 1000)));
  const { cells, swing } = found.screening.dropped;
  expect(cells + found.factors.length).toBe(50);
  expect(swing).toBeCloseTo(cells / 10, 6);
  expect(found.warnings).toEqual([]);
  expect((await screen(shop(Array(100).fill(1).with(20, 60)))).warnings.join()).toContain('Together the dropped cells');
});

test('a price and a cost of one factor do not cancel', async () => {
  const both = [ALL_PRICES, { ...ALL_PRICES, column: 'sell_price' }];
  const found = await screen(shop([1000, 1, 1], both, { M1: { sell_price: 1002 } }));
  expect(kept(found)).toEqual(['M1 buy price', 'M1 sell price']);
});

test('a negative cost does not cancel a positive one in its column', async () => {
  expect(kept(await screen(shop([1000, -1000, 1, 1], [ALL_PRICES])))).toEqual(['M1 buy price', 'M2 buy price']);
});

test('cells that can work either way get a warning', async () => {
  const found = await screen(shop([5, 6], [{ ...ALL_PRICES, column: 'demand' }]));
  expect(found.warnings.join()).toContain('More demand can raise or lower profit');
});

test('a cell dropped beside a large group comes back when that is many smaller ones', async () => {
  const many = Array.from({ length: 40 }, (_, n) => ({ ...priceFactor(`M${n + 2}`), factor: 'Many' }));
  const found = await screen(shop([30, ...Array(40).fill(10)], [priceFactor('M1'), ...many]));
  expect(found.stages[0].groups[1]).toMatchObject({ name: 'M1 buy_price', kept: false });
  expect(found.effects[0].term).toBe('M1 buy_price');
});

test('it goes down to one period, about a center that is not the base', async () => {
  const periods = ['Jan', 'Feb', 'Mar'];
  const data = makeData({
    periods: periods.map((period) => ({ period })),
    materials: [{ material: 'Ore' }],
    material_periods: [
      { material: 'Ore', demand: 1, buy_price: 1.5 },
      { material: 'Ore', period: 'Feb', buy_price: 500 },
    ],
    factors: [{ ...ALL_PRICES, low: 1, high: 2 }],
  });
  const found = await screen(data);
  expect(kept(found)).toEqual(['Ore / Feb buy price']);
  expect(found.screening.cells).toBe(3);
  expect(found.effects[0].coefficient).toBeCloseTo(-250, 6);
  expect(found.intercept).toBeCloseTo(-1.5 * 503, 6);
  expect(found.base.objective).toBeCloseTo(-503, 6);
});
