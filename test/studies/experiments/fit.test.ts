import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDesign, centerOf } from '../../../src/studies/experiments/designs/design.js';
import { centerWeight, fitSurface, predict } from '../../../src/studies/experiments/fit.js';
import { coefficients } from './models.js';

function fit(name, factors, surface, { order = 1, keep = () => true, ...shape } = {}) {
  const design = buildDesign(name, factors, shape);
  const seen = [...design.points, centerOf(factors)].filter(keep).map((point) => ({ point, value: surface(point) }));
  return fitSurface([...'ABCDEFGHIJK'].slice(0, factors), design, order, seen);
}

test.each([
  ['ccd', {}],
  ['ccd', { axial: 'rotatable' }],
  ['ccd', { axial: 1.5 }],
  ['box-behnken', {}],
])('%s %o recovers any quadratic', (name, shape) => {
  const numbers = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 72, maxLength: 72 });
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 8 }), numbers, (factors, c) => {
      const terms = [...'ABCDEFGH']
        .slice(0, factors)
        .flatMap((a, i, names) => [
          [a, c[64 + i], (x) => x[i]],
          ...names.slice(i).map((b, n) => [n ? `${a} × ${b}` : `${a}²`, c[8 * i + n], (x) => x[i] * x[i + n]]),
        ]);
      const surface = (x) => terms.reduce((sum, [, size, at]) => sum + size * at(x), -5e6);
      const found = fit(name, factors, surface, { order: 2, ...shape }).fit;
      expect(coefficients(found)).toEqual(Object.fromEntries(terms.map(([term, size]) => [term, size])));
      expect(found.intercept).toBeCloseTo(-5e6, 5);
      expect(found.r_squared).toBeCloseTo(1, 9);
      expect(predict(found, new Map([['A', 0.3]]).set('C', -0.7))).toBeCloseTo(
        surface([0.3, 0, -0.7, 0, 0, 0, 0, 0]),
        5,
      );
    }),
    { seed: 7, numRuns: 15 },
  );
});

test('effects are ranked by their share of the sum of squares', () => {
  const found = fit('factorial', 3, ([a, b, c]) => 100 + a - 4 * b + 2 * a * c).fit;
  expect(found.effects.slice(0, 3).map(({ term }) => term)).toEqual(['B', 'A × C', 'A']);
  [16, 4, 1, 0].forEach((squares, n) => expect(found.effects[n].share).toBeCloseTo(squares / 21, 12));
  expect(found.center_error).toBe(0);
});

test('R² counts the center once a factor, and its error comes from a fit without it', () => {
  // Corners 7, 7, 13, 13 and two centers of 4 have mean 8 and squares of 84, of which A explains 36.
  const found = fit('factorial', 2, ([a]) => 4 + 3 * a + 6 * a * a).fit;
  expect(found.r_squared).toBeCloseTo(36 / 84, 12);
  expect(found.center_error).toBeCloseTo(6, 12);
  expect([centerWeight(3, 8), centerWeight(3, 4), centerWeight(27, 28)]).toEqual([3, 1.5, 1]);
});

test('interactions that a fraction confounds are one term, which names the others', () => {
  const { effects } = fit('fractional', 4, ([, , c, d]) => 5 * c * d).fit;
  expect(effects[0]).toMatchObject({ term: 'A × B', aliases: ['C × D'], share: 1 });
  expect(effects).toHaveLength(7);
});

test('a foldover keeps an interaction out of the main effects', () => {
  const surface = ([a, b]) => 2 * a + 9 * a * b;
  expect(Math.abs(coefficients(fit('plackett-burman', 11, surface).fit).C)).toBe(3);
  expect(coefficients(fit('plackett-burman', 11, surface, { foldover: true }).fit)).toMatchObject({ A: 2, C: 0 });
});

test('missing runs leave a smaller fit or none, and it says so', () => {
  const surface = ([a, b]) => 50 + 2 * a - 3 * b;
  const exact = fit('factorial', 2, surface, { keep: ([a, b]) => a + b < 2 });
  expect(coefficients(exact.fit)).toEqual({ A: 2, B: -3, 'A × B': 0 });
  expect(exact.fit.r_squared).toBeNull();
  expect(exact.warnings.join()).toContain('as many terms as runs');

  const flat = fit('ccd', 2, surface, { order: 2, keep: ([a]) => a < 1 });
  expect(flat.fit.order).toBe(1);
  expect(flat.warnings.join()).toContain('to measure curvature');

  const none = fit('factorial', 3, surface, { keep: ([a]) => a === -1 });
  expect(none.fit).toMatchObject({ effects: [], r_squared: null });
  expect(none.warnings.join()).toContain('There is no fit');
});

test('a response that never changes has no shares and no R²', () => {
  const found = fit('factorial', 3, () => -123456.789).fit;
  expect(found.effects.map(({ share }) => share)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(found.r_squared).toBeNull();
});

test('the sums of squares split the total, and adjusted R² counts the center as R² does', () => {
  const found = fit('factorial', 2, ([a]) => 4 + 3 * a + 6 * a * a).fit;
  const line = (squares, degrees) => ({ sum_of_squares: expect.closeTo(squares, 9), degrees });
  expect(found.variation).toEqual({ model: line(36, 3), residual: line(48, 2), total: line(84, 5) });
  expect(found.effects.map((each) => each.sum_of_squares)).toEqual([expect.closeTo(36, 9), 0, 0]);
  expect(found.adjusted_r_squared).toBeCloseTo(1 - 48 / 2 / (84 / 5), 12);
});

test("the thesis's first stage, with an R² of 0.958, has its adjusted R² of 0.895", () => {
  // Four corners at ±1 explain 4. Two centers that lie d away leave 4d²/3.
  const d = Math.sqrt((3 * 0.042) / 0.958);
  const found = fit('factorial', 2, ([a]) => a || d).fit;
  expect([found.r_squared, found.adjusted_r_squared]).toEqual([expect.closeTo(0.958, 9), expect.closeTo(0.895, 9)]);
});
