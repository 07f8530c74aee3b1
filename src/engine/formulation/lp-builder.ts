import type { Key } from '../../model/data/data.js';
import { DataError } from '../../model/errors.js';
import { fixed } from '../../model/format.js';
import { LIMITS } from '../../model/limits.js';
import { ChargeList } from './charge-list.js';
import {
  isReleased,
  type ConstraintKind,
  type Family,
  type KindName,
  type Release,
  type VariableKind,
} from './family.js';
import { LoadList } from './load-list.js';
import type { Constraint, FamilyMember, Moves, StatementLine, Variable } from './lp.js';
import { Triplets } from './matrix.js';
import { MemberList } from './member-list.js';
import type { NameSubject } from './subject-names.js';

/** So much of a row for each unit of a variable. */
export interface Entry {
  readonly variable: number;
  readonly coefficient: number;
}

export interface Limits extends Partial<Pick<Constraint, 'lower' | 'upper' | 'scale' | 'needs'>> {
  readonly entries?: readonly Entry[];
}

export const entry = (variable: number, coefficient = 1): Entry => ({ variable, coefficient });

/** Collects variables, constraints, coefficients and money. */
export class LpBuilder {
  /**
   * V8 lays out an object for the first kind of number that it sees in each field, and converts every such object when
   * a fraction comes. These two have it keep room for any kind, which saves a tenth of the time to generate.
   */
  static readonly layouts = [
    { subject: null, period: 0, lower: null, upper: null, shared: false, integer: false },
    { subject: null, period: 0, lower: null, upper: null, scale: null, perUnit: null, needs: null },
  ];

  variables: Variable[] = [];
  constraints: Constraint[] = [];
  memberList = new MemberList();
  readonly terms = new Triplets();
  readonly charges = new ChargeList();
  /** Parts may add to these until the capacity is built. */
  readonly loads = new LoadList();
  /** Variables whose upper bound a release drops, beyond those whose kind says so. */
  readonly unbound = new Set<number>();
  private lastFamily: { readonly kind: KindName; readonly family: Family } | undefined;

  constructor(
    readonly nameOf: NameSubject,
    readonly release: readonly Release[],
    readonly families: Readonly<Record<KindName, Family>>,
  ) {}

  /** Variables come in long runs of one family, and looking it up by name for each is slow. */
  private familyOf({ kind }: FamilyMember): Family {
    if (this.lastFamily?.kind !== kind) this.lastFamily = { kind, family: this.families[kind] };
    return this.lastFamily.family;
  }

  find<K extends KindName>(kind: K, key: Key): FamilyMember<K> | undefined {
    return this.memberList.get(this.nameOf(kind, this.families[kind].keys, key).id) as FamilyMember<K> | undefined;
  }

  subject<K extends KindName>(kind: K, key: Key): FamilyMember<K> {
    const { id, key: own } = this.nameOf(kind, this.families[kind].keys, key);
    return (this.memberList.get(id) ?? this.memberList.add({ kind, key: own, id, at: [] })) as FamilyMember<K>;
  }

  /** The members built so far of the families that pass `test`. */
  members(test: (family: Family) => unknown): FamilyMember[] {
    return this.memberList.built((kind) => test(this.families[kind]));
  }

  membersOf<K extends KindName>(kind: K): FamilyMember<K>[] {
    return this.members((family) => family === this.families[kind]) as FamilyMember<K>[];
  }

  variable(subject: FamilyMember<VariableKind>, period: number, lower = 0, upper = Infinity, shared = false): number {
    const family = this.familyOf(subject);
    // What is fixed at a whole number needs no search.
    const integer =
      family.whole === true && (lower < upper || lower % 1 !== 0 || isReleased(family, 'lower', this.release));
    return this.register(subject, period, this.variables.push({ subject, period, lower, upper, shared, integer }) - 1);
  }

  /** Lets a variable of a whole family take any value. */
  allowParts(variable: number): void {
    this.variables[variable] = { ...this.variables[variable]!, integer: false };
  }

  constraint(
    subject: FamilyMember<ConstraintKind>,
    period: number,
    limits: Limits,
    perUnit?: Constraint['perUnit'],
  ): number {
    const { lower = -Infinity, upper = Infinity, scale = 1, needs, entries } = limits;
    const row = this.constraints.push({ subject, period, lower, upper, scale, perUnit, needs }) - 1;
    if (entries) this.fill(row, entries);
    return this.register(subject, period, row);
  }

  /** A constraint whose one bound is so much for each unit of `variable`, or is plain when there is no such variable. */
  perUnit(subject: FamilyMember<ConstraintKind>, period: number, variable: number | undefined, limits: Limits): number {
    if (variable === undefined) return this.constraint(subject, period, limits);
    const side = limits.lower === undefined ? 'upper' : 'lower';
    const size = limits[side]!;
    const whole = this.variables[variable]!.integer;
    const row = this.constraint(subject, period, { ...limits, [side]: 0 }, { variable, size, whole });
    this.terms.add(row, variable, -size);
    return row;
  }

  /** A row that holds some quantities at 0 unless `choice` is yes. */
  link(subject: FamilyMember<ConstraintKind>, period: number, entries: readonly Entry[], choice: number): number {
    return this.constraint(subject, period, { entries, needs: { choice } });
  }

  fill(row: number, entries: readonly Entry[]): void {
    for (const { variable, coefficient } of entries) this.terms.add(row, variable, coefficient);
  }

  /** A unit of `variable` takes goods from a balance, whose rows count what leaves as positive. */
  take(balance: number, variable: number, quantity = 1): void {
    this.terms.add(balance, variable, quantity);
  }

  give(balance: number, variable: number, quantity = 1): void {
    this.terms.add(balance, variable, -quantity);
  }

  /** Money for a unit of a variable: on its family's line, and in its own period, unless others are given. */
  charge(variable: number, amount: number, line?: StatementLine, period?: number): void {
    if (amount === 0) return;
    const { subject, period: own } = this.variables[variable]!;
    this.charges.add(variable, period ?? own, line ?? this.familyOf(subject).line!, amount);
  }

  moves(): Moves {
    return this.terms.toMoves((row) => this.constraints[row]!.subject.kind === 'balance');
  }

  private register(subject: FamilyMember, period: number, index: number): number {
    if (this.variables.length + this.constraints.length > LIMITS.generated) throw tooLargeToGenerate();
    return (subject.at[Math.max(period, 0)] = index);
  }
}

export function tooLargeToGenerate(): DataError {
  return new DataError(
    `The model needs more than ${fixed(LIMITS.generated, 0)} variables and constraints, which is past the limit. Use fewer periods, or list each lane's materials in lane_materials.`,
  );
}
