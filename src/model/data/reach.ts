import { siteNames, type Data, type Key } from './data.js';
import { groupBy } from './group-by.js';
import { joinKey } from './keys.js';
import { placesOf } from './places.js';
import { seriesOf, type Series } from './series.js';
import { canBuy, canSell, canStock } from './trade-rules.js';

export const laneId = (key: Key): string => joinKey(key, ['from_site', 'to_site', 'mode']);

export interface CarryingLane {
  readonly series: Series<'lanes'>;
  readonly listed: ReadonlyMap<string, Series<'lane_materials'>>;
  /** For each period, whether the lane carries only the listed materials. */
  readonly restricted: readonly boolean[];
}

/** The lanes whose sites and mode are not closed. */
export function carryingLanes(data: Data): CarryingLane[] {
  const { isClosed } = placesOf(data);
  const lists = groupBy(seriesOf(data, 'lane_materials').all, ({ key }) => laneId(key));
  return seriesOf(data, 'lanes')
    .all.filter(({ key }) => !isClosed(key))
    .map((series) => {
      const list = lists.get(laneId(series.key)) ?? [];
      return {
        series,
        listed: new Map(list.map((each) => [each.key.material!, each])),
        restricted: data.periods.map((_, t) => list.some(({ at }) => at[t])),
      };
    });
}

export const carries = ({ series, listed, restricted }: CarryingLane, material: string, t: number): boolean =>
  series.at[t] !== undefined && (!restricted[t] || listed.get(material)?.at[t] !== undefined);

/** Where each material could ever be, and from where it could ever leave, in any period. */
export interface Reach {
  readonly canBeAt: (material: string, site: string) => boolean;
  /** Sold, consumed or converted, there or further on. */
  readonly canBeUsedFrom: (material: string, site: string) => boolean;
  readonly canBeStockedFrom: (material: string, site: string) => boolean;
}

type Marks = Map<string, Set<string>>;

export function reachOf(data: Data, lanes = carryingLanes(data)): Reach {
  const { isClosed, siteOfFacility, siteOfArea } = placesOf(data);
  const [sources, uses, stocks] = [0, 1, 2].map(
    (): Marks => new Map(data.materials.map((row) => [row.material!, new Set()])),
  ) as [Marks, Marks, Marks];
  const mark = (marks: Marks, key: Key, material = key.material!, site = key.site!): unknown =>
    !isClosed(key) && marks.get(material)?.add(site);

  for (const { key, at } of seriesOf(data, 'material_periods').all) {
    if (at.some(canBuy)) mark(sources, key);
    if (at.some(canSell)) mark(uses, key);
    if (at.some(canStock)) mark(stocks, key);
  }
  for (const table of ['opening_stock', 'scheduled_receipts'] as const)
    for (const { key } of seriesOf(data, table).all) mark(sources, key);
  for (const { key } of seriesOf(data, 'storage_materials').all)
    mark(stocks, key, key.material, siteOfArea(key.storage_area!));
  for (const { key } of seriesOf(data, 'activity_flows').all)
    mark(key.direction === 'out' ? sources : uses, key, key.material, siteOfFacility(key.facility!));
  for (const { key } of seriesOf(data, 'conversions').all) {
    mark(uses, key);
    mark(sources, key, key.to_material);
  }

  const leaving = groupBy(lanes, ({ series }) => series.key.from_site);
  const arriving = groupBy(lanes, ({ series }) => series.key.to_site);
  const spread = (marks: Marks, links: typeof leaving, end: string): Reach['canBeAt'] => {
    for (const [material, sites] of siteNames(data).length > 1 ? marks : []) {
      // A Set visits what is added while it is iterated.
      for (const site of sites) {
        for (const lane of links.get(site) ?? []) {
          const next = lane.series.key[end]!;
          if (!sites.has(next) && data.periods.some((_, t) => carries(lane, material, t))) sites.add(next);
        }
      }
    }
    return (material, site) => marks.get(material)?.has(site) ?? false;
  };
  return {
    canBeAt: spread(sources, leaving, 'to_site'),
    canBeUsedFrom: spread(uses, arriving, 'from_site'),
    canBeStockedFrom: spread(stocks, arriving, 'from_site'),
  };
}
