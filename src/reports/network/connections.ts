import { siteNames, type Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { carries, carryingLanes, type CarryingLane } from '../../model/data/reach.js';
import { listOf } from '../../model/format.js';
import { detail, field, keyFields, type DraftRow, type ReportDefinition } from '../report.js';
import { isNetwork } from './shipping.js';
import { suppliesOf } from './site-roles.js';

/** Whether the lane has room for the material in some period from which it arrives in time. */
function canCarry(lane: CarryingLane, material: string): boolean {
  const { at } = lane.series;
  const listed = lane.listed.get(material)?.at;
  return at.some(
    (row, t) =>
      carries(lane, material, t) && t + (row!.lag ?? 0) < at.length && row!.max !== 0 && listed?.[t]?.max !== 0,
  );
}

/** For each site that can be reached, the stops on a way there with the fewest of them. */
function waysFrom(
  source: string,
  next: ReadonlyMap<string | undefined, readonly CarryingLane[]>,
): Map<string, string[]> {
  const ways = new Map<string, string[]>([[source, []]]);
  // A Map visits what is added while it is iterated.
  for (const [site, stops] of ways)
    for (const { series } of next.get(site) ?? [])
      if (!ways.has(series.key.to_site!)) ways.set(series.key.to_site!, site === source ? [] : [...stops, site]);
  return ways;
}

function connectionRows(data: Data): DraftRow[] {
  if (data.lanes.length === 0) return [];
  const { isClosed } = placesOf(data);
  const lanes = carryingLanes(data);
  const supplies = suppliesOf(data);
  const served = new Set(data.lanes.map((row) => row.to_site));
  const sending = new Set(data.lanes.map((row) => row.from_site));
  const sites = siteNames(data).filter((site) => !isClosed({ site }));
  // All materials that no lane lists have the same lanes, and so the same ways.
  const listed = new Set(data.lane_materials.map((row) => row.material));
  const kinds = groupBy(data.materials, ({ material }) => (listed.has(material) ? material : undefined));
  const networks = [...kinds.values()].map((rows) => ({
    materials: rows.map((row) => row.material!),
    next: groupBy(
      lanes.filter((lane) => canCarry(lane, rows[0]!.material!)),
      ({ series }) => series.key.from_site,
    ),
  }));
  return sites.flatMap((source) => {
    const own = supplies.get(source);
    // A customer that can also buy on the spot is no source for others.
    if (!own || (served.has(source) && !sending.has(source))) return [];
    const reached = networks
      .map(({ materials, next }) => ({ materials: materials.filter((each) => own.has(each)), next }))
      .flatMap(({ materials, next }) => (materials.length > 0 ? { materials, ways: waysFrom(source, next) } : []));
    return sites
      .filter((site) => site !== source && (served.has(site) || !supplies.has(site)))
      .map((site) => {
        const arriving = reached.filter(({ ways }) => ways.has(site));
        const materials = arriving.flatMap((each) => each.materials);
        const [stops] = arriving.map(({ ways }) => ways.get(site)!).sort((a, b) => a.length - b.length);
        return {
          source,
          site,
          connected: stops !== undefined,
          way: stops && (stops.length === 0 ? 'direct' : `via ${stops.join(', ')}`),
          legs: stops && stops.length + 1,
          count: materials.length,
          carries:
            stops && (materials.length > 4 && materials.length === own.size ? 'all that it has' : listOf(materials, 4)),
          materials: materials.join(', '),
        };
      });
  });
}

export const connections: ReportDefinition = {
  title: 'Connections',
  help: 'Where each site that buys or makes goods could send them, in some period, whatever the plan does. The way is one with the fewest stops. CSV, JSON and the workbook name every material.',
  fields: [
    ...keyFields('source', 'site'),
    field('connected', 'flag'),
    field('way', 'text'),
    detail('legs', 'number'),
    field('count', 'number', 'materials'),
    field('carries', 'text', 'which'),
    detail('materials', 'text', 'all materials'),
  ],
  applies: isNetwork,
  matrix: { title: 'Materials that can reach each site', down: 'source', across: 'site', figure: 'count' },
  fromData: connectionRows,
  rows: ({ lp }) => connectionRows(lp.data),
};
