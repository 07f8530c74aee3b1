import { join } from 'node:path';
import { expect, test } from 'vitest';
import { leastSize } from '../../src/engine/check-size.js';
import { makeData, memoryPlan } from '../../src/index.js';
import { generate } from '../../src/engine/solving/generate.js';
import { randomModel } from '../support/random-model.js';
import { scratch } from '../support/run.js';

const named = (column, count) => Array.from({ length: count }, (_, n) => ({ [column]: `${column} ${n}` }));
const refusal = (text) => ({ exitCode: 2, findings: [{ message: expect.stringContaining(text) }] });

function trader(periods, count) {
  const materials = named('material', count);
  const trade = materials.map((row) => ({ ...row, buy_price: 1, sell_price: 1 }));
  return memoryPlan(makeData({ periods: named('period', periods), materials, material_periods: trade }));
}

test('the estimate never refuses a model that fits', () => {
  for (let seed = 0; seed < 40; seed++) {
    const data = randomModel(seed, { network: seed % 2 === 0, choices: seed % 4 < 2 });
    const { variables, constraints } = generate(data, {});
    expect(leastSize(data)).toBeGreaterThan(0);
    expect(leastSize(data)).toBeLessThanOrEqual(variables.length + constraints.length);
  }
});

test('a model too large to solve is refused before it is built, with advice to export it', async () => {
  await expect(trader(1000, 700).solve()).rejects.toMatchObject({
    findings: [{ message: expect.stringContaining('at least 2,100,000'), remedy: expect.stringContaining('.mps') }],
  });
});

// Resolving a billion cells would run out of memory, so passing shows that nothing tried to.
test('a model too large to generate is refused by check, solve and export', async () => {
  const plan = trader(50_000, 20_000);
  expect({ exitCode: 2, findings: await plan.check() }).toMatchObject(refusal('the limit is 6,000,000'));
  await expect(plan.solve()).rejects.toMatchObject(refusal('at least 3,000,000,000'));
  await expect(plan.export(join(scratch(), 'large.mps'))).rejects.toMatchObject(refusal('the limit is 6,000,000'));
});

test('lanes that carry every material count', async () => {
  const [sites, materials] = [named('site', 30), named('material', 200)];
  const lanes = sites.flatMap((from) =>
    sites.filter((to) => to !== from).map((to) => ({ from_site: from.site, to_site: to.site })),
  );
  const trade = materials.map((row) => ({ ...row, ...sites[0], buy_price: 1, sell_price: 1 }));
  const data = makeData({ periods: named('period', 52), sites, materials, lanes, material_periods: trade });
  await expect(memoryPlan(data).solve()).rejects.toMatchObject(refusal('at least 9,079,200'));
});
