import type { Data, Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { placesOf } from '../../model/data/places.js';
import { seriesOf, type Series } from '../../model/data/series.js';
import { canStock } from '../../model/data/trade-rules.js';

export const stockId = (key: Key): string => joinKey(key, ['material', 'site']);

const listings = new WeakMap<Data, Map<string, Series<'storage_materials'>[]>>();

/** The rows of storage_materials for each material and site. */
function listingsOf(data: Data): Map<string, Series<'storage_materials'>[]> {
  if (!listings.has(data)) {
    const { siteOfArea } = placesOf(data);
    const id = ({ key }: Series): string => stockId({ ...key, site: siteOfArea(key.storage_area!) });
    listings.set(data, groupBy(seriesOf(data, 'storage_materials').all, id));
  }
  return listings.get(data)!;
}

export const mayStock = (data: Data, key: Key, t: number): boolean =>
  canStock(seriesOf(data, 'material_periods').find(key)?.at[t]) ||
  (listingsOf(data).get(stockId(key)) ?? []).some(({ at }) => at[t]);

/** The opening stock of a material at a site or, for a storage area, the space that it is sure to take there. */
export function openingLevel(data: Data, key: Key): number {
  if (key.storage_area === undefined) return seriesOf(data, 'opening_stock').find(key)?.at[0]?.quantity ?? 0;
  return sumBy(seriesOf(data, 'opening_stock').all, ({ key: stock, at }) => {
    const [only, ...others] = listingsOf(data).get(stockId(stock)) ?? [];
    const isHere = only?.key.storage_area === key.storage_area && others.length === 0;
    return isHere ? (at[0]!.quantity ?? 0) * (only!.at[0]?.space ?? 1) : 0;
  });
}
