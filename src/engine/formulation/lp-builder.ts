import type { Data, Key } from '../../model/data/data.js';
import { discountFactors, settingsOf } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { fixed } from '../../model/format.js';
import { LIMITS } from '../../model/limits.js';
import { ChargeList } from './charge-list.js';
import {
  isIncome,
  isReleased,
  type ConstraintKind,
  type Family,
  type KindName,
  type Release,
  type VariableKind,
} from './family.js';
import {
  linksOf,
  type Charges,
  type Constraint,
  type FamilyMember,
  type Lp,
  type Moves,
  type StatementLine,
  type Variable,
  type VariableOrConstraint,
} from './lp.js';
import { Triplets } from './matrix.js';
import { subjectNames, type NameSubject } from './subject-names.js';
import { capacitySizes, goalScale, utilizationOf } from './utilization.js';

/** So much of a row for each unit of a variable. */
export interface Entry {
  readonly variable: number;
  readonly coefficient: number;
}

export interface Limits extends Partial<Pick<Constraint, 'lower' | 'upper' | 'scale' | 'needs'>> {
  readonly entries?: readonly Entry[];
}

export const entry = (variable: number, coefficient = 1): Entry => ({ variable, coefficient });

/** Collects variables, constraints, coefficients and money, and turns them into an `Lp`. */
export class LpBuilder {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  readonly terms = new Triplets();
  /** Variables whose upper bound a release drops, beyond those whose kind says so. */
  readonly unbound = new Set<number>();
  private readonly charges = new ChargeList();
  private readonly subjects = new Map<string, FamilyMember>();
  private lastFamily: { readonly kind: KindName; readonly family: Family } | undefined;
  private readonly nameOf: NameSubject;

  constructor(
    readonly data: Data,
    readonly release: readonly Release[],
    readonly families: Readonly<Record<KindName, Family>>,
  ) {
    this.nameOf = subjectNames(data);
  }

  /** Variables come in long runs of one family, and looking it up by name for each is slow. */
  private familyOf({ kind }: FamilyMember): Family {
    if (this.lastFamily?.kind !== kind) this.lastFamily = { kind, family: this.families[kind] };
    return this.lastFamily.family;
  }

  find<K extends KindName>(kind: K, key: Key): FamilyMember<K> | undefined {
    return this.subjects.get(this.nameOf(kind, this.families[kind].keys, key).id) as FamilyMember<K> | undefined;
  }

  subject<K extends KindName>(kind: K, key: Key): FamilyMember<K> {
    const { id, key: own } = this.nameOf(kind, this.families[kind].keys, key);
    let subject = this.subjects.get(id);
    if (!subject) this.subjects.set(id, (subject = { kind, key: own, id, at: [] }));
    return subject as FamilyMember<K>;
  }

  /** The members built so far of the families that pass `test`. */
  members(test: (family: Family) => unknown): FamilyMember[] {
    return [...this.subjects.values()].filter(({ kind, at }) => at.length > 0 && test(this.families[kind]));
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

  finish(): Lp {
    const { data, release, variables, constraints } = this;
    const charges = this.finishCharges();
    const { goal, optimize } = settingsOf(data);
    const discounts = discountFactors(data).map((factor) => (optimize === 'nominal' ? 1 : factor));
    const sumOf = (counts: (line: StatementLine) => boolean): Float64Array =>
      this.charges.gains(variables.length, discounts, counts);
    const profit = sumOf(() => true);
    const matrix = this.terms.toMatrix(variables.length);
    const unweighted = goal === 'output' || goal === 'utilization' ? goalScale(data) : undefined;
    let cost = profit;
    if (goal === 'utilization') cost = utilizationOf(data, capacitySizes(variables, constraints), matrix);
    else if (goal === 'output')
      cost = Float64Array.from(variables, ({ subject }) => Number(this.families[subject.kind].takes === 'sold'));
    else if (goal !== 'profit') cost = sumOf((line) => (goal === 'revenue' ? line === 'revenue' : !isIncome(line)));

    const [lower, upper] = this.boundsOf(variables, 0);
    const [rowLower, rowUpper] = this.boundsOf(constraints, -Infinity);
    for (const j of this.unbound) upper[j] = Infinity;
    let moves: Moves | undefined;
    const integers: number[] = [];
    variables.forEach((variable, j) => variable.integer && integers.push(j));
    return {
      data,
      release,
      variables,
      constraints,
      profit,
      charges,
      moves: () => (moves ??= this.moves()),
      problem: {
        cost,
        lower,
        upper,
        rowLower,
        rowUpper,
        matrix,
        integers,
        links: linksOf(constraints),
      },
      weightOf: ({ period }) => unweighted ?? discounts[period] ?? 1,
      subjects: [...this.subjects.values()].filter((subject) => subject.at.length > 0),
      find: (kind, key) => this.find(kind, key),
    };
  }

  finishCharges(): Charges {
    return this.charges.all;
  }

  private boundsOf(items: readonly VariableOrConstraint[], floor: number): [Float64Array, Float64Array] {
    const lower = new Float64Array(items.length);
    const upper = new Float64Array(items.length);
    const releasing = this.release.length > 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i]!;
      lower[i] = releasing && isReleased(this.families[item.subject.kind], 'lower', this.release) ? floor : item.lower;
      upper[i] =
        releasing && isReleased(this.families[item.subject.kind], 'upper', this.release) ? Infinity : item.upper;
    }
    return [lower, upper];
  }
}

export function tooLargeToGenerate(): DataError {
  return new DataError(
    `The model needs more than ${fixed(LIMITS.generated, 0)} variables and constraints, which is past the limit. Use fewer periods, or list each lane's materials in lane_materials.`,
  );
}
