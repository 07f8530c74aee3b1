import { expect, test } from 'vitest';
import { keysOf } from '../../src/model/catalogue/catalogue.js';
import { setCells } from '../../src/index.js';
import { runJobs } from '../../src/engine/solving/run-jobs.js';
import { meanData, weightedScenarios } from '../../src/model/scenarios/weighted-scenarios.js';
import { warmStartOf } from '../../src/engine/solver/warm-start.js';
import { randomModel } from '../support/random-model.js';
import { seed } from '../support/run.js';
import { about, best, forModels, forPlans, load, matching, near, pick, resolved, solve, sum, tiny } from './helpers.js';

/** Types a scenario's changes into the base data, one cell at a time. */
function typeIn(data, { table, column, operation = 'set', value, period, ...change }) {
  if (table === 'settings') return setCells(data, table, { name: change.name, value });
  const names = keysOf(table).filter((name) => name !== 'period');
  const wanted = pick(
    change,
    names.filter((name) => change[name] !== undefined),
  );
  let next = data;
  for (const key of matching(data[table], wanted).map((row) => pick(row, names))) {
    for (const when of period ? [period] : data.periods.map((row) => row.period)) {
      const old = resolved(data, table, key, when)?.[column];
      if (old === undefined && operation !== 'set') continue;
      next = setCells(next, table, {
        ...key,
        period: when,
        [column]: { set: value, add: old + value, scale: old * value }[operation],
      });
    }
  }
  return next;
}

test.each([{}, { network: true }])('a scenario of %o solves as the same edits to the base do', (features) =>
  forModels({ ...features, scenarios: true }, 10, async (data) => {
    for (const { scenario } of data.scenarios) {
      const edited = matching(data.scenario_changes, { scenario }).reduce(typeIn, data);
      near(await best(data, { scenario }), await best(edited), scenario);
    }
  }),
);

test.each([{}, { network: true }, { choices: true }])('EVPI and VSS of %o are not negative, unclamped', (features) =>
  forPlans(
    { ...features, scenarios: true },
    6,
    async ({ data, objective, evpi, vss }) => {
      const scenarios = weightedScenarios(data);
      const mean = await solve(meanData(scenarios));
      const committedTo = warmStartOf(mean.solution.lp, mean.solution.optimum);
      const expectation = async (job) => {
        const jobs = scenarios.map(({ name }) => ({ options: { scenario: name, brief: true }, ...job }));
        const results = await runJobs(data, jobs, { workers: 0 });
        return sum(scenarios, ({ weight }, s) => weight * (results[s].summary.objective ?? -Infinity));
      };
      const [foreseen, averaged] = [await expectation({}), await expectation({ committedTo })];
      expect(foreseen).toBeGreaterThan(objective - 1e-5);
      expect(averaged).toBeLessThan(objective + 1e-5);
      near(evpi, foreseen - objective, 'EVPI', 1e-4);
      near(vss ?? Infinity, objective - averaged, 'VSS', 1e-4);
    },
    { stochastic: true, brief: false },
  ),
);

/** Papers cost 4 and sell for 10. Demand is 10 three times in four, and otherwise 50. */
const newsvendor = (cells, column = 'sell_max', changes = []) =>
  tiny({
    materials: [{ material: 'A', commit: true }],
    material_periods: [{ material: 'A', buy_price: 4, sell_price: 10, hold_cost: 0, ...cells }],
    scenarios: [{ scenario: 'Dull', weight: 3 }, { scenario: 'Busy', weight: 1 }, { scenario: 'Unweighted' }],
    scenario_changes: [
      { scenario: 'Busy', table: 'material_periods', column, operation: 'scale', value: 5 },
      ...changes,
    ],
  });

test('a newsvendor buys for the dull day', async () => {
  const solved = await solve(newsvendor({ sell_max: 10 }), { stochastic: true });
  // Foresight earns 0.75 × 60 + 0.25 × 300. The mean plan buys 20, and earns 0.75 × 20 + 0.25 × 120.
  expect(solved).toMatchObject(about({ objective: 60, evpi: 60, vss: 15 }));
  expect(solved.rows('decisions', { when: 'now' })).toMatchObject([{ decision: 'Buy A', level: 10 }]);
  expect(solved.row('materials', { scenario: 'Busy' })).toMatchObject(about({ dual: 10 }));
  expect(solved.row('materials', { scenario: '(expected)' })).toMatchObject(about({ dual: 4, sold: 10 }));
});

test('VSS names the scenario in which the plan for the mean fails', async () => {
  const { objective, vss, information, worst } = await solve(newsvendor({ demand: 10 }, 'demand'), {
    stochastic: true,
  });
  expect([objective, vss, worst]).toEqual([0, null, { scenario: 'Dull', objective: -100 }]);
  expect(information[1]).toMatch(/fails in Busy/);
});

test('a shared purchase is limited by the cell of the scenario that allows least', async () => {
  const data = newsvendor({ sell_max: 100, buy_max: 40 }, 'sell_max', [
    { scenario: 'Busy', table: 'material_periods', column: 'buy_max', material: 'A', value: 30 },
  ]);
  const { row } = await solve(data, { stochastic: true });
  // Past 40, the other scenario's limit binds.
  expect(row('bottlenecks')).toMatchObject(about({ column: 'buy_max', value: 30, gain: 6 }));
});

test('a trade that one scenario lacks counts as none in the mean, not as free and endless', () => {
  const offer = (column, value) => ({ scenario: 'Offer', table: 'material_periods', material: 'A', column, value });
  const data = tiny({
    material_periods: [{ material: 'A', sell_price: 10 }],
    scenarios: [
      { scenario: 'None', weight: 3 },
      { scenario: 'Offer', weight: 1 },
    ],
    scenario_changes: [offer('buy_price', 8), offer('buy_max', 100)],
  });
  expect(meanData(weightedScenarios(data)).material_periods).toMatchObject([
    { buy_price: 8, buy_max: 25, sell_price: 10 },
  ]);
});

test('a stochastic solve needs scenarios, and a weight above 0 if any is given', async () => {
  const data = randomModel(1);
  await expect(solve({ ...data, scenarios: [] }, { stochastic: true })).rejects.toThrow(/needs scenarios/);
  const scenarios = [
    { id: 1, scenario: 'Never', weight: 0 },
    { id: 2, scenario: 'Blank' },
  ];
  await expect(solve({ ...data, scenarios }, { stochastic: true })).rejects.toThrow(/Fill weight in scenarios/);
});

const priceJobs = (count) =>
  Array.from({ length: count }, (_, n) => ({
    changes: [{ table: 'material_periods', column: 'sell_price', key: {}, operation: 'scale', value: 1 + n / 50 }],
  }));

test('workers give the same results as this thread, with bad data among them', async () => {
  const data = randomModel(3, { network: true, choices: true });
  const bad = { changes: [{ table: 'facility_periods', column: 'cap_max', key: {}, operation: 'set', value: -1 }] };
  const jobs = [...priceJobs(4), bad];
  const [here, pooled] = [await runJobs(data, jobs, { workers: 0 }), await runJobs(data, jobs, { workers: 2 })];
  for (const n of [0, 1, 2, 3])
    expect(pooled[n].plan).toMatchObject(about({ goal: here[n].plan.goal, open: here[n].plan.open }));
  expect(new Set(here.map((result) => result.plan?.goal)).size).toBe(5);
  expect(pooled[4]).toEqual(here[4]);
  expect(pooled[4].findings[0].column).toBe('cap_max');
});

test.each([0, 2])('a cancel with %i workers keeps the results so far', async (workers) => {
  let done = 0;
  const results = await runJobs(await load(seed('steel-plant')), priceJobs(2000), {
    workers,
    onResult: () => done++,
    cancelled: () => done > 0,
  });
  expect(results.filter(Boolean).map((result) => result.summary.status)).toEqual(Array(done).fill('optimal'));
  expect(done).toBeGreaterThan(0);
  expect(done).toBeLessThan(2000);
});
