import { ITEM_KEYS } from '../../engine/formulation/families.js';
import type { Key } from '../../model/data/data.js';
import { EXPECTED } from '../../reports/build-report.js';
import { TOTAL, type ReportRow } from '../../reports/report.js';

/** The things, period and scenario that a report's row is about. */
export function keyIn(row: ReportRow): Key {
  // A choice names its place by kind and name.
  if (row.kind === 'site' || row.kind === 'facility') return { [row.kind]: row.name as string };
  const named = (value: unknown): boolean => typeof value === 'string' && value !== TOTAL && value !== EXPECTED;
  return Object.fromEntries(
    [...ITEM_KEYS, 'period', 'scenario'].flatMap((name) => (named(row[name]) ? [[name, row[name] as string]] : [])),
  );
}
