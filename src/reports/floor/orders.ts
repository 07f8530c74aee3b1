import { lagsText, lateSources } from '../../engine/feasibility/late-sources.js';
import { subjectUnit } from '../../engine/formulation/describe.js';
import { subjectsOf, type FamilyMember } from '../../engine/formulation/lp.js';
import { reader, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { sumBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import { hasKind, priceOf } from '../item-rows.js';
import { detail, field, keyFields, type ReportDefinition } from '../report.js';
import { Hindrances } from './hindrances.js';

/** Less than this is the solver's rounding. */
const LEAST = 1e-6;
/** Naming a lag builds the model again, which a report of a larger one should not wait for. */
const MOST_TO_REBUILD = 100_000;

/** What becomes of one order. */
export interface OrderFate {
  readonly due: number;
  readonly quantity: number;
  readonly deliveries: readonly { readonly period: number; readonly quantity: number }[];
  readonly late: number;
  readonly undelivered: number;
  /** The periods that its last delivery waits. */
  readonly delay: number;
  readonly price: number;
  readonly lateness: number;
  readonly shortage: number;
  readonly worth: number;
  /** Why it is not all on time. */
  readonly cause: () => string | undefined;
}

export function fateOf(solved: SolvedLp, { key, at }: FamilyMember): OrderFate {
  const { data } = solved.lp;
  const due = at.length - 1;
  const row = seriesOf(data, 'orders').find(key)!.at[due]!;
  const deliver = reader(solved, 'deliver', key);
  const deliveries = data.periods.flatMap((_, period) => {
    const quantity = period < due ? 0 : (deliver(period)?.level ?? 0);
    return quantity > LEAST ? { period, quantity } : [];
  });
  const late = sumBy(deliveries, ({ period, quantity }) => (period > due ? quantity : 0));
  const undelivered = reader(solved, 'undelivered', key)(due)?.level ?? 0;
  return {
    due,
    quantity: row.quantity!,
    deliveries,
    late,
    undelivered,
    delay: (deliveries.at(-1)?.period ?? due) - due,
    price: priceOf(solved, deliver(due)!) ?? 0,
    lateness: (row.late_cost ?? 0) * sumBy(deliveries, ({ period, quantity }) => (period - due) * quantity),
    shortage: (row.shortage_cost ?? 0) * undelivered,
    worth: reader(solved, 'order', key)(due)!.price,
    cause: () => (late + undelivered > LEAST ? causeOf(solved, deliver(due)!.index, row.whole === true) : undefined),
  };
}

const known = new WeakMap<SolvedLp, Hindrances>();

function causeOf(solved: SolvedLp, onTime: number, whole: boolean): string {
  const { data, variables } = solved.lp;
  const { subject, period } = variables[onTime]!;
  if (!known.has(solved)) known.set(solved, new Hindrances(solved));
  const { gain, worst } = known.get(solved)!.of(onTime);
  if (gain === -Infinity) {
    const late = variables.length <= MOST_TO_REBUILD ? lateSources(data, subject.key, period) : [];
    return late.length > 0 ? `No more can arrive in time: ${lagsText(late)}` : 'Nothing supplies more in time';
  }
  // With a whole order's choices fixed, no price says what all of it would meet.
  if (whole)
    return `It is all or nothing${worst ? `, and this is full: ${worst.name}` : ', and all of it on time does not fit or does not pay'}`;
  if (worst && gain > LEAST) return worst.name;
  return gain < -LEAST
    ? 'Supplying it on time costs more than that saves'
    : 'More on time would cost as much as it saves';
}

export const orders: ReportDefinition = {
  title: 'Customer orders',
  help: "Late by counts the periods until the last delivery. The cause is the limit that takes most from delivering on time, at the plan's prices. Worth is the gain from one more unit ordered.",
  fields: [
    ...keyFields('order', 'material', 'site'),
    field('period', 'key', 'due'),
    field('customer', 'text'),
    field('unit', 'text'),
    field('quantity', 'quantity'),
    detail('delivered', 'quantity'),
    field('on_time', 'quantity'),
    field('late', 'quantity'),
    field('undelivered', 'quantity', 'not delivered'),
    field('periods_late', 'number', 'late by'),
    detail('completed', 'text'),
    detail('status', 'text'),
    detail('price', 'price'),
    detail('revenue', 'money'),
    detail('lateness', 'money'),
    detail('shortage', 'money'),
    detail('dual', 'price', 'worth'),
    field('cause', 'text'),
  ],
  applies: hasKind('order'),
  derive: ({ late, undelivered, delivered }) => {
    const faults = [(late as number) > LEAST && 'late', (undelivered as number) > LEAST && 'short'].filter(Boolean);
    return { status: (delivered as number) > LEAST ? faults.join(' and ') || 'on time' : 'not delivered' };
  },
  rows: (solved) => {
    const { data } = solved.lp;
    return subjectsOf(solved.lp, 'order').map((subject) => {
      const fate = fateOf(solved, subject);
      const { due, quantity, late, undelivered, price, lateness, shortage, deliveries } = fate;
      const delivered = sumBy(deliveries, (each) => each.quantity);
      return {
        ...subject.key,
        period: data.periods[due]!.period,
        customer: seriesOf(data, 'orders').find(subject.key)!.at[due]!.customer,
        unit: subjectUnit(data, subject),
        quantity,
        delivered,
        on_time: delivered - late,
        late,
        undelivered,
        periods_late: fate.delay,
        completed: data.periods[deliveries.at(-1)?.period ?? -1]?.period,
        price,
        revenue: price * delivered,
        lateness,
        shortage,
        dual: fate.worth,
        cause: fate.cause(),
      };
    });
  },
};
