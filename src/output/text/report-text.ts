import type { Field, Report, ReportRow, ReportValue } from '../../reports/report.js';
import { capitalize, fixed, formatNumber, formatShare } from '../../model/format.js';
import { alignRows } from './table.js';

export const isNumeric = ({ type }: Field): boolean => type !== 'key' && type !== 'text' && type !== 'flag';

/** The fewest decimals, up to two, that show every figure of a column; more when all of them are small. */
function decimalsFor({ type, name }: Field, rows: readonly ReportRow[]): number {
  let largest = 0;
  let whole = true;
  for (const row of rows) {
    const value = row[name];
    if (typeof value !== 'number') continue;
    largest = Math.max(largest, Math.abs(value));
    whole &&= Math.abs(value - Math.round(value)) < 5e-5;
  }
  if (whole || (largest >= 100_000 && type === 'money')) return 0;
  return largest < 0.1 ? 4 : 2;
}

/** Formats a column's figures alike, so that their digits line up. */
export function formatterFor(field: Field, rows: readonly ReportRow[]): (value: ReportValue | undefined) => string {
  const decimals = isNumeric(field) ? decimalsFor(field, rows) : 0;
  const blank = field.type === 'limit' || field.type === 'ceiling' || field.type === 'range' ? 'no limit' : '';
  return (value) => {
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    if (typeof value !== 'number') return value ?? blank;
    return field.type === 'share'
      ? formatShare(value)
      : field.type === 'number'
        ? formatNumber(value)
        : fixed(value, decimals);
  };
}

/** What a report is about shows even when it is nothing. */
const MAIN_FIGURES = ['level', 'value', 'used', 'quantity', 'worth', 'money', 'profit'];

/**
 * The fields worth printing: no details, nothing that is blank throughout, no amount that is nothing throughout, and
 * no site when there is only Main.
 */
export function shownFields({ fields, rows }: Pick<Report, 'fields' | 'rows'>): Field[] {
  const totals = rows.length > 0 && rows.every((row) => row.period === 'Total');
  const filled = fields.filter(({ name, type, detail }) => {
    if (detail || (name === 'site' && rows.every((row) => row.site === 'Main'))) return false;
    return rows.length === 0 || (type === 'range' && !totals) || rows.some((row) => row[name] !== null);
  });
  const amounts = filled.filter(({ type }) => type === 'quantity' || type === 'level' || type === 'money');
  const idle = amounts.filter(({ name }) => !MAIN_FIGURES.includes(name) && rows.every((row) => !row[name]));
  return idle.length === amounts.length ? filled : filled.filter((each) => !idle.includes(each));
}

export function reportTable(report: Pick<Report, 'fields' | 'rows'>): string[] {
  const fields = shownFields(report);
  const formats = fields.map((field) => formatterFor(field, report.rows));
  const body = report.rows.map((row) => fields.map(({ name }, c) => formats[c]!(row[name])));
  return alignRows([fields.map(({ label }) => capitalize(label)), ...body], fields.map(isNumeric));
}
