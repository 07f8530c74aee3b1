import type { TableName } from '../catalogue/catalogue.js';
import type { Key, Row } from '../data/data.js';
import { describeKey, keyOf } from '../data/keys.js';
import type { Complaint } from '../data/value-problem.js';
import { DataError, type Finding } from '../errors.js';
import { plural } from '../format.js';

export type { Finding };

/** A finding on one cell. `row` may be only a key, for a row that should exist and does not. */
export function finding(
  severity: Finding['severity'],
  table: TableName,
  row: Row | Key,
  column: string | null,
  problem: Complaint,
): Finding {
  const value = column === null ? null : (row[column] ?? null);
  return {
    severity,
    table,
    key: keyOf(table, row),
    column,
    value,
    ...problem,
    ...(typeof row.id === 'number' && { row: row.id }),
  };
}

export const errorsIn = (findings: readonly Finding[]): Finding[] =>
  findings.filter((each) => each.severity === 'error');

/** "facility_periods.csv line 3, Mill / Week 2, cap_max". */
export function describePlace({
  table,
  key,
  column,
  file,
  line,
  cell,
  heading,
}: Pick<Finding, 'table' | 'key' | 'column' | 'file' | 'line' | 'cell' | 'heading'>): string {
  if (cell !== undefined)
    return [`${file} cell ${cell}${heading ? ` (${heading})` : ''}`, describeKey(key)].filter(Boolean).join(', ');
  const source = (file ?? table) + (line === undefined ? '' : ` line ${line}`);
  return [source, describeKey(key), column].filter(Boolean).join(', ');
}

export const findingText = (each: Finding): string => `${describePlace(each)}: ${each.message} ${each.remedy}`.trim();

/** Throws when any finding is an error. `outcome` reads like "Nothing was imported." */
export function refuseErrors(findings: readonly Finding[], outcome = ''): void {
  const count = errorsIn(findings).length;
  if (count > 0) throw new DataError(`The data has ${plural(count, 'error')}. ${outcome}`.trim(), findings);
}
