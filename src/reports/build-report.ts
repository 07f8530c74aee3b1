import type { Data } from '../model/data/data.js';
import { groupBy, sumBy } from '../model/data/group-by.js';
import { foldName, foldWord, requireName } from '../model/data/names.js';
import { discountFactors } from '../model/data/settings.js';
import { DataError } from '../model/errors.js';
import { FAMILIES, type KindName } from '../engine/formulation/families.js';
import type { Solution } from '../engine/solution/solution.js';
import type { SolvedLp } from '../engine/solution/solved-lp.js';
import { moneyNotes } from './money-basis.js';
import {
  field,
  TOTAL,
  type DraftRow,
  type Field,
  type Report,
  type ReportDefinition,
  type ReportOptions,
  type ReportRow,
  type ReportValue,
} from './report.js';
import { REPORT_NAMES, REPORTS } from './reports.js';

export { TOTAL };
/** In brackets, since a scenario may well be called Expected. */
export const EXPECTED = '(expected)';

/** The reports that have something to show for this solution. */
export const reportsFor = (solution: Solution): string[] =>
  REPORT_NAMES.filter((name) => REPORTS[name]!.applies?.(solution) ?? true);

export const buildReport = (solution: Solution, name: string, options: ReportOptions = {}): Report =>
  reportBuilder(solution)(name, options);

export type ReportBuilder = (name: string, options: ReportOptions) => Report;
type KnownRows = Map<SolvedLp, Map<string, ReportRow[]>>;

/** For many reports of one plan: a report's rows are worked out once for all its periods, its total and its wordings. */
export function reportBuilder(solution: Solution): ReportBuilder {
  const known: KnownRows = new Map();
  return (name, options) => build(solution, name, options, known);
}

function build(solution: Solution, typedName: string, options: ReportOptions, known: KnownRows): Report {
  const name = requireName('report', typedName, REPORT_NAMES, foldWord);
  const definition = REPORTS[name]!;
  const { data, cases } = solution;
  let fields = typeof definition.fields === 'function' ? definition.fields(solution) : definition.fields;
  const period =
    options.period &&
    requireName('period', options.period, [...data.periods.map((row) => row.period!), TOTAL], foldName);
  const timed = fields.some((each) => each.name === 'period');
  if (period && period !== TOTAL && !timed)
    throw new DataError(`The report ${name} covers the whole horizon, so it has no periods to choose from.`);

  const complete = completer(fields, definition);
  const id = [name, options.discounted, definition.handlesTime && period].join('\0');
  const rowsFor = (solved: SolvedLp): ReportRow[] => {
    const own = known.get(solved) ?? new Map<string, ReportRow[]>();
    let rows = own.get(id);
    if (!rows) {
      rows = definition.rows(solved, solution, { ...options, period: period || undefined }).map(complete);
      if (options.discounted && !definition.handlesTime) rows = discount(rows, fields, solved);
      known.set(solved, own.set(id, rows));
    }
    if (period === TOTAL && timed && !definition.handlesTime) return totals(rows, fields, complete);
    return period && timed ? rows.filter((row) => row.period === period) : rows;
  };
  let rows: ReportRow[];
  if (definition.whole || !solution.lp.parts) rows = rowsFor(solution.whole);
  else {
    const each = cases.map(({ scenario, weight, solved }) => ({
      weight,
      rows: rowsFor(solved).map((row): ReportRow => ({ scenario: scenario!, ...row })),
    }));
    const expected = expectation(each, fields, complete).map((row) => ({ scenario: EXPECTED, ...row }));
    rows = [...each.flatMap((one) => one.rows), ...expected];
    fields = [field('scenario', 'key'), ...fields];
  }
  if (options.active && definition.isActive) rows = rows.filter(definition.isActive);
  const money = fields.some(isMoney) ? moneyNotes(data, options.discounted) : [];
  const report = { name, title: definition.title, fields, rows, notes: [definition.help, ...money, ...solution.notes] };
  return options.readable && definition.readable ? definition.readable(report, solution, options) : report;
}

/** A report whose definition has `fromData`. */
export function buildDataReport(data: Data, name: string): Report {
  const definition = REPORTS[name]!;
  const fields = definition.fields as readonly Field[];
  const rows = definition.fromData!(data).map(completer(fields, definition));
  return { name, title: definition.title, fields, rows, notes: [definition.help] };
}

const isMoney = ({ type }: Field): boolean => type === 'money' || type === 'price';

const plain = (value: ReportValue | undefined): ReportValue =>
  value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? null : value === 0 ? 0 : value;

type Complete = (draft: DraftRow) => ReportRow;

/** Gives each row exactly these fields. */
function completer(fields: readonly Field[], { derive }: ReportDefinition): Complete {
  // A copy of one blank row takes a fraction of the memory of a row that grows field by field.
  const blank = Object.fromEntries<ReportValue>(fields.map(({ name }) => [name, null]));
  return (draft) => {
    const row = { ...blank };
    for (const { name } of fields) row[name] = plain(draft[name]);
    if (derive) for (const [name, value] of Object.entries(derive(row))) row[name] = plain(value);
    return row;
  };
}

function discount(rows: ReportRow[], fields: readonly Field[], { lp: { data } }: SolvedLp): ReportRow[] {
  const factors = new Map<unknown, number>(discountFactors(data).map((factor, t) => [data.periods[t]!.period, factor]));
  const money = fields.filter(isMoney);
  return rows.map((row) => {
    const scaled = { ...row };
    const period = FAMILIES[row.kind as KindName]?.allPeriods ? data.periods.at(-1)!.period : row.period;
    for (const { name } of money)
      if (typeof row[name] === 'number') scaled[name] = row[name] * (factors.get(period) ?? 1);
    return scaled;
  });
}

function keyText(row: ReportRow, fields: readonly Field[]): string {
  return fields.map(({ name, type }) => (type === 'key' ? row[name] : '')).join('\0');
}

/** One row from several with the same keys. `merge` gives each number. */
function mergeRows(
  rows: readonly ReportRow[],
  fields: readonly Field[],
  complete: Complete,
  merge: (field: Field, values: (number | null)[]) => number | null,
): ReportRow {
  const merged: Record<string, ReportValue> = { ...rows[0] };
  for (const each of fields) {
    const { name, type } = each;
    if (type === 'key' || type === 'text' || type === 'flag') {
      if (rows.some((row) => row[name] !== merged[name])) merged[name] = null;
      continue;
    }
    const values = rows.map((row) => row[name] as number | null);
    const unlimited = (type === 'limit' || type === 'ceiling') && values.includes(null);
    merged[name] = unlimited || values.every((value) => value === null) ? null : merge(each, values);
  }
  const row = complete(merged);
  // A sum or a mean can lie within a limit that one of its parts passes.
  const breach = rows.find(({ limit }) => limit === 'exceeded' || limit === 'below minimum');
  return breach ? { ...row, limit: breach.limit! } : row;
}

function totals(rows: readonly ReportRow[], fields: readonly Field[], complete: Complete): ReportRow[] {
  const keys = fields.filter(({ name, type }) => type === 'key' && name !== 'period');
  const groups = groupBy(rows, (row) => keyText(row, keys));
  return [...groups.values()].map((group) =>
    mergeRows(
      group,
      fields,
      (draft) => complete({ ...draft, period: TOTAL }),
      ({ startOf, type }, values) => {
        if (type === 'level' || type === 'ceiling') return values.at(startOf ? 0 : -1)!;
        return ['quantity', 'money', 'limit'].includes(type) ? sumBy(values, (value) => value ?? 0) : null;
      },
    ),
  );
}

function expectation(
  cases: readonly { weight: number; rows: readonly ReportRow[] }[],
  fields: readonly Field[],
  complete: Complete,
): ReportRow[] {
  const groups = groupBy(
    cases.flatMap(({ weight, rows }) => rows.map((row) => ({ weight, row }))),
    ({ row }) => keyText(row, fields),
  );
  return [...groups.values()].map((group) =>
    mergeRows(
      group.map(({ row }) => row),
      fields,
      complete,
      ({ type }, values) => {
        if (type === 'range')
          return values.reduce<number>((least, value) => Math.min(least, value ?? Infinity), Infinity);
        const sum = sumBy(values, (value, n) => group[n]!.weight * (value ?? 0));
        // A scenario without the row has none of its quantity, but says nothing of its price.
        return ['quantity', 'level', 'money'].includes(type)
          ? sum
          : sum / sumBy(values, (value, n) => (value === null ? 0 : group[n]!.weight));
      },
    ),
  );
}
