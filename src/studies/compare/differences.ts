import { itemLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { identitiesOf, matchIdentities } from '../../engine/formulation/identity.js';
import type { VariableOrConstraint } from '../../engine/formulation/lp.js';
import { bindingLimits } from '../../engine/solution/limits-in-plan.js';
import type { Solution } from '../../engine/solution/solution.js';
import { isNear, isShut } from '../../engine/solution/solved-lp.js';

/** A decision or price in two plans. */
export interface Move {
  readonly name: string;
  readonly unit: string;
  readonly from: number;
  readonly to: number;
}

export interface Differences {
  /** Those that moved most, largest first. */
  readonly decisions: readonly Move[];
  readonly prices: readonly Move[];
  /** Limits that cost something in the second plan and not in the first, and the other way round. */
  readonly began: readonly string[];
  readonly ceased: readonly string[];
}

type Table = 'variables' | 'constraints';

/** Storing only repeats stock, and these rows' prices mean nothing to a planner. */
const UNTOLD = new Set(['stored', 'storage_total', 'tiers']);

function matchesOf(before: Solution, after: Solution, table: Table): Int32Array {
  return matchIdentities(identitiesOf(before.data, before.lp[table]), identitiesOf(after.data, after.lp[table]));
}

function figuresOf({ lp, whole }: Solution, table: Table): Float64Array {
  if (table === 'variables') return whole.values;
  return whole.duals.map((dual, i) => (dual && !isShut(whole, lp.constraints[i]!) ? dual : 0));
}

function moves(before: Solution, after: Solution, table: Table, most: number): Move[] {
  const [old, now] = [figuresOf(before, table), figuresOf(after, table)];
  const found: { solution: Solution; item: VariableOrConstraint; from: number; to: number }[] = [];
  const note = (solution: Solution, index: number, from: number, to: number): void => {
    const item = solution.lp[table][index]!;
    if (!isNear(from, to) && !UNTOLD.has(item.subject.kind) && (table === 'variables' || item.period >= 0))
      found.push({ solution, item, from, to });
  };
  const matched = new Uint8Array(old.length);
  matchesOf(before, after, table).forEach((match, i) => {
    if (match >= 0) matched[match] = 1;
    if (old[match] !== now[i]) note(after, i, old[match] ?? 0, now[i]!);
  });
  matched.forEach((kept, k) => kept || note(before, k, old[k]!, 0));
  // Opening or shutting a place matters more than its size of 1 says.
  const size = ({ item, from, to }: (typeof found)[number]): number =>
    item.subject.kind.endsWith('_open') ? Number.MAX_VALUE : Math.abs(to - from);
  return found
    .sort((a, b) => size(b) - size(a))
    .slice(0, most)
    .map(({ solution: { data }, item, from, to }) => ({
      name: itemLabel(data, item).replace(/^Balance/, 'Worth'),
      unit: subjectUnit(data, item.subject),
      from,
      to,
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
