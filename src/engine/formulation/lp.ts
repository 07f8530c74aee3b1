import type { Data, Key } from '../../model/data/data.js';
import type { ConstraintKind, KindName, Release, VariableKind } from './family.js';

export { LINES, type StatementLine } from './family.js';

/** The period of what is decided once, for the whole horizon. */
export const HORIZON = -1;

/** One kind of variable or constraint for one set of things, such as "buy Coal at Main", over all periods. */
export interface FamilyMember<K extends KindName = KindName> {
  readonly kind: K;
  readonly key: Key;
  /** The kind and the ids of the things. It survives renames and regeneration. */
  readonly id: string;
  /** The index of its variable or constraint in each period that has one. Horizon items stand at 0. */
  readonly at: (number | undefined)[];
}

export interface VariableOrConstraint<K extends KindName = KindName> {
  readonly subject: FamilyMember<K>;
  readonly period: number;
  /** The limits that the data states. `Problem` has the ones in force, after releases. */
  readonly lower: number;
  readonly upper: number;
  /** In a stochastic problem, the scenario that it belongs to. What all share has none. */
  readonly scenario?: string;
}

export interface Variable extends VariableOrConstraint<VariableKind> {
  /** Decided before the scenario is known. */
  readonly shared: boolean;
  readonly integer: boolean;
}

export interface Constraint extends VariableOrConstraint<ConstraintKind> {
  /** How far the bound moves for one unit of its cell, such as the reliability for cap_max. */
  readonly scale: number;
  /** Its limit is `size` for each unit of a variable. That stands in the matrix, and the bound is 0.
   * So one more unit of its cell moves the bound by `scale` times that variable's level. */
  readonly perUnit?: { readonly variable: number; readonly size: number; readonly whole: boolean };
  /** Its upper bound drops to 0 when a choice is no. */
  readonly needs?: Omit<Link, 'row'>;
}

/** A row whose upper bound drops to 0 when the yes-or-no variable `choice` is no. No large number stands for that. */
export interface Link {
  readonly row: number;
  readonly choice: number;
  /** Another row holds the same quantity to this much, and needs the same choice. */
  readonly implied?: number;
}

/** Sparse columns: column j holds `indices` and `values` from `starts[j]` up to `starts[j + 1]`. */
export interface Matrix {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** What the solver sees: maximize cost·x. */
export interface Problem {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly matrix: Matrix;
  /** The whole numbers, and the yes-or-no variables. */
  readonly integers: readonly number[];
  /** The solver knows no links, so `LinkBounds` turns them into coefficients first. */
  readonly links?: readonly Link[];
}

/** What a unit of each variable gives to a balance (positive) or takes from it. A recycled material has both. */
export interface Moves {
  readonly variable: Int32Array;
  readonly balance: Int32Array;
  readonly quantity: Float64Array;
}

/** Money for one unit of a variable, on one statement line of one period. Costs and revenue are both positive. */
export interface Charges {
  readonly variable: Int32Array;
  readonly period: Int32Array;
  /** Its place in `LINES`. */
  readonly line: Uint8Array;
  readonly amount: Float64Array;
}

export interface Lp {
  readonly data: Data;
  readonly release: readonly Release[];
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly problem: Problem;
  /** Profit for a unit of each variable. It is `problem.cost` itself unless the objective is another. */
  readonly profit: Float64Array;
  readonly charges: Charges;
  /** Worked out when asked for. A stochastic problem's are in its parts. */
  readonly moves: () => Moves;
  /** What turns a price in a period's own money into the solver's: discount times scenario weight. */
  readonly weightOf: (item: VariableOrConstraint) => number;
  readonly subjects: readonly FamilyMember[];
  readonly find: <K extends KindName>(kind: K, key: Key) => FamilyMember<K> | undefined;
}

/** One scenario's problem, and where its variables and constraints stand in the whole. */
export interface ScenarioPart {
  readonly scenario: string;
  readonly weight: number;
  readonly lp: Lp;
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/** A problem ready to solve. Only a stochastic one has parts. */
export interface Generated extends Lp {
  readonly parts?: readonly ScenarioPart[];
}

export const ITEM_TABLES = ['constraints', 'variables'] as const;
export type ItemTable = (typeof ITEM_TABLES)[number];

export const subjectsOf = <K extends KindName>(lp: Lp, kind: K): FamilyMember<K>[] =>
  lp.subjects.filter((subject): subject is FamilyMember<K> => subject.kind === kind);

const kinds = new WeakMap<Lp['subjects'], ReadonlySet<KindName>>();

/** The families that a problem has, in the order of building. */
export function kindsIn({ subjects }: Lp): ReadonlySet<KindName> {
  if (!kinds.has(subjects)) kinds.set(subjects, new Set(subjects.map(({ kind }) => kind)));
  return kinds.get(subjects)!;
}

export function linksOf(constraints: readonly Constraint[]): Link[] {
  const links: Link[] = [];
  constraints.forEach(({ needs }, row) => needs && links.push({ row, ...needs }));
  return links;
}
