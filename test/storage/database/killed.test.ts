import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { createPlan } from '../../../src/index.js';
import { scratch, seed } from '../../support/run.js';
import { outsider, planOf, savedData, valueOf } from './helpers.js';
import { inProcess, killAt } from './processes.js';

const OPEN = 'const plan = await steeltime.openPlan(args[0]);';
const IMPORT = `await steeltime.importSource(args[0], ${JSON.stringify(seed('crop-protection'))}, { mode: 'replace' });`;
const WORK = {
  'an import': IMPORT,
  'an edit': `${OPEN}
    const title = { name: 'title', value: 'too long for the cache '.repeat(9999) };
    plan.edit((data) => steeltime.setCells(steeltime.remove(data, 'periods', data.periods[0]), 'settings', title));`,
  'a solve': `${OPEN} await plan.solve();`,
  'a migration': `
    const steps = ['ALTER TABLE variables ADD note TEXT', "UPDATE variables SET note = 'new'"];
    steeltime.openDatabase(args[0], [...steeltime.MIGRATIONS, ...steps]);`,
};

/** All that a file holds but the times of its runs. Opening it undoes a transaction that was cut short. */
function stateOf(path) {
  const db = new Sqlite(path);
  expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const rows = tables.map((table) =>
    db
      .prepare(`SELECT ${table === 'runs' ? 'id, revision, status' : '*'} FROM "${table}"`)
      .raw()
      .all(),
  );
  const state = JSON.stringify([db.pragma('user_version'), tables, rows]);
  db.close();
  return state;
}

async function solvedOnceAndEdited() {
  const plan = await planOf({ example: 'steel-plant' });
  await plan.solve();
  plan.set('settings', { name: 'interest_rate', value: 0.2 });
  return plan.path;
}

test.each(Object.keys(WORK))('killed during %s, a plan has the old state or the new', async (work) => {
  const original = await solvedOnceAndEdited();
  const attempt = async (start) => {
    const path = join(scratch(), 'plan.db');
    copyFileSync(original, path);
    const { signal, stderr } = await inProcess(start + WORK[work], path);
    const torn = existsSync(`${path}-journal`) && !readFileSync(path).equals(readFileSync(original));
    return { signal, stderr, torn, state: stateOf(path) };
  };
  const [before, whole] = [stateOf(original), await attempt('')];
  expect(whole).toMatchObject({ signal: null, stderr: '' });
  expect(whole.state === before).toBe(false);

  for (const moment of [work === 'a migration' ? 1 : 2, 'commit', 'done']) {
    const { signal, torn, state } = await attempt(killAt(moment));
    expect(signal).toBe('SIGKILL');
    expect(state === (moment === 'done' ? whole.state : before), `killed at ${moment}`).toBe(true);
    if (moment === 'commit') expect(torn).toBe(true);
  }
});

test('killed while a plan is made, there is no plan, and the name is free', async () => {
  const path = join(scratch(), 'plan.db');
  expect((await inProcess(killAt('commit') + IMPORT, path)).signal).toBe('SIGKILL');
  expect(readdirSync(dirname(path)).filter((name) => !name.includes('.tmp'))).toEqual([]);
  expect(await inProcess(IMPORT, path)).toMatchObject({ status: 0 });
  expect((await savedData(path)).lanes.length).toBeGreaterThan(0);
});

test("a killed plan's journal is not played back into a new plan of the same name", async () => {
  const path = await solvedOnceAndEdited();
  await inProcess(killAt('commit') + IMPORT, path);
  rmSync(path);
  await expect(createPlan(path)).rejects.toThrow('plan.db-journal belongs to an earlier plan');
});

test('processes that edit and solve at once lose nothing', async () => {
  const { path } = await planOf();
  const script = `${OPEN}
    for (let n = 0; n < 15; n++) {
      plan.set('materials', { material: args[1] + n });
      plan.edit((data) => steeltime.setCells(data, 'opening_stock', { material: 'Bands', quantity: data.opening_stock[0].quantity + 1 }));
      if (n % 5 === 0) await plan.solve();
      await new Promise((done) => setTimeout(done, 5));
    }`;
  const results = await Promise.all(['a', 'b', 'c'].map((name) => inProcess(script, path, name)));
  expect(results.map(({ stderr }) => stderr)).toEqual(['', '', '']);
  const { materials, opening_stock: stock } = await savedData(path);
  expect([materials.length, stock[0].quantity]).toEqual([2 + 45, 10 + 45]);
  const db = outsider(path);
  expect([valueOf(db, 'SELECT count(*) FROM runs'), valueOf(db, 'SELECT count(*) FROM variables')]).toEqual([9, 24]);
});
