import type { TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, type Data, type Key } from '../../model/data/data.js';
import { keyOf } from '../../model/data/keys.js';
import { stillHolds, type Reach } from '../../model/data/reach.js';
import { sharedEnds } from '../../model/data/shared-ends.js';
import type { BuiltPart } from './build-part.js';
import { touchesOf } from './families.js';

/** With more changed rows than this, building every piece is quicker than asking each about them. */
const FEW = 100;

/** How the data that a part reads differs from what it was built from. */
interface PartChanges {
  /** The keys of the changed rows. An empty key stands for a change that may touch any piece. */
  readonly keys: readonly Key[];
  /** Where materials can be, if the part asked and the answer still holds. */
  readonly reached?: Reach;
}

export function changesFor({ tables, reached }: BuiltPart, before: Data, data: Data): PartChanges {
  // Many tables have a say in where materials can be, but few edits change that.
  const touches = reached && touchesOf(data);
  if (touches && !stillHolds(reached, before, data, touches)) return { keys: [{}] };
  const changed = [...tables].filter((table) => before[table] !== data[table]);
  return {
    keys: changed.flatMap((table) => changedKeys(table, before, data)),
    reached: touches && { ...reached, touches },
  };
}

function changedKeys(table: TableName, before: Data, data: Data): Key[] {
  const [old, rows] = [rowsOf(before, table), rowsOf(data, table)];
  const { head, tail } = sharedEnds(old, rows);
  const changed = [old, rows].flatMap((each) => each.slice(head, each.length - tail));
  return changed.length > FEW ? [{}] : changed.map((row) => keyOf(table, row));
}

/** Whether a changed row may belong to a piece. One that leaves a key blank, or has no such column, belongs to all. */
export function mayConcern(changed: Key, piece: Key): boolean {
  for (const column in piece) if (changed[column] !== undefined && changed[column] !== piece[column]) return false;
  return true;
}
