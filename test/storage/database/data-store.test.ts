import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addRow, importSource, movePeriod, remove, rename } from '../../../src/index.js';
import { randomModel } from '../../support/random-model.js';
import { scratch } from '../../support/run.js';
import { EVERYTHING, outsider, planOf, rowsWritten, savedData, WEEK_3, withoutIds } from './helpers.js';

test.each([
  ['materials', { material: 'Coils' }],
  ['periods', { period: 'Week 2' }],
  ['facilities', { facility: 'Mill' }],
  ['activities', { facility: 'Mill', activity: 'Roll coils' }],
])('a rename in %s touches one row', async (table, key) => {
  const plan = await planOf();
  expect(await rowsWritten(plan.path, () => plan.edit((data) => rename(data, table, key, 'New')))).toBe(1);
  expect(await savedData(plan.path)).toEqual(plan.data);
});

test('setting a cell touches one row, and setting it to what it is touches none', async () => {
  const plan = await planOf();
  const set = () => plan.set('facility_periods', { ...WEEK_3, cap_max: Infinity });
  expect([await rowsWritten(plan.path, set), await rowsWritten(plan.path, set)]).toEqual([1, 0]);
  expect((await savedData(plan.path)).facility_periods[2].cap_max).toBe(Infinity);
});

test('two things can swap names in one edit', async () => {
  const plan = await planOf();
  const steps = Object.entries({ Coils: 'x', Bands: 'Coils', x: 'Bands' });
  plan.edit((data) => steps.reduce((next, [material, to]) => rename(next, 'materials', { material }, to), data));
  expect((await savedData(plan.path)).opening_stock).toEqual([{ id: 1, material: 'Coils', quantity: 10 }]);
});

test('rows that an edit reorders, or copies with their id, are all saved in order', async () => {
  const plan = await planOf();
  plan.edit((data) => ({
    ...data,
    materials: [{ ...data.materials[0], material: 'Plate' }, ...data.materials.toReversed()],
    facility_periods: data.facility_periods.toReversed(),
  }));
  plan.edit((data) => addRow(data, 'opening_stock', { ...data.opening_stock[0], material: 'Coils' }));
  const saved = await savedData(plan.path);
  expect(saved).toEqual(plan.data);
  expect(saved.materials.map((row) => row.material)).toEqual(['Plate', 'Coils', 'Bands']);
  expect(saved.facility_periods.map((row) => row.cap_max)).toEqual([40, 32, 40, 40]);
  expect(saved.opening_stock).toHaveLength(2);
});

describe('after an edit with another SQLite tool', () => {
  test('periods keep their order, however that tool numbered them', async () => {
    const plan = await planOf();
    outsider(plan.path).exec("UPDATE periods SET position = 10 * id; INSERT INTO periods (period) VALUES ('Week 5')");
    plan.set('periods', { period: 'Week 6' });
    plan.set('periods', { period: 'Week 2', days: 7 });
    expect((await savedData(plan.path)).periods.map((row) => row.period.at(-1)).join('')).toBe('123456');
  });

  test('a value of the wrong type is an error, and is not read as no', async () => {
    const plan = await planOf();
    plan.set('scenarios', { scenario: 'Firm' });
    plan.set('scenario_changes', { scenario: 'Firm', table: 'periods', column: 'commit', value: true });
    outsider(plan.path).exec("UPDATE scenario_changes SET value = 'yes'");
    expect(await plan.check()).toMatchObject([{ severity: 'error', table: 'scenario_changes', value: 'yes' }]);
  });

  test('a row that names a deleted thing is an error, and can be removed but not made worse', async () => {
    const plan = await planOf();
    outsider(plan.path).exec("DELETE FROM periods WHERE period = 'Week 4'");
    await expect(plan.solve()).rejects.toThrow('3 errors');
    const damaged = plan.data;

    // One would become a row for every period, and the other would inherit Week 4's rows.
    const change = (data) => ({ ...data, facility_periods: data.facility_periods.map((r) => ({ ...r, cap_max: 1 })) });
    expect(() => plan.edit(change)).toThrow('Row 4 of facility_periods names the period #4');
    expect(() => plan.set('periods', { period: 'Week 9' })).toThrow('which another program deleted');
    expect(await savedData(plan.path)).toEqual(damaged);

    for (const { table, key } of await plan.check()) plan.edit((data) => remove(data, table, key));
    expect((await plan.solve()).summary.status).toBe('optimal');
  });
});

describe('export, then import', () => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8])('changes nothing in random model %i', async (seed) => {
    const data = randomModel(seed, seed % 4 === 0 ? {} : EVERYTHING);
    const plan = await planOf({ data });
    expect(plan.data).toEqual(data);
    plan.edit((old) => movePeriod(remove(old, 'materials', { material: 'Ore' }), 'Feb', 0));
    const edited = plan.data;

    const target = join(scratch(), seed % 2 ? 'tables' : 'tables.xlsx');
    await plan.export(target);
    expect(await rowsWritten(plan.path, () => importSource(plan, target, { mode: 'replace' }))).toBe(0);
    expect(await savedData(plan.path)).toEqual(edited);
    await importSource(`${target}.db`, target);
    expect(withoutIds(await savedData(`${target}.db`))).toEqual(withoutIds(edited));
  });

  async function exported() {
    const [plan, folder] = [await planOf(), scratch()];
    await plan.export(folder);
    const change = (name, from, to) =>
      writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(from, to));
    return { plan, folder, change };
  }

  test('keeps the warm start when things are put in front of others', async () => {
    const { plan, folder, change } = await exported();
    await plan.solve();
    change('materials.csv', '\n', '\nPlate\n');
    change('periods.csv', '\n', '\nWeek 0\n');
    appendFileSync(join(folder, 'facility_periods.csv'), 'Mill,Week 0,,0\n');
    await importSource(plan, folder, { mode: 'replace' });
    const { materials, periods } = await savedData(plan.path);
    expect(materials.map(({ id, material }) => id + material)).toEqual(['3Plate', '1Bands', '2Coils']);
    expect(periods.map(({ id }) => id)).toEqual([5, 1, 2, 3, 4]);
    expect((await plan.solve()).summary.warm).toBe(true);
  });

  test('writes only the rows that differ', async () => {
    const { plan, folder, change } = await exported();
    change('material_periods.csv', /Bands.*Week 1.*\r?\n/, '');
    change('facility_periods.csv', '32', '33');
    expect(await rowsWritten(plan.path, () => importSource(plan, folder, { mode: 'replace' }))).toBe(2);
  });

  test('does not call moved periods out of order in a merge', async () => {
    const { plan, folder } = await exported();
    plan.edit((data) => movePeriod(data, 'Week 4', 0));
    const merge = async () => (await importSource(plan, folder, { mode: 'merge' })).findings;
    expect(await merge()).toMatchObject([{ table: 'periods', message: expect.stringContaining('has Week 3 later') }]);
    await plan.export(folder);
    expect(await merge()).toEqual([]);
  });
});
