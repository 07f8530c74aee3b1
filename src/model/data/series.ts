import {
  CATALOGUE,
  columnFor,
  isTimed,
  subjectKeysOf,
  valuesOf,
  type NumberColumnOf,
  type TableName,
} from '../catalogue/catalogue.js';
import type { NumberColumn } from '../catalogue/column.js';
import {
  onlySite,
  overlaid,
  rowsOf,
  type Cell,
  type Cells,
  type Data,
  type Key,
  type Row,
  type RowOf,
  type Value,
} from './data.js';
import { editedInPlace } from './edited-in-place.js';
import { hasImpliedSite, identifier, pickKey } from './keys.js';

/** The rows of one subject in a table, such as Coils in material_periods, resolved for each period. */
export interface Series<T extends TableName = TableName> {
  /** The subject's keys, with the only site spelled out. */
  readonly key: Key;
  /** The row for every period, as typed. */
  readonly base: Row | undefined;
  /** The rows that name a period, as typed, by period index. */
  readonly own: readonly (Row | undefined)[];
  /** The cells that hold in each period, or undefined where neither row exists. */
  readonly at: readonly (RowOf<T> | undefined)[];
}

export interface SeriesTable<T extends TableName> {
  readonly all: readonly Series<T>[];
  readonly find: (key: Cells) => Series<T> | undefined;
}

/** A table's series, and what they were made from. */
interface Resolved {
  readonly rows: readonly Row[];
  readonly periods: Data['periods'];
  readonly site: string | undefined;
  readonly table: TableName;
  readonly subjects: ReadonlyMap<string, Series>;
  readonly series: SeriesTable<TableName>;
}

// Data is immutable, so a table that an edit left alone keeps its resolved form.
const cache = new WeakMap<readonly Row[], Resolved>();
/** Each model's latest form of each table. After an edit of some cells, it serves for all the other subjects. */
const latest = new WeakMap<Data['periods'], Map<TableName, Resolved>>();

/** A table grouped by subject. One without periods holds its row in every period. */
export function seriesOf<T extends TableName>(data: Data, table: T): SeriesTable<T> {
  const [rows, { periods }, site] = [rowsOf(data, table), data, onlySite(data)];
  const cached = cache.get(rows);
  if (cached?.periods === periods && cached.site === site && cached.table === table)
    return cached.series as SeriesTable<T>;

  const tables = latest.get(periods) ?? latest.set(periods, new Map()).get(periods)!;
  const last = tables.get(table);
  const identify = identifier(data, table, subjectKeysOf(table));
  const subjects = (last && last.site === site && revised(last, rows, identify)) || grouped(data, table, identify);
  const series = { all: [...subjects.values()], find: (key: Cells) => subjects.get(identify(key)) };
  const resolved = { rows, periods, site, table, subjects, series };
  cache.set(rows, resolved);
  tables.set(table, resolved);
  return series as SeriesTable<T>;
}

const inEachPeriod = (periods: Data['periods'], base: Row | undefined, own: Series['own']): Series['at'] =>
  periods.map((_, t) => (base && own[t] ? overlaid(base, own[t]) : (own[t] ?? base))) as Series['at'];

function grouped(data: Data, table: TableName, identify: (row: Row) => string): Map<string, Series> {
  const site = onlySite(data);
  const columns = subjectKeysOf(table);
  const implied = hasImpliedSite(table) && columns.includes('site');
  const timed = isTimed(table);
  const indexOf = new Map(data.periods.map((row, t) => [row.period as Value | undefined, t]));
  const subjects = new Map<string, { key: Key; base: Row | undefined; own: Row[]; at: Series['at'] }>();
  for (const row of rowsOf(data, table)) {
    const id = identify(row);
    let series = subjects.get(id);
    if (!series)
      subjects.set(
        id,
        (series = { key: pickKey(implied ? overlaid({ site }, row) : row, columns), base: undefined, own: [], at: [] }),
      );
    if (!timed || row.period === undefined) series.base = row;
    else if (indexOf.has(row.period)) series.own[indexOf.get(row.period)!] = row;
  }
  const { periods } = data;
  for (const series of subjects.values()) series.at = inEachPeriod(periods, series.base, series.own);
  return subjects;
}

/** The subjects after an edit of a few rows in place. Those that it did not touch are the same objects as before. */
function revised(
  { table, rows: before, periods, subjects: old }: Resolved,
  rows: readonly Row[],
  identify: (row: Row) => string,
): Map<string, Series> | undefined {
  const edited = editedInPlace(table, rows, before);
  if (!edited || edited.length > old.size) return undefined;
  const subjects = new Map(old);
  for (const n of edited) {
    const id = identify(rows[n]!);
    const series = subjects.get(id)!;
    const renewed = (row: Row | undefined): Row | undefined => (row === before[n] ? rows[n] : row);
    const [base, own] = [renewed(series.base), series.own.map(renewed)];
    subjects.set(id, { key: series.key, base, own, at: inEachPeriod(periods, base, own) });
  }
  return subjects;
}

/** Reads a table's numbers, giving a blank cell its default, or 0 where it has none. */
export function numberReader<T extends TableName>(
  table: T,
): (row: RowOf<T> | undefined, column: NumberColumnOf<T>) => number {
  const defaults = Object.fromEntries(
    valuesOf(table).map((name) => [name, (CATALOGUE[table].values[name] as NumberColumn).default ?? 0]),
  );
  return (row, column) => (row?.[column] as number | undefined) ?? defaults[column]!;
}

/** The typed row that gives a cell its value: the period's own, or else the one for every period. */
export function sourceRow(data: Data, { table, key, column }: Cell): Row | undefined {
  const series = seriesOf(data, table).find(key);
  const own = series?.own[data.periods.findIndex((row) => row.period === key.period)];
  return own?.[column] !== undefined ? own : series?.base?.[column] !== undefined ? series.base : (own ?? series?.base);
}

/** A cell's value, typed or inherited. Undefined when it is blank. */
export const cellValue = (data: Data, cell: Cell): Value | undefined => sourceRow(data, cell)?.[cell.column];

/** A cell's value, or what its being blank means. */
export function effectiveValue(data: Data, cell: Cell): Value | undefined {
  const column = columnFor(cell.table, cell.column, cell.key);
  return cellValue(data, cell) ?? ('default' in column ? column.default : undefined);
}
