import type { Data } from './data.js';
import { seriesOf } from './series.js';
import type { Key } from './value.js';

/** Opening stock that can be used up to the period `until`. That is -1 for what has expired already. */
export interface OpeningPart {
  readonly until: number;
  readonly quantity: number;
}

export const shelfLifeOf = (data: Data, key: Key): number =>
  (seriesOf(data, 'materials').find(key)?.base?.shelf_life as number | undefined) ?? Infinity;

/** The materials of which anything can expire. */
export const perishables = (data: Data): Set<string> =>
  new Set(
    [...data.materials.filter((row) => row.shelf_life !== undefined), ...data.expiring_stock].map(
      (row) => row.material!,
    ),
  );

/** Whether any of a material can be thrown away at a site in period `t`. Otherwise only opening stock with a date can. */
export const isDisposable = (data: Data, key: Key, t: number): boolean =>
  shelfLifeOf(data, key) < Infinity || seriesOf(data, 'material_periods').find(key)?.at[t]?.waste_cost !== undefined;

/** The opening stock at a site by age. What expiring_stock does not name arrived in the period before the first. */
export function openingParts(data: Data, key: Key): OpeningPart[] {
  let rest = seriesOf(data, 'opening_stock').find(key)?.at[0]?.quantity ?? 0;
  const named = (seriesOf(data, 'expiring_stock').find(key)?.at ?? []).map((row, until) => {
    const quantity = Math.min(row?.quantity ?? 0, rest);
    rest -= quantity;
    return { until, quantity };
  });
  return [...named, { until: shelfLifeOf(data, key) - 1, quantity: rest }].filter(({ quantity }) => quantity > 1e-9);
}
