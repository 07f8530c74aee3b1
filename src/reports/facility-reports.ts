import { subjectsOf } from '../engine/formulation/lp.js';
import { groupBy, sumBy } from '../model/data/group-by.js';
import { joinKey, pickKey } from '../model/data/keys.js';
import { placesOf } from '../model/data/places.js';
import { seriesOf } from '../model/data/series.js';
import { unitText } from '../model/data/units.js';
import { facilityUse } from '../engine/solution/facility-use.js';
import { changeoverTime } from '../engine/solution/lots-in-plan.js';
import { reader, scaleOf, type SolvedLp } from '../engine/solution/solved-lp.js';
import { costCells, hasKind, itemRows, LEVEL_FIELDS, markLevel } from './item-rows.js';
import {
  ALLOWANCE_FIELDS,
  detail,
  field,
  keyFields,
  limitMark,
  shareOf,
  type DraftRow,
  type Field,
  type ReportDefinition,
} from './report.js';

/** `dual` and its ranges are always those of cap_max or cap_min. `worth` is that of whichever limit holds it back. */
function worthFields(hasOtherLimits: boolean): Field[] {
  const own = [field('dual', 'price', 'worth'), ...ALLOWANCE_FIELDS];
  if (!hasOtherLimits) return [...own, detail('worth', 'price', 'worth of its tightest limit')];
  return [
    field('worth', 'price'),
    field('worth_up', 'range', 'holds up'),
    field('worth_down', 'range', 'holds down'),
    ...own.map(({ name, type, label }) => detail(name, type, `${label}, for cap_max alone`)),
  ];
}

export const facilities: ReportDefinition = {
  title: 'Facilities',
  help: 'Worth is the gain from one more unit of capacity (of the last tier or the crews, where those are the limit), or of the required minimum where that binds. Used includes what is vendored. Holds up and holds down say how far that limit can move, in one period, at that worth.',
  fields: (solution) => [
    ...keyFields('facility'),
    detail('site', 'text'),
    ...keyFields('period'),
    field('unit', 'text'),
    detail('minimum', 'quantity'),
    field('used', 'quantity'),
    ...(solution.data.activity_periods.some((row) => row.setup_time)
      ? [field('setup_time', 'quantity', 'of which changeovers')]
      : []),
    field('capacity', 'limit'),
    field('vendored', 'quantity'),
    field('utilization', 'share', 'use'),
    field('limit', 'text'),
    ...worthFields(hasKind('tier', 'units')(solution)),
    detail('cell_allow_up', 'range'),
    detail('cell_allow_down', 'range'),
    detail('open', 'flag'),
  ],
  applies: hasKind('capacity'),
  derive: (row) => {
    const own = (row.used as number) - (row.vendored as number);
    return {
      utilization: shareOf(own, row.capacity),
      limit:
        row.open === false && !(own > 1e-6)
          ? 'shut'
          : (limitMark(own, 0, row.capacity) ?? limitMark(row.used, row.minimum, null)),
    };
  },
  rows: (solved) => {
    const { data } = solved.lp;
    const { siteOfFacility } = placesOf(data);
    return data.facilities.flatMap(({ facility, unit }) => {
      const useIn = facilityUse(solved, { facility });
      const changeoversIn = changeoverTime(solved, facility);
      return data.periods.flatMap(({ period }, t) => {
        const use = useIn(t);
        if (!use) return [];
        const { open, used, vendored, minimum, capacity, dual, limit } = use;
        const reach = use.allowance();
        const own = reader(solved, 'capacity', { facility })(t)!;
        const isOwn = limit.item.subject.kind !== 'tier' && limit.item.subject.kind !== 'unit_capacity';
        const { up, down } = isOwn ? reach : { up: Infinity, down: Math.max(0, own.max - own.level) };
        const scale = scaleOf(isOwn ? limit.item : own.item);
        return {
          facility,
          site: siteOfFacility(facility!),
          period,
          unit,
          open,
          used,
          setup_time: changeoversIn(t),
          vendored,
          minimum,
          capacity,
          worth: dual,
          worth_up: reach.up,
          worth_down: reach.down,
          dual: isOwn ? dual : 0,
          allow_up: up,
          allow_down: down,
          cell_allow_up: up / scale,
          cell_allow_down: down / scale,
        };
      });
    });
  },
};

export const activities: ReportDefinition = {
  title: 'Activities',
  help: 'Gain is for one unit more. An idle activity starts to pay when its cost falls by at least that much.',
  fields: [
    ...keyFields('facility', 'activity', 'period'),
    ...LEVEL_FIELDS,
    field('unit_cost', 'price'),
    field('cost', 'money'),
    field('reduced_cost', 'price', 'gain'),
  ],
  applies: hasKind('activity'),
  derive: markLevel,
  isActive: (row) => row.level !== 0,
  rows: (solved) => itemRows(solved, 'activity', costCells(solved)),
};

export const tiers: ReportDefinition = {
  title: 'Capacity tiers',
  help: 'Worth is the gain from one more unit of a full tier.',
  fields: [
    ...keyFields('facility', 'tier', 'period'),
    ...LEVEL_FIELDS,
    field('unit_cost', 'price'),
    field('cost', 'money'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('tier'),
  derive: markLevel,
  rows: (solved) =>
    itemRows(solved, 'tier', (reading) => ({
      ...costCells(solved)(reading),
      dual: reading.binding === 'upper' ? Math.max(reading.price, 0) : 0,
    })),
};

const FLOW_KEYS = ['facility', 'material', 'direction'];

/** Each facility's total input and output of each material, whether or not it has a limit. */
function flowRows(solved: SolvedLp): DraftRow[] {
  const { data } = solved.lp;
  const { isClosed, siteOfFacility } = placesOf(data);
  const recipes = groupBy(seriesOf(data, 'activity_flows').all, ({ key }) => joinKey(key, FLOW_KEYS));
  const blended = groupBy(subjectsOf(solved.lp, 'ingredient'), ({ key }) =>
    joinKey({ ...key, direction: 'in' }, FLOW_KEYS),
  );
  const keys = [
    ...seriesOf(data, 'activity_flows').all,
    ...[...blended.values()].flat(),
    ...seriesOf(data, 'facility_flows').all,
  ].map(({ key }) => pickKey({ direction: 'in', ...key }, FLOW_KEYS));
  return [...new Map(keys.map((key) => [joinKey(key, FLOW_KEYS), key]))]
    .filter(([, key]) => !isClosed(key))
    .flatMap(([id, key]) => {
      const limitIn = reader(solved, 'flow', key);
      const feeds = (recipes.get(id) ?? []).map(({ key: activity, at }) => ({
        at,
        levelIn: reader(solved, 'activity', activity),
      }));
      const about = { ...key, site: siteOfFacility(key.facility!), unit: unitText(data, '{material}', key) };
      return data.periods.map(({ period }, t) => {
        const level =
          sumBy(feeds, ({ at, levelIn }) => (at[t] ? (at[t].quantity ?? 1) * (levelIn(t)?.level ?? 0) : 0)) +
          sumBy(blended.get(id) ?? [], ({ at }) => solved.values[at[t] ?? -1] ?? 0);
        return {
          period,
          ...about,
          level,
          minimum: limitIn(t)?.min ?? 0,
          maximum: limitIn(t)?.max,
          cost: 0,
          dual: limitIn(t)?.price ?? 0,
        };
      });
    });
}

export const flows: ReportDefinition = {
  title: 'Facility flows',
  help: "Each facility's total input and output. Worth is the gain from one more unit of the limit that binds.",
  fields: [
    ...keyFields(...FLOW_KEYS, 'period'),
    ...LEVEL_FIELDS,
    detail('cost', 'money'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('activity'),
  derive: markLevel,
  isActive: (row) => row.level !== 0,
  rows: flowRows,
};

export const production: ReportDefinition = {
  title: 'Production',
  help: 'What each facility makes.',
  fields: [
    ...keyFields('site', 'facility', 'material', 'period'),
    field('unit', 'text'),
    field('made', 'quantity'),
    field('maximum', 'limit'),
    field('limit', 'text'),
  ],
  applies: hasKind('activity'),
  derive: (row) => ({ limit: limitMark(row.made, 0, row.maximum) }),
  isActive: (row) => row.made !== 0,
  rows: (solved) =>
    flowRows(solved)
      .filter((row) => row.direction === 'out')
      .map((row) => ({ made: row.level, ...row })),
};
