import { keysOf } from '../catalogue/catalogue.js';
import type { Cell, Data, Key } from '../data/data.js';
import { pickKey } from '../data/keys.js';
import { seriesOf } from '../data/series.js';
import { unitText } from '../data/units.js';
import { KINDS } from './kinds.js';
import type { Item, Subject } from './lp.js';

type Named = Pick<Subject, 'kind' | 'key'>;

/** "Buy Coal", with the site where there are several. */
export function subjectLabel(data: Data, { kind, key }: Named): string {
  const label = KINDS[kind].label(key);
  return key.site !== undefined && data.sites.length > 1 && kind !== 'site_open' ? `${label} at ${key.site}` : label;
}

export const periodName = (data: Data, { period }: Pick<Item, 'period'>): string | undefined =>
  period < 0 ? undefined : data.periods[period]!.period;

/** "Buy Coal in Feb". */
export function itemLabel(data: Data, item: Item): string {
  const period = periodName(data, item);
  return (
    subjectLabel(data, item.subject) +
    (period === undefined ? '' : ` in ${period}`) +
    (item.scenario === undefined ? '' : ` (${item.scenario})`)
  );
}

export function subjectUnit(data: Data, { kind, key }: Named): string {
  return unitText(data, KINDS[kind].unit, key);
}

export function itemKey(data: Data, item: Item): Key {
  const period = periodName(data, item);
  return period === undefined ? item.subject.key : { ...item.subject.key, period };
}

/** The cell that a bound or cost comes from, if any does. */
export function cellOf(data: Data, item: Item, part: 'lower' | 'upper' | 'cost'): Cell | undefined {
  const key = itemKey(data, item);
  const { kind } = item.subject;
  let { table, [part]: column } = KINDS[kind];
  if (kind === 'balance' && part !== 'cost' && item.upper > 0) {
    const opening = item.period === 0 && seriesOf(data, 'opening_stock').find(key)?.base?.quantity;
    [table, column] = [opening ? 'opening_stock' : 'scheduled_receipts', 'quantity'];
  }
  // A row in lane_materials would shut the lane to other materials, so an unlisted one points at the lane.
  if (kind === 'ship' && !seriesOf(data, 'lane_materials').find(key)?.at[item.period]) table = 'lanes';
  return table === undefined || column === undefined ? undefined : { table, key: pickKey(key, keysOf(table)), column };
}
