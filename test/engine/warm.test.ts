import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  createPlan,
  DataError,
  duplicate,
  movePeriod,
  openPlan,
  remove,
  rename,
  REPORT_NAMES,
  setCells,
} from '../../src/index.js';
import { Solver } from '../../src/engine/solver/solver.js';
import { scratch } from '../support/run.js';
import { forModels, near, pick, setting } from './helpers.js';

const NAMES = `kind, scenario, period, material, to_material, site, facility, activity, storage_area,
  from_site, to_site, mode, "group", direction, tier, lower, upper`;

function query(path, sql) {
  const db = new Database(path);
  try {
    return db.prepare(sql).raw().all();
  } finally {
    db.close();
  }
}

const storedProblem = (path) =>
  [
    `SELECT ${NAMES}, objective, is_integer FROM named_variables`,
    `SELECT ${NAMES} FROM named_constraints`,
    'SELECT variable, "constraint", value FROM named_coefficients',
    'SELECT count(*) FROM coefficients',
  ].map((sql) =>
    query(path, sql)
      .map((row) => row.map((cell) => (typeof cell === 'number' ? cell.toPrecision(9) : cell)).join())
      .sort(),
  );

const THINGS = {
  periods: ['period'],
  materials: ['material'],
  facilities: ['facility'],
  activities: ['facility', 'activity'],
  storage_areas: ['storage_area'],
  sites: ['site'],
  modes: ['mode'],
  rules: ['rule'],
};

function randomEdit(data, random, step) {
  const kind = random.pick(Object.keys(THINGS).filter((name) => data[name].length > 0));
  const thing = pick(random.pick(data[kind]), THINGS[kind]);
  const numbers = Object.entries(data).flatMap(([table, rows]) =>
    rows.flatMap(({ id, ...row }) =>
      Object.keys(row)
        .filter((column) => typeof row[column] === 'number' && id > 0)
        .map((column) => ({ table, row, column })),
    ),
  );
  const { table, row, column } = random.pick(numbers);
  const { period } = random.pick(data.periods);
  const scale = () => setCells(data, table, { ...row, [column]: row[column] * random.real(0.6, 1.2) });
  return random.pick([
    scale,
    scale,
    scale,
    () => setCells(data, table, { ...row, [column]: undefined }),
    () => setCells(data, table, { ...row, [column]: 0 }),
    () => remove(data, table, row),
    () => setting(data, 'interest_rate', random.real(0, 0.3)),
    () => remove(data, kind, thing),
    () => rename(data, kind, thing, `Renamed ${step}`),
    () => duplicate(data, kind, thing, `Copy ${step}`),
    () => setCells(data, 'periods', { period: `Added ${step}` }),
    () => movePeriod(data, period, random.whole(0, data.periods.length - 1)),
  ])();
}

test.each([
  [{}, 6],
  [{ network: true }, 3],
  [{ choices: true }, 2],
  [{ scenarios: true }, 2],
  [{ floor: true }, 5],
  [{ floor: true, network: true }, 1],
  [{ floor: true, choices: true, lots: true }, 1],
])('any edits to %o, solved warm, store what a cold solve does', async (features, runs) => {
  const folder = scratch();
  const view = { stochastic: features.scenarios, brief: true };
  let [files, warm] = [0, 0];
  await forModels(features, runs, async (data, random) => {
    const path = join(folder, `${files++}.db`);
    let plan = await createPlan(path, { data });
    try {
      await plan.solve(view);
      for (let step = 0; step < 6; step++) {
        const before = plan.data;
        let got;
        try {
          plan.edit((now) => randomEdit(now, random, step));
          // Sometimes from the live solver, and sometimes from the stored basis.
          if (random.chance(0.3)) {
            plan.close();
            plan = await openPlan(path);
          }
          got = (await plan.solve(view)).summary;
        } catch (error) {
          if (!(error instanceof DataError) || error.message.includes('solver')) throw error;
          plan.edit(() => before);
          continue;
        }
        const cold = await createPlan(join(folder, `${files++}.db`), { data: plan.data });
        const want = (await cold.solve(view)).summary;
        cold.close();
        expect(got.status).toBe(want.status);
        near(got.objective, want.objective);
        expect(storedProblem(path)).toEqual(storedProblem(cold.path));
        if (got.warm) warm++;
      }
    } finally {
      plan.close();
    }
  });
  expect(warm).toBeGreaterThan(3 * runs);
});

test.each([
  [false, 1],
  [true, 0],
])('with a warm-up (%s), the first change to a stored plan loads the solver %i times', async (warmUp, loads) => {
  const first = await createPlan(join(scratch(), 'plan.db'), { example: 'rolling-mill' });
  await first.solve();
  first.close();
  const plan = await openPlan(first.path);
  const { solution } = await plan.current();
  if (warmUp) Array.from((await plan.session()).rehearse(solution, plan.data, {}));
  const load = vi.spyOn(Solver.prototype, 'load');
  onTestFinished(() => (load.mockRestore(), plan.close()));
  plan.set('facility_periods', { facility: 'Mill', period: 'Week 3', cap_max: 33 });
  expect((await plan.solve()).summary).toMatchObject({ warm: true, objective: expect.closeTo(518_433, 5) });
  expect(load).toHaveBeenCalledTimes(loads);
  expect(plan.history()).toHaveLength(2);
});

test.each([1, 2, 3, 4])('a warm-up that is left after %i steps leaves no trace in the next plan', async (steps) => {
  const plan = await createPlan(join(scratch(), 'plan.db'), { example: 'rolling-mill' });
  onTestFinished(() => plan.close());
  const { solution } = await plan.solve();
  const rehearsal = (await plan.session()).rehearse(solution, plan.data, {});
  for (let n = 0; n < steps; n++) expect(rehearsal.next().done).toBe(false);
  plan.set('facility_periods', { facility: 'Mill', period: 'Week 3', cap_max: 33 });
  expect((await plan.solve()).summary).toMatchObject({ warm: true, objective: expect.closeTo(518_433, 5) });
});

test('a change of price rewrites only the rows that it affects', async () => {
  const path = join(scratch(), 'plan.db');
  const plan = await createPlan(path, { example: 'rolling-mill' });
  await plan.solve();
  const db = new Database(path);
  db.exec('CREATE TABLE written (name TEXT, id INTEGER)');
  for (const [table, id] of [
    ['variables', 'id'],
    ['constraints', 'id'],
    ['coefficients', 'variable_id'],
  ])
    for (const [event, row] of [
      ['INSERT', 'new'],
      ['UPDATE', 'new'],
      ['DELETE', 'old'],
    ])
      db.exec(`CREATE TRIGGER spy_${table}_${event} AFTER ${event} ON ${table}
        BEGIN INSERT INTO written VALUES ('${table}', ${row}.${id}); END`);
  db.close();

  // Week 4's 4,200 t of coils are sold out, so a higher price changes no decision and no dual.
  plan.set('material_periods', { material: 'Coils', period: 'Week 4', sell_price: 40 });
  const { summary } = await plan.solve();
  plan.close();
  expect(summary).toMatchObject({ warm: true, iterations: 0, objective: expect.closeTo(515_033 + 4200, 5) });
  expect(query(path, 'SELECT name, kind, material, period FROM written JOIN named_variables USING (id)')).toEqual([
    ['variables', 'sell', 'Coils', 'Week 4'],
  ]);
});

test.each([
  [{ network: true }, {}],
  [{ network: true, choices: true }, { release: ['capacity'] }],
  [{ scenarios: true }, { scenario: 'Low' }],
  [{ scenarios: true, choices: true }, { stochastic: true }],
])('a stored solution of %o %o reads back as it was solved', (features, view) => {
  const folder = scratch();
  let files = 0;
  const everything = async (plan) => {
    const reports = [];
    for (const name of REPORT_NAMES) reports.push((await plan.report(name, view)).rows);
    const rounded = JSON.stringify(reports, (_, cell) =>
      typeof cell === 'number' ? +(cell + 1e-7 * Math.PI).toFixed(4) : cell,
    );
    const runs = plan.history().length;
    plan.close();
    return { runs, reports: JSON.parse(rounded) };
  };
  return forModels(features, 2, async (data) => {
    const plan = await createPlan(join(folder, `${files++}.db`), { data });
    if (!(await plan.solve(view)).solution) return plan.close();
    const fresh = await everything(plan);
    expect(await everything(await openPlan(plan.path))).toEqual({ ...fresh, runs: 1 });
  });
});
