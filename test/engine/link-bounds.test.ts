import { expect, test } from 'vitest';
import { TABLE_NAMES } from '../../src/model/catalogue/catalogue.js';
import { withCells } from '../../src/model/data/data.js';
import { fixture } from '../support/run.js';
import { about, best, forPlans, load, near, solve, tiny } from './helpers.js';
import { LANE, mill, ROLL, route } from './small-models.js';

const MAYBE_MILL = { facilities: [{ facility: 'Mill', status: 'optional' }] };
const LIMITS = {
  facility_periods: ['cap_max'],
  site_periods: ['throughput_max'],
  lanes: ['max'],
  lane_materials: ['max'],
  activity_periods: ['max'],
  facility_flows: ['max'],
  storage_periods: ['max'],
  material_periods: ['buy_max', 'stock_max'],
};
const withLimits = (data, limit) =>
  Object.fromEntries(
    TABLE_NAMES.map((table) => [
      table,
      data[table].map((row) =>
        withCells(
          row,
          Object.fromEntries((LIMITS[table] ?? []).filter((name) => name in row).map((name) => [name, limit])),
        ),
      ),
    ]),
  );

test.each([
  ['huge-limit-false-optimum', 59_176],
  ['huge-limit-worse-plan', 1000],
  ['huge-limit-no-plan', 5288],
  ['blank-limit', 600],
])('%s is solved and proven', async (name, objective) => {
  expect(await solve(await load(fixture(name)))).toMatchObject(about({ status: 'optimal', objective, gap: 0 }));
});

test.each([
  [{}, {}, 8],
  [{ network: true }, {}, 6],
  [{ scenarios: true }, { stochastic: true }, 3],
])('a limit that does not bind gives one profit, whether tight, huge or blank, in %o', (features, view, runs) =>
  forPlans(
    { ...features, choices: true },
    runs,
    async ({ data }) => {
      // An outlet with no maximum would make the profit depend on the limits.
      const capped = {
        ...data,
        material_periods: data.material_periods.map((row) => (row.period ? row : { sell_max: 90, ...row })),
      };
      const tight = await best(withLimits(capped, 5000), view);
      for (const limit of [1e8, 999_999_999, 1e12, undefined]) {
        const solved = await solve(withLimits(capped, limit), { ...view, brief: true });
        expect(solved).toMatchObject({ status: 'optimal', gap: 0 });
        near(solved.objective, tight, `limit ${limit}`, 1e-3);
      }
    },
    view,
  ),
);

test('flows that only lose money need no limit', async () => {
  const losing = [
    { material: 'A', site: 'Plant', buy_price: 2 },
    { material: 'A', site: 'Town', sell_price: 1 },
  ];
  for (const sites of [
    [{ site: 'Plant', status: 'optional' }, { site: 'Town' }],
    [{ site: 'Plant' }, { site: 'Town', single_source: true }],
  ])
    expect(await solve(route({ material_periods: losing, sites }))).toMatchObject({ status: 'optimal', objective: 0 });
});

test.each([undefined, 1e12])('flows that cost nothing need no limit, in any unit (%s)', async (cap_max) => {
  const data = tiny({
    ...MAYBE_MILL,
    facility_periods: [{ facility: 'Mill', fixed_cost: 200, cap_max }],
    activity_flows: [{ ...ROLL, material: 'Coil', direction: 'out', quantity: 0.0001 }],
    material_periods: [{ material: 'Coil', buy_price: 9, demand: 100, hold_cost: 0 }],
  });
  expect(await solve(data)).toMatchObject({ status: 'optimal', objective: -200 });
});

test('a free loop of lanes through an optional site needs no limit', async () => {
  const data = route({
    sites: [{ site: 'Plant', status: 'optional' }, { site: 'Town' }],
    site_periods: [{ site: 'Plant', fixed_cost: 300 }],
    lanes: [LANE, { from_site: 'Town', to_site: 'Plant' }],
  });
  expect(await solve(data)).toMatchObject({ status: 'optimal', objective: 500 });
});

test('an endless profit behind a dear choice is found, unless the choice is ruled out', async () => {
  const tables = {
    facilities: [{ facility: 'Mill', status: 'optional', group: 'G' }],
    facility_periods: [{ facility: 'Mill', fixed_cost: 1e9 }],
    material_periods: [
      { material: 'Ore', buy_price: 2 },
      { material: 'Coil', sell_price: 3 },
    ],
  };
  expect((await solve(mill({ ...tables, groups: [{ group: 'G' }] }))).status).toBe('unbounded');
  expect(await solve(mill({ ...tables, groups: [{ group: 'G', max_open: 0 }] }))).toMatchObject({ objective: 0 });
});

test('a huge limit that binds is used in full', async () => {
  const data = mill({
    ...MAYBE_MILL,
    facility_periods: [{ facility: 'Mill', fixed_cost: 5e8, cap_max: 1e9 }],
    material_periods: [
      { material: 'Ore', buy_price: 2 },
      { material: 'Coil', sell_price: 3 },
    ],
  });
  expect(await solve(data)).toMatchObject({ status: 'optimal', objective: 5e8 });
});

test.each([1e-9, 1e-12, 1e-14])('a quantity of %s is paid for, and priced', async (quantity) => {
  const { objective, row } = await solve(
    mill({
      activity_flows: [
        { ...ROLL, material: 'Ore', direction: 'in', quantity },
        { ...ROLL, material: 'Coil', direction: 'out' },
      ],
      material_periods: [
        { material: 'Ore', buy_price: 1 / quantity },
        { material: 'Coil', sell_price: 3, sell_max: 1000 },
      ],
    }),
  );
  near(objective, 2000);
  expect(row('profit', { period: 'Total' })).toMatchObject(about({ purchases: 1000 }));
  expect(row('trade', { action: 'sell' })).toMatchObject(about({ reduced_cost: 2, allow_down: 2 }));
});

test('a quantity that no scaling can bring in range is refused by its cell', async () => {
  const flows = (activity, quantity) => [
    { facility: 'Mill', activity, material: 'Ore', direction: 'in', quantity },
    { facility: 'Mill', activity, material: 'Coil', direction: 'out' },
  ];
  const error = await solve(mill({ activity_flows: [...flows('Roll', 1e-60), ...flows('Press', 1)] })).catch((e) => e);
  expect(error.findings).toMatchObject([{ table: 'activity_flows', key: { activity: 'Roll' }, column: 'quantity' }]);
});

test('what a recipe both consumes and makes counts on both sides', async () => {
  const { row } = await solve(await load(fixture('recycled-flow')));
  expect(row('materials', { made: 100 })).toMatchObject({ consumed: 10, sold: 90 });
});
