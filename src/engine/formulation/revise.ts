import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../model/data/data.js';
import { buildPart, extentOf, readsChanges, type BuiltPart, type Extent } from './build-part.js';
import { isVariableKind, PARTS } from './families.js';
import { finishLp } from './finish-lp.js';
import type { Groundwork } from './formulation.js';
import { shareIdentities } from './identity.js';
import type { LpBuilder } from './lp-builder.js';
import type { Constraint, FamilyMember, Lp, Variable, VariableOrConstraint } from './lp.js';
import { MemberList } from './member-list.js';

/** A problem, with all that is needed to revise it. */
export interface Build {
  readonly lp: Lp;
  readonly builder: LpBuilder;
  readonly parts: readonly BuiltPart[];
}

/**
 * The problem of data whose things are those of an earlier build. A part either reads nothing new and is copied, or
 * is built on just what a build from nothing would give it, so the outcome is the same as that. It gives up when a
 * part has other variables or constraints than before.
 */
export function revise(last: Build, data: Data, groundwork: Groundwork): Build | undefined {
  const { lp } = groundwork;
  const old = last.builder;
  const parts: BuiltPart[] = [];
  for (const [n, part] of PARTS.entries()) {
    const before = last.parts[n]!;
    lp.memberList = membersAt(old.memberList, before.from);
    if (part.selfContained && !readsChanges(before, last.lp.data, data)) {
      parts.push(copyPart(before, old, groundwork));
      continue;
    }
    const built = buildPart(part, data, groundwork);
    if (!adopt(lp, old, before)) return undefined;
    parts.push(built);
  }
  lp.memberList = old.memberList;
  const revised = finishLp(data, lp);
  shareIdentities(last.lp.variables, revised.variables);
  shareIdentities(last.lp.constraints, revised.constraints);
  return { lp: revised, builder: lp, parts };
}

/** The members as they stood when only `extent` was built. */
function membersAt(list: MemberList, extent: Extent): MemberList {
  const rewind = ({ kind, key, id, at }: FamilyMember): FamilyMember => {
    const end = isVariableKind(kind) ? extent.variables : extent.constraints;
    const then: FamilyMember['at'] = [];
    for (let t = 0; t < at.length; t++) if (at[t] !== undefined && at[t]! < end) then[t] = at[t];
    return { kind, key, id, at: then };
  };
  return new MemberList({ list, count: extent.members, rewind });
}

function copyPart(part: BuiltPart, old: LpBuilder, { lp, loads }: Groundwork): BuiltPart {
  const { from, to } = part;
  const start = extentOf(lp);
  lp.variables = lp.variables.concat(old.variables.slice(from.variables, to.variables));
  lp.constraints = lp.constraints.concat(old.constraints.slice(from.constraints, to.constraints));
  lp.terms.repeat(old.terms, from.terms, to.terms);
  lp.charges.repeat(old.charges, from.charges, to.charges);
  loads.push(part.loads);
  return { ...part, from: start, to: { ...extentOf(lp), members: to.members } };
}

/** Whether a part that was built again has the same members, variables and constraints. If so, they join the old members. */
function adopt(lp: LpBuilder, old: LpBuilder, { from, to }: BuiltPart): boolean {
  const now = extentOf(lp);
  if (now.members !== to.members || now.variables !== to.variables || now.constraints !== to.constraints) return false;
  for (let place = from.members; place < to.members; place++)
    if (lp.memberList.at(place).id !== old.memberList.at(place).id) return false;
  return (
    adoptItems(lp.variables, old.variables, from.variables, isSameVariable) &&
    adoptItems(lp.constraints, old.constraints, from.constraints, isSameConstraint)
  );
}

function adoptItems<T extends VariableOrConstraint>(
  items: T[],
  old: readonly T[],
  first: number,
  isSame: (a: T, b: T) => boolean,
): boolean {
  for (let i = first; i < items.length; i++) {
    const item = items[i]!;
    const before = old[i]!;
    if (item.subject.id !== before.subject.id || item.period !== before.period) return false;
    const same = item.lower === before.lower && item.upper === before.upper && isSame(item, before);
    items[i] = same ? before : Object.assign(item, { subject: before.subject });
  }
  return true;
}

const isSameVariable = (a: Variable, b: Variable): boolean => a.shared === b.shared && a.integer === b.integer;

const isSameConstraint = (a: Constraint, b: Constraint): boolean =>
  a.scale === b.scale &&
  (a.perUnit === b.perUnit || isDeepStrictEqual(a.perUnit, b.perUnit)) &&
  (a.needs === b.needs || isDeepStrictEqual(a.needs, b.needs));
