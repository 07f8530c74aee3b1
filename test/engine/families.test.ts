import { expect, test } from 'vitest';
import { isVariableKind, FAMILIES } from '../../src/engine/formulation/families.js';
import { FLOOR_FAMILIES } from './floor-families.js';
import { about, near, solve, tiny } from './helpers.js';
import { LANE, mill, ROLL, route, season, trader, twoSources } from './small-models.js';

const capacity = (cells, tables = {}) => mill({ facility_periods: [{ facility: 'Mill', ...cells }], ...tables });
const TIERS = {
  capacity_tiers: [
    { facility: 'Mill', tier: 'Day', size: 30, cost: 1 },
    { facility: 'Mill', tier: 'Night', size: 50, cost: 3 },
  ],
};
const YARDS = {
  storage_periods: [{ storage_area: 'Yard', max: 60 }],
  storage_materials: [
    { storage_area: 'Yard', material: 'A', space: 2, cost: 1 },
    { storage_area: 'Shed', material: 'A', cost: 4 },
  ],
};
const TRUCK = { lanes: [{ ...LANE, mode: 'Truck', cost: 1, transit_days: 2 }] };
const optional = (site, fixed_cost) => ({
  sites: ['Plant', 'Town'].map((name) => ({ site: name, status: name === site ? 'optional' : undefined })),
  site_periods: [{ site, fixed_cost }],
});
const MAYBE_MILL = { facilities: [{ facility: 'Mill', status: 'optional' }] };
const SINGLE = { Town: { single_source: true } };
const P1 = { period: 'P1' };

/** For each family: a model, its objective worked out by hand, and the figures of one member. */
const MODELS = {
  ...FLOOR_FAMILIES,
  buy: [trader({ buy_price: 2, buy_max: 30, sell_price: 10 }), 30 * 8, { value: 30, reduced_cost: 8 }],
  sell: [trader({ buy_price: 12, sell_price: 10, sell_min: 5 }), 5 * -2, { value: 5, reduced_cost: -2 }],
  lost: [trader({ buy_price: 2, buy_max: 30, demand: 50, shortage_cost: 4 }), -30 * 2 - 20 * 4, { value: 20 }],
  stock: [season({ hold_cost: 1, stock_max: 40 }), 300 + 40 * 4, { value: 40, reduced_cost: 4 }],
  stored: [season({}, YARDS), 300 + 30 * 4 + 70 * 1, { value: 70 }, { ...P1, storage_area: 'Shed' }],
  convert: [
    mill({ activity_flows: [], conversions: [{ material: 'Ore', to_material: 'Coil', yield: 0.8, cost: 1 }] }),
    1000 - 125 * 3,
    { value: 125 },
  ],
  activity: [mill({ activity_periods: [{ ...ROLL, max: 40, cost: 3 }] }), 40 * 5, { value: 40, reduced_cost: 5 }],
  vendor: [capacity({ cap_max: 60, vendor_cost: 5 }), 800 - 40 * 5, { value: 40 }],
  tier: [mill(TIERS), 30 * 7 + 50 * 5, { value: 30, reduced_cost: 7 }, { tier: 'Day' }],
  ship: [
    route({ lanes: [{ ...LANE, cost: 1, lag: 1 }], lane_materials: [{ ...LANE, material: 'A', cost: 2, max: 30 }] }, [
      'P1',
      'P2',
    ]),
    30 * 5,
    { value: 30, reduced_cost: 5 },
  ],
  site_open: [route(optional('Plant', 699)), 1, { value: 1 }],
  facility_open: [capacity({ cap_max: 100, fixed_cost: 501, vendor_cost: 5 }, MAYBE_MILL), 300, { value: 0 }],
  source: [twoSources(SINGLE), 60 * 8, { value: 1 }, { from_site: 'Near' }],

  balance: [
    trader(
      { sell_price: 10 },
      { opening_stock: [{ material: 'A', quantity: 7 }], scheduled_receipts: [{ material: 'A', quantity: 2 }] },
    ),
    90,
    { value: 9, dual: 10 },
  ],
  demand: [
    trader({ buy_price: 2, demand: 50 }, { periods: [{ ...P1, demand_factor: 1.2 }] }),
    -120,
    { value: 60, dual: -2 },
  ],
  cover: [season({ cover: 0.25, hold_cost: 6 }, {}, { demand: 80 }), 80 * 3 - 20, { value: 20, dual: -1 }],
  storage_total: [season({}, YARDS), 490, { value: 0, dual: 4 }, P1],
  storage: [season({}, YARDS), 490, { value: 60, dual: 3 / 2 }, { ...P1, storage_area: 'Yard' }],
  capacity: [
    capacity({ cap_max: 20, reliability: 0.9 }, { activity_periods: [{ ...ROLL, rate: 4 }] }),
    18 * 4 * 8,
    { value: 18, dual: 32, allow_up: 7, allow_down: 18 },
  ],
  capacity_min: [capacity({ cap_min: 30 }, { activity_periods: [{ ...ROLL, cost: 9 }] }), -30, { value: 30, dual: -1 }],
  tiers: [mill(TIERS), 460, { value: 0, dual: 8 }],
  flow: [
    mill({ facility_flows: [{ facility: 'Mill', material: 'Ore', direction: 'in', max: 25 }] }),
    200,
    { value: 25, dual: 8 },
  ],
  lane: [route({ lanes: [{ ...LANE, cost: 1, max: 40 }] }), 280, { value: 40, dual: 7 }],
  // Ten trips of three days, with five units each.
  fleet: [
    route({
      ...TRUCK,
      modes: [{ mode: 'Truck', load: 5, deadhead_days: 1 }],
      mode_periods: [{ mode: 'Truck', fleet: 1 }],
    }),
    50 * 7,
    { value: 30, dual: (7 * 5) / 3 },
  ],
  terminal: [
    route({ ...TRUCK, terminals: [{ site: 'Town', mode: 'Truck', docks: 2, rate: 3, hours: 10, crew_cost: 6 }] }),
    60 * 5,
    { value: 60, dual: 5 },
  ],
  throughput: [
    route({ site_periods: [{ site: 'Plant', throughput_max: 20, out_cost: 3 }] }),
    80,
    { value: 20, dual: 4 },
  ],
  throughput_min: [
    route({ site_periods: [{ site: 'Town', throughput_min: 20, in_cost: 4, out_cost: 5 }] }),
    -40,
    { value: 20, dual: -2 },
  ],
  group: [
    twoSources({ Near: { status: 'optional', group: 'G' }, Far: { status: 'optional', group: 'G' } }, undefined, {
      groups: [{ group: 'G', max_open: 1 }],
    }),
    480,
    { value: 1 },
  ],
  one_source: [twoSources(SINGLE, { demand: 65 }), 65 * 6, { value: 1 }],
  // Opening the mill would earn 5, but its site costs 6.
  facility_site: [
    capacity(
      { cap_max: 10, fixed_cost: -5 },
      {
        ...MAYBE_MILL,
        activity_periods: [{ ...ROLL, max: 0 }],
        sites: [{ site: 'Works', status: 'optional' }],
        site_periods: [{ site: 'Works', fixed_cost: 6 }],
      },
    ),
    0,
    { value: 0 },
  ],
  source_open: [
    twoSources({ ...SINGLE, Near: { status: 'optional' } }, undefined, {
      site_periods: [{ site: 'Near', fixed_cost: 61 }],
    }),
    70 * 6,
    { value: 0 },
  ],
  capacity_link: [capacity({ fixed_cost: 801 }, MAYBE_MILL), 0, { value: 0 }],
  sell_link: [route(optional('Town', 701)), 0, { value: 0 }],
  origin_link: [route(optional('Plant', 701)), 0, { value: 0 }],
  // Town would be paid 5 a unit to stock 100, were it open.
  destination_link: [
    tiny({
      ...optional('Town', 301),
      material_periods: [
        { material: 'A', site: 'Plant', buy_price: 2 },
        { material: 'A', site: 'Town', hold_cost: -5, stock_max: 100 },
      ],
      lanes: [LANE],
    }),
    0,
    { value: 0 },
  ],
  source_link: [twoSources(SINGLE), 480, { value: 0 }, { from_site: 'Far' }],
};

test.each(Object.keys(FAMILIES))('the family %s', async (kind) => {
  expect(MODELS, 'Every family needs a model here').toHaveProperty(kind);
  const [data, objective, figures, key] = MODELS[kind];
  const solved = await solve(data);
  near(solved.objective, objective);
  expect(solved.row(isVariableKind(kind) ? 'variables' : 'constraints', { kind, ...key })).toMatchObject(
    about(figures),
  );
});

test('a material that is both input and output has one netted coefficient', async () => {
  const flows = [...mill().activity_flows, { ...ROLL, material: 'Ore', direction: 'out', quantity: 0.25 }];
  const { objective, nonzeros } = await solve(mill({ activity_flows: flows }));
  // Buy, sell, and the activity in two balances and its capacity.
  expect([objective, nonzeros]).toEqual([1000 - 75 * 2, 5]);
});

test('an activity takes capacity at the other facilities that it uses', async () => {
  const { objective, row } = await solve(
    mill({
      activity_uses: [{ ...ROLL, uses_facility: 'Crane', capacity: 0.5 }],
      facility_periods: [{ facility: 'Crane', cap_max: 10 }],
    }),
  );
  expect(objective).toBe(160);
  expect(row('facilities', { facility: 'Crane' })).toMatchObject(about({ used: 10, dual: 16 }));
});

test('a limit of 0 keeps its price at an open optional site', async () => {
  const { row } = await solve(route({ ...optional('Plant', -1), lanes: [{ ...LANE, cost: 1, max: 0 }] }));
  expect(row('bottlenecks', { kind: 'lane' })).toMatchObject(about({ gain: 7, range: 100 }));
});
