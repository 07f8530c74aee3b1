import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { duplicate, movePeriod, remove, setCells } from '../../../src/index.js';
import { packagePath } from '../../../src/model/package-path.js';
import { randomModel } from '../../support/random-model.js';
import { EVERYTHING, outsider, planOf, valueOf, WEEK_3, withPlan } from './helpers.js';

const HOUR_PRICES = "SELECT round(dual) FROM named_constraints WHERE kind = 'capacity' AND is_current ORDER BY period";
const hasShell = !spawnSync('sqlite3', ['-version']).error;
const profitIn = (path, view) => withPlan(path, async (plan) => (await plan.current(view)).summary.objective);

async function solved() {
  const plan = await planOf();
  await plan.solve();
  return { plan, db: outsider(plan.path) };
}

test('the views show the problem and its solution by name', async () => {
  const { db } = await solved();
  expect(db.prepare(HOUR_PRICES).pluck().all()).toEqual([2660, 3080, 3400, 3400]);
  expect(valueOf(db, 'SELECT sum(objective * value) FROM named_variables')).toBeCloseTo(515033, 4);
  const column = `SELECT "constraint", value FROM named_coefficients WHERE variable = 'activity Mill / Roll bands / Week 1'`;
  expect(Object.fromEntries(db.prepare(column).raw().all())).toEqual({
    'capacity Mill / Week 1': 1 / 200,
    'balance Bands / Week 1': -1,
  });
});

test.runIf(hasShell)("the manual's queries run in the sqlite3 shell", async () => {
  const { plan } = await solved();
  const [query, edit] = [...readFileSync(packagePath('docs/plan-file.md'), 'utf8').matchAll(/```sql\n(.*?)```/gs)];
  const shell = (input) => spawnSync('sqlite3', [plan.path], { input, encoding: 'utf8' });
  expect(shell(query[1]).stdout).toContain('Mill|Week 2|40.0|3080.0');
  expect(shell(edit[1])).toMatchObject({ status: 0, stderr: '' });
  expect(shell(query[1]).stdout).toBe('');
  expect(await profitIn(plan.path)).toBeCloseTo(515033 + 3400, 4);
});

test('an edit by another program makes the solution stale, also in a plan that is open', async () => {
  const { plan, db } = await solved();
  expect(await profitIn(plan.path)).toBeCloseTo(515033, 4);
  expect([plan.file.isOutdated(), plan.history().length]).toEqual([false, 1]);
  db.exec('UPDATE facility_periods SET cap_max = 33 WHERE cap_max = 32');
  expect([plan.file.isOutdated(), valueOf(db, 'SELECT is_current FROM named_solutions')]).toEqual([true, 0]);
  expect((await plan.current()).summary.objective).toBeCloseTo(518433, 4);
  expect(valueOf(db, 'SELECT is_current FROM named_solutions')).toBe(1);
});

test('a solution is stale when the data changed while it was found, or when it solved a draft', async () => {
  const { plan, db } = await solved();
  const session = await plan.session();
  const draft = setCells(plan.data, 'facility_periods', { ...WEEK_3, cap_max: 0 });
  (await session.solve(draft, null, {})).store();
  expect(plan.history().at(-1).draft).toBe(true);
  expect(await profitIn(plan.path)).toBeCloseTo(515033, 4);

  const pending = await session.solve(plan.data, plan.file.revision, {});
  db.exec('UPDATE facility_periods SET cap_max = 33 WHERE cap_max = 32');
  pending.store();
  expect(await profitIn(plan.path)).toBeCloseTo(518433, 4);
});

test('the history keeps every run, and a run without a plan leaves no figures but keeps the basis', async () => {
  const { plan, db } = await solved();
  const sale = { material: 'Coils', period: 'Week 1' };
  plan.set('material_periods', { ...sale, sell_min: 9000, sell_max: 9000 });
  await plan.solve();
  expect(valueOf(db, 'SELECT count(value) + count(reduced_cost) FROM variables')).toBe(0);
  plan.set('material_periods', { ...sale, sell_min: undefined, sell_max: 4000 });
  await withPlan(plan.path, (reopened) => reopened.solve());

  const runs = plan.history();
  expect(runs.map(({ summary }) => [summary.status, summary.warm, summary.variables])).toEqual([
    ['optimal', false, 24],
    ['infeasible', true, 24],
    ['optimal', true, 24],
  ]);
  expect(runs[2].summary.iterations).toBe(0);
  expect(runs[1].lines).toEqual({});
  const { revenue, activities, inventory, profit } = runs[0].lines;
  expect(revenue - activities - inventory).toBeCloseTo(515033, 4);
  expect(profit).toBeCloseTo(515033, 4);
  expect(new Date(runs[0].finishedAt).toISOString()).toBe(runs[0].finishedAt);
});

test('the base, each scenario and the stochastic problem keep a solution each', async () => {
  const plan = await planOf({ example: 'farmer' });
  const views = [{}, { stochastic: true }, ...plan.data.scenarios.map(({ scenario }) => ({ scenario }))];
  const profits = [];
  for (const view of views) profits.push((await plan.solve({ ...view, brief: true })).summary.objective);
  expect(new Set(profits).size).toBeGreaterThan(3);
  for (const [n, view] of views.entries()) expect(await profitIn(plan.path, view)).toBe(profits[n]);
  expect(plan.history()).toHaveLength(views.length);

  // The new scenario takes the id of the deleted one, and must not take its solution.
  const { scenario } = views.at(-1);
  plan.edit((data) => setCells(remove(data, 'scenarios', { scenario }), 'scenarios', { scenario: 'Same' }));
  expect(await profitIn(plan.path, { scenario: 'Same' })).toBeCloseTo(profits[0], 4);
  plan.edit((data) => remove(data, 'scenarios', { scenario: 'Same' }));
  await plan.solve();
  const db = outsider(plan.path);
  expect(valueOf(db, 'SELECT count(*) FROM solutions')).toBe(views.length - 1);
  expect(db.pragma('foreign_key_check')).toEqual([]);
});

function problemIn(path) {
  const db = outsider(path);
  expect(db.pragma('foreign_key_check')).toEqual([]);
  const item = (x) => `${x}.subject || '@' || ifnull(${x}.period_id, 0) || '@' || ifnull(${x}.scenario_id, 0)`;
  return [
    `SELECT ${item('x')}, round(lower, 6), round(upper, 6), round(objective, 6) FROM variables x ORDER BY 1`,
    `SELECT ${item('x')}, round(lower, 6), round(upper, 6) FROM constraints x ORDER BY 1`,
    `SELECT ${item('v')}, ${item('c')}, k.value FROM coefficients k
     JOIN variables v ON v.id = variable_id JOIN constraints c ON c.id = constraint_id ORDER BY 1, 2`,
  ].map((sql) => db.prepare(sql).raw().all());
}

test.each([1, 2, 3, 4, 5, 6])(
  'updating the stored problem gives what storing it afresh does, seed %i',
  async (seed) => {
    const plan = await planOf({ data: randomModel(seed, { ...EVERYTHING, choices: seed % 3 === 0 }) });
    const solve = (each) => each.solve({ stochastic: seed % 2 === 0, brief: true });
    const original = plan.data;
    await solve(plan);
    const edits = [
      (data) => duplicate(data, 'periods', { period: 'Jan' }, 'May'),
      (data) => remove(data, 'activities', data.activities[0]),
      (data) => movePeriod(data, 'Feb', 0),
      () => original,
    ];
    for (const [n, edit] of edits.entries()) {
      plan.edit(edit);
      // Once from the rows in the file, and otherwise from those that the open plan remembers.
      const { summary } = await (n === 2 ? withPlan(plan.path, solve) : solve(plan));
      const fresh = await planOf({ data: plan.data });
      expect(summary.objective ?? 0).toBeCloseTo((await solve(fresh)).summary.objective ?? 0, 3);
      expect(problemIn(plan.path)).toEqual(problemIn(fresh.path));
    }
  },
);
