import { groupBy, sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { unitText } from '../../model/data/units.js';
import { subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES, ITEM_KEYS } from '../../engine/formulation/families.js';
import type { Action } from '../../engine/formulation/family.js';
import type { FamilyMember } from '../../engine/formulation/lp.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { detail, field, keyFields, TOTAL, type DraftRow, type ReportDefinition } from '../report.js';
import { thingsText } from './wording.js';

/** The order in which a planner reads them. An action that is not here comes last. */
const ORDER: readonly Action[] = ['make', 'convert', 'buy', 'ship', 'sell', 'owe', 'short', 'waste', 'stock'];
/** What is held or owed is a level. It does not add up over periods, and it arrives nowhere. */
export const isLevel = (action: unknown): boolean => action === 'stock' || action === 'owe';
const MEANINGS: Partial<Record<Action, string>> = {
  owe: 'Owe is demand that still waits at the end of the period.',
  short: 'Short is demand that goes unmet.',
  waste: 'Waste is thrown away.',
};
/** Less than this is the solver's rounding. */
const LEAST = 1e-7;
/** The keys that say what is done. The others say where. */
const WHAT = ['material', 'to_material', 'activity'];

/** A material that a decision brings to a site. */
interface Arrival {
  readonly material: string;
  readonly period: number;
  readonly quantity: number;
}

function arrivalsOf({ lp, values }: SolvedLp): Map<number, Arrival[]> {
  const { variable, balance, quantity } = lp.moves();
  const arrivals = new Map<number, Arrival[]>();
  variable.forEach((j, n) => {
    if (quantity[n]! <= 0 || values[j] === 0) return;
    const { subject, period } = lp.constraints[balance[n]!]!;
    const arrival = { material: subject.key.material!, period, quantity: quantity[n]! * values[j]! };
    arrivals.set(j, [...(arrivals.get(j) ?? []), arrival]);
  });
  return arrivals;
}

/** A decision about one material is counted in it. Any other, such as an activity, has a row for each that it gives. */
function decisionRows(solved: SolvedLp, subject: FamilyMember, arrivals: Map<number, Arrival[]>): DraftRow[] {
  const { data } = solved.lp;
  const { kind, key } = subject;
  const { action, keys } = FAMILIES[kind];
  const taken = subject.at.flatMap((j, t) => (j !== undefined && solved.values[j]! > LEAST ? { j, t } : []));
  if (taken.length === 0) return [];
  const about = {
    ...key,
    kind,
    action,
    place: thingsText(
      data,
      key,
      keys.filter((name) => !WHAT.includes(name)),
    ),
    site: key.site ?? key.from_site ?? (key.facility && placesOf(data).siteOfFacility(key.facility)),
  };
  return taken.flatMap(({ j, t }) => {
    const given = (!isLevel(action) && arrivals.get(j)) || [];
    const parts: readonly Arrival[] =
      key.material === undefined
        ? given
        : [{ material: key.material, period: given[0]?.period ?? t, quantity: solved.values[j]! }];
    return parts.map(({ material, period, quantity }) => ({
      period: data.periods[t]!.period,
      ...about,
      material,
      arrives: period === t ? null : data.periods[period]!.period,
      quantity,
      unit: key.material === undefined ? unitText(data, '{material}', { material }) : subjectUnit(data, subject),
    }));
  });
}

function totalsOf(rows: readonly DraftRow[], last: string): DraftRow[] {
  const counted = rows.filter((row) => !isLevel(row.action) || row.period === last);
  return [...groupBy(counted, (row) => row.material).values()].map((own) => ({
    ...own[0],
    period: TOTAL,
    arrives: null,
    quantity: sumBy(own, (row) => row.quantity as number),
  }));
}

export const plan: ReportDefinition = {
  title: 'The plan',
  help: 'Each quantity stands in the period in which it is started, ordered or sent. Stock is what is held at the end of the period.',
  fields: [
    ...keyFields('action', 'material', 'place', 'period'),
    field('quantity', 'quantity'),
    field('unit', 'text'),
    field('arrives', 'key'),
    ...['kind', ...ITEM_KEYS.filter((name) => name !== 'material')].map((name) => detail(name, 'key')),
  ],
  handlesTime: true,
  rows: (solved, _, { period }) => {
    const { data, subjects } = solved.lp;
    const arrivals = arrivalsOf(solved);
    const materials = new Map<unknown, number>(data.materials.map(({ material }, n) => [material, n]));
    const rank = ({ action, material }: DraftRow): number =>
      (ORDER.indexOf(action as Action) + 1 || ORDER.length + 1) * materials.size + materials.get(material)!;
    return subjects
      .filter(({ kind }) => FAMILIES[kind].action)
      .flatMap((subject) => {
        const rows = decisionRows(solved, subject, arrivals);
        return period === TOTAL ? totalsOf(rows, data.periods.at(-1)!.period!) : rows;
      })
      .sort((a, b) => rank(a) - rank(b));
  },
  readable: (report, { lp }) => ({
    ...report,
    notes: [
      ...report.notes,
      ...ORDER.flatMap((action) => (report.rows.some((row) => row.action === action) && MEANINGS[action]) || []),
      ...(report.rows.some(({ arrives }) => arrives)
        ? ['What arrives later is shown again in the period of arrival.']
        : []),
      ...(lp.parts ? ['Figures are the mean of the scenarios. The report "decisions" has what to decide now.'] : []),
    ],
  }),
};
