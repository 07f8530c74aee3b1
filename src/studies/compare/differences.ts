import { itemLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { identitiesOf, matchIdentities } from '../../engine/formulation/identity.js';
import { ITEM_TABLES, type ItemTable, type VariableOrConstraint } from '../../engine/formulation/lp.js';
import { bindingOnlyIn } from '../../engine/solution/limits-in-plan.js';
import type { Solution } from '../../engine/solution/solution.js';
import { isNear, isShut } from '../../engine/solution/solved-lp.js';
import { isTold } from '../told.js';
import { Foremost } from './foremost.js';
import { goodsValue, pricedQuantities } from './money-measures.js';

/** A decision or price in two plans. */
export interface Move {
  readonly name: string;
  readonly unit: string;
  readonly from: number;
  readonly to: number;
  /**
   * What ranks it. For a decision, the change times what a unit earns, so that more of a cost is negative. For a price,
   * the change times the quantity that it prices.
   */
  readonly money: number;
}

export interface Differences {
  /** Those that moved most money, largest first. */
  readonly decisions: readonly Move[];
  readonly prices: readonly Move[];
  /** Limits that cost something in the second plan and not in the first, and the other way round. */
  readonly began: readonly string[];
  readonly ceased: readonly string[];
}

interface Found extends Pick<Move, 'from' | 'to' | 'money'> {
  readonly solution: Solution;
  readonly item: VariableOrConstraint;
  /** The worth of the goods and capacity that moved with it, which ranks decisions that cost nothing themselves. */
  readonly goods: number;
  /** 1 if it opens or shuts a place. */
  readonly opens: number;
}

function matchesOf(before: Solution, after: Solution, table: ItemTable): Int32Array {
  return matchIdentities(identitiesOf(before.data, before.lp[table]), identitiesOf(after.data, after.lp[table]));
}

/** The levels of decisions, or the prices of constraints. A shut place has no prices. */
function figuresOf({ lp, whole }: Solution, table: ItemTable): Float64Array {
  if (table === 'variables') return whole.values;
  // Only a choice can shut a place.
  if (lp.problem.integers.length === 0 && !lp.problem.links?.length) return whole.duals;
  return whole.duals.map((dual, i) => (dual && !isShut(whole, lp.constraints[i]!) ? dual : 0));
}

/** Calls `visit` with the two places of each figure that differs. A figure that one plan lacks has -1, and counts as 0. */
function eachChange(
  old: Float64Array,
  now: Float64Array,
  matches: Int32Array,
  visit: (k: number, i: number) => void,
): void {
  const matched = new Uint8Array(old.length);
  for (const i of movedPlaces(old, now, matches, matched)) visit(matches[i]!, i);
  for (let k = matched.indexOf(0); k >= 0; k = matched.indexOf(0, k + 1)) if (!isNear(old[k]!, 0)) visit(k, -1);
}

/** The places in `now` whose figures differ. It marks those of `old` that are `matched`. */
function movedPlaces(old: Float64Array, now: Float64Array, matches: Int32Array, matched: Uint8Array): number[] {
  const places: number[] = [];
  for (let i = 0; i < now.length; i++) {
    const k = matches[i]!;
    if (k >= 0) matched[k] = 1;
    const figure = k < 0 ? 0 : old[k]!;
    if (figure !== now[i] && !isNear(figure, now[i]!)) places.push(i);
  }
  return places;
}

/** Opening or shutting a place matters more than its fixed cost says. */
const byWeight = (a: Found, b: Found): number =>
  b.opens - a.opens || Math.abs(b.money) - Math.abs(a.money) || Math.abs(b.goods) - Math.abs(a.goods);

function moves(before: Solution, after: Solution, table: ItemTable, most: number): Move[] {
  const [old, now] = [figuresOf(before, table), figuresOf(after, table)];
  const priced = table === 'constraints' ? [before, after].map(pricedQuantities) : undefined;
  const found = new Foremost(most, byWeight);
  // Where it is in both, the second plan's prices count.
  eachChange(old, now, matchesOf(before, after, table), (k, i) => {
    const from = k < 0 ? 0 : old[k]!;
    const to = i < 0 ? 0 : now[i]!;
    const solution = i < 0 ? before : after;
    const index = i < 0 ? k : i;
    const item = solution.lp[table][index]!;
    if (!isTold(item.subject.kind) || (priced && item.period < 0)) return;
    const money =
      (to - from) * (priced ? Math.max(priced[0]![k] ?? 0, priced[1]![i] ?? 0) : solution.lp.profit[index]!);
    const goods = priced ? 0 : (to - from) * goodsValue(solution, index);
    const opens = Number(FAMILIES[item.subject.kind].opens !== undefined);
    found.add({ solution, item, from, to, money, goods, opens });
  });
  return found.items.map(({ solution: { data }, item, from, to, money }) => ({
    name: itemLabel(data, item).replace(/^Balance/, 'Worth'),
    unit: subjectUnit(data, item.subject),
    from,
    to,
    money: money + 0,
  }));
}

/** The names of the limits that cost something in one plan and not in the other. */
const limitsOnlyIn = (one: Solution, other: Solution): string[] =>
  ITEM_TABLES.flatMap((table) => bindingOnlyIn(one.whole, other.whole, table, matchesOf(other, one, table))).map(
    ({ reading, cell }) => `${itemLabel(one.data, reading.item)} (${cell.column})`,
  );

/** How one plan differs from another. They may be plans of different problems. */
export function differences(before: Solution, after: Solution, most = 10): Differences {
  return {
    decisions: moves(before, after, 'variables', most),
    prices: moves(before, after, 'constraints', most),
    began: limitsOnlyIn(after, before),
    ceased: limitsOnlyIn(before, after),
  };
}
