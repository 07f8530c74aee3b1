import { CATALOGUE, TABLE_NAMES, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, type Data, type Key, type Value } from '../../model/data/data.js';
import { identifier, keyOf } from '../../model/data/keys.js';

export interface Change {
  readonly table: TableName;
  readonly key: Key;
  readonly kind: 'added' | 'removed' | 'changed';
  /** The changed column, or `order` for a row that moved, with its places counted from 1. */
  readonly column?: string;
  readonly from?: Value;
  readonly to?: Value;
}

/** The rows of a table by key. Where keys may repeat, the nth row with a key is told from the others. */
export function rowsByKey<R>(rows: readonly R[], identify: (row: R) => string): Map<string, R> {
  const counts = new Map<string, number>();
  const byKey = new Map<string, R>();
  for (const row of rows) {
    const key = identify(row);
    const repeat = byKey.has(key) ? counts.set(key, (counts.get(key) ?? 0) + 1).get(key)! : undefined;
    byKey.set(repeat === undefined ? key : key + repeat, row);
  }
  return byKey;
}

/** What differs between two models, by key. Row ids do not count, and row order only where it has a meaning. */
export function diffData(before: Data, after: Data): Change[] {
  return TABLE_NAMES.flatMap((table) => (before[table] === after[table] ? [] : [...diffTable(before, after, table)]));
}

function* diffTable(before: Data, after: Data, table: TableName): Generator<Change> {
  if (before[table].length === 0) {
    for (const row of rowsOf(after, table)) yield { table, key: keyOf(table, row), kind: 'added' };
    return;
  }
  const old = rowsByKey(rowsOf(before, table), identifier(before, table));
  const now = rowsByKey(rowsOf(after, table), identifier(after, table));
  for (const [id, row] of old) if (!now.has(id)) yield { table, key: keyOf(table, row), kind: 'removed' };
  const ordered = table === 'periods' || table === 'capacity_tiers' || CATALOGUE[table].repeats;
  const kept = ordered ? [...old.keys()].filter((id) => now.has(id)) : [];
  const places = new Map(ordered ? [...old.keys()].map((id, i) => [id, i + 1]) : []);
  let place = 0;
  let keptSoFar = 0;
  for (const [id, row] of now) {
    place++;
    const was = old.get(id);
    const key = keyOf(table, row);
    if (!was) {
      yield { table, key, kind: 'added' };
      continue;
    }
    for (const column of valuesOf(table))
      if (was[column] !== row[column])
        yield { table, key, kind: 'changed', column, from: was[column], to: row[column] };
    if (ordered && kept[keptSoFar++] !== id && places.get(id) !== place)
      yield { table, key, kind: 'changed', column: 'order', from: places.get(id), to: place };
  }
}
