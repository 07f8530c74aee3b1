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

// Data is immutable, so a table that an edit left alone keeps its resolved form.
const cache = new WeakMap<
  readonly Row[],
  { periods: Data['periods']; site: string | undefined; table: TableName; resolved: unknown }
>();

/** A table grouped by subject. One without periods holds its row in every period. */
export function seriesOf<T extends TableName>(data: Data, table: T): SeriesTable<T> {
  const rows = rowsOf(data, table);
  const site = onlySite(data);
  const cached = cache.get(rows);
  if (cached?.periods === data.periods && cached.site === site && cached.table === table)
    return cached.resolved as SeriesTable<T>;

  const columns = subjectKeysOf(table);
  const identify = identifier(data, table, columns);
  const implied = hasImpliedSite(table) && columns.includes('site');
  const timed = isTimed(table);
  const indexOf = new Map(data.periods.map((row, t) => [row.period as Value | undefined, t]));
  const subjects = new Map<string, { key: Key; base: Row | undefined; own: Row[]; at: (Row | undefined)[] }>();
  for (const row of rows) {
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
  for (const series of subjects.values()) {
    const { base, own } = series;
    series.at = data.periods.map((_, t) => (base && own[t] ? overlaid(base, own[t]) : (own[t] ?? base)));
  }
  const resolved = { all: [...subjects.values()], find: (key: Cells) => subjects.get(identify(key)) } as SeriesTable<T>;
  cache.set(rows, { periods: data.periods, site, table, resolved });
  return resolved;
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
