import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openModel, writeReport } from '../../src/index.js';
import { scratch, seed } from '../support/run.js';

test('a whole number between its limits is no bottleneck', async () => {
  const { rows } = await (await openModel(seed('dairy'))).report('bottlenecks');
  expect(rows.filter(({ kind }) => kind === 'unit_capacity')).not.toEqual([]);
  expect(rows.filter(({ kind }) => kind === 'units')).toEqual([]);
});

test('no cost is told to fall below nothing', async () => {
  const plan = await openModel(seed('dairy'));
  const { sections } = await plan.explain('material', { material: 'Skim milk', period: 'Week 1' });
  const waste = sections.find(({ kind }) => kind === 'waste');
  expect(waste.text[0]).toMatch(/would lose 231\.92\. It would not pay even with waste_cost at 0 \(now 40\)\.$/);
  expect(waste.break_even).toBeCloseTo(-191.92, 2);
});

test('a gain in utilization is not given as money', async () => {
  const plan = await openModel(seed('steel-plant'));
  plan.set('settings', { name: 'objective', value: 'utilization' });
  const { rows } = await plan.report('attention');
  expect(rows.find(({ topic }) => topic === 'Bought outside').meaning).toBe('paid');
  expect(rows.find(({ topic }) => topic === 'Bottleneck')).toMatchObject({
    what: expect.stringContaining('would gain 0.0111 points of utilization'),
    meaning: 'points of utilization to gain',
  });
});

test("the page prices a crew's hour while overtime is left", async () => {
  const plan = await openModel(seed('dairy'));
  const path = join(scratch(), 'plan.html');
  await writeReport(plan, await plan.solve(), path);
  const text = readFileSync(path, 'utf8').replace(/<[^>]*>/g, ' ');
  expect(text).toMatch(/unit of capacity is worth[^]*?Filling line\s+hours\s+158\.41\s+176\.43\s+210\.00/);
});
