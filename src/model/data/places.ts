import { onlySite, type Data, type Key } from './data.js';
import { groupBy } from './group-by.js';
import { activityId } from './keys.js';
import { seriesOf } from './series.js';

export type PlaceStatus = 'open' | 'closed' | 'optional';

/** Where facilities and storage areas stand, and which sites, facilities, modes and materials are closed. */
export interface Places {
  readonly siteOfFacility: (facility: string) => string;
  readonly siteOfArea: (area: string) => string;
  readonly siteStatus: (site: string) => PlaceStatus;
  /** Closed with its site, and optional with it. */
  readonly facilityStatus: (facility: string) => PlaceStatus;
  /** Whether a key names anything closed, so that its row is left out. */
  readonly isClosed: (key: Key) => boolean;
  /** Whether an activity is free, in this period, of anything closed: its facility, one it uses, or a material. */
  readonly canRun: (activity: Key, t: number) => boolean;
}

export function placesOf(data: Data): Places {
  const only = onlySite(data)!;
  const facilities = new Map(data.facilities.map((row) => [row.facility, row]));
  const sites = new Map(data.sites.map((row) => [row.site, row.status as PlaceStatus | undefined]));
  const siteOfFacility = (facility: string): string => facilities.get(facility)?.site ?? only;
  const siteOfArea = (area: string): string =>
    (seriesOf(data, 'storage_areas').find({ storage_area: area })?.base?.site as string) ?? only;
  const siteStatus = (site: string): PlaceStatus => sites.get(site) ?? 'open';
  const facilityStatus = (facility: string): PlaceStatus => {
    const both = [facilities.get(facility)?.status, siteStatus(siteOfFacility(facility))];
    return both.includes('closed') ? 'closed' : both.includes('optional') ? 'optional' : 'open';
  };
  const materials = new Set(data.materials.flatMap((row) => (row.status === 'closed' ? row.material : [])));
  const modes = new Set(data.modes.flatMap((row) => (row.status === 'closed' ? row.mode : [])));
  const anyClosed =
    materials.size + modes.size > 0 || [...data.sites, ...data.facilities].some((row) => row.status === 'closed');
  const isClosed = (key: Key): boolean =>
    anyClosed &&
    (materials.has(key.material) ||
      materials.has(key.to_material) ||
      modes.has(key.mode) ||
      [key.site, key.from_site, key.to_site, key.storage_area && siteOfArea(key.storage_area)].some(
        (site) => site !== undefined && siteStatus(site) === 'closed',
      ) ||
      [key.facility, key.uses_facility].some(
        (facility) => facility !== undefined && facilityStatus(facility) === 'closed',
      ));
  let needs: ReturnType<typeof closedNeeds> | undefined;
  const canRun = ({ facility, activity }: Key, t: number): boolean =>
    !anyClosed ||
    (!isClosed({ facility }) &&
      !(needs ??= closedNeeds(data, isClosed))
        .get(activityId({ facility, activity }))
        ?.some(({ inPeriod }) => inPeriod[t]));
  return { siteOfFacility, siteOfArea, siteStatus, facilityStatus, isClosed, canRun };
}

/** By activity, the closed facilities and materials of which it takes or makes more than nothing. */
function closedNeeds(data: Data, isClosed: Places['isClosed']): Map<string, { key: Key; inPeriod: boolean[] }[]> {
  const needs = [...seriesOf(data, 'activity_uses').all, ...seriesOf(data, 'activity_flows').all]
    .filter(({ key }) => isClosed(key))
    .map(({ key, at }) => ({
      key,
      inPeriod: at.map((row) => row !== undefined && (row.capacity ?? row.quantity) !== 0),
    }));
  return groupBy(needs, ({ key }) => activityId(key));
}
