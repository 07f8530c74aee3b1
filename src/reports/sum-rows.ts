import { groupBy, sumBy } from '../model/data/group-by.js';
import type { DraftRow } from './report.js';

/** One row for each combination of `keys`, with the sums of `amounts`. A blank adds nothing. */
export function sumRows(rows: readonly DraftRow[], keys: readonly string[], amounts: readonly string[]): DraftRow[] {
  return [...groupBy(rows, (row) => keys.map((key) => row[key]).join('\0')).values()].map((group) =>
    Object.fromEntries([
      ...keys.map((key) => [key, group[0]![key]]),
      ...amounts.map((name) => [name, sumBy(group, (row) => (row[name] as number | undefined) ?? 0)]),
    ]),
  ) as DraftRow[];
}
