// The best plan can be far larger than the plan without lots and choices, and no bound may cut it off.
import { describe, expect, test } from 'vitest';
import { about, solve, tiny } from './helpers.js';

const facility = 'Plant';
const recipe = (activity, takes, makes, at = facility) =>
  Object.entries({ in: takes, out: makes }).flatMap(([direction, parts]) =>
    Object.entries(parts).map(([material, quantity]) => ({ facility: at, activity, material, direction, quantity })),
  );
const DEMAND = { material: 'Juice', demand: 5, shortage_cost: 1000, hold_cost: 0 };
const WATER = { material: 'Water', buy_price: 0 };

describe.each([undefined, 1e12])('with a cap_max of %s', (cap_max) => {
  const costs = async (cost, tables) =>
    expect(await solve(tiny({ facility_periods: [{ facility, cap_max }], ...tables }))).toMatchObject(
      about({ status: 'optimal', objective: -cost, gap: 0 }),
    );

  test.each(['min_lot', 'batch'])('a %s far above demand gets its inputs through two levels', (column) =>
    costs(150, {
      material_periods: [DEMAND, WATER, { material: 'Syrup', hold_cost: 0 }],
      activity_periods: [
        { facility, activity: 'Fill', setup_cost: 100, [column]: 500 },
        { facility, activity: 'Boil', setup_cost: 50 },
      ],
      activity_flows: [...recipe('Fill', { Syrup: 30 }, { Juice: 1 }), ...recipe('Boil', { Water: 30 }, { Syrup: 1 })],
    }),
  );

  const twoRoutes = (at) => ({
    material_periods: [DEMAND, WATER, { material: 'Syrup', waste_cost: 0 }],
    activity_flows: [
      ...recipe('Press', { Water: 1 }, { Juice: 1 }, at),
      ...recipe('Fill', { Syrup: 1e4 }, { Juice: 1 }),
      ...recipe('Boil', { Water: 1 }, { Syrup: 1 }),
    ],
  });

  test('a route that counts in smaller units wins by its cheaper setups', () =>
    costs(25, {
      ...twoRoutes(facility),
      activity_periods: [
        { facility, activity: 'Press', setup_cost: 1000 },
        { facility, activity: 'Fill', setup_cost: 10, cost: 1 },
        { facility, activity: 'Boil', setup_cost: 10 },
      ],
    }));

  test('or by its cheaper facility', () =>
    costs(25, {
      ...twoRoutes('Orchard'),
      facilities: [facility, 'Orchard'].map((name) => ({ facility: name, status: 'optional' })),
      facility_periods: [
        { facility, cap_max, fixed_cost: 20 },
        { facility: 'Orchard', fixed_cost: 1000 },
      ],
      activity_periods: [{ facility, activity: 'Fill', cost: 1 }],
    }));

  test("a lot's by-product can be treated, with all that the treatment takes", () =>
    costs(110, {
      material_periods: [DEMAND, WATER, { material: 'Lime', buy_price: 0 }, { material: 'Compost', waste_cost: 0 }],
      activity_periods: [
        { facility, activity: 'Press', setup_cost: 100, min_lot: 500 },
        { facility, activity: 'Treat', setup_cost: 10 },
      ],
      activity_flows: [
        ...recipe('Press', { Water: 1 }, { Juice: 1, Peel: 100 }),
        ...recipe('Treat', { Peel: 1, Lime: 100 }, { Compost: 1 }),
      ],
    }));
});
