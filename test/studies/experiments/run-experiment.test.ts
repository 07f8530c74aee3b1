import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../../src/model/package-path.js';
import { experimentLines } from '../../../src/output/experiment/experiment-text.js';
import { runExperiment } from '../../../src/studies/experiments/run-experiment.js';
import { lastExperiment } from '../../../src/studies/experiments/store.js';
import { gapWarnings, signWarnings } from '../../../src/studies/experiments/warnings.js';
import { factorsOf } from '../../../src/studies/experiments/factors.js';
import { createPlan, memoryPlan, openModel, openPlan } from '../../../src/library/open-plan.js';
import { widthOf } from '../../../src/output/text/width.js';
import { fixture, scratch } from '../../support/run.js';
import { coefficients, depots, fixedFactor, priceFactor, shop } from './models.js';

const run = (data, options) => runExperiment(memoryPlan(data), options);
const closing = (plan) => (onTestFinished(() => plan.close()), plan);
const stored = async (data) => closing(await createPlan(join(scratch(), 'plan.db'), { data }));

test('runs, effects and persistence match those worked by hand', async () => {
  const found = await run(depots());
  // 37 for goods, freight and the town, and the cheaper of North (80, 100, 120) and South (88, 110, 132).
  expect(found.runs.map(({ levels, objective, open }) => [levels.North, levels.South, objective, ...open])).toEqual([
    [1, 1, -157, 'North'],
    [-1, 1, -117, 'North'],
    [1, -1, -125, 'South'],
    [-1, -1, -117, 'North'],
    [0, 0, -137, 'North'],
  ]);
  expect(coefficients(found)).toEqual({ North: -12, South: -8, 'North × South': -8 });
  expect(found.center_error).toBeCloseTo(8, 9);
  expect(found.advice.join()).toContain('Go to second order');
  expect(found.persistence).toEqual([
    { name: 'North', count: 4, share: 0.8, base: true },
    { name: 'South', count: 1, share: 0.2, base: false },
    { name: 'Far', count: 0, share: 0, base: false },
  ]);
  expect(found.warnings).toEqual([]);
  const text = experimentLines(found, 80).join('\n');
  expect(text).toMatch(/What moves total cost.*\n.*\nNorth +±20% +\+12\.00 +52\.9% +█+\n/);
  expect(text).toContain('predict the center 8 too low');
});

test('the pool gives the same runs as this thread', async () => {
  expect((await run(depots(), { workers: 2 })).runs).toEqual((await run(depots(), { workers: 0 })).runs);
});

test('a straight response needs no advice', async () => {
  const found = await run(shop([10, 30], undefined, { M1: { sell_price: 100 } }));
  expect(found).toMatchObject({ advice: [], persistence: [], response: { label: 'Profit', sign: 1 } });
  expect(found.r_squared).toBeCloseTo(1, 12);
});

test('the base plan is marked when it is not the center, even if no run chooses it', async () => {
  const found = await run(depots([fixedFactor('North', 1.5, 2.5)]));
  expect(found.runs).toHaveLength(3);
  expect(found.networks).toEqual([
    { open: ['South'], count: 3, share: 1, base: false },
    { open: ['North'], count: 0, share: 0, base: true },
  ]);
});

test('the response can be a statement line or the number open', async () => {
  expect(coefficients(await run(depots(), { response: 'fixed' }))).toMatchObject({ North: 12, South: 8 });
  expect((await run(depots(), { response: 'open' })).runs.map((each) => each.response)).toEqual([1, 1, 1, 1, 1]);
});

test('an infeasible run is reported, and never fitted as zero', async () => {
  const factors = [priceFactor('M1', 0.5, 1.5, 'buy_max'), priceFactor('M2')];
  const found = await run(shop([10, 30], factors, { M1: { buy_max: 1.5 } }), { design: 'ccd' });
  const failed = found.runs.filter((each) => each.status === 'infeasible');
  expect(failed.map((each) => [each.levels['M1 buy_max'], each.objective])).toEqual(Array(3).fill([-1, null]));
  expect(coefficients(found)).toMatchObject({ 'M1 buy_max': 0, 'M2 buy_price': -3 });
  expect(found.intercept).toBeCloseTo(-40, 9);
  expect(found.warnings[0]).toMatch(/3 of 9 runs are infeasible.*All have M1 buy_max low/);
});

test('multipliers that cross two limits name the cell', async () => {
  const found = await run(shop([10], [priceFactor('M1', 1, 9, 'buy_min')], { M1: { buy_min: 0.2, buy_max: 1.5 } }));
  expect(found.runs.map(({ levels, status }) => [levels['M1 buy_min'], status])).toEqual([
    [1, 'invalid'],
    [-1, 'optimal'],
    [0, 'optimal'],
  ]);
  expect(found.warnings[0]).toMatch(/material_periods.*M1.*buy_m/);
});

describe('warnings', () => {
  test('a factor that is no cost, only in a model with choices', async () => {
    const demand = [{ factor: 'Demand', table: 'material_periods', column: 'demand', low: 0.9, high: 1.1 }];
    expect((await run(depots(demand))).warnings.join()).toContain('Not a cost or price: Demand');
    expect((await run(shop([1], demand))).warnings).toEqual([]);
  });

  test('factors that overlap, or move nothing', async () => {
    const factors = [priceFactor('M1'), { ...priceFactor('M1'), factor: 'Again' }, priceFactor('M2', 1, 1)];
    expect((await run(shop([1, 2], factors))).warnings.join()).toMatch(/Nothing moves with M2.*Again cover the same/);
  });

  test('a scenario that sets the cells of a factor', async () => {
    const change = { scenario: 'Dear', table: 'site_periods', column: 'fixed_cost', site: 'North', value: 500 };
    const data = depots(undefined, { scenarios: [{ scenario: 'Dear' }], scenario_changes: [change] });
    const found = await run(data, { scenario: 'Dear' });
    expect(coefficients(found)).toMatchObject({ North: 0, South: -22 });
    expect(found.warnings.join()).toContain('A scenario sets cells of North');
  });

  test('a gap that is large beside the effects', async () => {
    const found = await run(depots());
    const withGap = (gap) =>
      gapWarnings(
        found.runs.map((each) => ({ ...each, gap })),
        found,
        found.response,
      );
    expect(withGap(0.001)).toEqual([]);
    expect(withGap(0.1).join()).toContain('up to 15.70 from their best, which is large beside the largest effect, 12');
  });

  test('a cost that seems to raise profit', async () => {
    const data = depots();
    const found = await run(data);
    const effects = found.effects.map((each) => (each.term === 'South' ? { ...each, coefficient: 8 } : each));
    expect(signWarnings(data, factorsOf(data), { ...found, effects }, found.response).join()).toMatch(
      /has South .* about 8\./,
    );
  });
});

test('no line is wider than the terminal', async () => {
  const long = (site) => ({
    ...fixedFactor(site, 0.8, 1.2),
    factor: `${site} 倉庫の固定費 with rent, rates and insurance`,
  });
  for (const design of ['ccd', 'screening']) {
    const found = await run(depots([long('North'), long('South')]), { design });
    for (const width of [40, 60, 80, 140])
      expect(Math.max(...experimentLines(found, width).map(widthOf))).toBeLessThanOrEqual(width);
  }
});

describe('stored runs', () => {
  const counts = ({ solved, reused }) => [solved, reused];

  test.each(['factorial', 'screening'])('an interrupted %s resumes, in a plan opened again', async (design) => {
    const data = shop([10, 20, 3000, 40]);
    const plan = await stored(data);
    let done = 0;
    const watch = { cancelled: () => done >= 5, onProgress: (progress) => (done = progress.done) };
    expect(await runExperiment(plan, { design, workers: 0, ...watch })).toMatchObject({
      stopped: true,
      solved: 5,
      effects: [],
    });
    expect(lastExperiment(plan)).toBeUndefined();

    const resumed = await runExperiment(closing(await openPlan(plan.path)), { design });
    const whole = await run(data, { design });
    expect(counts(resumed)).toEqual([whole.solved - 5, 5]);
    expect(coefficients(resumed)).toEqual(coefficients(whole));
  });

  test('a larger design, or another response, reuses the runs that it shares', async () => {
    const plan = await stored(shop([10, 20, 30, 40]));
    expect(counts(await runExperiment(plan, { design: 'fractional' }))).toEqual([9, 0]);
    expect(counts(await runExperiment(plan, { design: 'factorial' }))).toEqual([8, 9]);
    expect(counts(await runExperiment(plan, { design: 'ccd' }))).toEqual([8, 17]);
    expect(counts(await runExperiment(plan, { design: 'ccd', response: 'purchases' }))).toEqual([0, 25]);
    expect(counts(await runExperiment(plan, { factors: ['M2 buy_price'] }))).toEqual([0, 3]);
  });

  test('other data, ranges, gaps and views never reuse a run', async () => {
    const plan = await stored(shop([10]));
    await runExperiment(plan);
    for (const options of [{ gap: 0.01 }, { release: ['capacity'] }, { cold: true }])
      expect(counts(await runExperiment(plan, options))).toEqual([3, 0]);
    plan.set('factors', priceFactor('M1', 0.5, 1.5));
    expect(counts(await runExperiment(plan))).toEqual([2, 1]);
    plan.set('material_periods', { material: 'M1', buy_price: 12 });
    const changed = await runExperiment(plan);
    expect(counts(changed)).toEqual([3, 0]);
    expect(coefficients(changed)).toEqual({ 'M1 buy_price': -6 });
  });

  test('a run that its time limit stopped is solved again only with more time', async () => {
    const plan = closing(
      await createPlan(join(scratch(), 'plan.db'), { data: (await openModel(fixture('depots-small'))).data }),
    );
    const options = { factors: ['East fixed cost'], workers: 0 };
    const hurried = await runExperiment(plan, { ...options, timeLimit: 0 });
    expect(hurried.runs.map((each) => each.status)).toEqual(['stopped', 'stopped', 'stopped']);
    expect(counts(await runExperiment(plan, { ...options, timeLimit: 0 }))).toEqual([0, 3]);
    expect(counts(await runExperiment(plan, options))).toEqual([3, 0]);
  });

  test('the last experiment lasts until the data changes', async () => {
    const plan = await stored(depots());
    const found = await runExperiment(plan);
    const other = closing(await openPlan(plan.path));
    expect(lastExperiment(other)).toEqual(JSON.parse(JSON.stringify(found)));
    other.set('site_periods', { site: 'Far', fixed_cost: 1 });
    expect(lastExperiment(plan)).toBeUndefined();
  });

  test('a plan that cannot be written still gives its result', async () => {
    const plan = await stored(depots());
    plan.file.db.sqlite.pragma('query_only = on');
    const found = await runExperiment(plan);
    expect(coefficients(found).North).toBe(-12);
    expect(found.warnings.join()).toMatch(/read-only.*not all stored/);
  });

  test('a plan of the first format gains the tables', async () => {
    const path = join(scratch(), 'old.db');
    copyFileSync(packagePath('test/fixtures/plans/format-1.db'), path);
    const plan = closing(await openPlan(path));
    plan.edit(() => depots());
    await runExperiment(plan);
    expect(counts(await runExperiment(plan))).toEqual([0, 5]);
  });
});
