import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addRow, compare, createPlan, makeData, memoryPlan, openModel, setCells } from '../../src/index.js';
import { scratch, seed, steeltime } from '../support/run.js';

const withScenario = (data, scenario, ...changes) =>
  changes.reduce(
    (next, change) => addRow(next, 'scenario_changes', { scenario, ...change }),
    addRow(data, 'scenarios', { scenario }),
  );
const hours = (period, value) => ({ table: 'facility_periods', column: 'cap_max', facility: 'Mill', period, value });
const mill = async () => (await openModel(seed('rolling-mill'))).data;

test("the farmer's three years stand beside the base, with the decisions that differ", async () => {
  const { scenarios } = await compare(await openModel(seed('farmer')));
  expect(scenarios.map(({ name, objective }) => [name, Math.round(objective)])).toEqual([
    ['Base', 118600],
    ['Good year', 167667],
    ['Average year', 118600],
    ['Bad year', 59950],
  ]);
  const bad = scenarios[3];
  expect(bad.statement_difference.purchases).toBeCloseTo(180 * 210);
  expect(bad.decisions[0]).toMatchObject({ name: 'Buy Corn in Season', from: 0, to: expect.closeTo(180) });
  expect(bad.decisions[0].money).toBeCloseTo(-180 * 210);
  expect(scenarios[2].decisions).toEqual([]);
});

test('an investment shows as a cash flow by period, with its net present value', async () => {
  let data = setCells(setCells(await mill(), 'settings', { name: 'interest_rate', value: 0.1 }), 'settings', {
    name: 'optimize',
    value: 'nominal',
  });
  data = withScenario(
    withScenario(data, 'As is'),
    'Upgrade',
    { table: 'facility_periods', column: 'fixed_cost', facility: 'Mill', period: 'Week 1', value: 5000 },
    hours('Week 3', 33),
    hours('Week 4', 41),
  );
  const { scenarios } = await compare(memoryPlan(data), { scenarios: ['upgrade'], against: 'As is' });
  expect(scenarios.map(({ name }) => name)).toEqual(['As is', 'Upgrade']);
  expect(scenarios[1].cash_flow.map(({ difference }) => Math.round(difference))).toEqual([-5000, 0, 3400, 3400]);
  expect(scenarios[1].npv).toBeCloseTo(-5000 / 1.1 + 3400 / 1.1 ** 3 + 3400 / 1.1 ** 4);
});

test('a scenario with no plan, or with a faulty change, says why and does not stop the others', async () => {
  let data = withScenario(
    await mill(),
    'Promise',
    { table: 'material_periods', column: 'sell_min', material: 'Coils', period: 'Week 1', value: 4000 },
    hours('Week 1', 10),
  );
  data = withScenario(
    withScenario(data, 'Slip', { table: 'conversions', column: 'cost', operation: 'scale', value: 2 }),
    'Fine',
    hours('Week 3', 33),
  );
  const { scenarios } = await compare(memoryPlan(data));
  expect(scenarios.map(({ status }) => status)).toEqual(['optimal', 'infeasible', 'error', 'optimal']);
  expect(scenarios[1].explanation.map(({ column }) => column).sort()).toEqual(['cap_max', 'sell_min']);
  expect(scenarios[2].reason).toContain('matches no row');
  expect(scenarios[3].difference).toBeCloseTo(3400);
});

test('average cost and lead time are for a unit sold', async () => {
  let data = (await openModel(seed('three-mills'))).data;
  data = withScenario(data, 'Slow', { table: 'lanes', column: 'transit_days', value: 4 });
  const sold = data.material_periods.reduce((sum, row) => sum + (row.demand ?? 0), 0);
  const [base, slow] = (await compare(memoryPlan(data))).scenarios;
  expect(base.average_cost).toBeCloseTo(1392175 / sold);
  expect([base.average_lead_days, slow.average_lead_days]).toEqual([0, expect.closeTo(4)]);
});

test('each scenario starts warm and keeps its solution, so a second comparison solves nothing', async () => {
  const plan = await createPlan(join(scratch(), 'plan.db'), { example: 'crop-protection' });
  const first = await compare(plan);
  expect(plan.history().map(({ summary }) => [summary.scenario, summary.warm])).toEqual([
    [undefined, false],
    ['Low', true],
    ['Expected', true],
    ['High', true],
  ]);
  expect(first.scenarios[3].objective).toBeCloseTo(-1873788.92444, 3);
  const second = await compare(plan);
  expect(plan.history()).toHaveLength(4);
  expect(second.scenarios[3].objective).toBeCloseTo(-1873788.92444, 3);
  plan.close();
});

test('the command prints a table or JSON, and names an unknown scenario', () => {
  expect(steeltime('compare', seed('farmer')).stdout).toMatch(/Profit +118,600 +167,667 +\+49,067/);
  expect(
    steeltime('compare', seed('farmer'), 'Bad year', '--json')
      .json()
      .scenarios.map(({ name }) => name),
  ).toEqual(['Base', 'Bad year']);
  expect(steeltime('compare', seed('farmer'), 'Bad yaer')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "Bad year"?'),
  });
});

test('changes are ranked by money, whatever the units that they are counted in', async () => {
  const ranked = async (gramsInUnit) => {
    const data = makeData({
      periods: [{ period: 'Year' }],
      materials: ['Sand', 'Gold'].map((material) => ({ material })),
      material_periods: [
        { material: 'Sand', buy_price: 0.01, demand: 50_000 },
        { material: 'Gold', buy_price: 60 * gramsInUnit, demand: 2000 / gramsInUnit },
      ],
    });
    const double = (column) => ({ table: 'material_periods', column, operation: 'scale', value: 2 });
    const plan = memoryPlan(withScenario(withScenario(data, 'More', double('demand')), 'Dearer', double('buy_price')));
    const [, more, dearer] = (await compare(plan)).scenarios;
    return [more.decisions, dearer.prices.filter(({ name }) => name.startsWith('Worth'))].map((moves) =>
      moves.map(({ name, money }) => [name, Math.round(money)]),
    );
  };
  const expected = [
    [
      ['Buy Gold in Year', -120_000],
      ['Buy Sand in Year', -500],
      // These earn nothing, so the worth of the goods ranks them.
      ['Sell Gold in Year', 0],
      ['Sell Sand in Year', 0],
    ],
    [
      ['Worth of Gold in Year', 120_000],
      ['Worth of Sand in Year', 500],
    ],
  ];
  expect(await ranked(1000)).toEqual(expected);
  expect(await ranked(1e-4)).toEqual(expected);
});
