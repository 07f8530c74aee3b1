import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.js';
import { oldPlan, oldPlanPath, outsider, planOf, withPlan } from './helpers.js';

const RESULTS = ['runs', 'run_lines', 'solutions', 'variables', 'constraints', 'coefficients'];
const EXPERIMENTS = ['experiment_runs', 'last_experiment'];

describe.each([1, 2])('a plan of format %i', (format) => {
  const expected = JSON.parse(readFileSync(`${oldPlanPath(format)}.json`, 'utf8'), (_, value) =>
    value === 'inf' ? Infinity : value,
  );
  const current = expected.runs.filter(({ stale }) => !stale);

  test('opens whole, with its solutions and history, and solves warm', async () => {
    const path = oldPlan(format);
    expect(Object.values(expected.data).every((rows) => rows.length > 0)).toBe(true);
    await withPlan(path, async (plan) => {
      expect(plan.data).toMatchObject(expected.data);
      for (const { scenario, stochastic, objective } of current)
        expect((await plan.current({ scenario, stochastic })).summary.objective).toBeCloseTo(objective, 4);
      expect(plan.history().map(({ summary }) => summary.objective)).toEqual(expected.runs.map((run) => run.objective));
      const { summary } = await plan.solve();
      expect(summary).toMatchObject({ warm: true, iterations: 0, objective: expect.closeTo(current[0].objective, 4) });
    });
    expect(existsSync(`${path}.format-${format}.bak`)).toBe(MIGRATIONS.length > format);
  });

  test('keeps every row of its results', async () => {
    const path = oldPlan(format);
    const rowsOf = (table) => outsider(path).prepare(`SELECT * FROM ${table}`).all();
    const tables = format > 1 ? [...RESULTS, ...EXPERIMENTS] : RESULTS;
    const before = tables.map(rowsOf);
    expect(before.every((rows) => rows.length > 0)).toBe(true);
    await withPlan(path, () => {});
    expect(tables.map(rowsOf)).toMatchObject(before);
  });

  test('once updated has the schema of a new plan, so no released migration has been edited', async () => {
    const schemaOf = ({ path }) => outsider(path).prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
    expect(await withPlan(oldPlan(format), schemaOf)).toEqual(schemaOf(await planOf({})));
  });
});
