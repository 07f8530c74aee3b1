import { cellOf, itemLabel } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import type { Constraint, VariableOrConstraint } from '../../engine/formulation/lp.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import { facilityUse } from '../../engine/solution/facility-use.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { rowsOfMatrix } from '../../engine/solution/stock-price.js';

/** A way to get one more unit of something, and the limits on that way. Money is as the objective counts it. */
export interface Way {
  /** What a unit would gain if all of those limits were lifted. */
  readonly gain: number;
  /** The one whose price takes most of that. */
  readonly worst?: { readonly name: string; readonly toll: number };
}

const NO_WAY: Way = { gain: -Infinity };
const NOISE = 1e-7;
/** Stock carried over more periods than this is not followed, which keeps the stack small. */
const DEEPEST = 300;

const times = ({ gain, worst }: Way, factor: number): Way => ({
  gain: gain * factor,
  worst: worst && { ...worst, toll: worst.toll * factor },
});
const plus = (a: Way, b: Way): Way => ({
  gain: a.gain + b.gain,
  worst: (b.worst?.toll ?? 0) > (a.worst?.toll ?? 0) ? b.worst : a.worst,
});
const toll = (amount: number, name: () => string): Way =>
  amount > NOISE ? { gain: amount, worst: { name: name(), toll: amount } } : { gain: 0 };

/**
 * Finds what holds a decision back, from the plan's prices and with no new solve. The worth of a material is its
 * cost plus a toll for each full limit on its way, so following the way back names the limit with the largest.
 */
export class Hindrances {
  private readonly ways = new Map<number, Way>();
  private depth = 0;

  constructor(private readonly solved: SolvedLp) {}

  /** The best way to one more unit of a decision. */
  of(j: number): Way {
    const { lp, reducedCosts } = this.solved;
    const variable = lp.variables[j]!;
    const own = reducedCosts[j]! * lp.weightOf(variable);
    let way = own > NOISE ? toll(own, () => this.nameOf(variable, 'upper')) : { gain: own };
    for (const [i, a] of entriesOf(lp.problem.matrix, j)) way = plus(way, this.through(i, a));
    return way;
  }

  /** What lifting the limits behind a row would save a decision that has `a` in it. */
  private through(i: number, a: number): Way {
    const { lp, duals } = this.solved;
    const row = lp.constraints[i]!;
    const { kind, key } = row.subject;
    const paid = a * duals[i]! * lp.weightOf(row);
    // An activity draws on its mix, and stock on its storage areas, as either does on a balance.
    if (kind === 'balance' || kind === 'storage_total') return a > 0 ? times(this.supply(i, -1), a) : { gain: 0 };
    if (kind === 'blend') return a < 0 ? this.supply(i, 1) : { gain: 0 };
    if (kind === 'whole_order') return { gain: paid };
    if (kind === 'tiers') {
      const use = facilityUse(this.solved, key)(row.period)!;
      const full = use.limit.item.subject.kind === 'tier' && use.side === 'upper';
      return toll(full ? a * use.dual * lp.weightOf(row) : 0, () => this.nameOf(use.limit.item, 'upper'));
    }
    const isLimit = row.lower !== row.upper || row.perUnit !== undefined;
    return isLimit && !(row.perUnit && FAMILIES[kind].topics?.includes('activity'))
      ? toll(paid, () => this.nameOf(row, duals[i]! > 0 ? 'upper' : 'lower'))
      : { gain: 0 };
  }

  /** The best of the decisions that feed a row, which are those whose coefficient has `sign`. */
  private supply(i: number, sign: 1 | -1): Way {
    if (this.ways.has(i) || this.depth > DEEPEST) return this.ways.get(i) ?? NO_WAY;
    // A loop brings nothing new.
    this.ways.set(i, NO_WAY);
    this.depth++;
    let best = NO_WAY;
    for (const [j, a] of entriesOf(rowsOfMatrix(this.solved.lp), i)) {
      const way = a * sign > 0 ? times(this.of(j), 1 / Math.abs(a)) : NO_WAY;
      if (way.gain > best.gain) best = way;
    }
    this.depth--;
    this.ways.set(i, best);
    return best;
  }

  private nameOf(item: VariableOrConstraint, side: 'lower' | 'upper'): string {
    const { data, variables } = this.solved.lp;
    const choice = (item as Constraint).needs?.choice;
    if (choice !== undefined && this.solved.values[choice] === 0)
      return `The plan says no to "${itemLabel(data, variables[choice]!)}"`;
    const cell = item.subject.kind === 'unit_capacity' ? undefined : cellOf(data, item, side);
    return itemLabel(data, item) + (cell ? ` (${cell.column})` : '');
  }
}
