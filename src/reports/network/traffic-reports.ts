import { numberReader, seriesOf } from '../../model/data/series.js';
import { unitText } from '../../model/data/units.js';
import type { Data } from '../../model/data/data.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { unitCosts } from '../item-rows.js';
import { field, keyFields, type DraftRow, type ReportDefinition } from '../report.js';
import { sumRows } from '../sum-rows.js';
import { salesOf } from './service-reports.js';
import { hasModes, isNetwork, laneUses, oncePerPlan } from './shipping.js';
import { LEG_HELP, legKinds, LEGS } from './site-roles.js';

const siteCell = numberReader('site_periods');

/** Every shipment that the plan makes. */
const trafficOf = oncePerPlan((solved: SolvedLp) => {
  const { data } = solved.lp;
  const kindOf = legKinds(data);
  return laneUses(solved).flatMap(({ lane, terms, shipments }) =>
    shipments.flatMap(({ key, at }) =>
      at.flatMap((j, t) => {
        const shipped = solved.values[j!]!;
        if (!(shipped > 0)) return [];
        const rate = (site: string | undefined, column: 'in_cost' | 'out_cost'): number =>
          siteCell(seriesOf(data, 'site_periods').find({ site })?.at[t], column);
        return {
          from_site: key.from_site,
          to_site: key.to_site,
          mode: key.mode,
          material: key.material,
          leg: kindOf(key),
          period: data.periods[t]!.period,
          arrives: data.periods[t + terms[t]!.lag]!.period,
          unit: unitText(data, '{material}', key),
          shipped,
          freight: shipped * (terms[t]!.freight + (lane.listed.get(key.material!)?.at[t]?.cost ?? 0)),
          freight_in: shipped * rate(key.to_site, 'in_cost'),
          freight_out: shipped * rate(key.from_site, 'out_cost'),
          cost: shipped * unitCosts(solved.lp)[j!]!,
        };
      }),
    ),
  );
});

/** Adds up the rows that have the same keys, and puts them in the order in which the model names things. */
function summed(
  data: Data,
  rows: readonly DraftRow[],
  keys: readonly string[],
  amounts: readonly string[],
): DraftRow[] {
  const places = (names: readonly unknown[]): Map<unknown, number> => new Map(names.map((name, n) => [name, n]));
  const sites = places(data.sites.map((row) => row.site));
  const order: Record<string, Map<unknown, number> | undefined> = {
    leg: places(LEGS),
    site: sites,
    from_site: sites,
    to_site: sites,
    mode: places(data.modes.map((row) => row.mode)),
    material: places(data.materials.map((row) => row.material)),
    period: places(data.periods.map((row) => row.period)),
  };
  const place = (row: DraftRow, key: string): number => order[key]?.get(row[key]) ?? -1;
  return sumRows(rows, keys, amounts).sort((a, b) => keys.reduce((so, key) => so || place(a, key) - place(b, key), 0));
}

export const fromTo: ReportDefinition = {
  title: 'From and to',
  help: `All materials and modes together, in the period of leaving. ${LEG_HELP}`,
  fields: [
    field('leg', 'key'),
    field('from_site', 'key', 'from'),
    field('to_site', 'key', 'to'),
    ...keyFields('period', 'unit'),
    field('shipped', 'quantity'),
    field('freight', 'money'),
    field('cost', 'money'),
  ],
  applies: isNetwork,
  matrix: { title: 'From-to tables', down: 'from_site', across: 'to_site', figure: 'shipped', apart: 'leg' },
  rows: (solved) =>
    summed(
      solved.lp.data,
      trafficOf(solved),
      ['leg', 'from_site', 'to_site', 'period', 'unit'],
      ['shipped', 'freight', 'cost'],
    ),
};

export const carried: ReportDefinition = {
  title: 'Materials by mode',
  help: 'What each mode carries. Goods count once for each leg, in the period of leaving.',
  fields: [
    ...keyFields('material', 'mode', 'period'),
    field('unit', 'text'),
    field('shipped', 'quantity'),
    field('cost', 'money'),
  ],
  applies: hasModes,
  chart: { title: 'Quantity by mode', by: 'mode', figures: ['shipped'] },
  matrix: { title: 'Quantity by material and mode', down: 'material', across: 'mode', figure: 'shipped' },
  rows: (solved) =>
    summed(solved.lp.data, trafficOf(solved), ['material', 'mode', 'period', 'unit'], ['shipped', 'cost']),
};

export const handled: ReportDefinition = {
  title: 'Materials in and out of each site',
  help: 'What arrives and leaves by lane, in the period in which it does. Moved is both together.',
  fields: [
    ...keyFields('site', 'material', 'period'),
    field('unit', 'text'),
    field('arrived', 'quantity'),
    field('left', 'quantity'),
    field('moved', 'quantity'),
  ],
  applies: isNetwork,
  chart: { title: 'Quantity handled at each site', by: 'site', figures: ['arrived', 'left'] },
  derive: (row) => ({ moved: (row.arrived as number) + (row.left as number) }),
  rows: (solved) => {
    const ends = trafficOf(solved).flatMap(({ from_site, to_site, material, period, arrives, unit, shipped }) => [
      { site: from_site, material, period, unit, left: shipped },
      { site: to_site, material, period: arrives, unit, arrived: shipped },
    ]);
    return summed(solved.lp.data, ends, ['site', 'material', 'period', 'unit'], ['arrived', 'left']);
  },
};

const CHARGES = [...LEGS, 'freight_in', 'freight_out'];

export const freight: ReportDefinition = {
  title: 'Freight in and out',
  help: `Supply, transshipment and delivery are the freight of the lanes that end at the site. Freight in is its in_cost on what it receives, and freight out its out_cost on what it ships and sells; the statement has these two under handling. All count in the period of leaving. ${LEG_HELP}`,
  fields: [...keyFields('site', 'period'), ...CHARGES.map((name) => field(name, 'money')), field('cost', 'money')],
  applies: isNetwork,
  derive: (row) => ({ cost: CHARGES.reduce((sum, name) => sum + (row[name] as number), 0) }),
  isActive: (row) => CHARGES.some((name) => row[name] !== 0),
  rows: (solved) => {
    const { data } = solved.lp;
    const shipping = trafficOf(solved).flatMap(
      ({ from_site, to_site, period, leg, freight, freight_in, freight_out }) => [
        { site: to_site, period, [leg]: freight, freight_in },
        { site: from_site, period, freight_out },
      ],
    );
    const selling = salesOf(solved).map(({ key, t, sold, cells }) => ({
      ...cells,
      freight_out: sold * siteCell(seriesOf(data, 'site_periods').find(key)?.at[t], 'out_cost'),
    }));
    return summed(data, [...shipping, ...selling], ['site', 'period'], CHARGES);
  },
};
