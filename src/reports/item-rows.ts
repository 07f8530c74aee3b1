import { lineOf } from '../engine/formulation/charge-list.js';
import { cellOf, itemKey, subjectUnit } from '../engine/formulation/describe.js';
import { FAMILIES, type KindName } from '../engine/formulation/families.js';
import { isIncome } from '../engine/formulation/family.js';
import { kindsIn, subjectsOf, type Lp, type VariableOrConstraint } from '../engine/formulation/lp.js';
import { dataFor } from '../engine/solution/limits-in-plan.js';
import type { Solution } from '../engine/solution/solution.js';
import { readSubject, type Allowance, type Reading, type SolvedLp } from '../engine/solution/solved-lp.js';
import type { Key } from '../model/data/data.js';
import { effectiveValue } from '../model/data/series.js';
import { settingsOf } from '../model/data/settings.js';
import { field, limitMark, type DraftRow, type ReportRow } from './report.js';
import { sharesItsPrice } from './shared-price.js';

export const LEVEL_FIELDS = [
  field('unit', 'text'),
  field('minimum', 'quantity'),
  field('level', 'quantity'),
  field('maximum', 'limit'),
  field('limit', 'text'),
];

export const markLevel = (row: ReportRow): DraftRow => ({ limit: limitMark(row.level, row.minimum, row.maximum) });

/** One row for each variable or constraint of a kind, with its keys, limits, level and price. */
export function itemRows(
  solved: SolvedLp,
  kind: KindName,
  more?: (reading: Reading, key: Key) => DraftRow,
): DraftRow[] {
  const { data } = solved.lp;
  return subjectsOf(solved.lp, kind).flatMap((subject) => {
    const unit = subjectUnit(data, subject);
    return subject.at.flatMap((_, t) => {
      const reading = readSubject(solved, subject, t)!;
      const key = itemKey(data, reading.item);
      return {
        unit,
        ...key,
        minimum: reading.min,
        level: reading.level,
        maximum: reading.max,
        dual: reading.price,
        reduced_cost: reading.price,
        ...more?.(reading, key),
      };
    });
  });
}

const unitCostsOf = new WeakMap<Lp, Float64Array>();

/** The cost of one unit of each variable in its period's money, over all lines. Revenue counts as negative. */
export function unitCosts(lp: Lp): Float64Array {
  let costs = unitCostsOf.get(lp);
  if (!costs) {
    const sums = new Float64Array(lp.variables.length);
    lp.charges.amount.forEach(
      (amount, n) => (sums[lp.charges.variable[n]!]! += isIncome(lineOf(lp.charges, n)) ? -amount : amount),
    );
    unitCostsOf.set(lp, (costs = sums));
  }
  return costs;
}

export const costCells =
  ({ lp }: SolvedLp) =>
  ({ index, level }: Reading): DraftRow => ({ unit_cost: unitCosts(lp)[index], cost: unitCosts(lp)[index]! * level });

/** Whether a decision's own cell is a price received, rather than a cost. */
export const isSale = ({ subject }: VariableOrConstraint): boolean => FAMILIES[subject.kind].line === 'revenue';

/** How far the variable's own price or cost cell can move before the plan changes. */
export function priceAllowance(solved: SolvedLp, { item, index }: Reading): Allowance {
  const sale = isSale(item);
  const { lp } = solved;
  // A price outside the objective only breaks ties, and any move may break them another way.
  if (lp.profit !== lp.problem.cost && settingsOf(lp.data).goal !== (sale ? 'revenue' : 'cost'))
    return { up: 0, down: 0 };
  if (sharesItsPrice(lp, item)) return { up: 0, down: 0 };
  const { up, down } = solved.ranges().gain(index);
  return sale ? { up, down } : { up: down, down: up };
}

/** The value of the variable's own price or cost cell. */
export function priceOf({ lp }: SolvedLp, { item }: Reading): number | undefined {
  const data = dataFor(lp, item);
  const cell = cellOf(data, item, 'cost');
  return cell && (effectiveValue(data, cell) as number | undefined);
}

export const allowanceCells = ({ up, down }: Allowance): DraftRow => ({ allow_up: up, allow_down: down });

export const hasKind =
  (...kinds: KindName[]) =>
  ({ cases }: Solution): boolean =>
    cases.some(({ solved }) => kinds.some((kind) => kindsIn(solved.lp).has(kind)));
