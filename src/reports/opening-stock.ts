import type { Data, Key } from '../model/data/data.js';
import { seriesOf } from '../model/data/series.js';
import { detail, field, type Field } from './report.js';

/** The heading of what is there before the first period. */
export const OPENING = 'Opening';

export const openingStock = (data: Data, key: Key): number =>
  seriesOf(data, 'opening_stock').find(key)?.at[0]?.quantity ?? 0;

/** Stock at the start of each period. Printed tables have it only where a plan starts with some. */
export const openingField = (data: Data): Field => ({
  ...(data.opening_stock.some((row) => row.quantity) ? field : detail)('opening_stock', 'level', 'opening'),
  startOf: 'stock',
});
