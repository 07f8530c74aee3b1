import { basename } from 'node:path';
import { columnsOf, isTable, isThing, keysOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { errorsIn, finding, type Finding } from '../../model/checks/finding.js';
import { EMPTY_DATA, withRows, type Data } from '../../model/data/data.js';
import { Allowance } from './allowance.js';
import { CellReader, settleDecimals, type Entry } from './cell-reader.js';
import { mergeRows, replaceRows } from './combine-rows.js';
import { fileFinding, type Grid } from './grid.js';
import { readHeader, type Header } from './header.js';
import { tableNamed } from './known-names.js';
import { matchTables } from './match-tables.js';
import type { DecimalStyle } from '../../model/parsing/parse-number.js';
import { PeriodNames } from './period-names.js';
import { readLong, readWide } from './read-entries.js';
import { readSource } from './read-source.js';
import { skippedTitles } from './skipped-titles.js';
import { unifyNames } from './unify-names.js';

export interface LoadOptions {
  readonly base?: Data;
  /** `replace`, the default, replaces all of `base`, or only one table when the source is that table's file. */
  readonly mode?: 'replace' | 'merge';
  readonly decimal?: DecimalStyle;
  /** The code page of the files that are not Unicode. */
  readonly encoding?: string;
  /** The table in a file whose name does not say. */
  readonly table?: string;
}

export interface Loaded {
  /** The whole resulting model. It is fit for use only when no finding is an error. */
  readonly data: Data;
  readonly findings: Finding[];
  /** Adds the file and line to a finding on a row that was read. */
  locate(finding: Finding): Finding;
}

interface ReadTable {
  readonly table: TableName;
  readonly file: string;
  readonly header: Header;
  readonly reader: CellReader;
  readonly entries: readonly Entry[];
}

/** Reads a folder, a workbook or one table's file. Bad content gives findings, all at once, and never throws. */
export async function loadSource(path: string, options: LoadOptions = {}): Promise<Loaded> {
  const source = await readSource(path, options);
  const findings = [...source.findings];
  const grids = matchTables(source, findings);
  if (grids.size === 0 && errorsIn(findings).length === 0) findings.push(noTables(path));
  const merge = options.mode === 'merge';
  const base = merge || source.single ? (options.base ?? EMPTY_DATA) : EMPTY_DATA;
  const tables = readTables(grids, merge || !grids.has('periods') ? base : EMPTY_DATA, findings);
  settleDecimals(
    tables.map(({ reader }) => reader),
    options.decimal,
  );

  let combined = base;
  // The sites decide what a blank site means in the other tables.
  for (const { table, entries } of tables.toSorted((a, b) => Number(b.table === 'sites') - Number(a.table === 'sites')))
    combined = withRows(
      combined,
      table,
      merge ? mergeRows(combined, table, entries) : replaceRows(options.base ?? EMPTY_DATA, table, entries),
    );
  const data = unifyNames(combined);

  const unread = new Set([...source.unread.map(tableNamed), ...grids.keys()]);
  for (const { table } of tables) unread.delete(table);
  const locate = locator(tables);
  const all = [
    ...findings,
    ...skippedTitles(data, tables),
    ...tables.flatMap((read) => periodOrder(data, read)),
    ...tables.flatMap(totalRow),
    ...rowFindings(data, tables, unread).map(locate),
  ];
  return { data, findings: inReadingOrder(all), locate };
}

function noTables(path: string): Finding {
  const remedy = 'Name each file or sheet for its table, such as periods and materials.';
  return fileFinding('error', { table: '', file: basename(path) }, { message: 'There are no tables in it.', remedy });
}

/** `kept` holds the periods that stay declared besides those in the grids. */
function readTables(grids: ReadonlyMap<TableName, Grid>, kept: Data, findings: Finding[]): ReadTable[] {
  const periods = new PeriodNames();
  for (const { period } of kept.periods) periods.declare(period!);
  const allowance = new Allowance();
  return TABLE_NAMES.flatMap((table) => {
    const grid = grids.get(table);
    const header = grid && readHeader(table, grid, periods, findings);
    if (!grid || !header) return [];
    const reader = new CellReader(table, grid, periods);
    const entries = header.periods
      ? readWide(table, header, reader, allowance, findings)
      : readLong(table, header, reader);
    if (table === 'periods') {
      const cells = new Map(header.body.map(({ line, cells }) => [line, cells[header.columns.get('period')!]]));
      for (const entry of entries) {
        if (entry.cells.period === undefined) continue;
        const cell = cells.get(entry.line);
        // A date may be one of the plan's own periods, which Excel shows in another way.
        const same = typeof cell === 'object' ? periods.find(cell) : undefined;
        if (kept.periods.some(({ period }) => period === same)) entry.cells.period = same;
        periods.declare(entry.cells.period as string, cell);
      }
    }
    return { table, file: grid.file, header, reader, entries };
  });
}

function locator(tables: readonly ReadTable[]): Loaded['locate'] {
  const byId = new Map<ReadTable, Map<number | undefined, Entry>>();
  return (each) => {
    const read = tables.find(({ table }) => table === each.table);
    if (!read || each.file !== undefined || each.row === undefined) return each;
    if (!byId.has(read)) byId.set(read, new Map(read.entries.map((entry) => [entry.id, entry])));
    const entry = byId.get(read)!.get(each.row);
    return entry ? { ...each, file: read.file, line: entry.lines?.[each.column ?? ''] ?? entry.line } : each;
  };
}

/** A merge cannot move a period, and row order is time order. */
function periodOrder(data: Data, { table, file, entries }: ReadTable): Finding[] {
  if (table !== 'periods') return [];
  const places = new Map<number | undefined, number>(data.periods.map(({ id }, t) => [id, t]));
  const moved = entries.find((entry, i) => places.get(entry.id)! > (places.get(entries[i + 1]?.id) ?? Infinity));
  if (!moved) return [];
  const message = `The plan has ${moved.cells.period} later than this file does: a merge keeps the order, and adds new periods last.`;
  const remedy = 'To change the order, import the periods with --replace.';
  return [fileFinding('warning', { table, file, line: moved.line, column: 'period' }, { message, remedy })];
}

/** In other tables a line of totals is an unknown name. Here it would declare one, such as an extra period. */
function totalRow({ table, file, entries }: ReadTable): Finding[] {
  const column = keysOf(table).at(-1)!;
  const last = entries.at(-1);
  const name = String(last?.cells[column]);
  if (!isThing(table) || !/^(grand )?(totals?|sum|summe|gesamt):?$/i.test(name)) return [];
  const problem = {
    message: `"${name}" was read as one of the ${table}.`,
    remedy: 'If it is a line of totals, remove it.',
  };
  return [fileFinding('warning', { table, file, line: last!.line, column }, problem)];
}

/** Unreadable cells and structural errors, without those that only follow from an unreadable cell or table. */
function rowFindings(data: Data, tables: readonly ReadTable[], unread: ReadonlySet<string | undefined>): Finding[] {
  const problems = tables.flatMap(({ reader }) => reader.problems).filter(({ entry }) => entry.id !== undefined);
  const keyless = new Set(
    problems.filter(({ table, column }) => keysOf(table).includes(column)).map(({ table, entry }) => table + entry.id),
  );
  const follows = ({ table, row, column }: Finding): boolean => {
    const spec = columnsOf(table as TableName)[column ?? ''];
    if (spec?.type === 'reference' && unread.has(spec.to)) return true;
    return keyless.has(table + row) && keysOf(table as TableName).includes(column ?? '');
  };
  return [
    ...problems.map(({ table, entry, column, text, problem }) => ({
      ...finding('error', table, { ...entry.cells, id: entry.id! }, column, problem),
      value: text,
    })),
    ...checkStructure(data).filter((each) => !follows(each)),
  ];
}

/** By file and line. A bad key in the wide layout is in a row for each period, and is reported once. */
function inReadingOrder(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  const rank = (each: Finding): number => TABLE_NAMES.indexOf(each.table as TableName);
  return findings
    .filter(({ table, file, line, column, message }) => {
      const onKey = file !== undefined && isTable(table) && keysOf(table).includes(column ?? '');
      return !onKey || seen.size < seen.add([file, line, column, message].join('\0')).size;
    })
    .sort((a, b) => rank(a) - rank(b) || (a.line ?? 0) - (b.line ?? 0));
}
