import { expect, test } from 'vitest';
import { checkData } from '../../../src/engine/check-data.js';
import { makeData } from '../../../src/index.js';

const ROLL = { facility: 'Mill', activity: 'Roll' };
const LANE = { from_site: 'Works', to_site: 'Town' };
const PERIODS = ['Jan', 'Feb', 'Mar', 'Apr'];
const PLANT = {
  periods: PERIODS.map((period) => ({ period })),
  materials: [{ material: 'Ore' }, { material: 'Coils' }, { material: 'Slag' }],
  material_periods: [
    { material: 'Ore', buy_price: 5 },
    { material: 'Coils', sell_price: 30 },
  ],
  facilities: [{ facility: 'Mill' }],
  activities: [ROLL],
  activity_flows: [
    { ...ROLL, material: 'Ore', direction: 'in' },
    { ...ROLL, material: 'Coils', direction: 'out' },
  ],
  scenarios: [{ scenario: 'Boom' }],
};
const NETWORK = {
  periods: PLANT.periods,
  materials: PLANT.materials,
  sites: [{ site: 'Works' }, { site: 'Town' }],
  modes: [{ mode: 'Rail' }],
  lanes: [{ ...LANE, mode: 'Rail' }],
};

function findings(added, base = PLANT) {
  const more = Object.entries(added).map(([table, rows]) => [table, [...(base[table] ?? []), ...[rows].flat()]]);
  return checkData(makeData({ ...base, ...Object.fromEntries(more) }));
}

/** "table#row.column: message remedy" */
const brief = ({ table, row, column, message, remedy }) =>
  `${table}#${row ?? ''}.${column ?? ''}: ${message} ${remedy}`;
const change = (cells) => ({
  scenario_changes: { scenario: 'Boom', table: 'material_periods', column: 'buy_price', value: 2, ...cells },
});
const factor = (cells) => ({ factors: { factor: 'Prices', table: 'material_periods', column: 'buy_price', ...cells } });
const slag = (cells) => ({ material_periods: { material: 'Slag', ...cells } });
const mill = (cells) => ({ facility_periods: { facility: 'Mill', ...cells } });
const SHIFTS = { capacity_tiers: ['Day', 'Night'].map((tier) => ({ facility: 'Mill', tier, size: 40 })) };
const butApril = (row) => PERIODS.slice(0, 3).map((period) => ({ ...row, period }));

test('a sound plant and a sound network have no findings', () => {
  expect([findings({}), findings({}, NETWORK)]).toEqual([[], []]);
});

// prettier-ignore
const ERRORS = [
  [{ materials: { unit: 't' } }, 'materials#4.material: material is blank. Fill in the material, or remove the row.'],
  [{ materials: { material: 'a\0b' } }, 'materials#4.material: material is not readable text. Type it again.'],
  [{ materials: { material: 'a\ud83d' } }, 'materials#4.material: material is not readable text. Type it again.'],
  [{ materials: { material: 'COILS' } }, 'materials#4.material: Another row has the same keys. Keep one of the two, or correct its keys.'],
  [{ material_periods: { material: 'Ore', site: 'Main', buy_max: 1 } }, 'material_periods#3.period: Another row has the same keys. Keep one'],
  [slag({ sell_prise: 1 }), 'material_periods#3.sell_prise: material_periods has no column "sell_prise". Did you mean "sell_price"?'],
  [slag({ Remarks: 'x' }), 'material_periods#3.Remarks: material_periods has no column "Remarks". Choose from material, site,'],
  [slag({ material: 'Colis' }), 'material_periods#3.material: There is no material "Colis". Did you mean "Coils"? If not, add it to materials.'],
  [slag({ period: 'Week 53' }), 'material_periods#3.period: There is no period "Week 53". Add it to periods.'],
  [{ activity_periods: { ...ROLL, activity: 'Rol' } }, 'activity_periods#1.activity: Mill has no activity "Rol". Did you mean "Roll"?'],
  [{ activity_periods: { ...ROLL, facility: 'Mil' } }, 'activity_periods#1.facility: There is no facility "Mil". Did you mean "Mill"?'],
  [change({ table: 'lanes', column: 'cost', to_site: 'Main' }), 'scenario_changes#1.to_site: There is no site "Main". Add both ends of the lane to sites.'],
  [{ activity_periods: { ...ROLL, rate: 0 } }, 'activity_periods#1.rate: rate is 0, but must be above 0. Enter a number above 0.'],
  [{ conversions: { material: 'Ore', to_material: 'Coils', yield: -1 } }, 'conversions#1.yield: yield is -1, but cannot be below 0. Enter 0 or more.'],
  [slag({ buy_price: NaN }), 'material_periods#3.buy_price: buy_price is "NaN", which is not a number. Enter a number'],
  [slag({ buy_min: Infinity }), 'material_periods#3.buy_min: buy_min cannot be unlimited. Enter a number.'],
  [slag({ buy_max: 1e30 }), 'material_periods#3.buy_max: buy_max is 1e+30, too large to compute with. Enter inf for no limit.'],
  [mill({ reliability: 95 }), 'facility_periods#1.reliability: reliability is 95, but cannot be above 1. Enter 1 or less; 95% is 0.95.'],
  [{ groups: { group: 'G', min_open: 0.5 } }, 'groups#1.min_open: min_open is 0.5, but must be a whole number. Round it.'],
  [{ periods: { period: 'May', commit: 'maybe' } }, 'periods#5.commit: commit is "maybe", not yes or no. Enter yes or no.'],
  [{ settings: { name: 'optimize', value: 'best' } }, 'settings#1.value: optimize cannot be "best". Enter one of: discounted, nominal.'],
  [{ settings: { name: 'interest', value: 0.1 } }, 'settings#1.name: name cannot be "interest". Enter one of: title,'],
  [mill({ cap_min: 5000, cap_max: 40 }), 'facility_periods#1.cap_min: cap_min (5,000) is above cap_max (40). Lower cap_min or raise cap_max.'],
  [mill({ cap_min: 40.001, cap_max: 40 }), 'facility_periods#1.cap_min: cap_min (40.001) is above cap_max (40). Lower'],
  [{ activity_periods: [{ ...ROLL, min: 5 }, { ...ROLL, period: 'Feb', max: 4 }] }, 'activity_periods#2.min: min (5) is above max (4). Lower'],
  [{ capacity_tiers: [{ facility: 'Mill', tier: 'Day', cost: 9 }, { facility: 'Mill', tier: 'Night', cost: 8 }] }, 'capacity_tiers#2.cost: In Jan, tier Night costs 8, less than Day before it at 9. The plan would fill it first. List tiers'],
  [slag({ buy_price: 1, sell_price: 2 }), 'material_periods#1.site: site is blank, and there are several sites. Name one of Works and Town.', NETWORK],
  [{ lanes: { ...LANE, to_site: 'Works' } }, 'lanes#2.to_site: The lane ends where it starts. Name another site', NETWORK],
  [{ mode_periods: { mode: 'Rail', fleet: 3 } }, 'modes#1.load: Rail has a fleet, but no load for the lane Works → Town, so its trips cannot be counted. Fill load', NETWORK],
  [{ lane_materials: { ...LANE, material: 'Ore' } }, 'lane_materials#1.to_site: There is no lane Works → Town without a mode. Add it to lanes', NETWORK],
  [{}, 'periods#.: There are no periods. Add at least one row to periods.', { materials: PLANT.materials }],
  [{}, 'materials#.: There are no materials. Add at least one row to materials.', { periods: PLANT.periods }],
  [change({ table: 'material_period' }), 'scenario_changes#1.table: table cannot be "material_period". Did you mean "material_periods"?'],
  [change({ column: 'cap_max' }), 'scenario_changes#1.column: material_periods has no column "cap_max" to change. '],
  [change({ table: 'settings', column: 'value', value: '0.1' }), 'scenario_changes#1.name: name is blank, so the change would reach every setting. Name one'],
  [change({ facility: 'Mill' }), 'scenario_changes#1.facility: facility is not a key of material_periods. Clear it.'],
  [change({ table: 'facilities', column: 'status', operation: 'scale' }), 'scenario_changes#1.operation: status is not a number, so it can only be set. Use'],
  [change({ operation: 'add', value: undefined }), 'scenario_changes#1.value: There is no value to add. Fill value.'],
  [change({ operation: 'add', material: 'Slag' }), 'scenario_changes#1.table: The change matches no row of material_periods. Correct its keys.'],
  [change({ table: 'activity_flows', column: 'quantity', activity: 'Rol' }), 'scenario_changes#1.table: The change matches no row of activity_flows. Did you mean "Roll"?'],
  [change({ table: 'activity_flows', column: 'quantity', material: 'Ore', period: 'Feb', value: -2 }), 'scenario_changes#1.value: value is -2, but cannot be below 0. Enter'],
  [{ opening_stock: { material: 'Ore', quantity: 1 }, ...change({ table: 'opening_stock', column: 'quantity', operation: 'add', value: -2 }) }, 'opening_stock#.quantity: In scenario Boom: quantity is -1, but cannot be below 0. Enter'],
  [factor({ table: 'facilities', column: 'status' }), 'factors#1.column: status is not a number, so it cannot be multiplied. Name a column of numbers.'],
  [factor({ material: 'Coils' }), 'factors#1.table: The factor matches no filled buy_price in material_periods. Correct its keys'],
];

const NO_SOURCE = 'Fill its buy_price, or add an activity';
const NO_OUTLET = 'Fill its sell_price (0 to discard it)';
const bought = (rows) => ({ material_periods: [{ material: 'Slag', buy_price: 1 }, ...rows] });

// prettier-ignore
const WARNINGS = [
  [slag({ buy_max: 9 }), 'material_periods#3.buy_price: Slag has a purchase limit but no price, so it is free. Fill buy_price'],
  [slag({ buy_price: 1, sell_max: 9 }), 'material_periods#3.sell_price: Slag has a sales limit but no price, so it is given away. Fill sell_price'],
  [slag({ shortage_cost: 9 }), 'material_periods#3.shortage_cost: Slag has a shortage_cost but no demand, so it has no effect. Fill demand'],
  [slag({ cover: 1 }), 'material_periods#3.cover: Slag has a cover but no demand, so it has no effect. Fill demand'],
  [slag({ demand: 1 }), `material_periods#3.: Slag is to be sold but has no source. ${NO_SOURCE}`],
  [mill({ period: 'Feb', cap_max: 40 }), 'facility_periods#1.cap_max: cap_max is filled for some periods, but not in Jan, Mar and Apr, where there is no limit. Fill those periods'],
  [{ storage_areas: { storage_area: 'Yard' }, storage_periods: butApril({ storage_area: 'Yard', max: 1 }) }, 'storage_periods#1.max: max is filled for some periods, but not in Apr, where there is no limit. Fill'],
  [{ material_periods: butApril({ material: 'Coils', sell_max: 1 }) }, 'material_periods#3.sell_max: sell_max is filled for some periods, but not in Apr, where there is no limit. Fill'],
  [{ material_periods: butApril({ material: 'Ore', buy_max: 1 }) }, 'material_periods#3.buy_max: buy_max is filled for some periods, but not in Apr, where there is no limit. Fill'],
  [bought(butApril({ material: 'Slag', sell_price: 1 })), 'material_periods#4.sell_price: sell_price is filled for some periods, but not in Apr, where nothing can be sold. Fill'],
  [{ material_periods: butApril({ material: 'Slag', buy_price: 1 }) }, 'material_periods#3.buy_price: buy_price is filled for some periods, but not in Apr, where nothing can be bought. Fill'],
  [{ activity_periods: butApril({ ...ROLL, cost: 1 }) }, 'activity_periods#1.cost: cost is filled for some periods, but not in Apr, where it is 0. Fill'],
  [{ activity_periods: butApril({ ...ROLL, rate: 9 }) }, 'activity_periods#1.rate: rate is filled for some periods, but not in Apr, where it is 1. Fill'],
  [{ activity_flows: { ...ROLL, material: 'Slag', direction: 'in' } }, `activity_flows#3.material: Slag is needed but has no source, so Roll can never run. ${NO_SOURCE}`],
  [{ activity_flows: { ...ROLL, material: 'Slag', direction: 'out' } }, `activity_flows#3.material: Slag is made but has no outlet, so Roll can never run. ${NO_OUTLET}`],
  [{ activity_flows: { ...ROLL, material: 'Slag', direction: 'out', period: 'Feb' } }, `activity_flows#3.material: Slag is made but has no outlet, so Roll cannot run in Feb. ${NO_OUTLET}`],
  [{ conversions: { material: 'Slag', to_material: 'Coils' } }, `conversions#1.material: Slag has no source, so it is never converted. ${NO_SOURCE}`],
  [{ conversions: { material: 'Ore', to_material: 'Slag' } }, `conversions#1.to_material: Slag has no outlet, so nothing is converted to it. ${NO_OUTLET}`],
  [{ opening_stock: { material: 'Slag', quantity: 1 } }, `opening_stock#1.quantity: Slag is on hand but has no outlet. ${NO_OUTLET}`],
  [{ scheduled_receipts: { material: 'Slag', site: 'Town', quantity: 1 } }, `scheduled_receipts#1.quantity: Slag is on hand but has no outlet at Town. ${NO_OUTLET}`, NETWORK],
  [{ activities: { ...ROLL, activity: 'Idle' } }, 'activities#2.activity: Idle consumes and makes nothing. Add its inputs'],
  [mill({ cap_max: 0 }), 'activities#1.activity: Roll can never run: its max, or the capacity that it needs, is 0 in every period. Raise'],
  [{ ...SHIFTS, ...mill({ cap_max: 40 }) }, 'capacity_tiers#2.size: Tier Night can never be used, because the tiers before it fill the cap_max of Mill. cap_max limits'],
  [{ ...SHIFTS, ...mill({ cap_max: 50, reliability: 0.8 }) }, 'capacity_tiers#2.size: Tier Night can never be used'],
  [{ facility_flows: { facility: 'Mill', material: 'Ore', direction: 'out' } }, 'facility_flows#1.material: No activity of Mill makes Ore. Check the direction'],
  [{ terminals: { site: 'Town', hours: 8 } }, 'terminals#1.hours: hours has no effect without a rate. Fill rate.', NETWORK],
  [{ terminals: { site: 'Town', crew_cost: 8 } }, 'terminals#1.crew_cost: crew_cost has no effect without a rate. Fill rate.', NETWORK],
  [{ compositions: ['Fe', 'C'].map((element) => ({ material: 'Ore', element, min: 60 })) }, 'compositions#1.min: The minimum contents of Ore add up to more than 100. If they'],
  [{ settings: { name: 'interest_rate', value: 5 } }, 'settings#1.value: The interest rate is 500% a period. For 5%, enter 0.05.'],
  [{ facilities: { facility: 'Kiln', status: 'optional' }, ...mill({ facility: 'Kiln', cap_min: 2, cap_max: 1 }) }, 'facility_periods#1.cap_min: cap_min (2) is above cap_max (1). Lower'],
];

test.each(
  [...ERRORS.map((each) => ['error', ...each]), ...WARNINGS.map((each) => ['warning', ...each])].map(
    ([severity, added, text, base]) => [severity, text, added, base],
  ),
)('%s %s', (severity, text, added, base) => {
  const found = findings(added, base);
  expect(found.map((each) => [each.severity, brief(each).slice(0, text.length)])).toEqual([[severity, text]]);
  expect(found[0].remedy).not.toBe('');
});

test.each([
  ['a minimum that vendored capacity can meet', mill({ cap_min: 50, cap_max: 40, vendor_cost: 9 })],
  ['a cap_max that leaves room for part of a tier', { ...SHIFTS, ...mill({ cap_max: 41 }) }],
  [
    'a cap_max that shuts out a tier in one period',
    {
      ...SHIFTS,
      facility_periods: [
        { facility: 'Mill', cap_max: 80 },
        { facility: 'Mill', period: 'Feb', cap_max: 40 },
      ],
    },
  ],
  ['a flow of nothing', { activity_flows: { ...ROLL, material: 'Slag', direction: 'in', quantity: 0 } }],
  ['a material that is both input and output', { activity_flows: { ...ROLL, material: 'Ore', direction: 'out' } }],
  ['a spot offer in one period', slag({ period: 'Feb', buy_price: 1 })],
])('%s is no slip', (_, added) => {
  expect(findings(added)).toEqual([]);
});

test('errors of every kind come at once, each with its key and value', () => {
  const found = findings({
    ...slag({ material: 'Slagg', buy_max: -1 }),
    ...mill({ period: 'Feb', cap_min: 2, cap_max: 1 }),
  });
  expect(found.map(({ key, column, value }) => [key, column, value])).toEqual([
    [{ material: 'Slagg' }, 'material', 'Slagg'],
    [{ material: 'Slagg' }, 'buy_max', -1],
    [{ facility: 'Mill', period: 'Feb' }, 'cap_min', 2],
  ]);
});

test('a fault of something closed is an error in the scenario that opens it', () => {
  const found = findings({
    facilities: { facility: 'Kiln', status: 'closed' },
    ...mill({ facility: 'Kiln', cap_min: 2, cap_max: 1 }),
    ...change({ table: 'facilities', column: 'status', value: 'open' }),
  });
  expect(found.map(({ severity, column, scenario }) => [severity, column, scenario])).toEqual([
    ['error', 'cap_min', 'Boom'],
    ['warning', 'cap_min', undefined],
  ]);
});

test('two things of a kind with one tag draw a warning, and things of different kinds do not', () => {
  const materials = [
    { material: 'Pellets', tag: 'a01' },
    { material: 'Sinter', tag: '01' },
    { material: 'Scrap', tag: 'A01' },
  ];
  const found = findings({ materials, storage_areas: { storage_area: 'Yard', tag: '01' } });
  expect(found.filter(({ column }) => column === 'tag')).toMatchObject([
    { severity: 'warning', key: { material: 'Scrap' }, message: 'Pellets has the tag a01 too.' },
  ]);
});

test('a latitude needs a longitude, and must be on the earth', () => {
  const of = (cells) =>
    findings({ sites: { site: 'Port', ...cells } }, NETWORK).filter(({ column }) => /tude/.test(column));
  expect(of({ latitude: 0 })).toMatchObject([{ severity: 'warning', column: 'longitude' }]);
  expect(of({ latitude: -122, longitude: 37 })).toMatchObject([{ severity: 'error', column: 'latitude' }]);
  expect(of({ latitude: 0, longitude: 0 })).toEqual([]);
});
