import { isDeepStrictEqual } from 'node:util';
import { appended } from './appended.js';
import { extentOf, type Extent, type Stretch } from './build-part.js';
import { isVariableKind } from './families.js';
import type { LpBuilder } from './lp-builder.js';
import type { FamilyMember, ItemTable, VariableOrConstraint } from './lp.js';
import { MemberList } from './member-list.js';

/** Puts a problem together from stretches of an old one and stretches that are built again. */
export class Splicer {
  /** The variables and constraints that came out differently. */
  readonly changed: Record<ItemTable, number[]> = { variables: [], constraints: [] };
  /** Up to here, the new problem has the members, variables and constraints of the old. Unset once it has others. */
  private matched: Extent | undefined;

  constructor(
    private readonly old: LpBuilder,
    private readonly lp: LpBuilder,
  ) {
    this.matched = extentOf(lp);
    lp.terms.follow(old.terms);
    lp.charges.follow(old.charges);
  }

  /** Nothing more can be copied once the problem has turned out to have another shape. */
  get hasDiverged(): boolean {
    return this.matched === undefined;
  }

  /** Whether what has been built is what the old problem had up to `end`, but for figures. If so, it joins the old members. */
  adopt(end: Extent): boolean {
    const { old, lp, matched } = this;
    this.matched = undefined;
    const now = extentOf(lp);
    if (!matched || now.members !== end.members) return false;
    if (now.variables !== end.variables || now.constraints !== end.constraints) return false;
    for (let place = matched.members; place < end.members; place++)
      if (lp.memberList.at(place).id !== old.memberList.at(place).id) return false;
    if (!this.adoptItems('variables', matched) || !this.adoptItems('constraints', matched)) return false;
    this.matched = end;
    return true;
  }

  private adoptItems(table: ItemTable, from: Extent): boolean {
    const [items, old]: VariableOrConstraint[][] = [this.lp[table], this.old[table]];
    for (let i = from[table]; i < items!.length; i++) {
      const [item, before] = [items![i]!, old![i]!];
      if (item.subject.id !== before.subject.id || item.period !== before.period) return false;
      if (isAlike(Object.assign(item, { subject: before.subject }), before)) items![i] = before;
      else this.changed[table].push(i);
    }
    return true;
  }

  /** Copies a stretch that starts where the last adopted or copied one ends. Returns where anything in it now stands. */
  copy({ from, to }: Stretch): <T extends Stretch>(stretch: T) => T {
    const { old, lp } = this;
    const start = extentOf(lp);
    lp.variables = appended(lp.variables, old.variables, from.variables, to.variables);
    lp.constraints = appended(lp.constraints, old.constraints, from.constraints, to.constraints);
    lp.terms.repeat(old.terms, from.terms, to.terms);
    lp.charges.repeat(old.charges, from.charges, to.charges);
    lp.loads.repeat(old.loads, from.loads, to.loads);
    lp.memberList = membersAt(old.memberList, to);
    this.matched = to;
    if (isDeepStrictEqual(start, from)) return (stretch) => stretch;
    // A figure that turns to or from 0 changes how many there are.
    const moved = (extent: Extent): Extent => ({
      ...extent,
      terms: extent.terms + start.terms - from.terms,
      charges: extent.charges + start.charges - from.charges,
      loads: extent.loads + start.loads - from.loads,
    });
    return (stretch) => ({ ...stretch, from: moved(stretch.from), to: moved(stretch.to) });
  }
}

function isAlike<T extends object>(a: T, b: T): boolean {
  for (const field in a) if (a[field] !== b[field] && !isDeepStrictEqual(a[field], b[field])) return false;
  return true;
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
