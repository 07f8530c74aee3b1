import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import {
  amountText,
  cellOf,
  itemKey,
  itemLabel,
  subjectLabel,
  subjectUnit,
  unitAfter,
} from '../../engine/formulation/describe.js';
import type { Constraint, StatementLine, Lp, Variable } from '../../engine/formulation/lp.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import { priceAllowance, priceOf } from '../item-rows.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { isNear, readItem, shutPlace, type Reading } from '../../engine/solution/solved-lp.js';
import { capitalize, formatNumber } from '../../model/format.js';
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
    idle && own !== undefined && settingsOf(data).goal === 'profit'
      ? own + (variable.subject.kind === 'sell' ? -gain : gain)
      : undefined;
  return {
    kind: variable.subject.kind,
    key: itemKey(data, variable),
    title: itemLabel(data, variable),
    terms,
    level: reading.level,
    gain,
    text: verdict(solution, reading, gain, own, breakEven),
    ...(breakEven !== undefined && { break_even: breakEven }),
  };
}

function termsOf(lp: Lp, j: number, duals: Float64Array): Term[] {
  const { data, charges } = lp;
  const variable = lp.variables[j]!;
  const weight = lp.weightOf(variable);
  const unit = unitAfter(1, subjectUnit(data, variable.subject));
  const own = new Map<string, number>();
  if (lp.profit !== lp.problem.cost)
    own.set(capitalize(GOAL_NAMES[settingsOf(data).goal]), lp.problem.cost[j]! / weight);
  else
    charges.variable.forEach((charged, n) => {
      if (charged !== j) return;
      const line = charges.line[n]!;
      const label = LINE_LABELS[line] ?? capitalize(line);
      own.set(label, (own.get(label) ?? 0) + (line === 'revenue' ? 1 : -1) * charges.amount[n]!);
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
        ? `${amount}, held up by its ${column('lower')}.`
        : 'None in the plan.';
  const shut = gain === null && shutPlace(solution.cases[0]!.solved, item.subject.key);
  if (shut) return [`${stands} There can be no more while ${shut} is shut, as it is in this plan.`];
  if (gain === null)
    return [
      `${stands} There can be no more at any price: other limits leave no room, ${solution.lp.problem.integers.length > 0 ? 'the choices made rule it out, ' : ''}or it lacks a source or an outlet.`,
    ];
  if (gain > 0) return [`${stands} ${each} would add ${formatNumber(gain)}.`];
  if (gain < 0) {
    const mover = item.subject.kind === 'sell' ? 'rises above' : 'falls below';
    const turn =
      breakEven === undefined
        ? ''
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
