import { sumBy } from '../../model/data/group-by.js';
import { shippingCosts } from '../../model/data/lane-terms.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
import { unitText } from '../../model/data/units.js';
import { reader, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { unitCosts } from '../item-rows.js';
import { detail, field, keyFields, shareOf, type DraftRow, type ReportDefinition, type ReportRow } from '../report.js';
import { detoursOf } from './detours.js';
import { BREACH_FIELDS, breachOf, markUse } from './limit-use.js';
import { isNetwork, laneUses, oncePerPlan } from './shipping.js';

const laneCell = numberReader('lanes');
const COMPONENTS = ['freight', 'handling', 'dwell', 'capital'] as const;
const LANE_FIELDS = [field('from_site', 'key', 'from'), field('to_site', 'key', 'to'), field('mode', 'key')];
const UNUSED_FIELDS = [field('cheaper_by', 'price'), detail('blocked', 'flag')];
const UNUSED_HELP =
  'Cheaper by is the least that the cost of a unit must fall before an unused one is used. Where other limits bind it can take more, and "explain shipment" gives the exact figure. Blocked means that no price would do.';

export const singleDetours = oncePerPlan((solved) => detoursOf(solved, false));
const jointDetours = oncePerPlan((solved) => detoursOf(solved, true));

/** How much cheaper some unused shipments must all become before one of them is used. */
function unusedCells(solved: SolvedLp, shipments: readonly number[]): DraftRow {
  const { lossOfShipping } = (shipments.length > 1 ? jointDetours : singleDetours)(solved);
  const losses = shipments.map((j) => {
    const loss = lossOfShipping(j);
    // What all scenarios share is priced over all of them, and a detour belongs to one.
    const committed = solved.lp.variables[j]!.shared && solved.lp.data.scenarios.length > 0;
    return committed && loss < Infinity ? Math.max(0, -solved.reducedCosts[j]!) : loss;
  });
  const least = Math.min(...losses);
  return { cheaper_by: least, blocked: least === Infinity };
}

/** Under the other objectives, a lower cost only breaks ties. */
const countsCosts = ({ lp }: SolvedLp): boolean => ['profit', 'cost'].includes(settingsOf(lp.data).goal);

const derive = (row: ReportRow): DraftRow => ({
  unit_cost: shareOf(row.cost, row.shipped) ?? row.unit_cost,
  limit: markUse(row, 'shipped', 'minimum', 'maximum') ?? (row.blocked ? 'blocked' : null),
});

export const shipments: ReportDefinition = {
  title: 'Shipments',
  help: `Each counts in the period in which it leaves. Cost is freight, handling, dwell and capital. ${UNUSED_HELP}`,
  fields: [
    ...LANE_FIELDS,
    ...keyFields('material', 'period'),
    detail('arrives', 'text'),
    field('unit', 'text'),
    detail('minimum', 'quantity'),
    field('shipped', 'quantity'),
    detail('maximum', 'limit'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
    field('unit_cost', 'price'),
    ...COMPONENTS.map((name) => detail(name, 'money')),
    field('cost', 'money'),
    detail('reduced_cost', 'price', 'gain'),
    ...UNUSED_FIELDS,
  ],
  applies: isNetwork,
  derive,
  isActive: (row) => row.shipped !== 0 || row.shortfall !== 0,
  rows: (solved) => {
    const { data, variables } = solved.lp;
    const priced = countsCosts(solved);
    return laneUses(solved).flatMap(({ lane, terms, shipments }) =>
      shipments.flatMap(({ key, at }) => {
        const material = seriesOf(data, 'materials').find(key)!.at[0]!;
        const unit = unitText(data, '{material}', key);
        return at.flatMap((j, t) => {
          const { lower, upper } = variables[j!]!;
          const shipped = solved.values[j!]!;
          const costs = shippingCosts(terms[t]!, material, lane.listed.get(key.material!)?.at[t]);
          const unitCost = sumBy(COMPONENTS, (name) => costs[name]);
          const breach = breachOf(shipped, lower, upper);
          const unused = shipped === 0 && priced ? unusedCells(solved, [j!]) : undefined;
          // Spelled out, since spreading objects is slow over so many rows.
          return {
            from_site: key.from_site,
            to_site: key.to_site,
            mode: key.mode,
            material: key.material,
            period: data.periods[t]!.period,
            arrives: data.periods[t + terms[t]!.lag]!.period,
            unit,
            minimum: lower,
            shipped,
            maximum: upper,
            excess: breach.excess,
            shortfall: breach.shortfall,
            unit_cost: unitCost,
            freight: costs.freight * shipped,
            handling: costs.handling * shipped,
            dwell: costs.dwell * shipped,
            capital: costs.capital * shipped,
            cost: unitCost * shipped,
            reduced_cost: solved.reducedCosts[j!],
            cheaper_by: unused?.cheaper_by,
            blocked: unused?.blocked ?? false,
          };
        });
      }),
    );
  },
};

export const lanes: ReportDefinition = {
  title: 'Lanes',
  help: `All materials together. Worth is the gain from one more unit of the limit that binds. ${UNUSED_HELP}`,
  fields: ({ data }) => [
    ...LANE_FIELDS,
    ...keyFields('period'),
    (data.lanes.some((row) => row.min) ? field : detail)('minimum', 'quantity'),
    field('shipped', 'quantity'),
    field('maximum', 'limit'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
    field('dual', 'price', 'worth'),
    field('lead_days', 'number'),
    detail('unit_days', 'quantity'),
    detail('unit_cost', 'price'),
    field('cost', 'money'),
    ...UNUSED_FIELDS,
  ],
  applies: isNetwork,
  derive: (row) => ({ lead_days: shareOf(row.unit_days, row.shipped) ?? row.lead_days, ...derive(row) }),
  rows: (solved) => {
    const { lp, values } = solved;
    const priced = countsCosts(solved);
    return laneUses(solved).flatMap(({ key, lane, terms, shipments, shipped }) => {
      const limitIn = reader(solved, 'lane', key);
      return terms.flatMap((term, t) => {
        if (!term) return [];
        const carried = shipments.flatMap(({ at }) => at[t] ?? []);
        const [minimum, maximum] = [laneCell(lane.series.at[t], 'min'), laneCell(lane.series.at[t], 'max')];
        return {
          period: lp.data.periods[t]!.period,
          ...key,
          minimum,
          shipped: shipped[t],
          maximum,
          ...breachOf(shipped[t]!, minimum, maximum),
          dual: limitIn(t)?.price,
          lead_days: term.leadDays,
          unit_days: term.leadDays * shipped[t]!,
          cost: sumBy(carried, (j) => unitCosts(lp)[j]! * values[j]!),
          ...(shipped[t] === 0 && priced ? unusedCells(solved, carried) : { blocked: false }),
        };
      });
    });
  },
};
