import { lineOf } from '../../engine/formulation/charge-list.js';
import {
  amountText,
  cellOf,
  itemKey,
  itemLabel,
  subjectLabel,
  subjectUnit,
  unitAfter,
} from '../../engine/formulation/describe.js';
import { isIncome } from '../../engine/formulation/family.js';
import type { Constraint, Lp, StatementLine, Variable } from '../../engine/formulation/lp.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { isNear, readItem, shutPlace, type Reading } from '../../engine/solution/solved-lp.js';
import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import { capitalize, formatNumber } from '../../model/format.js';
import { isSale, priceAllowance, priceOf } from '../item-rows.js';
import { sharesItsPrice } from '../shared-price.js';
import type { Section, Term } from './explanation.js';
import type { Probe } from './probe.js';

const LINE_LABELS: Partial<Record<StatementLine, string>> = {
  revenue: 'Price received',
  purchases: 'Price paid',
  conversions: 'Its cost',
  activities: 'Its cost',
  inventory: 'Holding cost',
  outsourcing: 'Vendor cost',
  shortage: 'Shortage cost',
  units: 'Its cost',
  lateness: 'Cost of being late',
  waste: 'Cost of waste',
  penalties: 'Penalty',
  closing_stock: 'Closing value',
};

/** The arithmetic of one unit of a decision: what it makes at its worth, less what it uses and costs. */
export function explainVariable(solution: Solution, probe: Probe, j: number): Section {
  const { lp, whole, data } = solution;
  const variable = lp.variables[j]!;
  const reading = readItem(whole, true, j);
  const atBound = isNear(reading.level, reading.min) || isNear(reading.level, reading.max);
  const prices = atBound ? probe.moreOf(j, reading.level) : solution.optimum;
  const terms = prices ? termsOf(lp, j, prices.duals) : [];
  const sum = sumBy(terms, (term) => term.amount);
  const gain = prices ? (Math.abs(sum) < 1e-7 ? 0 : sum) : null;
  const own = priceOf(whole, reading);
  const idle = isNear(reading.level, reading.min) && gain !== null && gain < 0;
  const breakEven =
    idle && own !== undefined && !sharesItsPrice(lp, variable) && settingsOf(data).goal === 'profit'
      ? own + (isSale(variable) ? -gain : gain)
      : undefined;
  const entry =
    idle && variable.subject.kind === 'ingredient' ? entryPrice(solution, j, prices!.duals, gain) : undefined;
  const entering =
    entry === undefined
      ? []
      : [`It would enter if it could be had, there and then, for less than ${formatNumber(entry)}.`];
  return {
    kind: variable.subject.kind,
    key: itemKey(data, variable),
    title: itemLabel(data, variable),
    terms,
    level: reading.level,
    gain,
    text: [...verdict(solution, reading, gain, own, breakEven), ...entering],
    ...((entry ?? breakEven) !== undefined && { break_even: entry ?? breakEven }),
  };
}

/** What a blend could pay for a unit of an ingredient: its worth elsewhere, less what using it here loses. */
function entryPrice({ lp }: Solution, j: number, duals: Float64Array, gain: number): number {
  const taken = entriesOf(lp.problem.matrix, j).filter(([i]) => lp.constraints[i]!.subject.kind === 'balance');
  return gain + sumBy(taken, ([i]) => duals[i]!) / lp.weightOf(lp.variables[j]!);
}

function termsOf(lp: Lp, j: number, duals: Float64Array): Term[] {
  const { data, charges } = lp;
  const variable = lp.variables[j]!;
  const weight = lp.weightOf(variable);
  const unit = unitAfter(1, subjectUnit(data, variable.subject));
  const own = new Map<string, number>();
  // An order pays for each period that it waits, in that period.
  const inOwnMoney = (period: number): number =>
    period === variable.period ? 1 : lp.weightOf({ ...variable, period }) / weight;
  if (lp.profit !== lp.problem.cost)
    own.set(capitalize(GOAL_NAMES[settingsOf(data).goal]), lp.problem.cost[j]! / weight);
  else
    charges.variable.forEach((charged, n) => {
      if (charged !== j) return;
      const line = lineOf(charges, n);
      const label = LINE_LABELS[line] ?? capitalize(line);
      own.set(
        label,
        (own.get(label) ?? 0) + (isIncome(line) ? 1 : -1) * charges.amount[n]! * inOwnMoney(charges.period[n]!),
      );
    });
  const rows = entriesOf(lp.problem.matrix, j).flatMap(([i, a]): Term[] => {
    const row = lp.constraints[i]!;
    const worth = duals[i]! / weight;
    if (Math.abs(worth) < 1e-9 && row.subject.kind !== 'balance' && row.subject.kind !== 'capacity') return [];
    return [
      {
        label: termLabel(lp, variable, row, a),
        quantity: Math.abs(a),
        unit: unitAfter(Math.abs(a), subjectUnit(data, row.subject)),
        worth,
        amount: -a * worth,
      },
    ];
  });
  const money = [...own].map(([label, amount]): Term => ({
    label,
    quantity: 1,
    unit,
    worth: Math.abs(amount),
    amount,
  }));
  return [...rows, ...money].sort((a, b) => Number(b.amount > 0) - Number(a.amount > 0));
}

function termLabel({ data }: Lp, variable: Variable, row: Constraint, coefficient: number): string {
  const { kind, key } = row.subject;
  const later = row.period >= 0 && row.period !== variable.period ? ` in ${data.periods[row.period]!.period}` : '';
  const scenario =
    row.scenario === variable.scenario || row.scenario === undefined ? '' : ` (${row.scenario}, weighted)`;
  if (kind === 'balance')
    return `${coefficient > 0 ? 'Uses' : 'Gives'} ${key.material}${data.sites.length > 1 ? ` at ${key.site}` : ''}${later}${scenario}`;
  if (kind === 'blend') return (coefficient > 0 ? 'Adds to the mix' : 'Uses the mix') + scenario;
  return (kind === 'storage_total' ? 'Storage' : subjectLabel(data, row.subject)) + later + scenario;
}

function verdict(
  solution: Solution,
  reading: Reading,
  gain: number | null,
  own: number | undefined,
  breakEven: number | undefined,
): string[] {
  const { data, whole } = solution;
  const { item, level, min, max, excess } = reading;
  const unit = subjectUnit(data, item.subject);
  const each = `One more ${unitAfter(1, unit)}`;
  const column = (part: 'lower' | 'upper' | 'cost'): string | undefined => cellOf(data, item, part)?.column;
  const amount = amountText(level, unit);
  if (excess !== 0) return [`${amount}, which passes its released limit by ${formatNumber(Math.abs(excess))}.`];
  const stands = isNear(level, max)
    ? `${amount}, at its ${column('upper') ?? 'limit'}.`
    : !isNear(level, min)
      ? `${amount}.`
      : min > 0
        ? `${amount}, held up by ${column('lower') ? `its ${column('lower')}` : 'what has expired'}.`
        : 'None in the plan.';
  const shut = gain === null && shutPlace(solution.cases[0]!.solved, item.subject.key);
  if (shut) return [`${stands} There can be no more while ${shut} is shut, as it is in this plan.`];
  if (gain === null)
    return [
      `${stands} There can be no more at any price: other limits leave no room, ${solution.lp.problem.integers.length > 0 ? 'the choices made rule it out, ' : ''}or it lacks a source or an outlet.`,
    ];
  if (gain > 0) return [`${stands} ${each} would add ${formatNumber(gain)}.`];
  if (gain < 0) {
    const mover = isSale(item) ? 'rises above' : 'falls below';
    const turn =
      breakEven === undefined || (breakEven < 0 && own === 0)
        ? ''
        : breakEven < 0 && own! > 0
          ? ` ${level > 0 ? 'More' : 'It'} would not pay even with ${column('cost')} at 0 (now ${formatNumber(own!)}).`
          : ` ${level > 0 ? 'More' : 'It'} starts to pay when ${column('cost')} ${mover} ${formatNumber(breakEven)} (now ${formatNumber(own!)}).`;
    return [`${stands} ${each} would lose ${formatNumber(-gain)}.${turn}`];
  }
  if (isNear(level, min) || isNear(level, max))
    return [`${stands} ${each} would just break even, so another plan is as good.`];
  const text = [
    `${stands} It pays its way: what it gives is worth just what it uses and costs. Any profit from it shows in the worth of the limits that hold it back.`,
  ];
  if (own === undefined || solution.lp.profit !== solution.lp.problem.cost) return text;
  const { up, down } = priceAllowance(whole, reading);
  if (up === 0 && down === 0) return text;
  const ends = [
    down < Infinity && `above ${formatNumber(own - down)}`,
    up < Infinity && `below ${formatNumber(own + up)}`,
  ].filter(Boolean);
  return [
    ...text,
    ends.length > 0
      ? `The plan stays the same while ${column('cost')} is ${ends.join(' and ')}.`
      : `The plan stays the same at any ${column('cost')}.`,
  ];
}
