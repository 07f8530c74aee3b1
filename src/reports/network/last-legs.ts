import type { Key } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { unitCosts } from '../item-rows.js';
import { detail, field, keyFields, shareOf, type DraftRow, type ReportDefinition, type ReportRow } from '../report.js';
import { sumRows } from '../sum-rows.js';
import { salesOf } from './service-reports.js';
import { hasModes, isNetwork, leadDaysOf, oncePerPlan } from './shipping.js';
import { withoutLoops } from './trace-routes.js';

/** The goods in a balance that came by one lane last. Days and cost are of all their lanes, times their share. */
interface Arrival {
  readonly lane: Key;
  share: number;
  days: number;
  cost: number;
}

/** By balance. Stock keeps the leg by which it came, and what was bought or made on the spot has none. */
const arrivalsOf = oncePerPlan((solved): Map<number, Arrival[]> => {
  const { lp } = solved;
  const arrivals = new Map<number, Arrival[]>();
  for (const [i, inflows] of withoutLoops(solved)) {
    const total = sumBy(inflows, ({ quantity }) => quantity);
    const byLane = new Map<Key, Arrival>();
    const add = ({ lane, share, days, cost }: Arrival, weight: number): void => {
      const sum = byLane.get(lane) ?? byLane.set(lane, { lane, share: 0, days: 0, cost: 0 }).get(lane)!;
      sum.share += weight * share;
      sum.days += weight * days;
      sum.cost += weight * cost;
    };
    for (const { how, quantity, variable, from } of inflows) {
      const before = from === undefined ? [] : (arrivals.get(from) ?? []);
      if (how !== 'ship') for (const each of before) add(each, quantity / total);
      else {
        const days = sumBy(before, (each) => each.days) + leadDaysOf(solved).get(variable)!;
        const cost = sumBy(before, (each) => each.cost) + unitCosts(lp)[variable!]!;
        add({ lane: lp.variables[variable!]!.subject.key, share: 1, days, cost }, quantity / total);
      }
    }
    arrivals.set(i, [...byLane.values()]);
  }
  return arrivals;
});

const deliveriesOf = oncePerPlan((solved: SolvedLp): DraftRow[] =>
  salesOf(solved).flatMap(({ sold, balance, cells }) =>
    (sold > 0 ? (arrivalsOf(solved).get(balance) ?? []) : []).map(({ lane, share, days, cost }) => ({
      ...lane,
      period: cells.period,
      unit: cells.unit,
      quantity: sold * share,
      unit_days: sold * days,
      cost: sold * cost,
    })),
  ),
);

const FIGURES = [
  field('quantity', 'quantity'),
  field('lead_days', 'number'),
  detail('unit_days', 'quantity'),
  field('unit_cost', 'price'),
  field('cost', 'money'),
];
const HELP =
  'Goods count in the period of their sale, and stock is taken to be evenly mixed. Days and cost are those of all the lanes on their way, without time in stock.';
const derive = (row: ReportRow): DraftRow => ({
  lead_days: shareOf(row.unit_days, row.quantity),
  unit_cost: shareOf(row.cost, row.quantity),
});

export const deliveries: ReportDefinition = {
  title: 'Last legs to customers',
  help: `The lane by which goods reached the site that sold them. ${HELP}`,
  fields: [
    field('material', 'key'),
    field('from_site', 'key', 'from'),
    field('to_site', 'key', 'to'),
    ...keyFields('mode', 'period'),
    field('unit', 'text'),
    ...FIGURES,
  ],
  applies: isNetwork,
  derive,
  // Mixing leaves a trace of every old delivery in stock, too small to print.
  isActive: (row) => (row.quantity as number) >= 0.005,
  rows: deliveriesOf,
};

export const lastModes: ReportDefinition = {
  title: 'Cost and lead time by last mode',
  help: `By the mode that brought goods to the site that sold them. ${HELP}`,
  fields: [...keyFields('mode', 'period', 'unit'), ...FIGURES],
  applies: hasModes,
  derive,
  rows: (solved) => {
    const order = new Map<unknown, number>(solved.lp.data.modes.map(({ mode }, n) => [mode, n]));
    return sumRows(deliveriesOf(solved), ['mode', 'period', 'unit'], ['quantity', 'unit_days', 'cost']).sort(
      (a, b) => (order.get(a.mode) ?? -1) - (order.get(b.mode) ?? -1),
    );
  },
};
