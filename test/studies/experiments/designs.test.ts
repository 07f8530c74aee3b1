import { describe, expect, test } from 'vitest';
import { describeExperiment } from '../../../src/studies/experiments/describe-experiment.js';
import { buildDesign } from '../../../src/studies/experiments/designs/design.js';
import { priceFactor, shop } from './models.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, n) => from + n);
const sumOf = (points, columns) =>
  points.reduce((sum, point) => sum + columns.reduce((all, j) => all * point[j], 1), 0);
const subsets = (size, of, from = 0) =>
  size === 0 ? [[]] : range(from, of - 1).flatMap((j) => subsets(size - 1, of, j + 1).map((rest) => [j, ...rest]));
/** The sets of columns whose product does not sum to zero. */
const confounded = ({ points }, size) => subsets(size, points[0].length).filter((each) => sumOf(points, each) !== 0);

function expectOrthogonal(design, factors) {
  expect(design.points.every((point) => point.length === factors && point.every((x) => Math.abs(x) === 1))).toBe(true);
  expect(confounded(design, 1), `balance of ${factors}`).toEqual([]);
  expect(confounded(design, 2), `orthogonality of ${factors}`).toEqual([]);
}

describe('every two-level design is balanced and orthogonal', () => {
  test('factorial', () => {
    for (const factors of range(1, 10)) {
      const design = buildDesign('factorial', factors);
      expectOrthogonal(design, factors);
      expect(design.points).toHaveLength(2 ** factors);
    }
  });

  test('Plackett-Burman, in the next multiple of four runs up to 47 factors', () => {
    for (const factors of [...range(1, 64), 99, 127]) {
      const design = buildDesign('plackett-burman', factors);
      expectOrthogonal(design, factors);
      if (factors > 1 && factors <= 47) expect(design.points).toHaveLength(4 * Math.ceil((factors + 1) / 4));
    }
  });

  test.each(['plackett-burman', 'fractional'])('%s folded over, which also frees main effects', (name) => {
    for (const factors of range(1, 47)) {
      const design = buildDesign(name, factors, { foldover: true });
      expectOrthogonal(design, factors);
      expect(confounded(design, 3)).toEqual([]);
      expect(design.resolution ?? 4).toBeGreaterThanOrEqual(4);
      expect(design.points).toEqual(
        expect.arrayContaining(buildDesign(name, factors, name === 'fractional' ? { resolution: 3 } : {}).points),
      );
    }
  });

  test.each([3, 4, 5])('fractional of at least resolution %i, which it states truly', (resolution) => {
    for (const factors of range(1, resolution === 5 ? 14 : 33)) {
      const design = buildDesign('fractional', factors, { resolution });
      expectOrthogonal(design, factors);
      const shortest = range(3, factors).find((size) => confounded(design, size).length > 0) ?? null;
      expect(design.resolution).toBe(shortest);
      expect(shortest ?? Infinity).toBeGreaterThanOrEqual(resolution);
    }
  });
});

test('fractions are as small as the published ones', () => {
  const runs = (factors, resolution) => buildDesign('fractional', factors, { resolution }).points.length;
  expect([runs(7, 3), runs(15, 3), runs(4, 4), runs(8, 4), runs(16, 4)]).toEqual([8, 16, 8, 16, 32]);
  expect([runs(5, 5), runs(6, 5), runs(8, 5), runs(11, 5)]).toEqual([16, 32, 64, 128]);
});

test('second-order designs have their published sizes', () => {
  expect(range(2, 6).map((k) => buildDesign('ccd', k).points.length)).toEqual([8, 14, 24, 26, 44]);
  expect(range(3, 7).map((k) => buildDesign('box-behnken', k).points.length)).toEqual([12, 24, 40, 48, 56]);
  expect(Math.max(...buildDesign('ccd', 4, { axial: 'rotatable' }).points.flat())).toBe(2);
});

const model = (factors) => shop(Array(factors).fill(10));

test('the default design follows the number of factors and the options', () => {
  const picked = (factors, options) => {
    const { design, runs } = describeExperiment(model(factors), options);
    return `${design} ${runs}`;
  };
  expect([4, 5, 8, 27, 50].map((factors) => picked(factors))).toEqual([
    'factorial 17',
    'fractional 17',
    'fractional 17',
    'plackett-burman 29',
    'screening 9',
  ]);
  expect(picked(5, { order: 2 })).toBe('ccd 27');
  expect(picked(11, { foldover: true })).toBe('plackett-burman 25');
  expect(describeExperiment(model(6)).text).toContain('resolution IV on 6 factors: 17 runs');
});

test.each([
  [model(2), { design: 'box-behnken' }, 'needs 3 factors'],
  [model(13), { design: 'factorial' }, 'too many'],
  [model(2), { design: 'factorial', order: 2 }, 'needs a ccd or box-behnken'],
  [model(2), { design: 'ccd', foldover: true }, 'foldover is for'],
  [model(2), { design: 'factorial', axial: 2 }, 'Only a ccd'],
  [model(2), { factors: ['M1 buy_prize'] }, 'Did you mean "M1 buy_price"'],
  [model(2), { response: 'fright' }, 'Did you mean "freight"'],
  [model(2), { response: 'open' }, 'no optional site'],
  [shop([1], []), {}, 'has no factors'],
  [shop([1], [priceFactor('M1', 0.2, 1.8)]), { axial: 2 }, 'below zero'],
  [shop([1], [priceFactor('M1', 0.9, 1.1, 'hold_cost')]), {}, '1 error'],
])('a request that cannot run says why: %#', (data, options, message) => {
  expect(() => describeExperiment(data, options)).toThrow(message);
});
