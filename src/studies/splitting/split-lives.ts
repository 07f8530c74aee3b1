import type { Cells, Data } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import { openingParts, shelfLifeOf } from '../../model/data/shelf-life.js';
import { setCells } from '../../model/edits/set-cells.js';
import type { Division } from './division.js';

/**
 * A material has one shelf life for all periods. It can grow by the new periods only if every life that ends within
 * the horizon runs through them. Otherwise it stays, so that nothing is ever used after it has expired.
 */
const isExact = (life: number, { t }: Division, horizon: number): boolean => life >= t && t + life >= horizon;

export interface SplitLives {
  /** The old plan, with a date on all opening stock that the new shelf lives would misdate. */
  readonly dated: Data;
  readonly materials: readonly Cells[];
  /** The materials that keep for less time than they did. */
  readonly shortened: readonly string[];
}

export function splitLives(old: Data, division: Division): SplitLives {
  const horizon = old.periods.length;
  const perishable = old.materials.filter((row) => row.shelf_life !== undefined);
  const grown = new Set(perishable.filter((row) => isExact(row.shelf_life!, division, horizon)));
  let dated = old;
  for (const { key } of seriesOf(old, 'opening_stock').all) {
    const life = shelfLifeOf(old, key);
    const until = life - 1;
    if (until < 0 || until >= horizon || isExact(life, division, horizon) === until >= division.t) continue;
    const quantity = openingParts(old, key).reduce((sum, part) => sum + (part.until === until ? part.quantity : 0), 0);
    const place = { material: key.material, ...(old.sites.length > 0 && { site: key.site }) };
    if (quantity > 0)
      dated = setCells(dated, 'expiring_stock', { ...place, period: old.periods[until]!.period, quantity });
  }
  return {
    dated,
    materials: old.materials.map((row) =>
      grown.has(row) ? { ...row, shelf_life: row.shelf_life! + division.count - 1 } : row,
    ),
    shortened: perishable.filter((row) => !grown.has(row)).map((row) => row.material!),
  };
}
