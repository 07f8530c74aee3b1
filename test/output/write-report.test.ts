import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addFactors, createPlan, openModel, runExperiment, writeReport } from '../../src/index.js';
import { scratch, seed } from '../support/run.js';

test('the page holds the latest experiment, for as long as the data is the same', async () => {
  const folder = scratch();
  const plan = await createPlan(join(folder, 'plan.db'), { example: 'rolling-mill' });
  plan.edit((data) => addFactors(data, { table: 'material_periods', column: 'sell_price', spread: 0.1, by: 'each' }));
  const page = async () => {
    await writeReport(plan, await plan.current(), join(folder, 'plan.html'));
    return readFileSync(join(folder, 'plan.html'), 'utf8');
  };
  const { factor } = plan.data.factors[0];
  expect(await page()).not.toContain(factor);
  await runExperiment(plan);
  expect(await page()).toContain(factor);
  plan.set('facility_periods', { facility: 'Mill', period: 'Week 1', cap_max: 41 });
  expect(await page()).not.toContain(factor);
  plan.close();
});

test('a total stays marked when one of its periods passes a released limit', async () => {
  const plan = await openModel(seed('steel-plant'));
  const { rows } = await plan.report('facilities', { release: ['capacity'], period: 'total' });
  const furnace = rows.find((row) => row.facility === 'Blast furnace');
  expect(furnace.used).toBeLessThan(furnace.capacity);
  expect(furnace.limit).toBe('exceeded');
});
