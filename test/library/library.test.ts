import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createPlan, DataError, memoryPlan, makeData, NoPlanError, openModel, setCells } from '../../src/index.js';
import { packagePath } from '../../src/model/package-path.js';
import { planOf, savedData, WEEK_3 } from '../storage/database/helpers.js';
import { fixture, scratch, seed } from '../support/run.js';

test('a plant built from nothing can be checked, solved, reported and explained', async () => {
  const plan = await createPlan(join(scratch(), 'plan.db'));
  await expect(plan.solve()).rejects.toThrow(DataError);
  const bake = { facility: 'Oven', activity: 'Bake' };
  plan.set('periods', { period: 'Monday' });
  plan.set('materials', { material: 'Bread' });
  plan.set('material_periods', { material: 'Bread', sell_price: 3 });
  plan.set('facilities', { facility: 'Oven' });
  plan.set('facility_periods', { facility: 'Oven', cap_max: 8 });
  plan.set('activities', bake);
  plan.set('activity_periods', { ...bake, rate: 50, cost: 1 });
  plan.set('activity_flows', { ...bake, material: 'Bread', direction: 'out' });

  expect(await plan.check()).toEqual([]);
  expect((await plan.report('facilities')).rows[0]).toMatchObject({ used: 8, dual: 50 * (3 - 1) });
  expect(JSON.stringify(await plan.explain('facility', { facility: 'oven' }))).toContain('100');
  expect(plan.history().map(({ summary }) => summary.objective)).toEqual([800]);
  plan.close();
});

test('a folder is solved in memory, and a report follows each edit', async () => {
  const plan = await openModel(seed('rolling-mill'));
  const profit = async () => (await plan.report('profit')).rows.at(-1).profit;
  expect(await profit()).toBeCloseTo(515033, 4);
  plan.set('facility_periods', { ...WEEK_3, cap_max: 33 });
  expect(await profit()).toBeCloseTo(518433, 4);
  expect([plan.path, plan.history()]).toEqual([undefined, []]);
  plan.close();
});

test('no plan is an outcome of solve, and an error for a report', async () => {
  const plan = await openModel(fixture('oversold'));
  expect(await plan.solve()).toMatchObject({ summary: { status: 'infeasible', objective: null }, solution: undefined });
  await expect(plan.report('profit')).rejects.toThrow(NoPlanError);
  plan.close();
});

test('an edit is all or nothing, and what it throws comes back as it is', async () => {
  const plan = await planOf();
  const { data } = plan;
  const twoSteps = (old) => setCells(setCells(old, 'materials', { material: 'Plate' }), 'periods', { days: 7 });
  expect(() => plan.edit(twoSteps)).toThrow(DataError);
  expect(() => plan.edit((old) => old.nothing.length)).toThrow(TypeError);
  expect(() => plan.set('material', {})).toThrow('Did you mean "materials"?');
  expect([plan.data, await savedData(plan.path)]).toEqual([data, data]);
  expect(() => memoryPlan(makeData({ periods: [{ period: 'Jan', days: 0 }] }))).toThrow(DataError);
});

test('the published types compile with no other package, and catch a wrong table or type', () => {
  const folder = scratch();
  cpSync(packagePath('dist/src'), join(folder, 'steeltime'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const program = join(folder, 'program.ts');
  writeFileSync(
    program,
    `import { openPlan, type Summary } from './steeltime/index.js';
    const plan = await openPlan('plan.db');
    export const summary: Summary = (await plan.solve({ release: ['capacity'] })).summary;
    export const hours: number | undefined = plan.data.facility_periods[0]!.cap_max;
    // @ts-expect-error
    plan.set('material', {});
    // @ts-expect-error
    export const name: number | undefined = plan.data.materials[0]!.material;`,
  );
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'];
  const { status, stdout } = spawnSync(
    process.execPath,
    [packagePath('node_modules/typescript/bin/tsc'), ...options, program],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});
