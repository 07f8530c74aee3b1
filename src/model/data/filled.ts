import type { Row } from './data.js';

const filled = new WeakMap<readonly Row[], Set<string>>();

/** Whether any row has a value in any of the columns. One pass answers for all of a table's columns. */
export function isFilled(rows: readonly Row[], ...columns: readonly string[]): boolean {
  if (!filled.has(rows)) {
    const names = new Set<string>();
    for (const row of rows) for (const name in row) if (row[name] !== undefined) names.add(name);
    filled.set(rows, names);
  }
  return columns.some((column) => filled.get(rows)!.has(column));
}
