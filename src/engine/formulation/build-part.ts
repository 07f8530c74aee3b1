import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Data, Key } from '../../model/data/data.js';
import type { Reach } from '../../model/data/reach.js';
import { watched } from '../../model/data/remembered.js';
import { reachOf } from './families.js';
import { Formulation, type FormulationPart, type Groundwork } from './formulation.js';
import type { LpBuilder } from './lp-builder.js';

/** How much of each thing has been built. */
export type Extent = Readonly<Record<'members' | 'variables' | 'constraints' | 'terms' | 'charges' | 'loads', number>>;

export const extentOf = ({ memberList, variables, constraints, terms, charges, loads }: LpBuilder): Extent => ({
  members: memberList.length,
  variables: variables.length,
  constraints: constraints.length,
  terms: terms.length,
  charges: charges.length,
  loads: loads.length,
});

/** Where some work stands in a problem. */
export interface Stretch {
  readonly from: Extent;
  readonly to: Extent;
}

/** A part's work on one subject, such as one activity or one lane. */
export interface Piece extends Stretch {
  readonly key: Key;
}

/** A part's work, and what it was made from. */
export interface BuiltPart extends Stretch {
  readonly pieces: readonly Piece[];
  readonly tables: ReadonlySet<TableName>;
  /** Set if it asked where materials can be. */
  readonly reached: Reach | undefined;
}

/** What of an earlier build of a part still holds. */
export interface Kept extends Pick<BuiltPart, 'tables' | 'reached'> {
  /** Copies as many pieces as it can, from number `first` on, and gives them. */
  readonly copy: (keys: readonly Key[], first: number) => readonly Piece[];
}

export function buildPart(part: FormulationPart, data: Data, groundwork: Groundwork, kept?: Kept): BuiltPart {
  const { lp } = groundwork;
  const from = extentOf(lp);
  const tables = new Set(kept?.tables);
  let reached = kept?.reached;
  const pieces: Piece[] = [];
  const model = new Formulation(part.selfContained ? watched(data, tables) : data, groundwork, {
    reach: () => (reached ??= reachOf(data)),
    buildPieces(keys, build) {
      while (pieces.length < keys.length) {
        for (const piece of kept?.copy(keys, pieces.length) ?? []) pieces.push(piece);
        const n = pieces.length;
        if (n === keys.length) return;
        const start = pieces[n - 1]?.to ?? extentOf(lp);
        build(n);
        pieces.push({ key: keys[n]!, from: start, to: extentOf(lp) });
      }
    },
  });
  part.build(model);
  return { from, to: extentOf(lp), pieces, tables, reached };
}
