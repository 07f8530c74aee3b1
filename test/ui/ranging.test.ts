import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createPlan, setCells } from '../../src/index.js';
import { Solves } from '../../src/ui/state/solves.js';
import { plant } from '../bench/models.js';
import { scratch } from '../support/run.js';

const until = (look) => vi.waitUntil(look, { timeout: 100_000, interval: 5 });

/** A solved plan's results as the screens have them. `shown` asks as a screen does, at every look. */
async function resultsOf(source) {
  const plan = await createPlan(join(scratch(), 'plan.db'), source);
  const results = new Solves(plan.path, vi.fn(), vi.fn());
  onTestFinished(async () => (await results.close(), plan.close()));
  await plan.solve();
  const solve = async (data, revision = null) => {
    const ask = { data, revision, options: {} };
    results.solve(ask);
    await until(() => results.isCurrent(ask));
  };
  await solve(plan.data, plan.file.revision);
  return { plan, solve, shown: (name) => results.read('report', name, {})?.value };
}

test('the ranges of a large plan hold up no other question, and are those that the library finds', async () => {
  const { plan, solve, shown } = await resultsOf({ example: 'beverages' });
  await until(() => (shown('bottlenecks'), shown('profit')));
  expect(shown('bottlenecks')).toBeUndefined();
  const bottlenecks = await until(() => shown('bottlenecks'));
  expect(bottlenecks.rows.length).toBeGreaterThan(10);
  expect(bottlenecks).toEqual(await plan.report('bottlenecks'));

  // An edit ends the ranging of the plan before it, whose question is never answered. The new plan's is.
  const { id, ...lane } = plan.data.lanes[0];
  const [first, second] = [2, 3].map((times) => setCells(plan.data, 'lanes', { ...lane, cost: times * lane.cost }));
  await solve(first);
  shown('attention');
  await solve(second);
  expect(shown('attention')).toBeUndefined();
  expect((await until(() => shown('attention'))).rows.length).toBeGreaterThan(0);
});

test("a large plant's prices get their ranges after its limits have", async () => {
  const { plan, shown } = await resultsOf({ data: plant(1 / 6) });
  for (const name of ['bottlenecks', 'variables'])
    expect(await until(() => shown(name))).toEqual(await plan.report(name));
});
