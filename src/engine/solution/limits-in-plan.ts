import type { Cell, Data } from '../../model/data/data.js';
import { cellOf } from '../formulation/describe.js';
import { FAMILIES, isVariableKind } from '../formulation/families.js';
import { ITEM_TABLES, type Generated, type ItemTable, type Lp, type VariableOrConstraint } from '../formulation/lp.js';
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

function findBounds(solved: SolvedLp, table: ItemTable, sideOf: SideOf, least: number): Bound[] {
  const variable = table === 'variables';
  const items: readonly VariableOrConstraint[] = solved.lp[table];
  const prices = variable ? solved.reducedCosts : solved.duals;
  const { lower, upper } = solved.lp.problem;
  // Most variables have no limit. Unless some are released, the problem says so without a look at each.
  const asStated = variable && solved.lp.release.length === 0;
  const bounds: Bound[] = [];
  for (const index of candidates(prices, least, asStated, lower, upper)) {
    const item = items[index]!;
    if ((variable && item.lower <= 0 && item.upper === Infinity) || FAMILIES[item.subject.kind].table === undefined)
      continue;
    const reading = readItem(solved, variable, index);
    const side = sideOf(reading);
    if (side) bounds.push({ reading, side });
  }
  return bounds;
}

/** The bounds that are typed in a cell. */
export const withTheirCells = (lp: Lp, bounds: readonly Bound[]): Limit[] =>
  bounds.flatMap(({ reading, side }) => {
    const cell = cellOf(dataFor(lp, reading.item, side), reading.item, side);
    return cell ? { reading, side, cell } : [];
  });

/** The limits, typed in a cell, that `sideOf` picks among the variables and constraints with a price of `least` or more. */
export const findLimits = (solved: SolvedLp, sideOf: SideOf, least = 0): Limit[] =>
  ITEM_TABLES.flatMap((table) => withTheirCells(solved.lp, findBounds(solved, table, sideOf, least)));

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

/** The same for variables or constraints, before their cells are looked up, which takes most of the time. */
export const bindingBounds = (solved: SolvedLp, table: ItemTable): Bound[] =>
  findBounds(solved, table, costlySide, LEAST_PRICE);
