import { laneTerms, shippingCosts, type LaneTerms } from '../../model/data/lane-terms.js';
import { carries, carryingLanes, reachOf, type CarryingLane } from '../../model/data/reach.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import type { Formulation } from './formulation.js';

const laneCell = numberReader('lanes');
const listedCell = numberReader('lane_materials');
const terminalCell = numberReader('terminals');
const periodCell = numberReader('periods');
const siteCell = numberReader('site_periods');

/** Shipments, with the limits of lanes, fleets, terminals and sites. */
export function addShipments(context: Formulation): void {
  const { lp, data } = context;
  addSharedLimits(context);
  if (data.lanes.length === 0) return;
  const lanes = carryingLanes(data);
  const reach = reachOf(data, lanes);
  const materials = data.materials.filter(({ material }) => !context.places.isClosed({ material }));
  for (const lane of lanes) {
    const { key } = lane.series;
    const terms = laneTerms(data, key);
    const limits = limitsOn(context, lane, terms);
    for (const row of materials) {
      const material = row.material!;
      const listed = lane.listed.get(material)?.at;
      const useful =
        reach.canBeAt(material, key.from_site!) &&
        (reach.canBeUsedFrom(material, key.to_site!) || reach.canBeStockedFrom(material, key.to_site!));
      // A minimum that cannot be met must make the plan infeasible, not vanish.
      if (!useful && !listed?.some((cells) => cells?.min)) continue;
      if (!terms.some((_, t) => carries(lane, material, t))) continue;
      const subject = lp.subject('ship', { from_site: key.from_site, to_site: key.to_site, mode: key.mode, material });
      const from = context.balance({ material, site: key.from_site });
      const to = context.balance({ material, site: key.to_site });
      for (let t = 0; t < terms.length; t++) {
        const term = terms[t];
        if (!term || !carries(lane, material, t)) continue;
        const cells = listed?.[t];
        const ship = lp.variable(subject, t, listedCell(cells, 'min'), listedCell(cells, 'max'), context.committed(t));
        const costs = shippingCosts(term, row, cells);
        lp.charge(ship, t, 'freight', costs.freight);
        lp.charge(ship, t, 'handling', costs.handling);
        lp.charge(ship, t, 'dwell', costs.dwell);
        lp.charge(ship, t, 'capital', costs.capital);
        lp.terms.add(from(t), ship, 1);
        lp.terms.add(to(t + term.lag), ship, -1);
        for (const [limit, coefficient] of limits[t]!) lp.terms.add(limit, ship, coefficient);
      }
    }
  }
}

/**
 *   Σ shipped × cycle_days / load ≤ fleet × days
 *   shipped in + shipped out ≤ docks × rate × hours
 *   throughput_min ≤ shipped + sold ≤ throughput_max
 */
function addSharedLimits(context: Formulation): void {
  const { lp, data } = context;
  for (const { key, at } of context.series('mode_periods')) {
    at.forEach((row, t) => {
      const days = periodCell(data.periods[t], 'days');
      if ((row?.fleet ?? Infinity) < Infinity)
        lp.constraint(lp.subject('fleet', key), t, -Infinity, row!.fleet! * days, days);
    });
  }
  for (const { key, at } of context.series('terminals')) {
    at.forEach((row, t) => {
      const hourly = terminalCell(row, 'docks') * terminalCell(row, 'rate');
      const capacity = hourly * terminalCell(row, 'hours');
      if (Number.isFinite(capacity)) lp.constraint(lp.subject('terminal', key), t, -Infinity, capacity, hourly);
    });
  }
  for (const { key, at } of context.series('site_periods')) {
    const choice = context.siteChoice.get(key.site!);
    const sales = data.materials.flatMap(({ material }) => lp.find('sell', { ...key, material }) ?? []);
    at.forEach((row, t) => {
      const rows: number[] = [];
      if (siteCell(row, 'throughput_max') < Infinity)
        rows.push(lp.limit(lp.subject('throughput', key), t, 'upper', row!.throughput_max!, choice));
      if (siteCell(row, 'throughput_min') > 0)
        rows.push(lp.limit(lp.subject('throughput_min', key), t, 'lower', row!.throughput_min!, choice));
      for (const limit of rows)
        for (const sell of sales) if (sell.at[t] !== undefined) lp.terms.add(limit, sell.at[t], 1);
    });
  }
}

/** The rows that a unit on this lane counts in, with its coefficient, by period. */
function limitsOn(
  { lp, data }: Formulation,
  { series: { key, at } }: CarryingLane,
  terms: readonly (LaneTerms | undefined)[],
): [number, number][][] {
  const fleet = seriesOf(data, 'mode_periods').find(key) && lp.find('fleet', key);
  const counted = [
    lp.find('terminal', { site: key.from_site, mode: key.mode }),
    lp.find('terminal', { site: key.to_site, mode: key.mode }),
    lp.find('throughput', { site: key.from_site }),
    lp.find('throughput_min', { site: key.from_site }),
  ];
  return terms.map((term, t) => {
    if (!term) return [];
    const rows = counted.flatMap((subject): [number, number][] =>
      subject?.at[t] === undefined ? [] : [[subject.at[t], 1]],
    );
    if (fleet?.at[t] !== undefined) rows.push([fleet.at[t], term.cycleDays / term.load]);
    const [min, max] = [laneCell(at[t], 'min'), laneCell(at[t], 'max')];
    if (min > 0 || max < Infinity) rows.push([lp.constraint(lp.subject('lane', key), t, min || -Infinity, max), 1]);
    return rows;
  });
}
