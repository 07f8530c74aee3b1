import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { centerOf, pairsOf, type Design, type Point } from './designs/design.js';
import type { Effect, Fit } from './experiment.js';

/** The indexes of the factors that a term multiplies. The constant has none. */
type Product = readonly number[];

interface Term {
  readonly product: Product;
  readonly aliases: readonly Product[];
}

export interface Observation {
  readonly point: Point;
  readonly value: number;
}

export interface Fitted {
  readonly fit: Fit;
  /** Why the fit is less than was asked for. */
  readonly warnings: readonly string[];
}

const isCenter = ({ point }: Observation): boolean => point.every((level) => level === 0);
const valueAt = (product: Product, point: Point): number => product.reduce((all, j) => all * point[j]!, 1);

/** The thesis repeats the center once a factor in a full factorial, and in proportion in a fraction, but at least once. */
export const centerWeight = (factors: number, points: number): number =>
  Math.max(1, factors * Math.min(1, points / 2 ** factors));

export const noFit = (order: number): Fit => ({
  effects: [],
  order,
  intercept: null,
  r_squared: null,
  adjusted_r_squared: null,
  variation: null,
  center_error: null,
  center_weight: 1,
});

/** Main effects, and one term for each set of interactions that the design cannot tell apart. */
function firstOrderTerms(factors: number, { points, interactions }: Design): Term[] {
  const products = [...centerOf(factors).map((_, j) => [j]), ...(interactions ? pairsOf(factors) : [])];
  const pattern = (product: Product): string => {
    const column = points.map((point) => valueAt(product, point));
    const sign = Math.sign(column.find(Boolean)!);
    return column.map((level) => level * sign).join();
  };
  return [...groupBy(products, pattern).values()].map(([product, ...aliases]) => ({ product: product!, aliases }));
}

/** Weighted least squares, with the constant first. Undefined when the runs cannot tell the terms apart. */
function leastSquares(
  terms: readonly Term[],
  seen: readonly Observation[],
  weightOf: (each: Observation) => number,
): { coefficients: number[]; squares: number[]; residual: number } | undefined {
  const products = [[], ...terms.map((term) => term.product)];
  if (seen.length < products.length) return undefined;
  const roots = seen.map((each) => Math.sqrt(weightOf(each)));
  const x = new Matrix(seen.map(({ point }, i) => products.map((product) => roots[i]! * valueAt(product, point))));
  const y = Matrix.columnVector(seen.map(({ value }, i) => roots[i]! * value));
  const svd = new SingularValueDecomposition(x);
  if (!(svd.condition < 1e7)) return undefined;
  const solution = svd.solve(y);
  const coefficients = solution.to1DArray();
  // A term's sum of squares is what the residual would gain without it.
  const variance = (j: number): number =>
    sumBy(svd.rightSingularVectors.getRow(j), (v, n) => (v / svd.diagonal[n]!) ** 2);
  return {
    coefficients,
    squares: coefficients.map((coefficient, j) => coefficient ** 2 / variance(j)),
    residual: x.mmul(solution).sub(y).norm() ** 2,
  };
}

function fitTerms(
  names: readonly string[],
  terms: readonly Term[],
  observed: readonly Observation[],
  weight: number,
): Fit | undefined {
  const weightOf = (each: Observation): number => (isCenter(each) ? weight : 1);
  const mean = sumBy(observed, (each) => weightOf(each) * each.value) / sumBy(observed, weightOf);
  // Taking out the mean keeps small effects exact beside a large total.
  const seen = observed.map(({ point, value }) => ({ point, value: value - mean }));
  const found = leastSquares(terms, seen, weightOf);
  if (!found) return undefined;

  const noise = 1e-9 + 1e-11 * Math.max(...observed.map(({ value }) => Math.abs(value)));
  const clean = (value: number): number => (Math.abs(value) < noise ? 0 : value);
  const squares = terms.map((_, n) => (clean(found.coefficients[n + 1]!) === 0 ? 0 : found.squares[n + 1]!));
  const explained = sumBy(squares, (each) => each);
  const nameOf = ([a, b]: Product): string =>
    b === undefined ? names[a!]! : a === b ? `${names[a]}²` : `${names[a!]} × ${names[b]}`;
  const effects = terms.map(({ product, aliases }, n): Effect => ({
    term: nameOf(product),
    factors: product.map((j) => names[j]!),
    coefficient: clean(found.coefficients[n + 1]!),
    sum_of_squares: squares[n]!,
    share: explained && squares[n]! / explained,
    ...(aliases.length > 0 && { aliases: aliases.map(nameOf) }),
  }));

  const center = seen.find(isCenter);
  const outer = seen.filter((each) => each !== center);
  const predicted = center && leastSquares(terms, outer, weightOf)?.coefficients[0];
  const total = sumBy(seen, (each) => weightOf(each) * clean(each.value) ** 2);
  const residual = Math.min(total, clean(Math.sqrt(found.residual)) ** 2);
  const degrees = sumBy(seen, weightOf) - 1;
  const testable = seen.length > terms.length + 1 && total > 0;
  return {
    // Rounding keeps equal shares in the order of the factors.
    effects: effects.sort((a, b) => Math.round(1e12 * b.share) - Math.round(1e12 * a.share)),
    order: terms.some(({ product: [a, b] }) => a === b) ? 2 : 1,
    intercept: mean + found.coefficients[0]!,
    r_squared: testable ? 1 - residual / total : null,
    adjusted_r_squared: testable ? 1 - (residual / total) * (degrees / (degrees - terms.length)) : null,
    variation: {
      model: { sum_of_squares: total - residual, degrees: terms.length },
      residual: { sum_of_squares: residual, degrees: degrees - terms.length },
      total: { sum_of_squares: total, degrees },
    },
    center_error: predicted === undefined ? null : clean(predicted - center!.value),
    center_weight: weight,
  };
}

/** Fits the runs that have a plan. When they cannot support every term it fits fewer, or none, and says so. */
export function fitSurface(
  names: readonly string[],
  design: Design,
  order: number,
  seen: readonly Observation[],
): Fitted {
  const first = firstOrderTerms(names.length, design);
  const squares = order === 2 ? names.map((_, j) => ({ product: [j, j], aliases: [] })) : [];
  const attempts = [
    { terms: [...first, ...squares], lost: '' },
    { terms: first, lost: 'curvature' },
    { terms: first.slice(0, names.length), lost: order === 2 ? 'curvature or interactions' : 'interactions' },
  ];
  for (const { terms, lost } of attempts) {
    const fit = fitTerms(names, terms, seen, centerWeight(names.length, design.points.length));
    if (!fit) continue;
    const warnings = [
      lost ? `Too few runs have a plan to measure ${lost}, so the fit goes without.` : [],
      seen.length === terms.length + 1 ? 'The fit has as many terms as runs, so nothing is left to test it.' : [],
    ];
    return { fit, warnings: warnings.flat() };
  }
  return {
    fit: noFit(order),
    warnings: ["There is no fit: the runs that have a plan cannot tell the factors' effects apart."],
  };
}

/** The fitted response at some levels. A factor left out is at its center. */
export const predict = ({ intercept, effects }: Fit, levels: ReadonlyMap<string, number>): number =>
  intercept! +
  sumBy(effects, ({ coefficient, factors }) =>
    factors.reduce((all, name) => all * (levels.get(name) ?? 0), coefficient),
  );
