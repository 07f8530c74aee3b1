import type { Data, Key } from '../../model/data/data.js';
import { placesOf } from '../../model/data/places.js';
import { seriesOf } from '../../model/data/series.js';
import { canBuy, canStock } from '../../model/data/trade-rules.js';

/** The materials that each site can buy or make. A site that can do neither is left out. */
export function suppliesOf(data: Data): Map<string, Set<string>> {
  const { isClosed, siteOfFacility, canRun } = placesOf(data);
  const supplies = new Map<string, Set<string>>();
  const add = (site: string, material: string): unknown =>
    (supplies.get(site) ?? supplies.set(site, new Set()).get(site)!).add(material);
  for (const { key, at } of seriesOf(data, 'material_periods').all)
    if (!isClosed(key) && at.some((row) => canBuy(row) && row!.buy_max !== 0)) add(key.site!, key.material!);
  for (const { key } of seriesOf(data, 'conversions').all) if (!isClosed(key)) add(key.site!, key.to_material!);
  for (const { key, at } of seriesOf(data, 'activity_flows').all) {
    const limits = seriesOf(data, 'activity_periods').find(key)?.at;
    const room = seriesOf(data, 'facility_periods').find(key)?.at;
    const shut = (t: number): boolean =>
      limits?.[t]?.max === 0 ||
      (room?.[t]?.cap_max === 0 && room[t].vendor_cost === undefined && limits?.[t]?.rate !== Infinity);
    if (key.direction === 'out' && at.some((row, t) => row && row.quantity !== 0 && canRun(key, t) && !shut(t)))
      add(siteOfFacility(key.facility!), key.material!);
  }
  return supplies;
}

export const LEGS = ['supply', 'transshipment', 'delivery'] as const;
export type Leg = (typeof LEGS)[number];

export const LEG_HELP =
  'Supply leaves a plant: a site that makes or buys goods, unless its type is depot, DC, warehouse or hub. Delivery goes from any other site to a customer, which neither stocks nor ships. The rest is transshipment.';
const DEPOT = /\b(depot|dc|warehouse|hub|distribution cent(er|re))s?\b/i;

/** What kind of leg a lane is. It follows from the data, so it is the same whatever the plan ships. */
export function legKinds(data: Data): (lane: Key) => Leg {
  const { siteOfArea } = placesOf(data);
  const depots = new Set(data.sites.flatMap(({ site, type = '' }) => (DEPOT.test(type) ? site : [])));
  const supplies = suppliesOf(data);
  const passing = new Set([
    ...depots,
    ...supplies.keys(),
    ...data.lanes.map((row) => row.from_site),
    ...data.storage_areas.map((row) => siteOfArea(row.storage_area!)),
    ...seriesOf(data, 'material_periods').all.flatMap(({ key, at }) => (at.some(canStock) ? key.site : [])),
  ]);
  return ({ from_site, to_site }) =>
    supplies.has(from_site!) && !depots.has(from_site!)
      ? 'supply'
      : passing.has(to_site)
        ? 'transshipment'
        : 'delivery';
}
