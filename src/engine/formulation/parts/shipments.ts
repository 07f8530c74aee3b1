import { isFilled } from '../../../model/data/filled.js';
import { groupBy } from '../../../model/data/group-by.js';
import { laneTerms, shippingCosts, type LaneTerms } from '../../../model/data/lane-terms.js';
import { carries, carryingLanes, type CarryingLane } from '../../../model/data/reach.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import { LANE_KEYS, laneName, MIN_MAX, releasedBy, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';

const laneCell = numberReader('lanes');
const terminalCell = numberReader('terminals');
const periodCell = numberReader('periods');
const siteCell = numberReader('site_periods');

const throughput = {
  keys: ['site'],
  unit: 'units',
  table: 'site_periods',
  topics: ['site'],
  section: 'places',
} as const;

const families = {
  variables: {
    ship: {
      keys: [...LANE_KEYS, 'material'],
      label: (key) => `Ship ${key.material} ${laneName(key)}`,
      unit: '{material}',
      table: 'lane_materials',
      ...MIN_MAX,
      cost: 'cost',
      // A row in lane_materials would shut the lane to other materials, so an unlisted one points at the lane.
      locate: (data, key, t) => (seriesOf(data, 'lane_materials').find(key)?.at[t] ? undefined : { table: 'lanes' }),
      releases: releasedBy('lane-limits'),
      line: 'freight',
      takes: 'shipped',
      gives: 'arrived',
      action: 'ship',
      topics: ['shipment', 'lane'],
      section: 'shipping',
      sparse: true,
    },
  },
  constraints: {
    throughput: {
      ...throughput,
      label: () => 'Throughput',
      upper: 'throughput_max',
      releases: { upper: 'throughput' },
    },
    throughput_min: {
      ...throughput,
      label: () => 'Least throughput',
      lower: 'throughput_min',
      releases: { lower: 'throughput' },
    },
    fleet: {
      keys: ['mode'],
      label: (key) => `Fleet of ${key.mode}`,
      unit: 'vehicle days',
      table: 'mode_periods',
      upper: 'fleet',
      releases: { upper: 'fleet' },
      topics: ['mode'],
      section: 'capacity',
    },
    terminal: {
      keys: ['site', 'mode'],
      label: (key) => `${key.mode === undefined ? 'The' : key.mode} terminal`,
      unit: 'units',
      table: 'terminals',
      upper: 'hours',
      releases: { upper: 'terminals' },
      section: 'capacity',
    },
    lane: {
      keys: LANE_KEYS,
      label: (key) => `Lane ${laneName(key)}`,
      unit: 'units',
      table: 'lanes',
      ...MIN_MAX,
      releases: releasedBy('lane-limits'),
      topics: ['lane'],
      section: 'capacity',
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    shipments: typeof families;
  }
}

/** Shipments, with the limits of lanes, fleets, terminals and sites. */
export const shipments: FormulationPart = { ...families, build: addShipments, selfContained: true };

function addShipments(model: Formulation): void {
  addSharedLimits(model);
  const lanes = carryingLanes(model.data).map((lane) => ({ lane, key: lane.series.key }));
  model.inPieces(lanes, ({ lane }) => addLane(model, lane));
}

function addLane(model: Formulation, lane: CarryingLane): void {
  const { lp, data } = model;
  const reach = model.reach();
  const materials = data.materials.filter(({ material }) => !model.places.isClosed({ material }));
  const { key } = lane.series;
  const terms = laneTerms(data, key);
  const limits = limitsOn(model, lane, terms);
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
    const from = model.balance({ material, site: key.from_site });
    const to = model.balance({ material, site: key.to_site });
    for (let t = 0; t < terms.length; t++) {
      const term = terms[t];
      if (!term || !carries(lane, material, t)) continue;
      const cells = listed?.[t];
      const ship = lp.variable(subject, t, cells?.min, cells?.max, model.committed(t));
      const costs = shippingCosts(term, row, cells);
      lp.charge(ship, costs.freight, 'freight');
      lp.charge(ship, costs.handling, 'handling');
      lp.charge(ship, costs.dwell, 'dwell');
      lp.charge(ship, costs.capital, 'capital');
      lp.take(from(t), ship);
      lp.give(to(t + term.lag), ship);
      for (const { row: limit, perUnit } of limits[t]!) lp.terms.add(limit, ship, perUnit);
    }
  }
}

/**
 *   Σ shipped × cycle_days / load ≤ fleet × days
 *   shipped in + shipped out ≤ docks × rate × hours
 *   throughput_min ≤ shipped + sold ≤ throughput_max
 */
function addSharedLimits(model: Formulation): void {
  const { lp, data } = model;
  for (const { key, at } of model.series('mode_periods')) {
    at.forEach((row, t) => {
      const days = periodCell(data.periods[t], 'days');
      if ((row?.fleet ?? Infinity) < Infinity)
        lp.constraint(lp.subject('fleet', key), t, { upper: row!.fleet! * days, scale: days });
    });
  }
  for (const { key, at } of model.series('terminals')) {
    at.forEach((row, t) => {
      const hourly = terminalCell(row, 'docks') * terminalCell(row, 'rate');
      const capacity = hourly * terminalCell(row, 'hours');
      if (Number.isFinite(capacity)) lp.constraint(lp.subject('terminal', key), t, { upper: capacity, scale: hourly });
    });
  }
  if (!isFilled(data.site_periods, 'throughput_min', 'throughput_max')) return;
  const sales = groupBy(
    lp.members((family) => family.takes === 'sold'),
    ({ key }) => key.site,
  );
  for (const { key, at } of model.series('site_periods')) {
    const choice = model.siteChoice.get(key.site!);
    at.forEach((row, t) => {
      const [lower, upper] = [siteCell(row, 'throughput_min'), siteCell(row, 'throughput_max')];
      const entries = (sales.get(key.site) ?? []).flatMap((sale) =>
        sale.at[t] === undefined ? [] : entry(sale.at[t]),
      );
      const needs = choice === undefined ? undefined : { choice };
      if (upper < Infinity) lp.constraint(lp.subject('throughput', key), t, { upper, needs, entries });
      if (lower > 0) lp.perUnit(lp.subject('throughput_min', key), t, choice, { lower, entries });
    });
  }
}

interface SharedLimit {
  readonly row: number;
  /** What one unit shipped takes of it. */
  readonly perUnit: number;
}

/** The limits that a unit on this lane counts in, by period. */
function limitsOn(
  { lp, data }: Formulation,
  { series: { key, at } }: CarryingLane,
  terms: readonly (LaneTerms | undefined)[],
): SharedLimit[][] {
  const fleet = seriesOf(data, 'mode_periods').find(key) && lp.find('fleet', key);
  const counted = [
    lp.find('terminal', { site: key.from_site, mode: key.mode }),
    lp.find('terminal', { site: key.to_site, mode: key.mode }),
    lp.find('throughput', { site: key.from_site }),
    lp.find('throughput_min', { site: key.from_site }),
  ];
  return terms.map((term, t) => {
    if (!term) return [];
    const rows = counted.flatMap((subject) => (subject?.at[t] === undefined ? [] : { row: subject.at[t], perUnit: 1 }));
    if (fleet?.at[t] !== undefined) rows.push({ row: fleet.at[t], perUnit: term.cycleDays / term.load });
    const [min, upper] = [laneCell(at[t], 'min'), laneCell(at[t], 'max')];
    if (min > 0 || upper < Infinity)
      rows.push({ row: lp.constraint(lp.subject('lane', key), t, { lower: min || -Infinity, upper }), perUnit: 1 });
    return rows;
  });
}
