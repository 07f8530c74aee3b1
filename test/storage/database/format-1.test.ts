import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.js';
import { packagePath } from '../../../src/model/package-path.js';
import { scratch } from '../../support/run.js';
import { outsider, planOf, valueOf, withPlan } from './helpers.js';

// Never make these two again: they stand for the plans that users already have.
const FIXTURE = packagePath('test/fixtures/plans/format-1');
const expected = JSON.parse(readFileSync(`${FIXTURE}.json`, 'utf8'), (_, value) =>
  value === 'inf' ? Infinity : value,
);

function copy() {
  const path = join(scratch(), 'plan.db');
  copyFileSync(`${FIXTURE}.db`, path);
  expect(valueOf(outsider(path), 'PRAGMA user_version')).toBe(1);
  return path;
}

test('a plan of the first format opens whole, with its solutions and history, and solves warm', async () => {
  const path = copy();
  expect(Object.values(expected.data).every((rows) => rows.length > 0)).toBe(true);
  await withPlan(path, async (plan) => {
    expect(plan.data).toMatchObject(expected.data);
    for (const { scenario, objective } of expected.runs)
      expect((await plan.current({ scenario })).summary.objective).toBeCloseTo(objective, 4);
    expect(plan.history().map(({ summary }) => summary.objective)).toEqual(expected.runs.map((run) => run.objective));
    const { summary } = await plan.solve();
    expect(summary).toMatchObject({
      warm: true,
      iterations: 0,
      objective: expect.closeTo(expected.runs[0].objective, 4),
    });
  });
  expect(existsSync(`${path}.format-1.bak`)).toBe(MIGRATIONS.length > 1);
});

test('once updated it has the schema of a new plan, so no released migration has been edited', async () => {
  const schemaOf = ({ path }) => outsider(path).prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
  expect(await withPlan(copy(), schemaOf)).toEqual(schemaOf(await planOf({})));
});
