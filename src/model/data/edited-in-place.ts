import { keysOf, type TableName } from '../catalogue/catalogue.js';
import type { Row } from './data.js';

/** The places of the rows that differ, if every row has kept its place and its keys. */
export function editedInPlace(table: TableName, rows: readonly Row[], before: readonly Row[]): number[] | undefined {
  if (rows.length !== before.length) return undefined;
  const edited: number[] = [];
  for (let n = 0; n < rows.length; n++) {
    if (rows[n] === before[n]) continue;
    if (keysOf(table).some((name) => rows[n]![name] !== before[n]![name])) return undefined;
    edited.push(n);
  }
  return edited;
}
