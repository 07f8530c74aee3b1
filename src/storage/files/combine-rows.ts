import { keysOf, type TableName } from '../../model/catalogue/catalogue.js';
import { nextId, onlySite, rowsOf, withCells, type Cells, type Data, type Row } from '../../model/data/data.js';
import { hasImpliedSite } from '../../model/data/keys.js';
import { foldName } from '../../model/data/names.js';
import { assignIds } from '../../model/data/row-ids.js';
import type { Entry } from './cell-reader.js';
import { rowsByKey } from './diff-data.js';

// The cells become the row: copying each one took a tenth of the time of a load.
function toRow(entry: Entry, id: number): Row {
  entry.id = entry.cells.id = id;
  return entry.cells as Row;
}

/** Names are not yet in their declared spelling, so they are compared folded. */
export function foldedKey(data: Data, table: TableName): (cells: Cells) => string {
  const site = hasImpliedSite(table) ? onlySite(data) : undefined;
  // The same few names fill most cells.
  const folded = new Map<unknown, string>();
  const fold = (name: unknown): string => folded.get(name) ?? folded.set(name, foldName(String(name ?? ''))).get(name)!;
  return (cells) =>
    [...keysOf(table).map((key) => fold(cells[key] ?? (key === 'site' ? site : undefined))), ''].join('\0');
}

/**
 * A table's rows when the entries replace it. Each entry is told the id of its row. Rows that `old` has keep
 * their ids, so that only what differs is saved and the next solve starts warm.
 */
export function replaceRows(old: Data, table: TableName, entries: readonly Entry[]): Row[] {
  const filled = entries.filter((entry) => !entry.blank);
  const fresh = nextId(rowsOf(old, table));
  if (old[table].length === 0) return filled.map((entry, i) => toRow(entry, fresh + i));
  const identify = foldedKey(old, table);
  const rows = rowsByKey(rowsOf(old, table), identify);
  const wanted = [...rowsByKey(filled, ({ cells }) => identify(cells)).keys()].map((key) => rows.get(key)?.id);
  return assignIds(table, wanted, fresh).map((id, i) => toRow(filled[i]!, id));
}

/** The same when they update it by key. New rows go last, and a blank cell clears. */
export function mergeRows(data: Data, table: TableName, entries: readonly Entry[]): Row[] {
  const identify = foldedKey(data, table);
  const rows = rowsByKey(rowsOf(data, table), identify);
  let id = nextId(rowsOf(data, table));
  for (const [key, entry] of rowsByKey(entries, ({ cells }) => identify(cells))) {
    const old = rows.get(key);
    if (old) {
      entry.id = old.id;
      if (entry.given.some((name) => entry.cells[name] !== old[name]))
        rows.set(key, withCells(old, Object.fromEntries(entry.given.map((name) => [name, entry.cells[name]]))));
    } else if (!entry.blank) rows.set(key, toRow(entry, id++));
  }
  return [...rows.values()];
}
