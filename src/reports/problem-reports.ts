import { effectiveValue } from '../model/data/series.js';
import { discountFactors } from '../model/data/settings.js';
import { itemKey, limitUnit, subjectLabel, subjectUnit } from '../engine/formulation/describe.js';
import { FAMILIES, ITEM_KEYS } from '../engine/formulation/families.js';
import type { VariableOrConstraint, Lp, FamilyMember } from '../engine/formulation/lp.js';
import { bindingLimits, dataFor, findLimits } from '../engine/solution/limits-in-plan.js';
import { boundAllowance, cellAllowance, cellScale, readItem, type SolvedLp } from '../engine/solution/solved-lp.js';
import { allowanceCells, priceAllowance, unitCosts } from './item-rows.js';
import { groupedLimits, wordedLimits } from './plan/grouped-limits.js';
import { ALLOWANCE_FIELDS, detail, field, keyFields, type DraftRow, type ReportDefinition } from './report.js';

export const itemKeyFields = ['kind', ...ITEM_KEYS].map((name) => detail(name, 'key'));
const ABOUT = [...keyFields('name', 'period', 'scenario'), ...itemKeyFields];

function describer({ lp: { data } }: SolvedLp): (item: VariableOrConstraint) => DraftRow {
  const known = new Map<FamilyMember, DraftRow>();
  return (item) => {
    const { subject } = item;
    if (!known.has(subject))
      known.set(subject, { name: subjectLabel(data, subject), kind: subject.kind, unit: subjectUnit(data, subject) });
    return { scenario: item.scenario, ...known.get(subject), ...itemKey(data, item) };
  };
}

/** Unit costs. Other rows are discounted by their period, but a fixed cost falls in many and has none of its own. */
function withHorizonDiscounted(lp: Lp): Float64Array {
  const costs = unitCosts(lp).slice();
  const factors = discountFactors(lp.data);
  const { variable, period, amount } = lp.charges;
  variable.forEach((j, n) => {
    if (lp.variables[j]!.period < 0) costs[j]! -= amount[n]! * (1 - factors[period[n]!]!);
  });
  return costs;
}

export const variables: ReportDefinition = {
  title: 'Variables',
  help: "Revenue is a negative cost. The plan stays the same while the variable's own price or cost moves within what holds up and down.",
  fields: [
    ...ABOUT,
    detail('unit', 'text'),
    field('lower', 'quantity'),
    field('value', 'quantity'),
    field('upper', 'limit'),
    field('unit_cost', 'price'),
    field('total_cost', 'money'),
    field('reduced_cost', 'price'),
    ...ALLOWANCE_FIELDS,
  ],
  whole: true,
  isActive: (row) => row.value !== 0,
  rows: (solved, _, { discounted }) => {
    const about = describer(solved);
    const costs = discounted ? withHorizonDiscounted(solved.lp) : unitCosts(solved.lp);
    return solved.lp.variables.map((variable, j) => {
      const reading = readItem(solved, true, j);
      const { level, price } = reading;
      return {
        lower: variable.lower,
        ...about(variable),
        value: level,
        upper: variable.upper,
        unit_cost: costs[j],
        total_cost: costs[j]! * level,
        reduced_cost: price,
        ...allowanceCells(priceAllowance(solved, reading)),
      };
    });
  },
};

export const constraints: ReportDefinition = {
  title: 'Constraints',
  help: 'Slack is the room to the nearer bound. The dual holds while that bound moves within what holds up and down.',
  fields: [
    ...ABOUT,
    detail('unit', 'text'),
    field('lower', 'limit'),
    field('value', 'quantity'),
    field('upper', 'limit'),
    field('slack', 'limit'),
    field('dual', 'price'),
    ...ALLOWANCE_FIELDS,
  ],
  whole: true,
  rows: (solved) => {
    const about = describer(solved);
    return solved.lp.constraints.map((constraint, i) => {
      const reading = readItem(solved, false, i);
      const { level, max, price } = reading;
      const lower = constraint.lower === -Infinity ? constraint.lower : reading.min;
      const side = level - lower < max - level ? 'lower' : 'upper';
      const slack = Math.min(level - lower, max - level);
      return {
        lower,
        ...about(constraint),
        value: level,
        upper: max,
        slack: Math.abs(slack) < 1e-7 ? 0 : slack,
        dual: price,
        ...allowanceCells(boundAllowance(solved, reading, side)),
      };
    });
  },
};

export const bottlenecks: ReportDefinition = {
  title: 'Bottlenecks',
  help: 'Limits that cost something, by what easing each alone is worth: the gain for a unit, times how far that gain is sure to hold.',
  fields: [
    ...ABOUT,
    detail('table', 'text'),
    field('worth', 'money'),
    field('gain', 'price', 'gain a unit'),
    field('range', 'range', 'for up to'),
    field('unit', 'text'),
    field('ease', 'text', 'to ease'),
    field('column', 'key', 'cell'),
    field('value', 'number', 'now'),
    detail('dual', 'price'),
  ],
  whole: true,
  readable: groupedLimits,
  rows: (solved, _, { discounted }) => {
    const about = describer(solved);
    const factors = discountFactors(solved.lp.data);
    const ranked = bindingLimits(solved)
      .filter(({ reading }) => cellScale(solved, reading.item) > 0)
      .map(({ reading, side, cell }) => {
        const { item, price } = reading;
        const data = dataFor(solved.lp, item, side);
        const value = effectiveValue(data, cell) as number;
        const { up, down } = cellAllowance(solved, reading, side);
        const range = side === 'upper' ? up : Math.min(down, FAMILIES[item.subject.kind].signed ? Infinity : value);
        const gain = Math.abs(price) * cellScale(solved, item);
        const row = {
          table: cell.table,
          ...about(item),
          column: cell.column,
          value,
          unit: limitUnit(data, item, cell),
          ease: side === 'upper' ? 'raise' : 'lower',
          dual: price * cellScale(solved, item),
          gain,
          range,
          worth: gain * range,
        };
        const odds = solved.lp.weightOf(item) / solved.lp.weightOf({ ...item, scenario: undefined });
        return { row, weight: odds * (discounted ? factors[item.period]! : 1) };
      });
    return ranked
      .sort((a, b) => b.row.worth * b.weight - a.row.worth * a.weight || b.row.gain - a.row.gain)
      .map(({ row }) => row);
  },
};

export const exceeded: ReportDefinition = {
  title: 'Released limits that are exceeded',
  help: 'By is how far the plan goes above a maximum, or below a minimum.',
  fields: [
    ...ABOUT,
    detail('table', 'text'),
    field('column', 'key', 'cell'),
    field('unit', 'text'),
    field('limit', 'quantity'),
    field('level', 'quantity'),
    field('by', 'quantity'),
  ],
  whole: true,
  applies: ({ lp }) => lp.release.length > 0,
  readable: wordedLimits,
  rows: (solved) => {
    const about = describer(solved);
    return findLimits(solved, ({ excess }) => (excess > 0 ? 'upper' : excess < 0 ? 'lower' : undefined)).map(
      ({ reading, side, cell }) => ({
        ...about(reading.item),
        table: cell.table,
        column: cell.column,
        limit: side === 'upper' ? reading.max : reading.min,
        level: reading.level,
        by: Math.abs(reading.excess),
      }),
    );
  },
};
