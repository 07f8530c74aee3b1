import { itemLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { identitiesOf, matchIdentities } from '../../engine/formulation/identity.js';
import type { VariableOrConstraint } from '../../engine/formulation/lp.js';
import { bindingLimits } from '../../engine/solution/limits-in-plan.js';
import type { Solution } from '../../engine/solution/solution.js';
import { isTold } from '../told.js';
import { goodsValue, pricedQuantities } from './money-measures.js';
import { isNear, isShut } from '../../engine/solution/solved-lp.js';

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
}

type Table = 'variables' | 'constraints';

function matchesOf(before: Solution, after: Solution, table: Table): Int32Array {
  return matchIdentities(identitiesOf(before.data, before.lp[table]), identitiesOf(after.data, after.lp[table]));
}

function figuresOf({ lp, whole }: Solution, table: Table): Float64Array {
  if (table === 'variables') return whole.values;
  return whole.duals.map((dual, i) => (dual && !isShut(whole, lp.constraints[i]!) ? dual : 0));
}

function moves(before: Solution, after: Solution, table: Table, most: number): Move[] {
  const [old, now] = [figuresOf(before, table), figuresOf(after, table)];
  const found: Found[] = [];
  /** `k` and `i` are its places in the two plans, or -1. Where it is in both, the second plan's prices count. */
  const note = (k: number, i: number): void => {
    const [from, to] = [old[k] ?? 0, now[i] ?? 0];
    const [solution, index] = i >= 0 ? [after, i] : [before, k];
    const item = solution.lp[table][index]!;
    if (isNear(from, to) || !isTold(item.subject.kind)) return;
    if (table === 'variables') {
      const [money, goods] = [(to - from) * solution.lp.profit[index]!, (to - from) * goodsValue(solution, index)];
      found.push({ solution, item, from, to, money, goods });
    } else if (item.period >= 0) {
      const quantity = Math.max(pricedQuantities(before)[k] ?? 0, pricedQuantities(after)[i] ?? 0);
      found.push({ solution, item, from, to, money: (to - from) * quantity, goods: 0 });
    }
  };
  const matched = new Uint8Array(old.length);
  matchesOf(before, after, table).forEach((match, i) => {
    if (match >= 0) matched[match] = 1;
    if ((old[match] ?? 0) !== now[i]) note(match, i);
  });
  matched.forEach((kept, k) => kept || note(k, -1));
  // Opening or shutting a place matters more than its fixed cost says.
  const opens = ({ item }: Found): number => Number(FAMILIES[item.subject.kind].opens !== undefined);
  return found
    .sort(
      (a, b) => opens(b) - opens(a) || Math.abs(b.money) - Math.abs(a.money) || Math.abs(b.goods) - Math.abs(a.goods),
    )
    .slice(0, most)
    .map(({ solution: { data }, item, from, to, money }) => ({
      name: itemLabel(data, item).replace(/^Balance/, 'Worth'),
      unit: subjectUnit(data, item.subject),
      from,
      to,
      money: money + 0,
    }));
}

const limitNames = new WeakMap<Solution, Map<string, () => string>>();

function limitsOf(solution: Solution): Map<string, () => string> {
  const { data } = solution;
  if (!limitNames.has(solution)) {
    limitNames.set(
      solution,
      new Map(
        bindingLimits(solution.whole).map(({ reading: { item }, cell }) => [
          `${item.subject.id} ${data.periods[item.period]!.id} ${item.scenario} ${cell.column}`,
          () => `${itemLabel(data, item)} (${cell.column})`,
        ]),
      ),
    );
  }
  return limitNames.get(solution)!;
}

/** How one plan differs from another. They may be plans of different problems. */
export function differences(before: Solution, after: Solution, most = 10): Differences {
  const only = (one: Solution, other: Solution): string[] =>
    [...limitsOf(one)].flatMap(([id, name]) => (limitsOf(other).has(id) ? [] : name()));
  return {
    decisions: moves(before, after, 'variables', most),
    prices: moves(before, after, 'constraints', most),
    began: only(after, before),
    ceased: only(before, after),
  };
}
