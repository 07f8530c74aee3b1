import { onlySite, type Data, type Key } from './data.js';
import { seriesOf } from './series.js';

export type PlaceStatus = 'open' | 'closed' | 'optional';

/** Where facilities and storage areas stand, and what is closed. */
export interface Places {
  readonly siteOfFacility: (facility: string) => string;
  readonly siteOfArea: (area: string) => string;
  readonly siteStatus: (site: string) => PlaceStatus;
  /** Closed with its site, and optional with it. */
  readonly facilityStatus: (facility: string) => PlaceStatus;
  /** Whether a key names anything closed, so that its row is left out. */
  readonly isClosed: (key: Key) => boolean;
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
  const anyClosed = [...data.sites, ...data.facilities].some((row) => row.status === 'closed');
  const isClosed = (key: Key): boolean =>
    anyClosed &&
    ([key.site, key.from_site, key.to_site, key.storage_area && siteOfArea(key.storage_area)].some(
      (site) => site !== undefined && siteStatus(site) === 'closed',
    ) ||
      [key.facility, key.uses_facility].some(
        (facility) => facility !== undefined && facilityStatus(facility) === 'closed',
      ));
  return { siteOfFacility, siteOfArea, siteStatus, facilityStatus, isClosed };
}
