import { generate } from '../../engine/solving/generate.js';
import { nextId, withRows, type Data, type Key, type Row } from '../../model/data/data.js';
import { identifier } from '../../model/data/keys.js';
import { seriesOf } from '../../model/data/series.js';
import type { Division } from './division.js';
import { mayStock, stockId } from './stock-rules.js';

/** The materials, by site, that come at the start of the period, or are due at its end. */
function lumps(data: Data, { t }: Division): Key[] {
  const lp = generate(data, {});
  const { variable, balance, quantity } = lp.moves();
  const arriving: Key[] = [];
  variable.forEach((j, n) => {
    const { period, subject } = lp.constraints[balance[n]!]!;
    if (period === t && quantity[n]! > 0 && lp.variables[j]!.period < t) arriving.push(subject.key);
  });
  const listed = [...(t === 0 ? seriesOf(data, 'opening_stock').all : []), ...seriesOf(data, 'orders').all];
  return [...arriving, ...listed.filter(({ at }) => at[t]?.quantity).map(({ key }) => key)];
}

/**
 * Within one period goods wait for nothing, even where they cannot be stocked. Those that come all at once must be
 * able to wait between the parts too, or a plan that was possible would not be.
 */
export function allowWaiting(old: Data, next: Data, division: Division): { data: Data; waiting: Key[] } {
  const unstocked = lumps(old, division).filter((key) => !mayStock(old, key, division.t));
  const waiting = [...new Map(unstocked.map((key) => [stockId(key), key])).values()];
  const identify = identifier(next, 'material_periods');
  const rows = new Map<string, Row>(next.material_periods.map((row) => [identify(row), row]));
  let id = nextId(next.material_periods);
  for (const { material, site } of waiting) {
    for (const period of division.parts.slice(0, -1)) {
      const key = { material, ...(old.sites.length > 0 && { site }), period };
      rows.set(identify(key), { ...(rows.get(identify(key)) ?? { id: id++, ...key }), stock_max: Infinity });
    }
  }
  return { data: withRows(next, 'material_periods', [...rows.values()]), waiting };
}
