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

/** The fields worth printing: no details, nothing that is blank throughout, and no site when there is only Main. */
export function shownFields({ fields, rows }: Pick<Report, 'fields' | 'rows'>): Field[] {
  const totals = rows.length > 0 && rows.every((row) => row.period === 'Total');
  return fields.filter(({ name, type, detail }) => {
    if (detail || (name === 'site' && rows.every((row) => row.site === 'Main'))) return false;
    return rows.length === 0 || (type === 'range' && !totals) || rows.some((row) => row[name] !== null);
  });
}

export function reportTable(report: Pick<Report, 'fields' | 'rows'>): string[] {
  const fields = shownFields(report);
  const formats = fields.map((field) => formatterFor(field, report.rows));
  const body = report.rows.map((row) => fields.map(({ name }, c) => formats[c]!(row[name])));
  return alignRows([fields.map(({ label }) => capitalize(label)), ...body], fields.map(isNumeric));
}

/** The profit statement as an accountant sets it: lines down, periods across. */
export function statementTable({ fields, rows }: Pick<Report, 'fields' | 'rows'>, heading = ''): string[] {
  const lines = fields.filter(isNumeric);
  const all = rows.flatMap((row) => lines.map(({ name }) => ({ amount: row[name]! })));
  const format = formatterFor({ name: 'amount', label: '', type: 'money' }, all);
  const earns = rows.some((row) => row.revenue !== 0);
  const body = lines.map(({ name, label }) => {
    const asCost = name === 'profit' && !earns;
    return [
      asCost ? 'Total cost' : name === 'profit' || name === 'revenue' ? capitalize(label) : `  ${capitalize(label)}`,
      ...rows.map((row) => format((asCost ? -1 : 1) * (row[name] as number))),
    ];
  });
  return alignRows([[heading, ...rows.map((row) => String(row.period))], ...body], [false, ...rows.map(() => true)]);
}
