import { distance } from 'fastest-levenshtein';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import { DataError } from '../errors.js';
import { rowsOf, siteNames, type Data } from './data.js';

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

/** 'Did you mean "Coils"?', or nothing when there is nothing to offer. */
export function suggest(name: string, known: readonly string[]): string {
  const best = nearest(name, known);
  return best === undefined ? '' : `Did you mean "${best}"?`;
}

/** The known spelling of `name`, or an error that offers the nearest. `what` reads like "report". */
export function requireName<T extends string>(what: string, name: string, known: readonly T[], fold = foldName): T {
  const found =
    known.find((candidate) => candidate === name) ?? known.find((candidate) => fold(candidate) === fold(name));
  if (found === undefined) throw new DataError(`There is no ${what} "${name}". ${suggest(name, known)}`.trim());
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
