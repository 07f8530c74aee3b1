import { expect, test } from 'vitest';
import { forPlans, near, setting, solve, tiny } from './helpers.js';

const makes = (facility, material) => [
  { facility, activity: 'Run', material: 'Ore', direction: 'in' },
  { facility, activity: 'Run', material, direction: 'out' },
];
/** The ore fills the small line, which loses money, and half of the large one. */
const plant = (size) =>
  tiny({
    settings: [{ name: 'objective', value: 'utilization' }],
    material_periods: [
      { material: 'Ore', buy_max: 60 * size, buy_price: 2 },
      { material: 'Pins', sell_price: 1 },
      { material: 'Bars', sell_price: 5 },
    ],
    facility_periods: [
      { facility: 'Small', cap_max: 10 * size, vendor_cost: 1 },
      { facility: 'Large', cap_max: 100 * size },
    ],
    activity_flows: [...makes('Small', 'Pins'), ...makes('Large', 'Bars')],
  });

test.each([1, 1e6])('the fullest plant fills its small line first, at %d times the size', async (size) => {
  const { goal, objective, row } = await solve(plant(size));
  near(goal.value, 75);
  near(objective, 140 * size);
  expect(row('facilities', { facility: 'Small' })).toMatchObject({ utilization: 1, vendored: 0 });
  near(row('materials', { material: 'Ore' }).dual * size, 0.5);
});

test.each([{}, { network: true, choices: true }])('no plan of a random model %j is fuller', (features) =>
  forPlans(features, 10, async ({ solution, rows }) => {
    const fullest = await solve(setting(solution.data, 'objective', 'utilization'));
    const limited = (all) => all('facilities', {}).filter(({ capacity }) => capacity > 0);
    const sum = (all) => limited(all).reduce((total, row) => total + (row.used - row.vendored) / row.capacity, 0);
    expect(sum(fullest.rows)).toBeGreaterThan(sum(rows) - 1e-6);
    if (!features.choices) near(fullest.goal.value, (100 * sum(fullest.rows)) / limited(fullest.rows).length);
  }),
);
