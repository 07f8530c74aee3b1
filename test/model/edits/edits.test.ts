import { describe, expect, test } from 'vitest';
import { checkData } from '../../../src/engine/check-data.js';
import { errorsIn } from '../../../src/model/checks/finding.js';
import { parseCells } from '../../../src/model/edits/parse-cells.js';
import { countLosses } from '../../../src/model/edits/remove.js';
import { renameLabel } from '../../../src/model/edits/rename.js';
import { updateRow } from '../../../src/model/edits/set-cells.js';
import { duplicate, makeData, memoryPlan, movePeriod, pin, remove, rename, setCells } from '../../../src/index.js';
import { applyScenario, selectCells } from '../../../src/model/scenarios/apply-changes.js';
import { withoutIds } from '../../storage/database/helpers.js';

const LANE = { from_site: 'Works', to_site: 'Town' };
const rows = (data, table) => withoutIds(data)[table];
const change = (table, column, cells) => ({ scenario: 'Boom', table, column, value: 2, ...cells });
const scale = (table, column, cells) => change(table, column, { operation: 'scale', ...cells });

function model(tables = {}) {
  return makeData({
    periods: [{ period: 'Jan' }, { period: 'Feb' }],
    materials: [{ material: 'Coil', unit: 't' }, { material: 'Ore' }],
    groups: [{ group: 'Mills' }],
    sites: [{ site: 'Works' }, { site: 'Town' }],
    facilities: ['Old', 'New'].map((facility) => ({ facility, site: 'Works', group: 'Mills' })),
    capacity_tiers: ['Old', 'New'].map((facility) => ({ facility, tier: 'Night', cost: 5 })),
    activities: ['Old', 'New'].map((facility) => ({ facility, activity: 'Roll' })),
    activity_periods: ['Old', 'New'].map((facility) => ({ facility, activity: 'Roll', cost: 3 })),
    activity_flows: [{ facility: 'Old', activity: 'Roll', material: 'Coil', direction: 'out' }],
    material_periods: [{ material: 'Coil', site: 'Town', sell_price: 30, sell_max: 9 }],
    lanes: [{ ...LANE, cost: 1 }],
    scenarios: [{ scenario: 'Boom' }],
    ...tables,
  });
}

/** A column's values, for each subject and period. */
const valuesIn = (data, table, column) => selectCells(data, { table, column, key: {} }).map(({ value }) => value);
const inBoom = (data, table, column) => valuesIn(applyScenario(data, 'Boom'), table, column);

describe('set', () => {
  test('finds the row in any spelling, changes only the given cells, and clears with undefined', () => {
    const data = setCells(model(), 'material_periods', { material: ' COIL', site: 'town', sell_max: undefined });
    expect(data.material_periods).toEqual([{ id: 1, material: 'Coil', site: 'Town', sell_price: 30 }]);
  });

  test('drops a row that no longer says anything, but keeps one that makes a lane exist', () => {
    const key = { facility: 'Old', activity: 'Roll' };
    expect(setCells(model(), 'activity_periods', { ...key, cost: undefined }).activity_periods).toHaveLength(1);
    const bare = setCells(model(), 'lanes', { ...LANE, cost: undefined });
    expect(rows(bare, 'lanes')).toEqual([LANE]);
    expect(rows(updateRow(bare, 'lanes', 1, { period: 'Feb' }), 'lanes')).toEqual([{ ...LANE, period: 'Feb' }]);
  });

  test("ignores an id among the cells, which is another row's", () => {
    const data = setCells(model(), 'materials', { ...model().materials[0], material: 'Ore' });
    expect(data.materials.map(({ id, material }) => id + material)).toEqual(['1Coil', '2Ore']);
  });

  test('tells of a wrong name even when it only clears', () => {
    const clear = () => memoryPlan(model()).set('material_periods', { material: 'Coill', sell_max: undefined });
    expect(clear).toThrow('1 error');
  });

  test("gives a scenario's tier the spelling of capacity_tiers", () => {
    const data = setCells(model(), 'scenario_changes', scale('capacity_tiers', 'cost', { tier: 'night' }));
    expect(inBoom(data, 'capacity_tiers', 'cost')).toEqual([10, 10, 10, 10]);
  });

  test('leaves everything at the first site when a second is added, and at Main when both are gone', () => {
    const plant = makeData({ materials: [{ material: 'Ore' }], facilities: [{ facility: 'Mill' }] });
    let data = setCells(plant, 'opening_stock', { material: 'Ore', site: 'main', quantity: 4 });
    const before = data;
    for (const site of ['Works', 'Town']) data = setCells(data, 'sites', { site });
    expect([data.facilities[0].site, data.opening_stock[0].site]).toEqual(['Works', 'Works']);
    for (const site of ['Town', 'Works']) data = remove(data, 'sites', { site });
    expect(data).toEqual(before);
  });

  test('reads typed cells by the type of their column, with all faults at once', () => {
    const typed = { Value: '1.5%', name: 'Interest rate' };
    expect(parseCells('settings', typed)).toEqual({ name: 'interest_rate', value: 0.015 });
    expect(() => parseCells('periods', { days: 'ten', commit: 'maybe' })).toThrow('2 errors');
  });
});

describe('rename', () => {
  test('is followed by keys, values, scenario changes and factors', () => {
    const build = (site) => ({
      sites: [{ site }, { site: 'Town' }],
      facilities: [{ facility: 'Works', site }],
      lanes: [{ from_site: site, to_site: 'Town' }],
      scenario_changes: [change('facilities', 'site', { facility: 'Works', value: site })],
      factors: [{ factor: 'Works', table: 'lanes', column: 'cost', from_site: site }],
    });
    expect(rename(makeData(build('Works')), 'sites', { site: 'works' }, ' Plant ')).toEqual(makeData(build('Plant')));
  });

  test.each([
    [{ material: 'Coil' }, 'ORE', 'The material "Ore" exists already.'],
    [{ material: 'Coil' }, ' ', 'Give the material a name.'],
    [{ material: 'Coill' }, 'Wire', 'There is no material "Coill". Did you mean "Coil"?'],
  ])('and duplicate refuse %j to "%s"', (key, name, message) => {
    for (const edit of [rename, duplicate]) expect(() => edit(model(), 'materials', key, name)).toThrow(message);
  });

  test('can change the case alone', () => {
    expect(rename(model(), 'materials', { material: 'Coil' }, 'COIL').material_periods[0].material).toBe('COIL');
  });

  test.each(['Press', 'Roll'])('of one activity to %s leaves a change by name alone with the same effect', (name) => {
    const data = model({
      scenario_changes: [
        scale('activity_periods', 'cost', { activity: 'Roll' }),
        change('activity_periods', 'cost', { operation: 'add', value: 1 }),
        change('activity_flows', 'quantity', { activity: 'Roll' }),
      ],
    });
    for (const facility of ['Old', 'New']) {
      const renamed = rename(data, 'activities', { facility, activity: 'Roll' }, name);
      expect(errorsIn(checkData(renamed))).toEqual([]);
      expect(inBoom(renamed, 'activity_periods', 'cost')).toEqual([7, 7, 7, 7]);
      expect(inBoom(renamed, 'activity_flows', 'quantity')).toEqual([2, 2]);
    }
  });

  test('of one tier does too', () => {
    const data = model({ scenario_changes: [scale('capacity_tiers', 'cost', { tier: 'Night' })] });
    const renamed = renameLabel(data, 'capacity_tiers', { facility: 'Old', tier: 'Night' }, 'tier', 'Late');
    expect(renamed.capacity_tiers.map(({ tier }) => tier)).toEqual(['Late', 'Night']);
    expect(inBoom(renamed, 'capacity_tiers', 'cost')).toEqual([10, 10, 10, 10]);
  });
});

const FACILITY_ROWS = ['facilities', 'capacity_tiers', 'activities', 'activity_periods'];
const each = (tables, count) => Object.fromEntries(tables.map((table) => [table, count]));

describe('duplicate', () => {
  const gains = (kind, key) => Object.fromEntries(countLosses(duplicate(model(), kind, key, 'Copy'), model()));

  test("copies a thing's own rows, and not those that only mention it", () => {
    expect(gains('materials', { material: 'Coil' })).toEqual({ materials: 1, material_periods: 1 });
    expect(gains('sites', { site: 'Town' })).toEqual({ sites: 1, material_periods: 1, lanes: 1 });
    expect(gains('facilities', { facility: 'Old' })).toEqual(each([...FACILITY_ROWS, 'activity_flows'], 1));
  });

  test('gives a period the same figures in a scenario whose changes build on each other', () => {
    const changes = [change('lanes', 'cost', { period: 'Feb', value: 10 }), scale('lanes', 'cost')];
    const data = duplicate(model({ scenario_changes: changes }), 'periods', { period: 'Feb' }, 'Mar');
    expect(inBoom(data, 'lanes', 'cost')).toEqual([2, 20, 20]);
  });
});

describe('remove', () => {
  const losses = (data, table, key) => Object.fromEntries(countLosses(data, remove(data, table, key)));

  test('takes all that stands at a site, and the changes and factors that then pick nothing', () => {
    const data = model({
      scenario_changes: [
        scale('activity_periods', 'cost', { activity: 'Roll' }),
        scale('material_periods', 'sell_price'),
      ],
      factors: [{ factor: 'Freight', table: 'lanes', column: 'cost' }],
    });
    expect(losses(data, 'sites', { site: 'Works' })).toEqual({
      ...each(FACILITY_ROWS, 2),
      ...each(['sites', 'activity_flows', 'lanes', 'scenario_changes', 'factors'], 1),
    });
  });

  test('does not let a scenario bring a deleted lane or tier back', () => {
    const tier = { facility: 'Old', tier: 'Night' };
    const data = model({ scenario_changes: [change('lanes', 'cost', LANE), change('capacity_tiers', 'cost', tier)] });
    expect(losses(data, 'lanes', LANE)).toEqual({ lanes: 1, scenario_changes: 1 });
    expect(losses(data, 'capacity_tiers', tier)).toEqual({ capacity_tiers: 1, scenario_changes: 1 });
  });

  test('keeps a change that sets a figure which the base no longer has', () => {
    const key = { material: 'Coil', site: 'Town' };
    const data = model({ scenario_changes: [change('material_periods', 'sell_price', key)] });
    expect(losses(data, 'material_periods', key)).toEqual({ material_periods: 1 });
  });

  test('does not open a lane to all materials by deleting the one that it carries', () => {
    const data = model({ lane_materials: [{ ...LANE, material: 'Ore' }] });
    expect(losses(data, 'materials', { material: 'Ore' })).toEqual({ materials: 1, lanes: 1, lane_materials: 1 });
    expect(losses(data, 'lane_materials', { ...LANE, material: 'Ore' })).toEqual({ lane_materials: 1 });
  });

  test('keeps the members of a group, and refuses a thing that is not there', () => {
    const { facilities } = remove(model(), 'groups', { group: 'Mills' });
    expect(facilities[0]).toEqual({ id: 1, facility: 'Old', site: 'Works' });
    expect(() => remove(model(), 'groups', { group: 'Mils' })).toThrow('Did you mean "Mills"?');
  });
});

test('movePeriod changes the order and nothing else', () => {
  const data = model();
  expect(movePeriod(data, 'Jan', 9)).toEqual({ ...data, periods: data.periods.toReversed() });
  expect(movePeriod(data, 'Feb', -1).periods[0].period).toBe('Feb');
});

test('pinning a shipment leaves its lane open to the same materials', () => {
  const coil = { ...LANE, material: 'Coil' };
  const carried = (data) => [...new Set(data.lane_materials.map(({ material }) => material))];
  expect(carried(pin(model(), 'ship', { ...coil, period: 'Jan' }, 4))).toEqual(['Coil', 'Ore']);
  const pinned = pin(model({ lane_materials: [{ ...coil, period: 'Jan', max: 1 }, coil] }), 'ship', coil, 4);
  expect(carried(pinned)).toEqual(['Coil']);
  expect(valuesIn(pinned, 'lane_materials', 'max')).toEqual([4, 4]);
});
