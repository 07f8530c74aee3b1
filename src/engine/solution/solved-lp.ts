import type { Key } from '../../model/data/data.js';
import { placesOf } from '../../model/data/places.js';
import { FAMILIES, isVariableKind, type KindName } from '../formulation/families.js';
import type { Constraint, FamilyMember, Lp, VariableOrConstraint } from '../formulation/lp.js';

/** How far something can move each way while the plan's prices hold. Infinity is no limit. */
export interface Allowance {
  readonly up: number;
  readonly down: number;
}

export interface Ranges {
  /** Of a variable's gain for a unit, in its period's money. */
  readonly gain: (variable: number) => Allowance;
  readonly variableBound: (variable: number, side: Side) => Allowance;
  readonly constraintBound: (constraint: number, side: Side) => Allowance;
}

export type Side = 'lower' | 'upper';

/** A solved problem, or one scenario's share of it. Prices are the gain for one unit more, in the period's own money. */
export interface SolvedLp {
  readonly lp: Lp;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly activities: Float64Array;
  readonly duals: Float64Array;
  /** Computed when first asked for. */
  readonly ranges: () => Ranges;
}

/** A variable or constraint in the plan. */
export interface Reading {
  readonly item: VariableOrConstraint;
  readonly index: number;
  readonly level: number;
  readonly min: number;
  readonly max: number;
  /** The reduced cost or the dual. A limit of a shut place has none. */
  readonly price: number;
  /** The limit that the level stands at. A minimum of 0 is no limit. */
  readonly binding: Side | undefined;
  /** How far a released limit is passed: above the maximum, or below the minimum when negative. */
  readonly excess: number;
}

export const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 + 1e-9 * Math.abs(a);

export function readItem(solved: SolvedLp, variable: boolean, index: number): Reading {
  const constraint = variable ? undefined : solved.lp.constraints[index]!;
  const item = constraint ?? solved.lp.variables[index]!;
  const { perUnit, needs } = constraint ?? {};
  const held = perUnit ? perUnit.size * solved.values[perUnit.variable]! : 0;
  const level = (variable ? solved.values : solved.activities)[index]! + held;
  const shut = isShut(solved, item);
  const price = shut ? 0 : (variable ? solved.reducedCosts : solved.duals)[index]!;
  const min = item.lower + held;
  const max = needs && solved.values[needs.choice] === 0 ? 0 : item.upper + held;
  const { signed } = FAMILIES[item.subject.kind];
  const atMin = (signed || min > 0) && isNear(level, min);
  const atMax = isNear(level, max);
  const binding = shut ? undefined : atMin && !(atMax && price > 0) ? 'lower' : atMax ? 'upper' : undefined;
  const excess = level > max && !atMax ? level - max : level < min && !isNear(level, min) ? level - min : 0;
  return { item, index, level, min: signed ? min : Math.max(min, 0), max, price, binding, excess };
}

export function readSubject(solved: SolvedLp, subject: FamilyMember | undefined, t: number): Reading | undefined {
  const index = subject?.at[t];
  return index === undefined ? undefined : readItem(solved, isVariableKind(subject!.kind), index);
}

/** Reads one subject by period. A period in which it does not exist gives undefined. */
export function reader(solved: SolvedLp, kind: KindName, key: Key): (t: number) => Reading | undefined {
  const subject = solved.lp.find(kind, key);
  return (t) => readSubject(solved, subject, t);
}

export function boundAllowance(solved: SolvedLp, { item, index }: Reading, side: Side): Allowance {
  const ranges = solved.ranges();
  return (isVariableKind(item.subject.kind) ? ranges.variableBound : ranges.constraintBound)(index, side);
}

/** A limit of a place that the plan shuts. Its dual is only what holds the place's flows at 0. */
export function isShut({ values }: SolvedLp, item: VariableOrConstraint): boolean {
  const { perUnit, needs } = item as Constraint;
  return (
    (needs !== undefined && values[needs.choice] === 0) || (perUnit?.whole === true && values[perUnit.variable] === 0)
  );
}

/** The facility or site that a key names and the plan shuts, if there is one. */
export function shutPlace(solved: SolvedLp, key: Key): string | undefined {
  const { facility } = key;
  const isOff = (kind: KindName, place: Key): boolean => (reader(solved, kind, place)(0)?.level ?? 1) < 0.5;
  if (facility !== undefined && isOff('facility_open', { facility })) return facility;
  const sites = [facility && placesOf(solved.lp.data).siteOfFacility(facility), key.site, key.from_site, key.to_site];
  return sites.find((site) => site !== undefined && isOff('site_open', { site }));
}

export const isOpen = (solved: SolvedLp, key: Key): boolean => shutPlace(solved, key) === undefined;

/** How far a bound moves for one unit of its cell. */
export const scaleOf = (item: VariableOrConstraint): number => ('scale' in item ? (item.scale as number) : 1);

/** The same in a plan, where a limit that is so much for each unit of a decision moves by that decision's level. */
export function cellScale({ values }: SolvedLp, item: VariableOrConstraint): number {
  const { perUnit } = item as Constraint;
  return scaleOf(item) * (perUnit ? values[perUnit.variable]! : 1);
}

/** How far a limit's cell can move at the same worth. One that multiplies a smooth decision has only a rate. */
export function cellAllowance(solved: SolvedLp, reading: Reading, side: Side): Allowance {
  const scale = cellScale(solved, reading.item);
  if ((reading.item as Constraint).perUnit?.whole === false || scale === 0) return { up: 0, down: 0 };
  const { up, down } = boundAllowance(solved, reading, side);
  return { up: up / scale, down: down / scale };
}
