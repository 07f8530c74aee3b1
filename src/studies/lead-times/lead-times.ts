import type { Data, Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { declaredNames, foldWord, requireName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { listOf, plural } from '../../model/format.js';
import {
  classesFor,
  distributionOf,
  histogramOf,
  type Classes,
  type Distribution,
  type Histogram,
} from './distribution.js';
import { STAGES, type LeadTimePart, type PastShipment, type ShipmentHistory } from './history.js';
import { pastRoutes, routeName, speller, unknownRoute, type PastRoute } from './routes.js';

export const GROUPINGS = ['route', 'from_site', 'to_site', 'mode', 'material', 'month'] as const;
type GroupColumn = Exclude<(typeof GROUPINGS)[number], 'route'>;

/** One part of the lead time, measured and assumed. */
export interface PartTimes extends Distribution {
  /** The mean of what the model assumes for these shipments. Null where it has nothing for any of them. */
  readonly assumed: number | null;
  /** The share that took longer than the model assumes for their own lane. */
  readonly share_over: number | null;
  /** The mean by quantity, where the history has quantities. */
  readonly weighted_mean: number | null;
}

export interface LeadTimeGroup {
  readonly key: Key;
  readonly label: string;
  readonly shipments: number;
  readonly parts: Readonly<Partial<Record<LeadTimePart, PartTimes>>>;
  /** Of the part that the study charts. */
  readonly histogram: Histogram | undefined;
}

export interface LeadTimes extends Omit<ShipmentHistory, 'shipments'> {
  readonly by: readonly GroupColumn[];
  readonly groups: readonly LeadTimeGroup[];
  readonly all: LeadTimeGroup;
  /** The total, unless no shipment has all its dates. */
  readonly charted: LeadTimePart;
  readonly classes: Classes;
}

/** A row of `lead-times --json`. */
export type LeadTimeRow = PartTimes & Partial<Record<GroupColumn, string | null>> & { readonly part: LeadTimePart };

interface Trip {
  readonly shipment: PastShipment;
  readonly route: PastRoute;
}

const PARTS = [...STAGES, 'total'] as const;
const inNaturalOrder = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** Compares past shipments with the model, in groups: by route and mode unless `by` says otherwise. */
export function leadTimes(data: Data, history: ShipmentHistory, by?: readonly string[]): LeadTimes {
  const { shipments, ...rest } = history;
  const columns = groupColumns(shipments, by);
  const routes = pastRoutes(data, history);
  const trips = routes.flatMap((route) => route.shipments.map((shipment): Trip => ({ shipment, route })));
  const material = speller(declaredNames(data, 'materials'));
  const nameOf = ({ shipment, route }: Trip, column: GroupColumn): string | undefined =>
    column === 'month' ? shipment.month : column === 'material' ? material(shipment.material) : route.key[column];
  const charted = PARTS.findLast((part) => shipments.some((each) => each[part] !== undefined))!;
  const everyTrip = sortedDays(trips, charted);
  const classes = classesFor(everyTrip, measure(trips, charted, everyTrip).assumed ?? 0);

  const describe = (members: readonly Trip[], key: Key): LeadTimeGroup => {
    const days = new Map(
      PARTS.map((part) => [part, sortedDays(members, part)] as const).filter(([, each]) => each.length),
    );
    return {
      key,
      label: labelOf(key),
      shipments: members.length,
      parts: Object.fromEntries([...days].map(([part, sorted]) => [part, measure(members, part, sorted)])),
      histogram: days.has(charted) ? histogramOf(days.get(charted)!, classes) : undefined,
    };
  };
  const groups = [...groupBy(trips, (trip) => columns.map((column) => nameOf(trip, column)).join('\0'))]
    .map(([id, members]) => ({ order: inNaturalOrder(id), members }))
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .map(({ members }) =>
      describe(members, Object.fromEntries(columns.map((each) => [each, nameOf(members[0]!, each)]))),
    );
  return {
    ...rest,
    by: columns,
    groups,
    all: describe(trips, {}),
    charted,
    classes,
    warnings: [...history.warnings, ...routeWarnings(data, routes)],
  };
}

export const leadTimeRows = ({ by, groups }: LeadTimes): LeadTimeRow[] =>
  groups.flatMap(({ key, parts }) =>
    PARTS.flatMap((part) =>
      parts[part]
        ? { ...Object.fromEntries(by.map((column) => [column, key[column] ?? null])), part, ...parts[part] }
        : [],
    ),
  );

function groupColumns(shipments: readonly PastShipment[], by: readonly string[] | undefined): GroupColumn[] {
  const has = (column: GroupColumn): boolean => shipments.some((each) => each[column] !== undefined);
  const words = by?.length ? by : has('mode') ? ['route', 'mode'] : ['route'];
  const columns = words
    .map((word) => requireName('grouping', word, GROUPINGS, foldWord))
    .flatMap((word): GroupColumn[] => (word === 'route' ? ['from_site', 'to_site'] : [word]));
  const missing = columns.find((column) => !has(column));
  if (missing) throw new DataError(`The history names no ${missing}, so it cannot be grouped by that.`);
  return [...new Set(columns)];
}

export function labelOf(key: Key): string {
  const { from_site, to_site, ...rest } = key;
  const route = from_site && to_site ? `${from_site} → ${to_site}` : (from_site ?? to_site);
  const others = Object.entries(rest).map(([column, name]) => name ?? `no ${column}`);
  return [...(route ? [route] : []), ...others].join(', ') || 'All shipments';
}

function sortedDays(trips: readonly Trip[], part: LeadTimePart): Float64Array {
  const days: number[] = [];
  for (const { shipment } of trips) if (shipment[part] !== undefined) days.push(shipment[part]);
  return Float64Array.from(days).sort();
}

function measure(trips: readonly Trip[], part: LeadTimePart, sorted: Float64Array): PartTimes {
  const sum = { known: 0, assumed: 0, over: 0, quantity: 0, unitDays: 0 };
  for (const { shipment, route } of trips) {
    const [days, assumed] = [shipment[part], route.assumed[part]];
    if (days === undefined) continue;
    sum.quantity += shipment.quantity ?? 0;
    sum.unitDays += (shipment.quantity ?? 0) * days;
    if (assumed === undefined) continue;
    sum.known++;
    sum.assumed += assumed;
    if (days > assumed + 1e-9) sum.over++;
  }
  return {
    ...distributionOf(sorted),
    // Rounded, so that a long sum of 2.1 gives 2.1 again.
    assumed: sum.known > 0 ? Number((sum.assumed / sum.known).toPrecision(10)) : null,
    share_over: sum.known > 0 ? sum.over / sum.known : null,
    weighted_mean: sum.quantity > 0 ? sum.unitDays / sum.quantity : null,
  };
}

function routeWarnings(data: Data, routes: readonly PastRoute[]): string[] {
  const count = (some: readonly PastRoute[]): string =>
    plural(
      sumBy(some, (each) => each.shipments.length),
      'shipment',
    );
  const unknown = routes.filter(({ lanes }) => lanes.length === 0);
  const unclear = routes.filter(({ lanes, assumed }) => lanes.length > 1 && assumed.total === undefined);
  const named = unknown.map(({ key }, n) => (n < 6 ? unknownRoute(data, key) : ''));
  return [
    unknown.length > 0 ? `The model has no lane, and so assumes nothing, for ${count(unknown)}: ${listOf(named)}.` : [],
    unclear.length > 0
      ? `No mode is given for ${count(unclear)} on routes whose days differ by mode, so nothing is assumed for them: ${listOf(unclear.map(({ key }) => routeName(key)))}.`
      : [],
  ].flat();
}
