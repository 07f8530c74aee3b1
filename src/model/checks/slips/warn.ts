import type { TableName } from '../../catalogue/catalogue.js';
import type { Data, Key, Row } from '../../data/data.js';
import type { Series } from '../../data/series.js';
import { listOf } from '../../format.js';

export type Warn = (
  table: TableName,
  where: Series | Row | Key,
  column: string | null,
  message: string,
  remedy: string,
) => void;

/** " in Jan and Feb", "" when `holds` in every period, and undefined when in none. */
export function during<R>(data: Data, at: readonly R[], holds: (row: R) => unknown): string | undefined {
  if (!at.some(holds)) return undefined;
  const periods = data.periods.filter((_, t) => holds(at[t]!)).map((row) => row.period!);
  return periods.length === data.periods.length ? '' : ` in ${listOf(periods)}`;
}
