import { describe, expect, test } from 'vitest';
import { checkData } from '../../src/engine/check-data.js';
import { checkFeasibility } from '../../src/engine/feasibility/check-feasibility.js';
import { errorsIn } from '../../src/model/checks/finding.js';
import { exampleNames, examplePath, makeData, openModel } from '../../src/index.js';
import { applyChange } from '../../src/model/scenarios/apply-changes.js';
import { randomModel } from '../support/random-model.js';
import { fixture, steeltime } from '../support/run.js';
import { chain, DEMAND, forSeeds, lane, named, solve, STOCK, trucked } from '../support/networks.js';

const machine = (cells) => ({ facility_periods: [{ facility: 'Machine', cap_max: 100, ...cells }] });
const demand = (cells, ...more) => ({ material_periods: [{ ...DEMAND, ...cells }, STOCK, ...more] });
const inFeb = (cells) => ({ material: 'Paper', site: 'Town', period: 'Feb', ...cells });
const LAGGED = { lanes: [lane('Plant', 'Depot', { lag: 1 }), lane('Depot', 'Town')] };
const make = (facility, activity, flows) =>
  Object.entries(flows).map(([material, quantity]: [string, number]) => ({
    facility,
    activity,
    material,
    direction: quantity < 0 ? 'in' : 'out',
    quantity: Math.abs(quantity),
  }));

/** One site, where a tonne of coil takes two of slab, and a tonne of slab an hour of the furnace. */
const works = (tables = {}) =>
  makeData({
    periods: named('period', 'Jan', 'Feb'),
    materials: named('material', 'Slab', 'Coil'),
    facilities: [{ facility: 'Furnace', unit: 'hours' }, { facility: 'Mill' }],
    facility_periods: [{ facility: 'Furnace', cap_max: 100 }],
    activities: [
      { facility: 'Furnace', activity: 'Cast' },
      { facility: 'Mill', activity: 'Roll' },
    ],
    activity_flows: [...make('Furnace', 'Cast', { Slab: 1 }), ...make('Mill', 'Roll', { Slab: -2, Coil: 1 })],
    material_periods: [{ material: 'Coil', demand: 60 }],
    ...tables,
  });

const twoGrades = (tables = {}) =>
  chain({
    materials: named('material', 'Paper', 'Card'),
    activities: ['Make', 'Press'].map((activity) => ({ facility: 'Machine', activity })),
    activity_flows: [...make('Machine', 'Make', { Paper: 1 }), ...make('Machine', 'Press', { Card: 1 })],
    material_periods: [DEMAND, { ...DEMAND, material: 'Card' }],
    ...tables,
  });

/** Trucks can bring 24 t a month, and a whole barge 300 t. */
const twoFleets = (barges) =>
  chain({
    modes: [
      { mode: 'Truck', load: 1 },
      { mode: 'Barge', load: 10 },
    ],
    mode_periods: [
      { mode: 'Truck', fleet: 0.8 },
      { mode: 'Barge', fleet: barges },
    ],
    material_periods: ['Town', 'Depot'].map((site) => ({ ...DEMAND, site, demand: 30 })),
    lanes: ['Truck', 'Barge'].flatMap((mode) =>
      ['Town', 'Depot'].map((to) => lane('Plant', to, { mode, transit_days: 1 })),
    ),
  });

describe('check names what rules out a plan', () => {
  test.each([
    ['no lane', chain({ lanes: [lane('Plant', 'Depot')] }), 'demand', /180 t of Paper at Town, but no open lane/],
    [
      'a closed depot',
      chain({ sites: [{ site: 'Plant' }, { site: 'Depot', status: 'closed' }, { site: 'Town' }] }),
      'demand',
      /no open lane/,
    ],
    ['a lag', chain(LAGGED), 'demand', /In Jan, the plan needs 60 t of Paper at Town, but none can be there/],
    ['no input', works({ facility_periods: [{ facility: 'Furnace', cap_max: 0 }] }), 'demand', /nothing supplies it/],
    [
      'an activity minimum',
      chain({ activity_periods: [{ facility: 'Machine', activity: 'Make', min: 300, rate: 2 }] }),
      'min',
      /Capacity of Machine: in Jan, at least 150 hours .* at most 100 .* also fails in Feb and Mar/,
    ],
    [
      'a contract above its lines',
      chain({
        facilities: ['Machine', 'Contract'].map((facility) => ({ facility, site: 'Plant' })),
        facility_periods: [...machine({ reliability: 0.9 }).facility_periods, { facility: 'Contract', cap_min: 95 }],
        activity_uses: [{ facility: 'Machine', activity: 'Make', uses_facility: 'Contract' }],
      }),
      'cap_min',
      /at least 95 .* at most 90 .*Capacity of Machine, 90 \(facility_periods.cap_max\)/,
    ],
    ['demand above sell_max', chain(demand({ sell_max: 50 })), 'demand', /at least 60 t .* at most 50 .*sell_max/],
    [
      'cumulative demand',
      chain({
        ...demand({}, inFeb({ demand: 170 })),
        opening_stock: [{ material: 'Paper', site: 'Depot', quantity: 20 }],
      }),
      'demand',
      /From Jan to Feb, the plan needs 230 t of Paper, but at most 220 can be had: 10 short.*20 \(opening_stock/,
    ],
    [
      'a line that is too small even for each product alone',
      twoGrades(machine({ cap_max: 50 })),
      'demand',
      /Card and Paper together, but at most 150 can be had: 210 short/,
    ],
    [
      'a line shared at different rates',
      twoGrades({
        ...machine({ cap_max: 50 }),
        activity_periods: [{ facility: 'Machine', activity: 'Press', rate: 0.5 }],
      }),
      'demand',
      /Capacity of Machine: by the end of Mar, .* 540 hours, but there are 150: 390 short/,
    ],
    [
      'a shortage in periods that lie apart',
      chain({ material_periods: [{ ...DEMAND, demand: 110 }, inFeb({ demand: 95 })] }),
      'demand',
      /20 short. It falls short in Jan and Mar\./,
    ],
    [
      'a shared line',
      twoGrades(),
      'demand',
      /360 units of Card and Paper together, but at most 300 .* 60 short. It falls short in Jan, Feb and Mar/,
    ],
    [
      'cover',
      chain(demand({ cover: 1.5 })),
      'cover',
      /cannot be built in time. In Jan, the plan needs 150 t .* at most 100 .* also fails in Feb\./,
    ],
    [
      'an earlier stage',
      works(),
      'demand',
      /Capacity of Furnace: by the end of Feb, .* 240 hours, but there are 200: 40 short. It falls short in Jan and Feb/,
    ],
    [
      'a lane limit',
      chain({ lanes: [lane('Plant', 'Depot', { max: 55 }), lane('Depot', 'Town')] }),
      'demand',
      /at most 165 .*lanes\.max/,
    ],
    [
      'a terminal that goods pass twice',
      trucked({ terminals: [{ site: 'Depot', mode: 'Truck', rate: 10, hours: 10 }] }),
      'demand',
      /Truck terminal at Depot: .* 360 units, but there are 300.*terminals\.hours/,
    ],
    [
      'a fleet',
      trucked({ mode_periods: [{ mode: 'Truck', fleet: 0.9 }] }),
      'demand',
      /Fleet of Truck: .* 90 vehicle days, but there are 81.*mode_periods\.fleet/,
    ],
    ['two fleets together', twoFleets(0.1), 'demand', /too little capacity.*Fleet of Barge \(mode_periods\.fleet\)/],
    ['a group', chain({ groups: [{ group: 'Depots', min_open: 1 }] }), 'min_open', /1 place open, but only 0/],
  ])('%s', async (_, data, column, message) => {
    expect(errorsIn(checkFeasibility(data))).toMatchObject([{ column, message: expect.stringMatching(message) }]);
    expect((await solve(data)).summary.status).toBe('infeasible');
  });

  test('on the command line, with the file and line', () => {
    const result = steeltime('check', fixture('oversold'), '--json');
    expect(result.status).toBe(2);
    expect(result.json().findings).toMatchObject([{ column: 'sell_min', value: 6000, line: 8 }]);
  });
});

describe('check accepts a model that has a plan', () => {
  test.each([
    ['demand exactly at capacity', chain(demand({ demand: 100 }))],
    ['a fleet that is just enough', trucked({ mode_periods: [{ mode: 'Truck', fleet: 1 }] })],
    ['stock built ahead', chain(demand({}, inFeb({ demand: 140 })))],
    ['two fleets that are just enough', twoFleets(0.12)],
    ['a vendor', chain(machine({ cap_max: 0, vendor_cost: 5 }))],
    ['lost sales', chain({ ...demand({ shortage_cost: 5 }), lanes: [] })],
    [
      'a receipt',
      chain({ ...LAGGED, scheduled_receipts: [{ ...STOCK, hold_cost: undefined, quantity: 60, period: 'Jan' }] }),
    ],
    [
      'opening stock of an input',
      works({ periods: named('period', 'Jan'), opening_stock: [{ material: 'Slab', quantity: 20 }] }),
    ],
    [
      'a minimum of what can stay shut',
      works({
        facilities: [{ facility: 'Furnace' }, { facility: 'Mill' }, { facility: 'Spare', status: 'optional' }],
        facility_periods: [{ facility: 'Spare', cap_min: 5, cap_max: 9 }],
      }),
    ],
    [
      'a vendor for a facility with no work',
      works({
        facilities: named('facility', 'Furnace', 'Mill', 'Spare'),
        facility_periods: [{ facility: 'Spare', cap_max: 9, vendor_cost: 1 }],
      }),
    ],
    [
      'recipes that feed each other',
      works({
        facility_periods: [],
        activity_flows: [
          ...make('Furnace', 'Cast', { Coil: -1, Slab: 3 }),
          ...make('Mill', 'Roll', { Slab: -2, Coil: 1 }),
        ],
      }),
    ],
  ])('%s', async (_, data) => {
    expect(errorsIn(checkFeasibility(data))).toEqual([]);
    expect((await solve(data)).summary.status).toBe('optimal');
  });

  test.each(exampleNames())('the example %s, without a warning', async (name) => {
    // The steel plant keeps compositions as a record, as its paper does.
    const unread = name === 'steel-plant' ? [{ severity: 'warning', table: 'compositions' }] : [];
    expect(checkFeasibility((await openModel(examplePath(name))).data)).toMatchObject(unread);
  });
});

test('missing lane data is a warning', () => {
  const by = (cells) => ({ mode: 'Truck', ...cells });
  const findings = checkFeasibility(
    trucked({
      mode_periods: [by({ fleet: 9 })],
      terminals: [{ site: 'Town' }, by({ site: 'Depot', dwell_cost: 1 }), by({ site: 'Plant' })],
      lanes: [
        lane('Plant', 'Depot', by({ cost: 1 })),
        lane('Depot', 'Town', by({ transit_days: 1 })),
        lane('Town', 'Plant', by({ cost: 1, transit_days: 1, lag: 3 })),
      ],
    }),
  );
  expect(findings.every(({ severity }) => severity === 'warning')).toBe(true);
  expect(findings.map(({ column, key }) => `${column} ${key.from_site ?? key.site}`)).toEqual([
    'cost Depot',
    'transit_days Plant',
    'from_site Town',
    'to_site Depot',
    'mode Town',
    'dwell_cost Depot',
    'lag Town',
  ]);
});

const SQUEEZES = [
  ['material_periods', 'shortage_cost', 0],
  ['material_periods', 'buy_max', 0.2],
  ['material_periods', 'demand', 3],
  ['material_periods', 'cover', 8],
  ['material_periods', 'sell_min', 4],
  ['facility_periods', 'cap_max', 0.3],
  ['facility_periods', 'cap_min', 5],
  ['facility_periods', 'vendor_cost', 0],
  ['activity_periods', 'min', 6],
  ['capacity_tiers', 'size', 0.2],
  ['storage_periods', 'max', 0.15],
  ['mode_periods', 'fleet', 0.15],
  ['terminals', 'hours', 0.15],
  ['lanes', 'max', 0.25],
  ['site_periods', 'throughput_max', 0.3],
  ['orders', 'shortage_cost', 0],
  ['orders', 'quantity', 4],
  ['offers', 'max', 0.4],
  ['capacity_units', 'size', 0.3],
  ['capacity_units', 'overtime', 0],
] as const;

/** Takes some of the squeezes, by the bits of the seed, `strength` of the way. A factor of 0 clears the cell. */
const squeezed = (data, seed, strength) =>
  SQUEEZES.reduce((next, [table, column, factor], n) => {
    if (!((seed >> (n % 15)) & 1)) return next;
    const change = factor ? { operation: 'scale', value: factor ** strength } : { operation: 'set', value: undefined };
    return applyChange(next, { table, column, key: {}, ...change } as never) ?? next;
  }, data);

test.each([
  {},
  { network: true },
  { network: true, choices: true },
  { floor: true },
  { floor: true, network: true },
  { floor: true, choices: true, lots: true },
])('a random model %j is rejected only when the solver finds no plan, even at the very edge', async (features) => {
  const count = { infeasible: 0, caught: 0 };
  await forSeeds(60, async (seed) => {
    const base = randomModel(seed, features);
    const isRejected = (data) => errorsIn(checkData(data)).length === 0 && errorsIn(checkFeasibility(data)).length > 0;
    const data = squeezed(base, seed, 1);
    if (errorsIn(checkData(data)).length > 0) return;
    const infeasible = (await solve(data)).summary.status === 'infeasible';
    count.infeasible += Number(infeasible);
    if (!isRejected(data)) return;
    expect(infeasible).toBe(true);
    count.caught++;
    // A check that is a little too strict shows only where it first rejects.
    let [accepted, rejected] = [0, 1];
    for (let n = 0; n < 9; n++) {
      const middle = (accepted + rejected) / 2;
      if (isRejected(squeezed(base, seed, middle))) rejected = middle;
      else accepted = middle;
    }
    expect((await solve(squeezed(base, seed, rejected))).summary.status).toBe('infeasible');
  });
  expect(count.infeasible).toBeGreaterThan(15);
  expect(count.caught / count.infeasible).toBeGreaterThan(features.floor ? 0.4 : 0.7);
});
