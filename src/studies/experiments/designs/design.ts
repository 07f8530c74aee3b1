import { DataError } from '../../../model/errors.js';
import { formatNumber, plural } from '../../../model/format.js';
import type { DesignName, ExperimentOptions } from '../options.js';
import { folded, fraction, fullFactorial, MOST_BITS, pointsOf, resolutionOf, type Fraction } from './fraction.js';
import { plackettBurman } from './hadamard.js';

/** A coded level for each factor. */
export type Point = readonly number[];

export interface Design {
  readonly title: string;
  /** Each once, without the center. */
  readonly points: readonly Point[];
  readonly resolution: number | null;
  /** Whether two interactions are always either the same or apart, so that they can be fitted. */
  readonly interactions: boolean;
}

type Shape = Pick<ExperimentOptions, 'foldover' | 'axial' | 'resolution'>;

const MOST_SECOND_ORDER = 20;
const MOST_TWO_LEVEL = 255;
const ROMAN = ['III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI', 'XII'];
/** Box and Behnken's blocks of three. Other sizes take every pair. */
const TRIPLES: Record<number, readonly string[]> = {
  6: ['013', '124', '235', '034', '145', '025'],
  7: ['345', '056', '146', '013', '236', '024', '125'],
};

export const centerOf = (factors: number): number[] => Array<number>(factors).fill(0);
export const pairsOf = (factors: number): number[][] =>
  centerOf(factors).flatMap((_, i) => centerOf(factors - i - 1).map((_, n) => [i, i + n + 1]));
const distinct = (points: readonly Point[]): Point[] => [
  ...new Map(points.map((each) => [each.join(), each])).values(),
];

function tooMany(design: string, factors: number): DataError {
  return new DataError(
    `${plural(factors, 'factor')} are too many for ${design}. Use screening to find those that matter, and then choose only those.`,
  );
}

function twoLevel(name: string, all: readonly Point[], resolution: number | null, regular: boolean): Design {
  const points = distinct(all);
  if (points.length === 2 ** points[0]!.length)
    return { title: 'Full factorial design', points, resolution: null, interactions: true };
  return { title: `${name} of resolution ${ROMAN[resolution! - 3]}`, points, resolution, interactions: regular };
}

const regular = (name: string, shape: Fraction): Design => twoLevel(name, pointsOf(shape), resolutionOf(shape), true);

function fractional(factors: number, { foldover, resolution }: Shape): Design {
  // A foldover raises III to IV, and three factors have no fraction above III.
  const shape = fraction(factors, resolution ?? (foldover || factors <= 3 ? 3 : 4));
  if (!shape) throw tooMany('a fractional design of that resolution', factors);
  return foldover
    ? regular('Folded-over fractional design', folded(shape))
    : regular('Fractional factorial design', shape);
}

function centralComposite(factors: number, { axial = 1 }: Shape): Design {
  const corners = pointsOf(fraction(factors, 5)!);
  const distance = axial === 'rotatable' ? corners.length ** 0.25 : axial;
  const axes = centerOf(factors).flatMap((_, j) => [-distance, distance].map((at) => centerOf(factors).with(j, at)));
  return {
    title:
      distance === 1
        ? 'Face-centered central composite design'
        : `Central composite design with axial points at ±${formatNumber(distance)}`,
    points: distinct([...corners, ...axes]),
    resolution: null,
    interactions: true,
  };
}

function boxBehnken(factors: number): Design {
  if (factors < 3) throw new DataError(`A Box-Behnken design needs 3 factors or more, not ${factors}. Use ccd.`);
  const blocks = TRIPLES[factors]?.map((block) => [...block].map(Number)) ?? pairsOf(factors);
  const points = blocks.flatMap((block) =>
    pointsOf(fullFactorial(block.length)).map((corner) =>
      centerOf(factors).map((_, j) => corner[block.indexOf(j)] ?? 0),
    ),
  );
  return { title: 'Box-Behnken design', points, resolution: null, interactions: true };
}

export const isSecondOrder = (name: DesignName): boolean => name === 'ccd' || name === 'box-behnken';

export function buildDesign(name: Exclude<DesignName, 'screening'>, factors: number, shape: Shape = {}): Design {
  if (factors > (name === 'factorial' ? MOST_BITS : isSecondOrder(name) ? MOST_SECOND_ORDER : MOST_TWO_LEVEL))
    throw tooMany(`a ${name} design`, factors);
  switch (name) {
    case 'factorial':
      return regular('', fullFactorial(factors));
    case 'fractional':
      return fractional(factors, shape);
    case 'plackett-burman': {
      const points = plackettBurman(factors);
      if (!shape.foldover) return twoLevel('Plackett-Burman design', points, 3, false);
      const mirrored = points.map((point) => point.map((level) => -level));
      return twoLevel('Folded-over Plackett-Burman design', [...points, ...mirrored], 4, false);
    }
    case 'ccd':
      return centralComposite(factors, shape);
    case 'box-behnken':
      return boxBehnken(factors);
  }
}
