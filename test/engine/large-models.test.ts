import { describe, expect, test } from 'vitest';
import { memoryPlan, setCells } from '../../src/index.js';
import { dot } from '../../src/engine/formulation/matrix.js';
import { LIMITS } from '../../src/model/limits.js';
import { loadHighs } from '../../src/engine/solver/highs.js';
import { methodFor } from '../../src/engine/solver/method.js';
import { Solver } from '../../src/engine/solver/solver.js';
import { BASIC } from '../../src/engine/solver/solver-types.js';
import { network, plant } from '../bench/models.js';
import { best, near, solve } from './helpers.js';

describe.each([
  ['plant', plant(1 / 6), 'ipm', { material: 'Grade 1 coat' }],
  ['network', network(0.12), 'simplex', { material: 'SKU 1', site: 'DC 1' }],
])('a %s large enough for a method of its own', (_, data, solver, key) => {
  const changed = (cells) =>
    setCells(data, 'material_periods', { ...key, period: 'Month 2', demand: undefined, ...cells });

  test("has the default method's optimum, and a basis to start from", async () => {
    const plan = memoryPlan(data);
    const { summary, solution } = await plan.solve();
    const { problem } = solution.lp;
    expect(methodFor(solution.lp, false).options).toMatchObject({ solver });
    expect(methodFor(solution.lp, true).options).toHaveProperty('simplex_iteration_limit');
    const plain = Solver.with(await loadHighs(), problem, (each) => (each.run(), each.point()));
    near(summary.objective, dot(problem.cost, plain.values));
    expect((await plan.solve()).summary).toMatchObject({ warm: true, iterations: 0 });
    plan.close();
  });

  test('reaches the optimum when simplex runs past its limit', async () => {
    const { objective, solution } = await solve(data);
    const { problem } = solution.lp;
    Solver.with(await loadHighs(), problem, (each) => {
      expect(each.run({}, { solver: 'simplex', simplex_iteration_limit: 5 })).toBe('optimal');
      near(dot(problem.cost, each.point().values), objective);
      expect(each.iterations).toBeLessThan(300);
      expect(each.basis().colStatus).toContain(BASIC);
    });
  });

  test('starts afresh as told when simplex runs past its limit', async () => {
    const { objective, solution } = await solve(data);
    const { problem } = solution.lp;
    const highs = await loadHighs();
    const simplex = { solver: 'simplex' };
    const alone = Solver.with(highs, problem, (each) => (each.run({}, simplex), each.iterations));
    Solver.with(highs, problem, (each) => {
      expect(each.run({}, { ...simplex, simplex_iteration_limit: 5 }, simplex)).toBe('optimal');
      near(dot(problem.cost, each.point().values), objective);
      expect(each.iterations).toBe(5 + alone);
    });
  });

  test('has a first bottleneck that is worth what it says', async () => {
    const { objective, rows } = await solve(data);
    const { table, column, facility, period, value, dual, range, ease } = rows('bottlenecks', {
      table: 'facility_periods',
    })[0];
    const step = ((ease === 'raise' ? 1 : -1) * Math.min(range, 1)) / 2;
    const gain = (await best(setCells(data, table, { facility, period, [column]: value + step }))) - objective;
    expect(gain).toBeGreaterThan(1e-3);
    near(gain, dual * step, 'gain', 1e-4);
  });

  test('says why it has no plan', async () => {
    const short = await solve(changed({ sell_min: 1e9, sell_max: 1e9, sell_price: 1 }));
    expect(short.status).toBe('infeasible');
    expect(short.explanation).toContainEqual(expect.objectContaining({ column: 'sell_min' }));
    const endless = await solve(changed({ buy_price: 1, buy_max: Infinity, sell_price: 9, sell_max: Infinity }));
    expect(endless.status).toBe('unbounded');
    expect(endless.explanation).toContainEqual(expect.objectContaining({ column: 'sell_max' }));
  });
});

test('too many coefficients are refused before the solver takes them', async () => {
  const highs = await loadHighs();
  const { problem } = (await solve(network(0.12))).solution.lp;
  const matrix = { ...problem.matrix, values: new Float64Array(LIMITS.coefficients + 1) };
  expect(() => Solver.with(highs, { ...problem, matrix }, () => {})).toThrow(/coefficients, and the solver.*\.mps/);
});
