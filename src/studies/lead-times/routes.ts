import type { Data, Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { laneDays, type LaneDays } from '../../model/data/lane-days.js';
import { declaredNames, foldName, likely } from '../../model/data/names.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import type { LeadTimePart, PastShipment, ShipmentHistory } from './history.js';

const periodCell = numberReader('periods');

/** The shipments between two sites by one mode, and what the model has for them. */
export interface PastRoute {
  /** With the model's spelling of the names that it knows. */
  readonly key: Key;
  readonly shipments: readonly PastShipment[];
  /** Several where the history gives no mode and the model has a lane for each. */
  readonly lanes: readonly Key[];
  /** Undefined where there is no lane, or several that differ. */
  readonly assumed: Readonly<Record<LeadTimePart, number | undefined>>;
}

/** Gives a name the model's spelling, or else the first that it was met in. */
export function speller(known: readonly string[]): (name: string | undefined) => string | undefined {
  const spellings = new Map(known.map((name) => [foldName(name), name]));
  const met = new Map<string, string>();
  return (name) => {
    if (name === undefined) return undefined;
    if (!met.has(name)) {
      if (!spellings.has(foldName(name))) spellings.set(foldName(name), name);
      met.set(name, spellings.get(foldName(name))!);
    }
    return met.get(name);
  };
}

/** The mean over the periods in which a lane exists, since past dates fall in none of them. */
export function meanDays(data: Data, lane: Key, days: (each: LaneDays) => number): number {
  const { at } = seriesOf(data, 'lanes').find(lane)!;
  // A lane with a lag and no days of its own takes as long as the lag.
  const lagged = (t: number): number => (at[t]!.lag ?? 0) * periodCell(data.periods[t], 'days');
  const each = laneDays(data, lane).flatMap((one, t) =>
    one ? days({ ...one, transit: at[t]!.transit_days ?? lagged(t) }) : [],
  );
  return sumBy(each, (value) => value) / each.length;
}

export function pastRoutes(data: Data, { shipments, span }: ShipmentHistory): PastRoute[] {
  const [site, mode] = [speller(declaredNames(data, 'sites')), speller(declaredNames(data, 'modes'))];
  const lanesOf = groupBy(
    seriesOf(data, 'lanes').all.flatMap(({ key, at }) => (at.some(Boolean) ? [key] : [])),
    (key) => joinKey(key, ['from_site', 'to_site']),
  );
  const docked = span.includes('dwell') && span.includes('transit');
  const groups = groupBy(
    shipments,
    (each) => `${site(each.from_site)}\0${site(each.to_site)}\0${mode(each.mode) ?? ''}`,
  );
  return [...groups.values()].map((group) => {
    const one = group[0]!;
    const key = { from_site: site(one.from_site), to_site: site(one.to_site), mode: mode(one.mode) };
    const between = lanesOf.get(joinKey(key, ['from_site', 'to_site'])) ?? [];
    const same = between.filter((lane) => key.mode === undefined || lane.mode === key.mode);
    const lanes = same.length > 0 ? same : between.filter((lane) => lane.mode === undefined);
    const agreed = (days: (each: LaneDays) => number): number | undefined => {
      const values = lanes.map((lane) => meanDays(data, lane, days));
      return values.every((value) => Math.abs(value - values[0]!) < 1e-9) ? values[0] : undefined;
    };
    const assumed = {
      dwell: agreed((days) => days.dwell),
      transit: agreed((days) => days.transit),
      destination: agreed((days) => days.destination),
      total: agreed((days) => sumBy(span, (stage) => days[stage]) + (docked ? days.dock : 0)),
    };
    return { key, shipments: group, lanes, assumed };
  });
}

export const routeName = ({ from_site, to_site, mode }: Key): string =>
  `${from_site} → ${to_site}${mode === undefined ? '' : ` by ${mode}`}`;

/** A route that the model lacks, with the name that may have been meant. */
export function unknownRoute(data: Data, key: Key): string {
  const slips = Object.entries(key).flatMap(([column, name]) => {
    const known = declaredNames(data, column === 'mode' ? 'modes' : 'sites');
    const meant = name === undefined || known.includes(name) ? undefined : likely(name, known);
    return meant === undefined ? [] : `is "${name}" ${meant}?`;
  });
  return routeName(key) + (slips[0] ? ` (${slips[0]})` : '');
}
