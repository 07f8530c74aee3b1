import { siteNames, type Data, type Key } from './data.js';
import { groupBy } from './group-by.js';
import { isSameKey, joinKey } from './keys.js';
import { placesOf } from './places.js';
import { seriesOf, type Series } from './series.js';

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
  /** The touches from which the lanes were followed. */
  readonly touches: Touches;
}

type Marks = Map<string, Set<string>>;

/** A way in which a material can appear at a site, be used there or be stocked there. */
export interface Touch {
  readonly role: 'source' | 'use' | 'stock';
  /** It names the material and the site, and anything else whose closing would end this. */
  readonly key: Key;
}

/** Touches in several lists, so that a list which an edit left alone need not be compared. */
export type Touches = readonly (readonly Touch[])[];

/** Follows the lanes from each place where materials are touched. */
export function spreadReach(data: Data, touches: Touches): Reach {
  const lanes = carryingLanes(data);
  const { isClosed } = placesOf(data);
  const unmarked = (): Marks => new Map(data.materials.map((row) => [row.material!, new Set()]));
  const marked = { source: unmarked(), use: unmarked(), stock: unmarked() };
  for (const { role, key } of touches.flat()) if (!isClosed(key)) marked[role].get(key.material!)?.add(key.site!);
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
    canBeAt: spread(marked.source, leaving, 'to_site'),
    canBeUsedFrom: spread(marked.use, arriving, 'from_site'),
    canBeStockedFrom: spread(marked.stock, arriving, 'from_site'),
    touches,
  };
}

const areAlike = <T>(a: readonly T[], b: readonly T[], isAlike: (a: T, b: T) => boolean): boolean =>
  a === b || (a.length === b.length && a.every((each, n) => each === b[n] || isAlike(each, b[n]!)));

/** Whether `reach`, found for the data `before`, surely holds for data of the same things that has these touches. */
export function stillHolds(reach: Reach, before: Data, data: Data, touches: Touches): boolean {
  const hasSameRows = (a: Series, b: Series): boolean =>
    isSameKey(a.key, b.key) && areAlike(a.at, b.at, (x, y) => Boolean(x && y));
  return (
    areAlike(reach.touches, touches, (a, b) =>
      areAlike(a, b, (x, y) => x.role === y.role && isSameKey(x.key, y.key)),
    ) &&
    (['lanes', 'lane_materials'] as const).every((table) =>
      areAlike<Series>(seriesOf(before, table).all, seriesOf(data, table).all, hasSameRows),
    )
  );
}
