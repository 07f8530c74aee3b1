import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createPlan, openPlan } from '../../../src/index.js';
import { oldPlan, outsider, planOf, savedData, WEEK_3, withPlan } from './helpers.js';

const contents = (path) =>
  withPlan(path, async (plan) => ({
    data: plan.data,
    profit: (await plan.current()).summary.objective,
    history: plan.history(),
  }));

describe.each([
  ['format 1', () => oldPlan(1)],
  ['format 2', () => oldPlan(2)],
  ['the present format', () => withPlan(oldPlan(2), (plan) => plan.path)],
])('a plan of %s', (_, make) => {
  test('opens without the numbers in its header, which a dump leaves out', async () => {
    const path = await make();
    copyFileSync(path, `${path}2`);
    outsider(`${path}2`).exec('PRAGMA application_id = 0; PRAGMA user_version = 0');
    expect(await contents(`${path}2`)).toEqual(await contents(path));
  });

  test.runIf(spawnSync('sqlite3', ['-version']).status === 0)('opens after sqlite3 dumps and restores it', async () => {
    const path = await make();
    const dump = spawnSync('sqlite3', [path, '.dump'], { maxBuffer: 2 ** 26 }).stdout;
    writeFileSync(`${path}.sql`, dump);
    await expect(openPlan(`${path}.sql`)).rejects.toThrow(`sqlite3 restored.db ".read ${path}.sql"`);
    spawnSync('sqlite3', [`${path}2`], { input: dump });
    expect(await contents(`${path}2`)).toEqual(await contents(path));
  });
});

test('a dump from a newer steeltime is refused', async () => {
  const { path } = await planOf();
  outsider(path).exec(`PRAGMA application_id = 0; PRAGMA user_version = 0;
    DROP VIEW steeltime_format; CREATE VIEW steeltime_format AS SELECT 999 AS format`);
  await expect(openPlan(path)).rejects.toThrow('newer steeltime (format 999');
});

test('a plan that another tool put into WAL mode is updated and edited', async () => {
  const path = oldPlan(2);
  outsider(path).exec("PRAGMA journal_mode = WAL; UPDATE materials SET unit = 'kg'");
  await withPlan(path, (plan) => plan.set('materials', { material: 'Wire' }));
  const { materials } = await savedData(path);
  expect([materials[0].unit, materials.at(-1).material]).toEqual(['kg', 'Wire']);
});

test('the write-ahead log of a deleted plan is never played into a new one', async () => {
  const { path } = await planOf();
  outsider(path).exec('PRAGMA journal_mode = WAL; UPDATE facility_periods SET cap_max = 1');
  const next = `${path}2`;
  copyFileSync(`${path}-wal`, `${next}-wal`);
  await expect(createPlan(next, { example: 'rolling-mill' })).rejects.toThrow(`or delete ${next}-wal.`);
  expect(existsSync(next)).toBe(false);
  rmSync(`${next}-wal`);
  (await createPlan(next, { example: 'rolling-mill' })).close();
  expect((await savedData(next)).facility_periods[2]).toMatchObject({ ...WEEK_3, cap_max: 32 });
});
