import type { FamilyMember } from './lp.js';

/** The first members of a finished list, and how each of them stood before the rest was built. */
interface Origin {
  readonly list: MemberList;
  readonly count: number;
  readonly rewind: (member: FamilyMember) => FamilyMember;
}

/** The family members of a problem, in the order in which they were first named. */
export class MemberList {
  private readonly inherited: number;
  private readonly rewound = new Map<number, FamilyMember>();
  private readonly own: FamilyMember[] = [];
  private readonly places = new Map<string, number>();

  /** With an origin, it starts as that list once was. A member is rewound only when it is asked for. */
  constructor(private readonly origin?: Origin) {
    this.inherited = origin?.count ?? 0;
  }

  get length(): number {
    return this.inherited + this.own.length;
  }

  at(place: number): FamilyMember {
    if (place >= this.inherited) return this.own[place - this.inherited]!;
    if (!this.rewound.has(place)) this.rewound.set(place, this.origin!.rewind(this.origin!.list.at(place)));
    return this.rewound.get(place)!;
  }

  get(id: string): FamilyMember | undefined {
    const earlier = this.origin?.list.places.get(id);
    const place = earlier !== undefined && earlier < this.inherited ? earlier : this.places.get(id);
    return place === undefined ? undefined : this.at(place);
  }

  add(member: FamilyMember): FamilyMember {
    this.places.set(member.id, this.inherited + this.own.push(member) - 1);
    return member;
  }

  /** Those of some kinds that have a variable or constraint. */
  built(isWanted: (kind: FamilyMember['kind']) => unknown): FamilyMember[] {
    const found: FamilyMember[] = [];
    for (let place = 0; place < this.length; place++) {
      const { kind } = (place < this.inherited ? this.origin!.list : this).at(place);
      if (isWanted(kind) && this.at(place).at.length > 0) found.push(this.at(place));
    }
    return found;
  }
}
