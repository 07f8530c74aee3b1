import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dot, entriesOf, transpose } from '../../src/engine/formulation/matrix.js';
import { mpsLines } from '../../src/engine/formulation/problem-text.js';
import { gapText } from '../../src/engine/solution/gap-text.js';
import { loadHighs } from '../../src/engine/solver/highs.js';
import { hasLots, hasManyLots } from '../../src/engine/solver/lots/has-lots.js';
import { Improver } from '../../src/engine/solver/lots/improver.js';
import { layoutOf, lotModel } from '../../src/engine/solver/lots/layout.js';
import { LotSearch } from '../../src/engine/solver/lots/lot-search.js';
import { Relaxation } from '../../src/engine/solver/lots/relaxation.js';
import { withChoicesFixed } from '../../src/engine/solver/problem-edits.js';
import { optimizeChoices, withLinksBounded } from '../../src/engine/solver/search-choices.js';
import { generate } from '../../src/engine/solving/generate.js';
import { Planner } from '../../src/engine/solving/planner.js';
import { makeData, setCells } from '../../src/index.js';
import { mayHaveLots } from '../../src/model/data/lot-cells.js';
import { forSeeds } from '../support/networks.js';
import { dice } from '../support/random-model.js';
import { seed } from '../support/run.js';
import { sauceTables } from '../support/sauce-tables.js';
import { forModels, load, near, tiny } from './helpers.js';

const highs = await loadHighs();
const EXACT = { gap: 0, start: new Map() };
const RUNS = Number(process.env.STEELTIME_RUNS ?? 1);
const goalOf = (lp, { optimum }) => dot(lp.problem.cost, optimum.values);

/** Two stages in lots over five periods, with whatever can make a stock cut wrong. */
function twoStages(number) {
  const { chance, maybe, real, whole } = dice(number);
  const periods = ['P1', 'P2', 'P3', 'P4', 'P5'];
  const [cook, fill] = ['Cook', 'Fill'].map((activity) => ({ facility: 'Works', activity }));
  const lot = () => ({ setup_cost: real(20, 150), min_lot: maybe(0.3, whole(5, 30)), lag: maybe(0.25, 1) });
  const [firm, safety] = [chance(0.75), chance(0.3)];
  const terms = firm
    ? { shortage_cost: real(5, 40), late_cost: maybe(0.4, real(0.2, 4)), cover: maybe(0.2, 0.2) }
    : { sell_price: real(8, 20) };
  return tiny(
    {
      materials: [{ material: 'Raw' }, { material: 'Base', shelf_life: maybe(0.2, 1) }, { material: 'Sauce' }],
      material_periods: [
        { material: 'Raw', buy_price: 1, hold_cost: 0.1, buy_fixed_cost: maybe(0.5, 30), buy_lag: maybe(0.2, 1) },
        { material: 'Base', hold_cost: real(0.1, 1), waste_cost: maybe(0.5, 0.1), buy_price: maybe(0.3, 9) },
        {
          material: 'Sauce',
          hold_cost: real(0.2, 2),
          buy_price: maybe(0.6, real(20, 30)),
          stock_min: maybe(0.15, 2),
          ...(safety && { safety_stock: whole(2, 12), safety_cost: real(0.5, 6) }),
          ...terms,
        },
        ...periods.map((period) => ({ material: 'Sauce', period, [firm ? 'demand' : 'sell_max']: whole(0, 25) })),
      ],
      price_breaks: chance(0.4)
        ? [{ material: 'Raw', tier: 'Bulk', quantity: whole(15, 60), price: real(0.3, 1.3) }]
        : [],
      opening_stock: [{ material: 'Sauce', quantity: whole(3, 30) }],
      scheduled_receipts: chance(0.3) ? [{ material: 'Base', period: 'P3', quantity: whole(5, 40) }] : [],
      orders: chance(0.4)
        ? [
            {
              order: 'A',
              material: 'Sauce',
              period: 'P3',
              quantity: 15,
              price: 9,
              late_cost: maybe(0.6, 0.5),
              shortage_cost: 3,
              whole: chance(0.5),
            },
          ]
        : [],
      facility_periods: [{ facility: 'Works', cap_max: maybe(0.7, whole(60, 150)) }],
      activity_periods: [
        { ...cook, ...lot(), batch: maybe(0.4, whole(4, 15)) },
        { ...fill, ...lot(), setup_time: maybe(0.5, 5) },
      ],
      activity_flows: [
        { ...cook, material: 'Raw', direction: 'in', quantity: real(0.8, 1.3) },
        { ...cook, material: 'Base', direction: 'out' },
        { ...fill, material: 'Base', direction: 'in', quantity: real(0.5, 2) },
        { ...fill, material: 'Sauce', direction: 'out', quantity: real(0.8, 1.2) },
      ],
    },
    periods,
  );
}

/** Holds the search, and every cut that it makes, against the plain formulation. Gives the number of cuts. */
function agrees(lp) {
  const plain = optimizeChoices(highs, lp, {}, EXACT);
  const staged = new LotSearch(highs, lp, { ...EXACT, alone: true }).run({});
  expect(staged.status).toBe(plain.status);
  if (plain.status !== 'optimal') return 0;
  const best = goalOf(lp, plain);
  near(goalOf(lp, staged), best, 'the optimum', 1e-4 + 1e-7 * Math.abs(best));

  const relaxation = new Relaxation(highs, lotModel(withLinksBounded(highs, lp), layoutOf(lp)));
  let cuts = 0;
  for (let round = 0; round < 8 && relaxation.solve({}) === 'optimal' && relaxation.cut(); round++) {
    expect(relaxation.objective).toBeGreaterThan(best - 1e-4);
    for (const { columns, factors, least } of relaxation.cuts) {
      const sum = factors.reduce((total, factor, n) => total + factor * plain.optimum.values[columns[n]], 0);
      expect(sum).toBeGreaterThan(least - 1e-5);
      cuts++;
    }
  }
  relaxation.dispose();
  return cuts;
}

describe('the search finds the optimum of the plain formulation, and no cut removes it', () => {
  test('in two stages with backlog, lost sales, lags, orders and safety stock', async () => {
    let cuts = 0;
    await forSeeds(25 * RUNS, async (number) => void (cuts += agrees(generate(twoStages(number), {}))));
    expect(cuts).toBeGreaterThan(100);
  });

  test.each([
    ['a plant', { lots: true, floor: true }],
    ['a network with choices', { lots: true, network: true, choices: true }],
    ['scenarios', { lots: true, scenarios: true }],
  ])('in %s', (_, features) =>
    forModels(features, 4, (data) => {
      const lp = generate(data, { stochastic: 'scenarios' in features });
      fc.pre(hasLots(lp));
      expect(mayHaveLots(data)).toBe(true);
      agrees(lp);
    }),
  );
});

function expectEveryRowHolds(lp, values) {
  const { matrix, rowLower, rowUpper } = withChoicesFixed(lp, values);
  const byRow = transpose(matrix, rowLower.length);
  const broken = [...rowLower.keys()].filter((i) => {
    const sum = entriesOf(byRow, i).reduce((total, [j, a]) => total + a * values[j], 0);
    return sum < rowLower[i] - 1e-5 || sum > rowUpper[i] + 1e-5;
  });
  expect(broken).toEqual([]);
  expect(lp.problem.integers.filter((j) => !Number.isInteger(values[j]))).toEqual([]);
}

describe('a plant with many lots', () => {
  const data = makeData(sauceTables({ products: 18, lines: 2, weeks: 10 }));
  const lp = generate(data, {});
  const FIRST = { pause: () => true, timeLimit: Infinity };

  test('pauses with its first plan, and each later plan and bound is at least as good', () => {
    const planner = new Planner(highs);
    let { summary, solution } = planner.solve(lp, FIRST);
    expect(summary).toMatchObject({ status: 'stopped', warm: false });
    const first = summary;
    expect(first.gap).toBeLessThan(0.15);
    const boundOf = ({ objective, gap }) => objective + gap * Math.abs(objective);
    while (summary.gap > 0.75 * first.gap) {
      const next = planner.resume(FIRST);
      expect(next.summary.objective).toBeGreaterThanOrEqual(summary.objective - 1e-4);
      expect(boundOf(next.summary)).toBeLessThanOrEqual(boundOf(summary) + 1e-4);
      ({ summary, solution } = next);
    }
    expectEveryRowHolds(lp, solution.optimum.values);
    planner.dispose();
  });

  test('keeps its plan when stopped, and after an edit first repairs it with the same lots', () => {
    const planner = new Planner(highs);
    const { solution } = planner.solve(lp, FIRST);
    const stopped = planner.resume({ cancelled: () => true });
    expect(stopped.summary.status).toBe('stopped');
    expect(stopped.solution.goal).toBeGreaterThanOrEqual(solution.goal - 1e-4);
    expect(planner.paused).toBeUndefined();

    const edited = generate(
      setCells(data, 'material_periods', { material: 'Sauce 03', period: 'Week 06', demand: 9 }),
      {},
    );
    const repaired = planner.solve(edited, FIRST);
    expect(repaired.summary).toMatchObject({ warm: true, gap: null });
    const lotsOf = ({ optimum }) => lp.problem.integers.map((j) => optimum.values[j]);
    expect(lotsOf(repaired.solution)).toEqual(lotsOf(stopped.solution));
    expectEveryRowHolds(edited, repaired.solution.optimum.values);
    planner.dispose();
  });

  test.each([false, true])('reaches a gap that it is asked for (on one core: %s)', (alone) => {
    const { summary, solution } = new Planner(highs, { alone }).solve(lp, { gap: 0.025, timeLimit: Infinity });
    expect(summary.status).toBe('optimal');
    expect(summary.gap).toBeLessThanOrEqual(0.025);
    expectEveryRowHolds(lp, solution.optimum.values);
  });

  test.each([
    ['by branching', lp],
    ['by the solver', generate(makeData(sauceTables({ products: 30, lines: 3 })), {})],
  ])('has its windows improved %s, with every row kept', (_, plant) => {
    const planner = new Planner(highs);
    const first = planner.solve(plant, FIRST).solution.optimum.values;
    planner.dispose();
    const improver = new Improver(highs, lotModel(withLinksBounded(highs, plant), layoutOf(plant)));
    let better;
    for (let n = 0; n < 40 && !better; n++) better = improver.step(first, 1000, {});
    improver.dispose();
    expect(dot(plant.problem.cost, better)).toBeGreaterThan(dot(plant.problem.cost, first));
    expectEveryRowHolds(plant, better);
  });

  test('is explained when it has no plan', () => {
    const impossible = setCells(data, 'activity_periods', { facility: 'Kettles', activity: 'Cook Base 01', min: 9e6 });
    const { summary } = new Planner(highs).solve(generate(impossible, {}), { timeLimit: Infinity });
    expect(summary.status).toBe('infeasible');
    expect(summary.explanation.map(({ column }) => column)).toContain('min');
  });

  test('is searched in stages, unlike a choice of depots', async () => {
    expect(hasManyLots(lp)).toBe(true);
    const depots = await load(seed('depots'));
    expect([hasLots(generate(depots, {})), mayHaveLots(depots)]).toEqual([false, false]);
  });
});

test.each([
  [0.0178, -2_690_000, 'at most 1.8% (48,000) from the best possible'],
  [0.03, 1000, 'at most 3% (30) from the best possible'],
  [0.000011, 1000, 'at most 0.0011% (0.011) from the best possible'],
  [0.1001, 1000, 'at most 11% (110) from the best possible'],
])('a gap of %s is rounded up in words', (gap, objective, text) => expect(gapText(gap, objective)).toBe(text));

test('an exported count of batches is marked as having no upper limit', async () => {
  const lines = [...mpsLines(generate(await load(seed('sauce-plant')), {}))];
  expect(lines.filter((line) => line.startsWith(' PL bound '))).toHaveLength(4);
});
