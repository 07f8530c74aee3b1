import fc from 'fast-check';
import { expect, test } from 'vitest';
import { condense } from '../../src/engine/diagnosis/condense.js';
import { Triplets } from '../../src/engine/formulation/matrix.js';
import { loadHighs } from '../../src/engine/solver/highs.js';
import { Solver } from '../../src/engine/solver/solver.js';
import { dice } from '../support/random-model.js';
import { near, sum } from './helpers.js';

/** Places with a surplus or a want, routes of all kinds between them, and a price for each unit that is left unmet. */
function network(random) {
  const places = random.whole(2, 9);
  const terms = new Triplets();
  const [cost, lower, upper] = [[], [], []];
  const variable = (price, least, most, ...entries) => {
    for (const [row, value] of entries) terms.add(row, cost.length, value);
    cost.push(-price);
    lower.push(least);
    upper.push(most);
  };
  for (let n = random.whole(1, 3 * places); n > 0; n--) {
    const from = random.whole(0, places - 1);
    const to = (from + random.whole(1, places - 1)) % places;
    const [least, most] = [random.maybe(0.1, 2) ?? 0, random.maybe(0.15, 7) ?? Infinity];
    variable(random.maybe(0.1, 1) ?? 0, least, most, [from, -1], [to, random.maybe(0.2, 0.8) ?? 1]);
  }
  const wants = Array.from({ length: places }, () => random.whole(-20, 20));
  for (let i = 0; i < places; i++)
    for (const sign of [1, -1]) variable(random.real(1, 9), 0, random.pick([Infinity, 5, 20]), [i, sign]);
  return {
    cost: Float64Array.from(cost),
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    rowLower: Float64Array.from(wants, (want) => random.maybe(0.1, -Infinity) ?? want),
    rowUpper: Float64Array.from(wants, (want) => want + (random.maybe(0.2, random.pick([4, Infinity])) ?? 0)),
    matrix: terms.toMatrix(cost.length),
    integers: [],
  };
}

/** The most that the objective can be, by some prices of the rows. It equals the optimum only for right prices. */
function boundBy(prices, { cost, lower, upper, rowLower, rowUpper, matrix: { starts, indices, values } }) {
  const best = (rate, least, most) => (Math.abs(rate) < 1e-7 ? 0 : rate * (rate > 0 ? most : least));
  const margins = cost.map((own, j) => {
    for (let k = starts[j]; k < starts[j + 1]; k++) own -= values[k] * prices[indices[k]];
    return own;
  });
  return (
    sum([...prices], (price, i) => best(price, rowLower[i], rowUpper[i])) +
    sum([...margins], (margin, j) => best(margin, lower[j], upper[j]))
  );
}

test('a condensed problem has the same optimum, and its prices prove it for the whole', async () => {
  const highs = await loadHighs();
  const optimumOf = (problem) =>
    Solver.with(highs, problem, (solver) => {
      if (solver.run() !== 'optimal') return undefined;
      const { values, duals } = solver.point();
      return { objective: sum([...values], (value, j) => value * problem.cost[j]), duals };
    });
  let smaller = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat(1e6)), (seed) => {
      const whole = network(dice(seed));
      const { problem, duals } = condense(whole, new Set());
      const [want, got] = [optimumOf(whole), optimumOf(problem)];
      expect(got === undefined).toBe(want === undefined);
      if (!want) return;
      near(got.objective, want.objective);
      near(boundBy(duals(got.duals), whole), want.objective);
      if (problem.rowLower.length < whole.rowLower.length) smaller++;
    }),
    { seed: 1997, numRuns: 400 * Number(process.env.STEELTIME_RUNS ?? 1) },
  );
  expect(smaller).toBeGreaterThan(100);
});

test('a variable whose level is needed stays', () => {
  const whole = network(dice(3));
  const all = [...whole.cost.keys()];
  expect(condense(whole, new Set()).columns.length).toBeLessThan(all.length);
  expect([...condense(whole, new Set(all)).columns]).toEqual(all);
});
