import type { Cell, Value } from '../../model/data/data.js';

/** One cell that has a part in there being no plan. */
export interface Blame extends Cell {
  /** Null when it is blank or has no limit. */
  readonly value: Value | null;
  readonly message: string;
  /** A value of this cell that alone ends the conflict. */
  readonly mend?: Value;
  /** The scenario that sees this value, and in which `mend` is to be made. */
  readonly scenario?: string;
}

export interface Mend extends Cell {
  readonly from: Value | null;
  readonly to: Value;
  /** The scenario in which to make the change. Without one it is made in the base data. */
  readonly scenario?: string;
}

/** Why there is no plan. */
export interface Diagnosis {
  readonly reason: string;
  readonly explanation: readonly Blame[];
  /** The smallest changes, each measured against its cell, that together give a plan. Empty when none is known. See `applyMend`. */
  readonly mend: readonly Mend[];
}
