import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createPlan, setCells } from '../../src/index.js';
import { EngineClient } from '../../src/ui/state/engine-client.js';
import { scratch } from '../support/run.js';

test('the ranges of a large plan hold up no other question, and are those that the library finds', async () => {
  const plan = await createPlan(join(scratch(), 'plan.db'), { example: 'beverages' });
  const engine = new EngineClient(plan.path, { onProgress() {}, onWarning() {} });
  onTestFinished(async () => (await engine.close(), plan.close()));
  await plan.solve();
  const { data, file } = plan;
  const answered = [];
  const ask = (of, name) => engine.call(of, 'report', name, {}).then((report) => (answered.push(name), report));

  await engine.call(data, 'solve', file.revision, {});
  const [bottlenecks] = await Promise.all([ask(data, 'bottlenecks'), ask(data, 'profit')]);
  expect(answered).toEqual(['profit', 'bottlenecks']);
  expect(bottlenecks.rows.length).toBeGreaterThan(10);
  expect(bottlenecks).toEqual(await plan.report('bottlenecks'));

  // An edit ends the ranging of the plan before it, whose question is never answered.
  const { id, ...lane } = data.lanes[0];
  const [first, second] = [2, 3].map((times) => setCells(data, 'lanes', { ...lane, cost: times * lane.cost }));
  await engine.call(first, 'solve', null, {});
  void ask(first, 'attention');
  await engine.call(second, 'solve', null, {});
  await ask(second, 'bottlenecks');
  expect(answered.slice(2)).toEqual(['bottlenecks']);
});
