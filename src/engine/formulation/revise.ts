import type { Data, Key } from '../../model/data/data.js';
import { isSameKey } from '../../model/data/keys.js';
import { buildPart, type BuiltPart, type Piece } from './build-part.js';
import { PARTS } from './families.js';
import { finishLp } from './finish-lp.js';
import type { FormulationPart, Groundwork } from './formulation.js';
import { shareIdentities } from './identity.js';
import type { LpBuilder } from './lp-builder.js';
import type { Lp } from './lp.js';
import { changesFor, mayConcern } from './part-changes.js';
import { Splicer } from './splicer.js';

/** A problem, with all that is needed to revise it. */
export interface Build {
  readonly lp: Lp;
  readonly builder: LpBuilder;
  readonly parts: readonly BuiltPart[];
}

/**
 * The problem of data whose things are those of an earlier build. Each part or piece either reads nothing new and is
 * copied, or is built on just what a build from nothing would give it, so the outcome is the same as that. It gives up
 * when there are other variables or constraints than before.
 */
export function revise(last: Build, data: Data, groundwork: Groundwork): Build | undefined {
  const { lp: builder } = groundwork;
  const splicer = new Splicer(last.builder, builder);

  function revisePart(part: FormulationPart, before: BuiltPart): BuiltPart {
    if (!part.selfContained) return buildPart(part, data, groundwork);
    const { keys: edited, reached } = changesFor(before, last.lp.data, data);
    const loaded = part.readsLoads ? builder.loads.facilitiesChanged(last.builder.loads, before.from.loads) : [];
    const changed = [...edited, ...[...loaded].map((facility) => ({ facility }))];
    if (changed.length === 0) {
      const moved = splicer.copy(before);
      return { ...moved(before), pieces: before.pieces.map(moved), reached };
    }
    const copy = (keys: readonly Key[], first: number): Piece[] => {
      const run = splicer.hasDiverged ? [] : unchangedRun(before.pieces, keys, first, changed);
      if (run.length === 0 || !splicer.adopt(run[0]!.from)) return [];
      return run.map(splicer.copy({ from: run[0]!.from, to: run.at(-1)!.to }));
    };
    return buildPart(part, data, groundwork, { tables: before.tables, reached, copy });
  }

  const parts: BuiltPart[] = [];
  for (const [n, part] of PARTS.entries()) {
    parts.push(revisePart(part, last.parts[n]!));
    if (!splicer.adopt(last.parts[n]!.to)) return undefined;
  }
  builder.memberList = last.builder.memberList;
  const lp = finishLp(data, builder, { ...last, changed: splicer.changed });
  shareIdentities(last.lp.variables, lp.variables);
  shareIdentities(last.lp.constraints, lp.constraints);
  return { lp, builder, parts };
}

/** The old pieces from number `first` on, up to one that is of another subject now, or that a change may concern. */
function unchangedRun(pieces: readonly Piece[], keys: readonly Key[], first: number, changed: readonly Key[]): Piece[] {
  const holds = (old: Key | undefined, key: Key | undefined): boolean =>
    old !== undefined && key !== undefined && isSameKey(old, key) && !changed.some((each) => mayConcern(each, key));
  let end = first;
  while (holds(pieces[end]?.key, keys[end])) end++;
  return pieces.slice(first, end);
}
