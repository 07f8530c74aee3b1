import { nextId, siteNames, withRows, type Data, type Key, type Row } from '../../model/data/data.js';
import { identifier } from '../../model/data/keys.js';
import { reachOf } from '../../engine/formulation/families.js';
import { carries, carryingLanes } from '../../model/data/reach.js';
import type { Division } from './division.js';
import { mayStock, openingLevel, stockId } from './stock-rules.js';

/** The materials, by site, that come all at once though the period used them throughout. */
function lumps(data: Data, { t }: Division): Key[] {
  const lanes = carryingLanes(data);
  const { canBeAt } = reachOf(data, lanes);
  const stocked = data.materials.flatMap(({ material }) => siteNames(data).map((site) => ({ material, site })));
  return [
    ...stocked.filter((key) => (t === 0 ? openingLevel(data, key) > 0 : mayStock(data, key, t - 1))),
    ...lanes.flatMap((lane) =>
      lane.series.at.flatMap((row, from) =>
        row?.lag && from + row.lag === t
          ? data.materials
              .filter(
                ({ material }) => carries(lane, material!, from) && canBeAt(material!, lane.series.key.from_site!),
              )
              .map(({ material }) => ({ material, site: lane.series.key.to_site }))
          : [],
      ),
    ),
  ];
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
