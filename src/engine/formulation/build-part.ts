import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Data } from '../../model/data/data.js';
import { spreadReach, type Touch } from '../../model/data/reach.js';
import { touchesOf } from './families.js';
import { Formulation, type FormulationPart, type Groundwork, type Loads } from './formulation.js';
import type { LpBuilder } from './lp-builder.js';

/** How much of each thing has been built. */
export type Extent = Readonly<Record<'members' | 'variables' | 'constraints' | 'terms' | 'charges', number>>;

export const extentOf = ({ memberList, variables, constraints, terms, charges }: LpBuilder): Extent => ({
  members: memberList.length,
  variables: variables.length,
  constraints: constraints.length,
  terms: terms.length,
  charges: charges.length,
});

/** Where a part's work stands in a problem, and what it was made from. */
export interface BuiltPart {
  readonly from: Extent;
  readonly to: Extent;
  readonly loads: Loads;
  readonly tables: ReadonlySet<TableName>;
  /** Set if it asked where materials can be. */
  readonly touches: readonly Touch[] | undefined;
}

/** Builds a part, and notes each table that it reads, so that no list of them can fall out of date. */
export function buildPart(part: FormulationPart, data: Data, groundwork: Groundwork): BuiltPart {
  const from = extentOf(groundwork.lp);
  const tables = new Set<TableName>();
  const watched = new Proxy(data, { get: (all, table: TableName) => (tables.add(table), all[table]) });
  let touches: Touch[] | undefined;
  const model = new Formulation(part.selfContained ? watched : data, groundwork, (lanes) =>
    spreadReach(watched, (touches = touchesOf(data)), lanes),
  );
  part.build(model);
  groundwork.loads.push(model.ownLoads);
  return { from, to: extentOf(groundwork.lp), loads: model.ownLoads, tables, touches };
}

/** Whether a part that was built from `before` would read anything else in `data`. */
export function readsChanges({ tables, touches }: BuiltPart, before: Data, data: Data): boolean {
  if ([...tables].some((table) => before[table] !== data[table])) return true;
  if (!touches) return false;
  // Nearly every table has a say in these, but few edits change them.
  const now = touchesOf(data);
  return now.length !== touches.length || now.some((touch, n) => !isSameTouch(touch, touches[n]!));
}

function isSameTouch(a: Touch, b: Touch): boolean {
  if (a.role !== b.role) return false;
  if (a.key === b.key) return true;
  for (const column in a.key) if (a.key[column] !== b.key[column]) return false;
  return Object.keys(a.key).length === Object.keys(b.key).length;
}
