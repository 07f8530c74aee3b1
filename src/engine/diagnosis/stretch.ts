import type { Cell } from '../../model/data/data.js';
import { effectiveValue, seriesOf } from '../../model/data/series.js';
import { cellOf } from '../formulation/describe.js';
import { FAMILIES } from '../formulation/families.js';
import type { Constraint, VariableOrConstraint, Lp, Problem } from '../formulation/lp.js';
import { entriesOf, Triplets } from '../formulation/matrix.js';
import { dataFor } from '../solution/limits-in-plan.js';
import { scaleOf, type Side } from '../solution/solved-lp.js';

/** A bound that comes from a cell, and so could be moved outward. */
export interface Stretch {
  readonly item: VariableOrConstraint;
  readonly variable: boolean;
  readonly index: number;
  readonly side: Side;
  readonly cell: Cell;
  readonly value: number;
  /** It counts whole things, such as crews. */
  readonly whole: boolean;
}

export const isSigned = ({ subject }: VariableOrConstraint): boolean => FAMILIES[subject.kind].signed === true;

/** What is on hand is a fact, and more demand is a wish, so both are changed last. */
export const isLastResort = ({ item, side }: Stretch): boolean =>
  item.subject.kind === 'balance' || (['demand', 'order'].includes(item.subject.kind) && side === 'upper');

/** A share or a content: its cell is so much for each unit of a smooth decision. */
const rateOf = (item: VariableOrConstraint): Constraint['perUnit'] => {
  const { perUnit } = item as Constraint;
  return perUnit?.whole === false ? perUnit : undefined;
};

/** The variables whose levels `moveOf` reads. */
export const multipliersOf = (stretches: readonly Stretch[]): Set<number> =>
  new Set(stretches.flatMap(({ item }) => rateOf(item)?.variable ?? []));

/** How far a bound has moved in a solution of the elastic problem, for a unit of any decision that multiplies it. */
export function moveOf({ item }: Stretch, values: Float64Array, column: number): number {
  const rate = rateOf(item);
  return values[column]! > 1e-7 ? values[column]! / (rate ? values[rate.variable]! : 1) : 0;
}

export function stretchesOf(lp: Lp, problem: Problem): Stretch[] {
  const stretches: Stretch[] = [];
  const scan = (items: readonly VariableOrConstraint[], variable: boolean, side: Side, bounds: Float64Array): void =>
    items.forEach((item, index) => {
      if (
        !Number.isFinite(bounds[index]) ||
        (variable && side === 'lower' && bounds[index] === 0) ||
        item.period < 0 ||
        // Capacity cannot come from larger units where there are none. The number of units is the limit to move.
        ['unit_capacity', 'overtime_limit'].includes(item.subject.kind) ||
        scaleOf(item) === 0
      )
        return;
      const data = dataFor(lp, item, side);
      const cell = cellOf(data, item, side);
      const value = cell && (effectiveValue(data, cell) as number);
      if (!cell || !Number.isFinite(value)) return;
      const whole = cell.table === 'capacity_units' && !seriesOf(data, 'facilities').find(cell.key)!.base!.fractional;
      stretches.push({ item, variable, index, side, cell, value: value!, whole });
    });
  scan(lp.variables, true, 'lower', problem.lower);
  scan(lp.variables, true, 'upper', problem.upper);
  scan(lp.constraints, false, 'lower', problem.rowLower);
  scan(lp.constraints, false, 'upper', problem.rowUpper);
  return stretches;
}

/**
 * The problem with one more variable for each stretch: how far that bound moves. It minimizes their sum, each as
 * a share of its cell, so that tonnes and hours compare.
 */
export function elasticProblem(problem: Problem, stretches: readonly Stretch[]): Problem {
  const own = problem.cost.length;
  const terms = new Triplets().addMatrix(problem.matrix);
  const grown = (from: Float64Array): Float64Array => {
    const to = new Float64Array(own + stretches.length);
    to.set(from);
    return to;
  };
  const [cost, lower, upper] = [grown(new Float64Array()), grown(problem.lower), grown(problem.upper)];
  stretches.forEach((stretch, n) => {
    const { item, variable, index, side, value } = stretch;
    const sign = side === 'upper' ? 1 : -1;
    if (variable) for (const [i, a] of entriesOf(problem.matrix, index)) terms.add(i, own + n, sign * a);
    else terms.add(index, own + n, -sign);
    const reluctance = isLastResort(stretch) ? 100 : 1;
    cost[own + n] = (-1e4 * reluctance) / (Math.max(Math.abs(value), 1) * scaleOf(item));
    upper[own + n] = side === 'upper' || isSigned(item) || rateOf(item) ? Infinity : value * scaleOf(item);
  });
  return { ...problem, cost, lower, upper, matrix: terms.toMatrix(cost.length) };
}

/** The cell's value when its bound moves outward by `amount`, rounded outward to a figure that one would type. */
export function stretchedValue({ item, side, value, cell, whole }: Stretch, amount: number): number {
  const change = amount / scaleOf(item);
  const step = whole ? 1 : 10 ** Math.min(Math.max(2, 2 - Math.floor(Math.log10(change))), 9);
  return side === 'upper'
    ? Math.min(Math.ceil((value + change) * step - 1e-6) / step, cell.column === 'max_share' ? 1 : Infinity)
    : Math.max(isSigned(item) ? -Infinity : 0, Math.floor((value - change) * step + 1e-6) / step);
}
