import type { TableName } from '../catalogue/catalogue.js';
import type { Key, Row, Value } from '../data/data.js';
import { describeKey, keyOf } from '../data/keys.js';
import type { Problem } from '../data/value-problem.js';
import { DataError } from '../errors.js';
import { plural } from '../text/format.js';

/** Something wrong or doubtful in the data. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  /** A table of the catalogue, or the name of an unknown one. */
  readonly table: string;
  readonly key: Key;
  readonly column: string | null;
  readonly value: Value | null;
  readonly message: string;
  readonly remedy: string;
  /** The id of the row, when the finding is about one that exists. */
  readonly row?: number;
  /** The scenario whose changes cause it, when the base data is free of it. */
  readonly scenario?: string;
  /** The file, or workbook and sheet, and the line, when the data was read from one. */
  readonly file?: string;
  readonly line?: number;
}

/** A finding on one cell. `row` may be only a key, for a row that should exist and does not. */
export function finding(
  severity: Finding['severity'],
  table: TableName,
  row: Row | Key,
  column: string | null,
  problem: Problem,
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
}: Pick<Finding, 'table' | 'key' | 'column' | 'file' | 'line'>): string {
  const source = (file ?? table) + (line === undefined ? '' : ` line ${line}`);
  return [source, describeKey(key), column].filter(Boolean).join(', ');
}

/** Throws when any finding is an error. `outcome` reads like "Nothing was imported." */
export function refuseErrors(findings: readonly Finding[], outcome = ''): void {
  const count = errorsIn(findings).length;
  if (count > 0) throw new DataError(`The data has ${plural(count, 'error')}. ${outcome}`.trim(), findings);
}
