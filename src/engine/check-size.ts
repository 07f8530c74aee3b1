import { finding, type Finding } from '../model/checks/finding.js';
import { onlySite, type Data, type Key } from '../model/data/data.js';
import { sumBy } from '../model/data/group-by.js';
import { placesOf } from '../model/data/places.js';
import { carryingLanes } from '../model/data/reach.js';
import { canBuy, canSell, canStock } from '../model/data/trade-rules.js';
import { fixed } from '../model/format.js';
import { LIMITS } from '../model/limits.js';
import { reachOf } from './formulation/families.js';

/** Finds a model that is plainly past `limit` variables and constraints, without the time and memory to build it. */
export function checkSize(data: Data, limit: number): Finding[] {
  const size = leastSize(data, limit);
  if (size <= limit) return [];
  const smaller = "Use fewer periods, or list each lane's materials in lane_materials";
  const exportable = size <= LIMITS.generated;
  return [
    finding('error', 'periods', {}, null, {
      message: `The model needs at least ${fixed(size, 0)} variables and constraints, and the limit ${exportable ? "of the solver's memory " : ''}is ${fixed(exportable ? limit : LIMITS.generated, 0)}.`,
      remedy: exportable ? `${smaller}, or export it as .mps for another solver.` : `${smaller}.`,
    }),
  ];
}

/** Never more than the generator would build. It counts what repeats in every period, and stops once past `enough`. */
export function leastSize(data: Data, enough = Infinity): number {
  const { isClosed } = placesOf(data);
  const site = onlySite(data);
  const periods = data.periods.length;
  const trades = sumBy(data.material_periods, (row) => {
    if (row.period !== undefined || isClosed({ site: row.site ?? site })) return 0;
    const variables = Number(canBuy(row)) + Number(canSell(row)) + Number(canStock(row));
    // Any of them brings a balance.
    return variables + Math.sign(variables);
  });
  const activities = sumBy(data.activities, ({ facility }) => Number(!isClosed({ facility })));
  const size = periods * (trades + activities);
  const mostShipments = periods * data.lanes.length * data.materials.length;
  return size > enough || (enough < Infinity && size + mostShipments <= enough) ? size : size + shipments(data);
}

/** Those on lanes that carry every material. The others take a row of the data each. */
function shipments(data: Data): number {
  const lanes = carryingLanes(data);
  const { canBeAt, canBeUsedFrom, canBeStockedFrom } = reachOf(data, lanes);
  const useful = ({ from_site: from, to_site: to }: Key, material: string): boolean =>
    canBeAt(material, from!) && (canBeUsedFrom(material, to!) || canBeStockedFrom(material, to!));
  return sumBy(lanes, ({ series: { key, at }, restricted }) => {
    const periods = sumBy(at, (row, t) => Number(!!row && !restricted[t] && t + (row.lag ?? 0) < at.length));
    return periods && periods * sumBy(data.materials, ({ material }) => Number(useful(key, material!)));
  });
}
