import type { Data, Key } from '../../model/data/data.js';
import { pickKey } from '../../model/data/keys.js';
import { discountFactors, settingsOf } from '../../model/data/settings.js';
import { DECLARED_IN, thingIds } from '../../model/data/thing-ids.js';
import { DataError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { fixed } from '../../model/format.js';
import {
  isReleased,
  FAMILIES,
  type ConstraintKind,
  type KindName,
  type Release,
  type VariableKind,
} from './families.js';
import {
  HORIZON,
  LINES,
  type Charges,
  type Constraint,
  type VariableOrConstraint,
  type StatementLine,
  type Lp,
  type FamilyMember,
  type Variable,
} from './lp.js';
import { Triplets } from './matrix.js';
import { NumberList } from './number-list.js';

/** Collects variables, constraints, coefficients and money, and turns them into an `Lp`. */
export class LpBuilder {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  readonly terms = new Triplets();
  /** Variables whose upper bound a release drops, beyond those whose kind says so. */
  readonly unbound = new Set<number>();
  private readonly charges = {
    variable: new NumberList(Int32Array),
    period: new NumberList(Int32Array),
    line: new NumberList(Int32Array),
    amount: new NumberList(Float64Array),
  };
  private readonly subjects = new Map<string, FamilyMember>();
  private readonly idOf: ReturnType<typeof thingIds>;

  constructor(
    readonly data: Data,
    readonly release: readonly Release[],
  ) {
    this.idOf = thingIds(data);
  }

  private subjectId(kind: KindName, key: Key): string {
    const parts: unknown[] = [kind];
    for (const column of FAMILIES[kind].keys)
      parts.push(DECLARED_IN[column] ? (this.idOf(column, key) ?? 0) : key[column]);
    return parts.join(':');
  }

  find<K extends KindName>(kind: K, key: Key): FamilyMember<K> | undefined {
    return this.subjects.get(this.subjectId(kind, key)) as FamilyMember<K> | undefined;
  }

  subject<K extends KindName>(kind: K, key: Key): FamilyMember<K> {
    const id = this.subjectId(kind, key);
    let subject = this.subjects.get(id);
    if (!subject) this.subjects.set(id, (subject = { kind, key: pickKey(key, FAMILIES[kind].keys), id, at: [] }));
    return subject as FamilyMember<K>;
  }

  variable(subject: FamilyMember<VariableKind>, period: number, lower = 0, upper = Infinity, shared = false): number {
    const integer = period === HORIZON && lower < upper;
    return this.register(subject, period, this.variables.push({ subject, period, lower, upper, shared, integer }) - 1);
  }

  constraint(
    subject: FamilyMember<ConstraintKind>,
    period: number,
    lower: number,
    upper: number,
    scale = 1,
    gate?: Constraint['gate'],
  ): number {
    return this.register(subject, period, this.constraints.push({ subject, period, lower, upper, scale, gate }) - 1);
  }

  /** A one-sided limit of `size`, which drops to 0 when the variable `choice` does. */
  limit(
    subject: FamilyMember<ConstraintKind>,
    period: number,
    side: 'lower' | 'upper',
    size: number,
    choice: number | undefined,
    scale = 1,
  ): number {
    const gate = choice === undefined || size === Infinity ? undefined : { choice, size };
    const bound = gate ? 0 : size;
    const row = this.constraint(
      subject,
      period,
      side === 'lower' ? bound : -Infinity,
      side === 'upper' ? bound : Infinity,
      scale,
      gate,
    );
    if (gate) this.terms.add(row, gate.choice, -size);
    return row;
  }

  charge(variable: number, period: number, line: StatementLine, amount: number): void {
    if (amount === 0) return;
    this.charges.variable.push(variable);
    this.charges.period.push(period);
    this.charges.line.push(LINES.indexOf(line));
    this.charges.amount.push(amount);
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
    const sumOf = (counts: (line: StatementLine) => boolean): Float64Array => {
      const sums = new Float64Array(variables.length);
      for (let n = 0; n < charges.amount.length; n++) {
        const line = charges.line[n]!;
        if (counts(line))
          sums[charges.variable[n]!]! +=
            (line === 'revenue' ? 1 : -1) * charges.amount[n]! * discounts[charges.period[n]!]!;
      }
      return sums;
    };
    const profit = sumOf(() => true);
    let cost = profit;
    if (goal === 'output') cost = Float64Array.from(variables, ({ subject }) => (subject.kind === 'sell' ? 1 : 0));
    else if (goal !== 'profit') cost = sumOf((line) => (line === 'revenue') === (goal === 'revenue'));

    const [lower, upper] = this.boundsOf(variables, 0);
    const [rowLower, rowUpper] = this.boundsOf(constraints, -Infinity);
    for (const j of this.unbound) upper[j] = Infinity;
    const integers: number[] = [];
    variables.forEach((variable, j) => variable.integer && integers.push(j));
    return {
      data,
      release,
      variables,
      constraints,
      profit,
      charges,
      problem: { cost, lower, upper, rowLower, rowUpper, matrix: this.terms.toMatrix(variables.length), integers },
      weightOf: ({ period }) => (goal === 'output' ? 1 : (discounts[period] ?? 1)),
      subjects: [...this.subjects.values()].filter((subject) => subject.at.length > 0),
      find: (kind, key) => this.find(kind, key),
    };
  }

  private finishCharges(): Charges {
    const { variable, period, line, amount } = this.charges;
    const places = line.values;
    const lines = new Array<StatementLine>(places.length);
    for (let n = 0; n < places.length; n++) lines[n] = LINES[places[n]!]!;
    return { variable: variable.values, period: period.values, line: lines, amount: amount.values };
  }

  private boundsOf(items: readonly VariableOrConstraint[], floor: number): [Float64Array, Float64Array] {
    const lower = new Float64Array(items.length);
    const upper = new Float64Array(items.length);
    const releasing = this.release.length > 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i]!;
      lower[i] = releasing && isReleased(FAMILIES[item.subject.kind], 'lower', this.release) ? floor : item.lower;
      upper[i] = releasing && isReleased(FAMILIES[item.subject.kind], 'upper', this.release) ? Infinity : item.upper;
    }
    return [lower, upper];
  }
}

export function tooLargeToGenerate(): DataError {
  return new DataError(
    `The model needs more than ${fixed(LIMITS.generated, 0)} variables and constraints, which is past the limit. Use fewer periods, or list each lane's materials in lane_materials.`,
  );
}
