import type { Data, Key, RowOf } from './data.js';
import { laneDays } from './lane-days.js';
import { arrivals, LAGS } from './lags.js';
import { numberReader, seriesOf } from './series.js';

const laneCell = numberReader('lanes');
const modeCell = numberReader('modes');
const terminalCell = numberReader('terminals');
const siteCell = numberReader('site_periods');
const materialCell = numberReader('materials');
// Read once, since every shipment in every period asks for them.
const BLANK = {
  handling: materialCell(undefined, 'handling_factor'),
  dwell: materialCell(undefined, 'dwell_factor'),
  capital: materialCell(undefined, 'capital_cost'),
};

/** What a lane's mode, terminals and sites make of it in one period. */
export interface LaneTerms {
  readonly lag: number;
  /** Infinite when no cell gives one. */
  readonly load: number;
  readonly leadDays: number;
  readonly cycleDays: number;
  readonly freight: number;
  readonly crew: number;
  readonly siteHandling: number;
  readonly dwell: number;
}

/** The terms in each period. A period has none when the lane is absent or its goods would arrive too late. */
export function laneTerms(data: Data, lane: Key): (LaneTerms | undefined)[] {
  const mode = seriesOf(data, 'modes').find(lane)?.at[0];
  const [from, to] = [lane.from_site, lane.to_site].map((site) => ({
    terminal: seriesOf(data, 'terminals').find({ site, mode: lane.mode }),
    site: seriesOf(data, 'site_periods').find({ site }),
  }));
  const allDays = laneDays(data, lane);
  const arrives = arrivals(data, LAGS.ship, lane);
  return (seriesOf(data, 'lanes').find(lane)?.at ?? []).map((row, t) => {
    if (!row || arrives[t] === undefined) return undefined;
    const a = from!.terminal?.at[t];
    const b = to!.terminal?.at[t];
    const { dwell, dock, transit, destination, load } = allDays[t]!;
    const moving = dock + transit;
    return {
      lag: arrives[t] - t,
      load,
      leadDays: dwell + moving + destination,
      cycleDays: modeCell(mode, 'deadhead_days') + moving,
      freight: laneCell(row, 'cost'),
      crew:
        terminalCell(a, 'crew_cost') / terminalCell(a, 'rate') + terminalCell(b, 'crew_cost') / terminalCell(b, 'rate'),
      siteHandling: siteCell(from!.site?.at[t], 'out_cost') + siteCell(to!.site?.at[t], 'in_cost'),
      dwell: terminalCell(a, 'dwell_cost') * dwell + terminalCell(b, 'dwell_cost') * destination,
    };
  });
}

export interface ShippingCosts {
  readonly freight: number;
  readonly handling: number;
  readonly dwell: number;
  readonly capital: number;
}

/** The cost of shipping one unit of a material, by statement line. */
export function shippingCosts(
  terms: LaneTerms,
  material: RowOf<'materials'>,
  listed: RowOf<'lane_materials'> | undefined,
): ShippingCosts {
  return {
    freight: terms.freight + (listed?.cost ?? 0),
    handling: (material.handling_factor ?? BLANK.handling) * terms.crew + terms.siteHandling,
    dwell: (material.dwell_factor ?? BLANK.dwell) * terms.dwell,
    capital: (material.capital_cost ?? BLANK.capital) * terms.leadDays,
  };
}
