import type { Key } from '../../model/data/data.js';

/** One line of arithmetic: quantity × worth = amount. A gain is positive. */
export interface Term {
  readonly label: string;
  readonly quantity: number;
  readonly unit: string;
  readonly worth: number;
  readonly amount: number;
}

/** Why one decision or price is what it is. */
export interface Section {
  readonly kind: string;
  readonly key: Key;
  readonly title: string;
  readonly text: readonly string[];
  /** The arithmetic for one unit of a decision. It adds up to `gain`. */
  readonly terms: readonly Term[];
  readonly level: number | null;
  /** The gain from one unit more. Null when there can be no more. */
  readonly gain: number | null;
  /** For an idle decision: the value of its price or cost cell at which it starts to pay. */
  readonly break_even?: number;
}

export interface Explanation {
  readonly sections: readonly Section[];
  readonly notes: readonly string[];
}
