import { seriesOf } from '../../model/data/series.js';
import { amountText, itemKey, subjectUnit, unitAfter } from '../../engine/formulation/describe.js';
import type { VariableKind } from '../../engine/formulation/families.js';
import { subjectsOf } from '../../engine/formulation/lp.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { reader, readSubject, type Reading, type SolvedLp } from '../../engine/solution/solved-lp.js';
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
  readonly amount: string;
  /** The incident with the most money. */
  readonly worst: Incident;
}

export interface Source {
  readonly topic: string;
  /** What its money is. */
  readonly meaning: string;
  /** What stands in place of money that cannot be told. */
  readonly unpriced?: string;
  /** Whether its quantities and money add up over periods and things. If not, a thing's worst period stands for it. */
  readonly adds: boolean;
  readonly find: (solution: Solution, options: ReportOptions) => Incident[];
  readonly say: (matter: Matter) => string;
}

/** Looks at each decision of a kind, in each scenario. `measure` gives nothing where there is nothing to tell. */
const among =
  (
    kind: VariableKind,
    measure: (reading: Reading, solved: SolvedLp) => { quantity: number; money: number } | false,
  ): Source['find'] =>
  ({ cases }) =>
    cases.flatMap(({ solved, weight }) =>
      subjectsOf(solved.lp, kind).flatMap((subject) =>
        subject.at.flatMap((_, t) => {
          const reading = readSubject(solved, subject, t)!;
          const found = measure(reading, solved);
          if (!found || found.quantity < LEAST) return [];
          const { data } = solved.lp;
          return { kind, ...itemKey(data, reading.item), unit: subjectUnit(data, subject), odds: weight, ...found };
        }),
      ),
    );

/** Every use of a decision that the plan pays for only because it must. */
export const paidFor = (kind: VariableKind): Source['find'] =>
  among(kind, ({ level, index }, { lp }) => ({ quantity: level, money: level * unitCosts(lp)[index]! }));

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
const runningOut = among('stock', ({ item: { subject, period: t }, level }, solved) => {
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
    say: ({ thing, when, amount, worst, several }) =>
      `${thing}: the released limit "${limitLabel(worst)}" is passed${when}, by ${several ? 'up to ' : ''}${amount}.`,
  },
  {
    topic: 'Unmet demand',
    meaning: 'lost',
    adds: true,
    find: among('lost', ({ item, level, index }, solved) => {
      const sale = level > 0 && reader(solved, 'sell', item.subject.key)(item.period);
      const price = sale ? (priceOf(solved, sale) ?? 0) : 0;
      return { quantity: level, money: level * (price + unitCosts(solved.lp)[index]!) };
    }),
    say: ({ thing, when, amount }) => `Demand for ${thing} goes unmet by ${amount}${when}.`,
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
    meaning: 'in stock',
    adds: false,
    find: runningOut,
    say: ({ thing, when, amount }) => `${thing}: the stock, ${amount} at the start, runs out${when}.`,
  },
  {
    topic: 'Bottleneck',
    meaning: 'to gain',
    unpriced: 'no limit',
    adds: false,
    find: limitsIn(bottlenecks, (row) => ({
      quantity: row.range as number,
      money: Number.isFinite(row.worth) ? (row.worth as number) : null,
    })),
    say: ({ thing, when, worst, several }) => {
      const { unit, quantity, value, period, scenario, ease, gain } = worst;
      const range = quantity < Infinity ? `for up to ${amountText(quantity, unit)}` : 'without limit';
      const step = /^\p{L}/u.test(unit) ? unitAfter(1, unit) : '1';
      const where = [several && `in ${period}`, scenario && `in ${scenario}`].filter(Boolean).join(' ');
      const limit = `"${limitLabel(worst)}"${several ? '' : ` of ${amountText(value as number, unit)}`}`;
      return `${thing}: the limit ${limit} is reached${when}. Each ${step} ${ease === 'raise' ? 'more' : 'less'}${where && ` ${where}`} would gain ${formatMoney(gain as number)}, ${range}.`;
    },
  },
];
