import { join } from 'node:path';
import { expect, test } from 'vitest';
import { leastSize } from '../../src/engine/size/least-size.js';
import { generate } from '../../src/engine/solving/generate.js';
import { makeData, memoryPlan } from '../../src/index.js';
import { randomModel } from '../support/random-model.js';
import { scratch } from '../support/run.js';

const named = (column, count) => Array.from({ length: count }, (_, n) => ({ [column]: `${column} ${n}` }));
const found = (text, severity = 'error') => ({ severity, message: expect.stringContaining(text) });
const refusal = (text) => ({ exitCode: 2, findings: [found(text)] });

function trader(periods, count, tables = {}) {
  const materials = named('material', count);
  const trade = materials.map((row) => ({ ...row, buy_price: 1, sell_price: 1 }));
  return memoryPlan(makeData({ periods: named('period', periods), materials, material_periods: trade, ...tables }));
}

test('the count never passes what is generated, and is near it', () => {
  for (let seed = 0; seed < 80; seed++) {
    const choices = seed % 4 < 2;
    const data = randomModel(seed, { network: seed % 2 === 0, choices, floor: seed % 8 < 4, lots: seed % 16 < 2 });
    const { variables, constraints, problem } = generate(data, {});
    const built = { items: variables.length + constraints.length, coefficients: problem.matrix.values.length };
    for (const [name, count] of Object.entries(leastSize(data))) {
      expect(count, `${name} of model ${seed}`).toBeLessThanOrEqual(built[name]);
      expect(count, `${name} of model ${seed}`).toBeGreaterThan(built[name] * (choices ? 0.3 : 0.4));
    }
  }
});

test('a model too large to solve is refused by check and solve, with advice to export it', async () => {
  const plan = trader(1000, 700);
  const findings = [
    { ...found('too large to solve: it needs at least 2,100,000'), remedy: expect.stringContaining('.mps') },
  ];
  await expect(plan.solve()).rejects.toMatchObject({ findings });
  expect(await plan.check()).toMatchObject(findings);
});

// Resolving a billion cells would run out of memory, so passing shows that nothing tried to.
test('a model too large to read is refused by check, solve and export', async () => {
  const plan = trader(50_000, 20_000);
  const limit = 'make 2,000,000,000, and the limit is 40,000,000';
  expect(await plan.check()).toMatchObject([found(limit)]);
  await expect(plan.solve()).rejects.toMatchObject(refusal(limit));
  await expect(plan.export(join(scratch(), 'large.mps'))).rejects.toMatchObject(refusal(limit));
});

test('a model too large to generate cannot be exported', async () => {
  await expect(trader(1000, 2100).export(join(scratch(), 'large.mps'))).rejects.toMatchObject(
    refusal('the limit is 6,000,000'),
  );
});

test('lanes that carry every material count', async () => {
  const [sites, materials] = [named('site', 30), named('material', 200)];
  const lanes = sites.flatMap((from) =>
    sites.filter((to) => to !== from).map((to) => ({ from_site: from.site, to_site: to.site })),
  );
  const trade = materials.map((row) => ({ ...row, ...sites[0], buy_price: 1, sell_price: 1 }));
  const data = makeData({ periods: named('period', 52), sites, materials, lanes, material_periods: trade });
  await expect(memoryPlan(data).solve()).rejects.toMatchObject(refusal('at least 9,380,800'));
});

test('dense recipes count as coefficients', async () => {
  const activities = named('activity', 50).map((row) => ({ ...row, facility: 'Mill' }));
  const activity_flows = activities.flatMap((row) =>
    named('material', 50).map((flow, n) => ({ ...row, ...flow, direction: n === 0 ? 'out' : 'in' })),
  );
  const plan = trader(2500, 50, { facilities: [{ facility: 'Mill' }], activities, activity_flows });
  await expect(plan.solve()).rejects.toMatchObject(refusal('at least 6,625,000 coefficients'));
  expect((await plan.check())[0]).toMatchObject(found('too large to solve'));
});

test('each scenario of a stochastic solve counts, and check warns of them', async () => {
  const plan = trader(100, 20, { scenarios: named('scenario', 2000) });
  const message = 'The 2,000 scenarios are too large to solve together: they need at least 12,000,000';
  await expect(plan.solve({ stochastic: true })).rejects.toMatchObject(refusal(message));
  expect(await plan.check()).toMatchObject([found(message, 'warning')]);
});

test('a scenario that closes enough can be solved', async () => {
  const tables = {
    sites: [{ site: 'Main' }],
    scenarios: [{ scenario: 'Shut' }],
    scenario_changes: [{ scenario: 'Shut', table: 'sites', column: 'status', value: 'closed' }],
  };
  expect((await trader(1000, 700, tables).solve({ scenario: 'Shut' })).summary.status).toBe('optimal');
});

test('check says when a model is too large for its tests of supply', async () => {
  expect(await trader(1000, 250).check()).toMatchObject([found('were not tested', 'warning')]);
});

test.each([
  [
    'orders that can wait',
    2500,
    1,
    { orders: [{ order: 'Standing', material: 'material 0', quantity: 1, late_cost: 1 }] },
  ],
  [
    'rules that count everything',
    100,
    500,
    { rules: named('rule', 200), rule_terms: named('rule', 200).map((row) => ({ ...row, measure: 'bought' })) },
  ],
  [
    'long shelf lives',
    2500,
    5,
    {
      materials: named('material', 5).map((row) => ({ ...row, shelf_life: 1000 })),
      material_periods: named('material', 5).map((row) => ({ ...row, buy_price: 1, hold_cost: 1 })),
    },
  ],
])('%s count', async (_, periods, materials, tables) => {
  await expect(trader(periods, materials, tables).solve()).rejects.toMatchObject(refusal('too large to solve'));
});
