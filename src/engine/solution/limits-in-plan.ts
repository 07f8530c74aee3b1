import type { Cell, Data } from '../../model/data/data.js';
import { cellOf } from '../formulation/describe.js';
import { isVariableKind, FAMILIES } from '../formulation/families.js';
import type { Generated, VariableOrConstraint, Lp } from '../formulation/lp.js';
import { isNear, readItem, type Reading, type Side, type SolvedLp } from './solved-lp.js';

/**
 * The data that an item's cells hold: its own scenario's, in a stochastic problem. A decision that all share has
 * the limit, on `side`, of the scenario that allows least.
 */
export function dataFor(lp: Generated, item: VariableOrConstraint, side?: Side): Data {
  if (!lp.parts) return lp.data;
  const { kind, key } = item.subject;
  const setsLimit = (own: Lp, limit: Side): boolean =>
    (own.variables[own.find(kind, key)?.at[Math.max(item.period, 0)] ?? -1]?.[limit] ?? 0) === item[limit];
  const part = lp.parts.find((each) =>
    item.scenario === undefined
      ? side && isVariableKind(kind) && setsLimit(each.lp, side)
      : each.scenario === item.scenario,
  );
  return (part ?? lp.parts[0]!).lp.data;
}

export interface Limit {
  readonly reading: Reading;
  readonly side: Side;
  readonly cell: Cell;
}

/** The limits, typed in a cell, that `sideOf` picks among the variables and constraints with a price of `least` or more. */
export function findLimits(solved: SolvedLp, sideOf: (reading: Reading) => Side | undefined, least = 0): Limit[] {
  const { lp } = solved;
  const limits: Limit[] = [];
  for (const [variable, items] of [
    [false, lp.constraints],
    [true, lp.variables],
  ] as const) {
    const prices = variable ? solved.reducedCosts : solved.duals;
    items.forEach((item: VariableOrConstraint, index) => {
      if (Math.abs(prices[index]!) < least) return;
      if ((item.lower <= 0 && item.upper === Infinity && variable) || FAMILIES[item.subject.kind].table === undefined)
        return;
      const reading = readItem(solved, variable, index);
      const side = sideOf(reading);
      const cell = side && cellOf(dataFor(lp, item, side), item, side);
      if (cell) limits.push({ reading, side, cell });
    });
  }
  return limits;
}

const TARGETS = ['demand', 'order'];

/** The limits that cost something. Demand and orders are targets rather than limits, and a shut place has none. */
export function bindingLimits(solved: SolvedLp): Limit[] {
  return findLimits(
    solved,
    ({ item, price, level, min, max }) => {
      if (TARGETS.includes(item.subject.kind) || item.period < 0 || price === 0) return undefined;
      // A whole number is held where it stands while prices are read, so it has a price even between its limits.
      if ('integer' in item && item.integer && !isNear(level, price > 0 ? max : min)) return undefined;
      return price > 0 ? 'upper' : min > 0 || FAMILIES[item.subject.kind].signed ? 'lower' : undefined;
    },
    1e-7,
  );
}
