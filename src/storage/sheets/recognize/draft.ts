import { LENGTHS } from '../cells/unit.js';
import { readWhen, type When } from '../cells/when.js';
import type { Kind } from '../kinds.js';
import type { Block } from '../layout/block.js';
import type { Term } from '../vocabulary/headings.js';
import { hintOf, type Hint } from './hints.js';
import { periodHeading, Profile } from './profile.js';

/** A sheet while it is being recognized. */
export class Draft {
  readonly profiles: readonly Profile[];
  readonly hint: Hint | undefined;
  kinds: Kind[] = [];
  /** Why it is left out. */
  why: string | undefined;
  /** The kinds between which only the planner can choose. */
  doubt: readonly Kind[] | undefined;

  constructor(readonly block: Block) {
    this.hint = hintOf(block);
    this.profiles = block.columns.map((column) => new Profile(block, column));
    // One column such as "T1" or "Stock 31 Dec" makes no run of periods.
    const [period, another] = this.profiles.filter(({ axis }) => axis === 'period');
    if (period && !another && this.hint !== 'forecast' && this.hint !== 'hours' && period.term !== 'forecast')
      period.axis = undefined;
    markSums(this.runs('period'));
  }

  /** The columns, apart from those that are one of a run, that have one of these terms. */
  all(...terms: readonly Term[]): Profile[] {
    return this.profiles.filter(({ term, axis }) => !axis && term !== undefined && terms.includes(term));
  }

  has(...terms: readonly Term[]): boolean {
    return this.all(...terms).length > 0;
  }

  /** Columns of this content that nothing is known of. */
  unknown(content: Profile['content']): Profile[] {
    return this.profiles.filter((each) => !each.term && !each.axis && !each.why && each.content === content);
  }

  runs(axis: Profile['axis']): Profile[] {
    return this.profiles.filter((each) => each.axis === axis);
  }

  is(...kinds: readonly Kind[]): boolean {
    return kinds.some((kind) => this.kinds.includes(kind));
  }
}

/** A quarter beside its months, or a month beside its weeks, is their total. */
function markSums(run: readonly Profile[]): void {
  const whens = run.map(({ column }) => readWhen(periodHeading(column)?.period));
  const length = (when: When): number => (when.grain ? LENGTHS[when.grain] : LENGTHS.week);
  whens.forEach((when, i) => {
    if (!when?.grain) return;
    const parts = whens.filter((other) => other && length(other) < length(when));
    const within = parts.filter((part) =>
      when.day === undefined || part!.day === undefined
        ? when.grain === 'quarter' && part!.month && Math.ceil(part!.month / 3) === when.index
        : part!.day >= when.day && part!.day < when.day + length(when) - 3,
    );
    if (within.length > 2) run[i]!.why = 'totals';
  });
}
