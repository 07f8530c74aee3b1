import { distance } from 'fastest-levenshtein';
import { keysOf, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import { DataError } from '../errors.js';
import { listOf } from '../format.js';
import { rowsOf, siteNames, type Data } from './data.js';

/** Names that no table declares. The first row that uses one in its own table sets the spelling. */
const LABELED_IN: Readonly<Record<string, readonly TableName[] | undefined>> = {
  tier: ['capacity_tiers', 'price_breaks'],
  element: ['compositions'],
  factor: ['factors'],
  order: ['orders'],
  supplier: ['offers'],
};

/** The table whose rows spell the names in such a column of `table`. */
export function labelHome(table: TableName, column: string): TableName | undefined {
  const homes = keysOf(table).includes(column) ? LABELED_IN[column] : undefined;
  return homes?.includes(table) ? table : homes?.[0];
}

/** A name as it is stored: one Unicode form, and no padding. */
export const tidyName = (name: string): string => name.normalize('NFC').trim();

/** Names that differ only in case, spacing or Unicode form are the same name. */
export const foldName = (name: string): string => name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

/** The same for table, column and option names, where a space or a hyphen may stand for an underscore. */
export const foldWord = (word: string): string => foldName(word).replace(/[ -]/g, '_');

export function nearest(name: string, known: readonly string[]): string | undefined {
  const folded = foldName(name).slice(0, 200);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const other = foldName(candidate);
    const edits = distance(folded, other);
    // A name typed in part is nearer than its edit distance says.
    const apart = other.includes(folded) ? Math.min(edits, 1.5) : edits;
    if (apart < least) [best, least] = [candidate, apart];
  }
  return best;
}

const lettersOf = (name: string): string => [...name].sort().join('');

/** A few keys astray, letters or words in the wrong order, or one name a part of the other. */
function isSlip(typed: string, name: string): boolean {
  const [short, long] = typed.length < name.length ? [typed, name] : [name, typed];
  return (
    (short.length > 2 ? long.includes(short) : long.split(/[ _-]/).includes(short)) ||
    distance(typed, name) <= Math.max(1, long.length * 0.4) ||
    (typed.length === name.length && lettersOf(typed) === lettersOf(name))
  );
}

/** The nearest of the names that `name` could be a slip for. */
export function likely(name: string, known: readonly string[]): string | undefined {
  const typed = foldName(name).slice(0, 200);
  return nearest(
    name,
    known.filter((each) => isSlip(typed, foldName(each))),
  );
}

/** 'Did you mean "Coils"?', or nothing when there is nothing to offer. */
export function suggest(name: string, known: readonly string[]): string {
  const best = likely(name, known);
  return best === undefined ? '' : `Did you mean "${best}"?`;
}

/** The same, or else what there is to choose from. */
export function suggestOrList(name: string, known: readonly string[]): string {
  return suggest(name, known) || (known.length > 0 ? `Choose from ${listOf(known, 16)}.` : '');
}

/** The known spelling of `name`, or an error that offers the nearest. `what` reads like "report". */
export function requireName<T extends string>(what: string, name: string, known: readonly T[], fold = foldName): T {
  const found =
    known.find((candidate) => candidate === name) ?? known.find((candidate) => fold(candidate) === fold(name));
  if (found === undefined) throw new DataError(`There is no ${what} "${name}". ${suggestOrList(name, known)}`.trim());
  return found;
}

/** The names that a reference to `table` may use. Activities are those of `facility`, when one is given. */
export function declaredNames(data: Data, table: ThingTable, facility?: unknown): string[] {
  if (table === 'sites') return siteNames(data);
  const rows =
    table === 'activities' && facility !== undefined
      ? data.activities.filter((row) => row.facility === facility)
      : rowsOf(data, table);
  return [...new Set(rows.flatMap((row) => (row[THINGS[table]] as string | undefined) ?? []))];
}

/** "storage area" for storage_areas. */
export const thingWord = (table: ThingTable): string => THINGS[table].replace('_', ' ');
