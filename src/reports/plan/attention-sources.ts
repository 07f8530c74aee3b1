import { seriesOf } from '../../model/data/series.js';
import { amountText, itemKey, subjectUnit, unitAfter } from '../../engine/formulation/describe.js';
import type { VariableKind } from '../../engine/formulation/families.js';
import { subjectsOf } from '../../engine/formulation/lp.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { reader, readSubject, type Reading, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { formatNumber } from '../../model/format.js';
import { priceOf, unitCosts } from '../item-rows.js';
import { bottlenecks, exceeded } from '../problem-reports.js';
import type { DraftRow, ReportDefinition, ReportOptions } from '../report.js';
import type { Solution } from '../../engine/solution/solution.js';
import { limitLabel } from './wording.js';

/** Less than this is the solver's rounding. */
const LEAST = 1e-6;

/** Something in one period. Beside these it has the `kind`, keys and `period` of its decision or limit. */
export interface Incident extends DraftRow {
  readonly quantity: number;
  readonly unit: string;
  /** Null where no money can be put on it. That ranks above any sum. */
  readonly money: number | null;
  /** The chance that it comes about. */
  readonly odds: number;
}

/** The incidents of one thing, in words. */
export interface Matter {
  readonly thing: string;
  /** " in Jan and Feb", or nothing in a plan of one period. */
  readonly when: string;
  /** Whether that is more than one period. */
  readonly several: boolean;
  /** What its gain is counted in, where that is not money. */
  readonly measure?: string;
  readonly amount: string;
  /** The largest in one period: "up to 5 t". */
  readonly most: string;
  /** The incident with the most money. */
  readonly worst: Incident;
}

export interface Source {
  readonly topic: string;
  /** What its money is. */
  readonly meaning: string;
  /** What stands in place of money that cannot be told. */
  readonly unpriced?: string;
  /** Its sums are in what the plan makes best, which need not be money. */
  readonly measuresGoal?: boolean;
  /** Whether its money adds up over periods and things. If not, a thing's worst period stands for it. */
  readonly adds: boolean;
  /** It costs nothing that another line does not show, so it comes last, and its money only ranks its own things. */
  readonly harmless?: boolean;
  readonly find: (solution: Solution, options: ReportOptions) => Incident[];
  readonly say: (matter: Matter) => string;
}

type Measure = (reading: Reading, solved: SolvedLp) => (DraftRow & { quantity: number; money: number }) | false;

/** Looks at each decision of some kinds, in each scenario. `measure` gives nothing where there is nothing to tell. */
const among =
  (kinds: readonly VariableKind[], measure: Measure): Source['find'] =>
  ({ cases }) =>
    cases.flatMap(({ solved, weight }) =>
      kinds
        .flatMap((kind) => subjectsOf(solved.lp, kind))
        .flatMap((subject) =>
          subject.at.flatMap((_, t) => {
            const reading = readSubject(solved, subject, t)!;
            const found = measure(reading, solved);
            if (!found || found.quantity < LEAST) return [];
            const { data } = solved.lp;
            return {
              kind: subject.kind,
              ...itemKey(data, reading.item),
              unit: subjectUnit(data, subject),
              odds: weight,
              ...found,
            };
          }),
        ),
    );

/** Every use of a decision that the plan pays for only because it must. */
const paidFor = (...kinds: VariableKind[]): Source['find'] =>
  among(kinds, ({ level, index }, { lp }) => ({ quantity: level, money: level * unitCosts(lp)[index]! }));

/** What is not sold loses the price of its `sale`, and costs what is paid for the shortage. */
const unsold = (kind: VariableKind, sale: VariableKind): Source['find'] =>
  among([kind], ({ item, level, index }, solved) => {
    const sold = level > 0 && reader(solved, sale, item.subject.key)(item.period);
    const price = sold ? (priceOf(solved, sold) ?? 0) : 0;
    return { quantity: level, money: level * (price + unitCosts(solved.lp)[index]!) };
  });

const deliveredLate = among(['deliver'], ({ item: { subject, period }, level }, { lp: { data } }) => {
  const due = data.periods.findIndex((row) => row.period === subject.key.due);
  const cost = seriesOf(data, 'orders').find(subject.key)!.at[due]!.late_cost ?? 0;
  return period > due && { quantity: level, money: level * cost * (period - due) };
});

/** The rows of a report on limits. */
const limitsIn =
  (report: ReportDefinition, measure: (row: DraftRow) => Pick<Incident, 'quantity' | 'money'>): Source['find'] =>
  (solution, options) =>
    (report.applies?.(solution) === false ? [] : report.rows(solution.whole, solution, options)).map((row) => ({
      ...row,
      unit: String(row.unit),
      odds: solution.cases.find(({ scenario }) => scenario === row.scenario)?.weight ?? 1,
      ...measure(row),
    }));

/**
 * Today's stock, in the period that first ends with none, if more cannot simply be bought then. What a plan builds up
 * itself it also means to use up, so that is no news.
 */
const runningOut = among(['stock'], ({ item: { subject, period: t }, level }, solved) => {
  if (level > LEAST) return false;
  const quantity = Number(seriesOf(solved.lp.data, 'opening_stock').find(subject.key)?.base?.quantity ?? 0);
  if (quantity === 0 || subject.at.slice(0, t).some((j) => j === undefined || solved.values[j]! <= LEAST)) return false;
  const buy = reader(solved, 'buy', subject.key)(t);
  const worth = reader(solved, 'balance', subject.key)(t)?.price ?? 0;
  return worth > 0 && (!buy || buy.binding === 'upper') && { quantity, money: quantity * worth };
});

/** All that can need attention. A new kind of trouble joins the report, on every screen and page, by a line here. */
export const SOURCES: readonly Source[] = [
  {
    topic: 'Limit passed',
    meaning: '',
    unpriced: 'passed',
    adds: false,
    find: limitsIn(exceeded, (row) => ({ quantity: row.by as number, money: null })),
    say: ({ thing, when, most, worst }) =>
      `${thing}: the released limit "${limitLabel(worst)}" is passed${when}, by ${most}.`,
  },
  {
    topic: 'Unmet demand',
    meaning: 'lost',
    adds: true,
    find: unsold('lost', 'sell'),
    say: ({ thing, when, amount }) => `Demand for ${thing} goes unmet by ${amount}${when}.`,
  },
  {
    topic: 'Order not filled',
    meaning: 'lost',
    adds: true,
    find: unsold('undelivered', 'deliver'),
    say: ({ thing, amount }) => `${thing}: the order is left short by ${amount}.`,
  },
  {
    topic: 'Late order',
    meaning: 'paid',
    adds: true,
    find: deliveredLate,
    say: ({ thing, when, amount }) => `${thing}: the order is late for ${amount}, delivered${when}.`,
  },
  {
    topic: 'Backlog',
    meaning: 'paid',
    adds: true,
    find: paidFor('owed'),
    say: ({ thing, when, most }) => `Demand for ${thing} has to wait${when}, with ${most} owed.`,
  },
  {
    topic: 'Waste',
    meaning: 'paid',
    adds: true,
    find: paidFor('waste'),
    say: ({ thing, when, amount }) => `${thing}: the plan throws away ${amount}${when}.`,
  },
  {
    topic: 'Rule broken',
    meaning: 'paid',
    adds: true,
    find: (solution, options) =>
      paidFor('rule_over', 'rule_under')(solution, options).map((each) => {
        // A rule for the whole horizon is only paid for in the last period.
        const whole = solution.data.rules.some(({ rule, span }) => rule === each.rule && span === 'horizon');
        return whole ? { ...each, period: undefined } : each;
      }),
    say: ({ thing, when, most }) => `The rule "${thing}" is broken${when}, by ${most}.`,
  },
  {
    topic: 'Below safety stock',
    meaning: 'paid',
    adds: true,
    find: paidFor('below_safety'),
    say: ({ thing, when, most }) => `${thing}: the stock is below its safety level${when}, by ${most}.`,
  },
  {
    topic: 'Overtime',
    meaning: 'paid',
    adds: true,
    find: paidFor('overtime'),
    say: ({ thing, when, amount }) => `${thing}: overtime is worked${when}, ${amount} in all.`,
  },
  {
    topic: 'Bought outside',
    meaning: 'paid',
    adds: true,
    find: paidFor('vendor'),
    say: ({ thing, when, amount }) => `${thing}: capacity is bought outside${when}, ${amount} in all.`,
  },
  {
    topic: 'Stock runs out',
    meaning: '',
    unpriced: 'planned',
    harmless: true,
    adds: false,
    find: runningOut,
    say: ({ thing, when, amount }) => `${thing}: the stock, ${amount} at the start, runs out${when}.`,
  },
  {
    topic: 'Bottleneck',
    meaning: 'to gain',
    measuresGoal: true,
    unpriced: 'no limit',
    adds: false,
    find: limitsIn(bottlenecks, (row) => ({
      quantity: row.range as number,
      money: Number.isFinite(row.worth) ? (row.worth as number) : null,
    })),
    say: ({ thing, when, worst, several, measure }) => {
      const { unit, quantity, value, period, scenario, ease, gain } = worst;
      const step = /^\p{L}/u.test(unit) ? unitAfter(1, unit) : '1';
      const where = [several && `in ${period}`, scenario && `under "${scenario}"`].filter(Boolean).join(' ');
      const limit = `"${limitLabel(worst)}"${several ? '' : ` of ${amountText(value as number, unit)}`}`;
      const gained = measure ? `${formatNumber(gain as number)} ${measure}` : formatMoney(gain as number);
      // With no range, the price is one of several that fit, and the true gain is the least of them.
      const outcome =
        quantity > LEAST
          ? `${gained}, ${quantity === Infinity ? 'without limit' : `for up to ${amountText(quantity, unit)}`}`
          : `at most ${gained}, and perhaps nothing, because other limits are reached too`;
      return `${thing}: the limit ${limit} is reached${when}. Each ${step} ${ease === 'raise' ? 'more' : 'less'}${where && ` ${where}`} would gain ${outcome}.`;
    },
  },
];
