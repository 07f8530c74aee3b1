// Batches and capacity units have no upper limit of their own.
import { expect, test } from 'vitest';
import { about, solve, tiny } from './helpers.js';

const facility = 'Plant';
const flow = (activity, material, direction, quantity = 1) => ({ facility, activity, material, direction, quantity });
const OUTLET = {
  material_periods: [{ material: 'Juice', sell_price: 24 }],
  activity_flows: [flow('Fill', 'Juice', 'out')],
};
const withUnits = (cost) =>
  tiny({
    ...OUTLET,
    facilities: [{ facility, status: 'optional' }],
    facility_periods: [{ facility, fixed_cost: 500 }],
    capacity_units: [{ facility, size: 10, cost }],
  });

test('batches that earn without end are unbounded, and no optimum', async () => {
  const activity_periods = [{ facility, activity: 'Fill', setup_cost: 50, batch: 7 }];
  expect(await solve(tiny({ ...OUTLET, activity_periods }))).toMatchObject({ status: 'unbounded' });
});

test('so are the units of an optional facility, but only if each pays for itself', async () => {
  expect(await solve(withUnits(230))).toMatchObject({ status: 'unbounded' });
  expect(await solve(withUnits(250))).toMatchObject(about({ status: 'optimal', objective: 0 }));
});

test('limits that allow billions of batches give the plan that blank ones do', async () => {
  const limited = (max) =>
    tiny(
      {
        facility_periods: [{ facility, fixed_cost: 20, cap_max: max }],
        material_periods: [
          { material: 'Juice', hold_cost: 3, sell_price: 55, stock_max: max, demand: 13 },
          { material: 'Juice', period: 'P2', demand: 2 },
          { material: 'Syrup', hold_cost: 2, stock_max: max },
          { material: 'Sugar', hold_cost: 3, buy_price: 4, buy_min_lot: 141, buy_max: max, stock_max: max },
        ],
        activity_periods: [
          { activity: 'Fill', setup_cost: 67, batch: 4 },
          { activity: 'Top up', setup_cost: 155 },
          { activity: 'Boil', batch: 17 },
          { activity: 'Stir', min_lot: 34 },
        ].map((row) => ({ facility, cost: 3, max, ...row })),
        activity_flows: [
          ...[flow('Fill', 'Juice', 'out'), flow('Fill', 'Syrup', 'in'), flow('Fill', 'Sugar', 'in', 3)],
          ...[flow('Top up', 'Juice', 'out'), flow('Top up', 'Syrup', 'in', 0.5)],
          ...[flow('Boil', 'Syrup', 'out'), flow('Boil', 'Sugar', 'in', 0.5)],
          ...[flow('Stir', 'Syrup', 'out'), flow('Stir', 'Sugar', 'in')],
        ],
      },
      ['P1', 'P2'],
    );
  const { objective } = await solve(limited(undefined));
  expect(await solve(limited(1e12))).toMatchObject(about({ status: 'optimal', objective }));
});
