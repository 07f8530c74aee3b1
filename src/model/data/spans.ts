import { isTimed, subjectKeysOf, type TableName } from '../catalogue/catalogue.js';
import { onlySite, overlaid, rowsOf, type Data, type Key, type Row, type RowOf } from './data.js';
import { groupBy } from './group-by.js';
import { hasImpliedSite, identifier, pickKey } from './keys.js';

/** Cells that hold in some number of periods. */
export interface Span<T extends TableName = TableName> {
  readonly row: RowOf<T>;
  readonly periods: number;
  /** The index of its period, where it names one. */
  readonly period?: number;
}

export interface Spans<T extends TableName = TableName> {
  readonly key: Key;
  readonly spans: readonly Span<T>[];
}

const cache = new WeakMap<readonly Row[], { periods: Data['periods']; site: string | undefined; all: unknown }>();

/** A table by subject, as `seriesOf` gives it, in no more room than its rows take: nothing is laid out by period. */
export function spansOf<T extends TableName>(data: Data, table: T): readonly Spans<T>[] {
  const [rows, site] = [rowsOf(data, table), onlySite(data)];
  if (rows.length === 0) return [];
  const cached = cache.get(rows);
  if (cached?.periods === data.periods && cached.site === site) return cached.all as Spans<T>[];
  const columns = subjectKeysOf(table);
  const implied = hasImpliedSite(table) ? { site } : {};
  const indexOf = new Map<unknown, number>(data.periods.map(({ period }, t) => [period, t]));
  const isBase = (row: Row): boolean => !isTimed(table) || row.period === undefined;
  const all = [...groupBy(rows, identifier(data, table, columns)).values()].map((own) => {
    const base = own.find(isBase);
    const spans: Span[] = own
      .filter((row) => !isBase(row))
      .map((row) => ({ row: base ? overlaid(base, row) : row, periods: 1, period: indexOf.get(row.period) }));
    if (base) spans.push({ row: base, periods: data.periods.length - spans.length });
    return { key: pickKey(overlaid(implied, own[0]!), columns), spans };
  });
  cache.set(rows, { periods: data.periods, site, all });
  return all as Spans<T>[];
}
