// The one idea behind making, buying and shipping in lots: in each period, each is either off, or on and paid for.
import type { Key } from '../../model/data/value.js';
import type { ConstraintKind, VariableKind } from './family.js';
import { entry, LpBuilder, type Entry } from './lp-builder.js';

/** The families that make one kind of decision a lot. */
export interface LotKinds {
  /** The yes or no. */
  readonly on: VariableKind;
  /** Nothing while it is off. */
  readonly link: ConstraintKind;
  /** At least so much while it is on. */
  readonly least: ConstraintKind;
  /** The whole number of batches or loads, and the row that ties the quantity to it. */
  readonly count: VariableKind;
  readonly counted: ConstraintKind;
}

/** One decision in one period. */
export interface Lot {
  readonly kinds: LotKinds;
  readonly key: Key;
  readonly t: number;
  readonly quantity: readonly Entry[];
  readonly shared: boolean;
}

/** The yes or no of a lot, with its cost and its least quantity. */
export function addSwitch(
  lp: LpBuilder,
  { kinds, key, t, quantity, shared }: Lot,
  cost: number,
  least: number,
): number {
  const on = lp.variable(lp.subject(kinds.on, key), t, 0, 1, shared);
  lp.charge(on, cost);
  lp.link(lp.subject(kinds.link, key), t, quantity, on);
  if (least > 0) lp.perUnit(lp.subject(kinds.least, key), t, on, { lower: least, entries: quantity });
  return on;
}

/** quantity = size × count, or ≤ where the last may be part full. */
export function addCount(
  lp: LpBuilder,
  { kinds, key, t, quantity, shared }: Lot,
  size: number,
  last: 'full' | 'begun',
): number {
  const count = lp.variable(lp.subject(kinds.count, key), t, 0, Infinity, shared);
  const entries = [...quantity, entry(count, -size)];
  lp.constraint(lp.subject(kinds.counted, key), t, { lower: last === 'full' ? 0 : -Infinity, upper: 0, entries });
  return count;
}
