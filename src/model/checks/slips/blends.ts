import { blendsOf, contentOf, type Blend } from '../../data/blends.js';
import type { Data } from '../../data/data.js';
import { groupBy, sumBy } from '../../data/group-by.js';
import { seriesOf, type Series } from '../../data/series.js';
import { formatNumber, formatShare, listOf } from '../../format.js';
import { during, type Warn } from './warn.js';
import { typedRow } from '../typed-row.js';

const TOLERANCE = 1e-9;

/** Blends that no recipe can make, and limits on content that nothing keeps. */
export function blendSlips(data: Data, warn: Warn): void {
  if (data.ingredients.length === 0) return;
  for (const blend of blendsOf(data)) if (sharesFit(data, blend, warn)) reachableContents(data, blend, warn);
  for (const [material, [series]] of groupBy(unreadLimits(data), ({ key }) => key.material))
    warn(
      'compositions',
      series!,
      limitColumn(series!),
      `No blend makes ${material} or counts on these limits, so they do not steer the plan.`,
      'List the ingredients of the activity that makes it, or clear min and max.',
    );
}

export const limitColumn = ({ at }: Series<'compositions'>): string =>
  at.some((row) => row?.min !== undefined) ? 'min' : 'max';

/** Limits of materials that are neither the product of a blend, nor an ingredient whose content they stand for. */
export function unreadLimits(data: Data): Series<'compositions'>[] {
  const products = new Set<unknown>(blendsOf(data).flatMap((blend) => blend.products));
  const ingredients = new Set(data.ingredients.map((row) => row.material));
  return seriesOf(data, 'compositions').all.filter(
    ({ key, at }) =>
      !products.has(key.material) &&
      at.some((row) => (row?.min ?? row?.max) !== undefined) &&
      !(ingredients.has(key.material) && at.some((row) => row && row.content === undefined)),
  );
}

function sharesFit(data: Data, { key, ingredients }: Blend, warn: Warn): boolean {
  return (['min_share', 'max_share'] as const).every((column) => {
    const blank = Number(column === 'max_share');
    const sums = data.periods.map((_, t) =>
      ingredients.some(({ at }) => at[t]) ? sumBy(ingredients, ({ at }) => (at[t] ? (at[t][column] ?? blank) : 0)) : 1,
    );
    const isOff = (sum: number): boolean => (blank ? 1 - sum : sum - 1) > TOLERANCE;
    const t = sums.findIndex(isOff);
    if (t < 0) return true;
    warn(
      'ingredients',
      typedRow(
        ingredients.findLast(({ at }) => at[t]?.[column] !== undefined)!,
        column,
        t,
      ),
      column,
      `The ${blank ? 'most' : 'least'} shares of ${key.activity} add up to ${formatShare(sums[t]!)}, so it cannot run${during(data, sums, isOff)}.`,
      blank ? 'Raise a max_share, or add an ingredient.' : 'Lower a min_share.',
    );
    return false;
  });
}

function reachableContents(data: Data, blend: Blend, warn: Warn): void {
  for (const series of blend.specification) {
    const { material, element } = series.key;
    for (const side of ['min', 'max'] as const) {
      const misses = data.periods.map((_, t) => {
        const limit = series.at[t]?.[side];
        const best = limit === undefined ? undefined : bestContent(data, blend, element!, side, t);
        return best !== undefined && (side === 'min' ? limit! - best : best - limit!) > TOLERANCE
          ? { best }
          : undefined;
      });
      const t = misses.findIndex(Boolean);
      if (t < 0) continue;
      const names = blend.ingredients.map(({ key }) => key.material!);
      warn(
        'compositions',
        typedRow(series, side, t),
        side,
        `No mix of ${listOf(names, 4)} has ${side === 'min' ? 'more' : 'less'} than ${formatNumber(misses[t]!.best)} of ${element}, so ${blend.key.activity} cannot make ${material}${during(data, misses, Boolean)}.`,
        `${side === 'min' ? 'Lower min' : 'Raise max'}, or check the contents and shares of the ingredients.`,
      );
    }
  }
}

/** The content of the mix that does best against one limit: the best ingredients, each up to its most share. */
function bestContent(data: Data, blend: Blend, element: string, side: 'min' | 'max', t: number): number | undefined {
  const parts = blend.ingredients
    .flatMap(({ key, at }) => (at[t] ? { row: at[t], content: contentOf(data, { ...key, element }, t, side) } : []))
    .sort((a, b) => (side === 'min' ? b.content - a.content : a.content - b.content));
  let left = 1 - sumBy(parts, ({ row }) => row.min_share ?? 0);
  const total = sumBy(parts, ({ row: { min_share = 0, max_share = 1 }, content }) => {
    const extra = Math.max(0, Math.min(left, max_share - min_share));
    left -= extra;
    return min_share + extra > 0 ? (min_share + extra) * content : 0;
  });
  return parts.length > 0 ? total : undefined;
}
