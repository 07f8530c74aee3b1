import type { Cell, Data } from '../../model/data/data.js';
import { cellOf } from '../formulation/describe.js';
import { FAMILIES, isVariableKind } from '../formulation/families.js';
import {
  ITEM_TABLES,
  type Constraint,
  type Generated,
  type ItemTable,
  type Lp,
  type Variable,
  type VariableOrConstraint,
} from '../formulation/lp.js';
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

/** A bound of a variable or constraint. */
export interface Bound {
  readonly reading: Reading;
  readonly side: Side;
}

export interface Limit extends Bound {
  readonly cell: Cell;
}

type SideOf = (reading: Reading) => Side | undefined;

/** The places with a price of `least` or more, and if `limited`, with a limit as well. */
function candidates(
  prices: Float64Array,
  least: number,
  limited: boolean,
  lower: Float64Array,
  upper: Float64Array,
): number[] {
  const places: number[] = [];
  for (let i = 0; i < prices.length; i++)
    if (Math.abs(prices[i]!) >= least && !(limited && lower[i]! <= 0 && upper[i] === Infinity)) places.push(i);
  return places;
}

interface PricedItems {
  readonly items: readonly VariableOrConstraint[];
  readonly prices: Float64Array;
}

const pricedItems = ({ lp, reducedCosts, duals }: SolvedLp, table: ItemTable): PricedItems => ({
  items: lp[table],
  prices: table === 'variables' ? reducedCosts : duals,
});

function pricedIndices(solved: SolvedLp, table: ItemTable, least: number): number[] {
  const { lower, upper } = solved.lp.problem;
  // Most variables have no limit. Unless some are released, the problem says so without a look at each.
  const asStated = table === 'variables' && solved.lp.release.length === 0;
  return candidates(pricedItems(solved, table).prices, least, asStated, lower, upper);
}

function boundAt(solved: SolvedLp, table: ItemTable, index: number, sideOf: SideOf): Bound | undefined {
  const variable = table === 'variables';
  const item: VariableOrConstraint = solved.lp[table][index]!;
  if ((variable && item.lower <= 0 && item.upper === Infinity) || FAMILIES[item.subject.kind].table === undefined)
    return undefined;
  const reading = readItem(solved, variable, index);
  const side = sideOf(reading);
  return side && { reading, side };
}

/** The bound as a limit, if it is typed in a cell. */
function withItsCell(lp: Lp, bound: Bound | undefined): Limit[] {
  if (!bound) return [];
  const { reading, side } = bound;
  const cell = cellOf(dataFor(lp, reading.item, side), reading.item, side);
  return cell ? [{ reading, side, cell }] : [];
}

/** The limits, typed in a cell, that `sideOf` picks among the variables and constraints with a price of `least` or more. */
export const findLimits = (solved: SolvedLp, sideOf: SideOf, least = 0): Limit[] =>
  ITEM_TABLES.flatMap((table) =>
    pricedIndices(solved, table, least).flatMap((i) => withItsCell(solved.lp, boundAt(solved, table, i, sideOf))),
  );

const TARGETS = ['demand', 'order'];
const LEAST_PRICE = 1e-7;

/** Demand and orders are targets rather than limits, and a shut place has none. */
function costlySide({ item, price, level, min, max }: Reading): Side | undefined {
  if (TARGETS.includes(item.subject.kind) || item.period < 0 || price === 0) return undefined;
  // A whole number is held where it stands while prices are read, so it has a price even between its limits.
  if ('integer' in item && item.integer && !isNear(level, price > 0 ? max : min)) return undefined;
  return price > 0 ? 'upper' : min > 0 || FAMILIES[item.subject.kind].signed ? 'lower' : undefined;
}

/** The limits that cost something. */
export const bindingLimits = (solved: SolvedLp): Limit[] => findLimits(solved, costlySide, LEAST_PRICE);

/** Whether the sign of its price alone says which of its limits costs something. */
function isPlain(item: VariableOrConstraint): boolean {
  const { needs, perUnit } = item as Constraint;
  return !(item as Variable).integer && !needs && !perUnit;
}

/** Leaves out the items that surely cost the same way in both plans. After an edit that is nearly all of them. */
function inDoubt(priced: readonly number[], places: Int32Array, one: PricedItems, other: PricedItems): number[] {
  const doubtful: number[] = [];
  for (let n = 0; n < priced.length; n++) {
    const i = priced[n]!;
    const k = places[i]!;
    const isAlike =
      k >= 0 && one.items[i] === other.items[k] && Math.sign(one.prices[i]!) * other.prices[k]! >= LEAST_PRICE;
    if (!isAlike || !isPlain(one.items[i]!)) doubtful.push(i);
  }
  return doubtful;
}

/** The limits that cost something in one plan and not in another. `places` says where each item stands in the other, or -1. */
export function bindingOnlyIn(one: SolvedLp, other: SolvedLp, table: ItemTable, places: Int32Array): Limit[] {
  const theirs = pricedItems(other, table);
  const sideInOther = (k: number): Side | undefined =>
    k >= 0 && Math.abs(theirs.prices[k]!) >= LEAST_PRICE ? boundAt(other, table, k, costlySide)?.side : undefined;
  return inDoubt(pricedIndices(one, table, LEAST_PRICE), places, pricedItems(one, table), theirs).flatMap((i) => {
    const bound = boundAt(one, table, i, costlySide);
    return bound && bound.side !== sideInOther(places[i]!) ? withItsCell(one.lp, bound) : [];
  });
}
