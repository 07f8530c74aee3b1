import { basename } from 'node:path';
import { columnsOf, isTable, keysOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { errorsIn, finding, type Finding } from '../../model/checks/finding.js';
import { EMPTY_DATA, withRows, type Data } from '../../model/data/data.js';
import { settleDecimals, type Entry } from './cell-reader.js';
import { mergeRows, replaceRows } from './combine-rows.js';
import { StarExpander } from './expand-stars.js';
import { fileFinding } from './grid.js';
import { tableNamed } from './known-names.js';
import { matchTables } from './match-tables.js';
import type { DecimalStyle } from '../../model/parsing/parse-number.js';
import type { Grids } from './read-grids.js';
import { readSource } from './read-source.js';
import { readTables, type ReadTable } from './read-tables.js';
import { repeatExplainer } from './repeated-lines.js';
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
  /** The source's grids, where they have been read already. */
  readonly read?: Grids;
}

export interface Loaded {
  /** The whole resulting model. It is fit for use only when no finding is an error. */
  readonly data: Data;
  readonly findings: Finding[];
  /** How many rows the lines with a `*` as a key made. */
  readonly starredRows?: number;
  /** Adds the file and line to a finding on a row that was read. */
  locate(finding: Finding): Finding;
}

/** Reads a folder, a workbook or one table's file. Bad content gives findings, all at once, and never throws. */
export async function loadSource(path: string, options: LoadOptions = {}): Promise<Loaded> {
  const source = await readSource(path, options);
  const findings = [...source.findings];
  const grids = matchTables(source, findings);
  if (grids.size === 0 && errorsIn(findings).length === 0) findings.push(noTables(path));
  const merge = options.mode === 'merge';
  const base = merge || source.single ? (options.base ?? EMPTY_DATA) : EMPTY_DATA;
  const kept = merge ? base : [...grids.keys()].reduce((rest, table) => withRows(rest, table, []), base);
  const read = readTables(grids, kept, findings);
  settleDecimals(
    read.map(({ reader }) => reader),
    options.decimal,
  );

  let combined = base;
  const stars = new StarExpander(merge, findings);
  // Things come first: they decide what a * stands for, and what a blank site means.
  const tables = read.map((each) => {
    const { table } = each;
    const entries = stars.expand(combined, each);
    const rows = merge ? mergeRows(combined, table, entries) : replaceRows(options.base ?? EMPTY_DATA, table, entries);
    combined = withRows(combined, table, rows);
    return { ...each, entries };
  });
  const data = unifyNames(combined);

  const unread = new Set([...source.unread.map(tableNamed), ...grids.keys()]);
  for (const { table } of tables) unread.delete(table);
  const locate = locator(tables);
  const all = [
    ...findings,
    ...skippedTitles(data, tables),
    ...tables.flatMap((read) => periodOrder(data, read)),
    ...rowFindings(data, tables, unread).map(repeatExplainer(data, tables)).map(locate),
  ];
  return { data, findings: inReadingOrder(all, tables), starredRows: stars.made, locate };
}

function noTables(path: string): Finding {
  const remedy = 'Name each file or sheet for its table, such as periods and materials.';
  return fileFinding('error', { table: '', file: basename(path) }, { message: 'There are no tables in it.', remedy });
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

/** Unreadable cells and structural errors, without those that only follow from an unreadable cell or table. */
function rowFindings(data: Data, tables: readonly ReadTable[], unread: ReadonlySet<string | undefined>): Finding[] {
  const problems = tables
    .flatMap(({ reader, file }) => reader.problems.map((each) => ({ ...each, file })))
    .filter(({ entry }) => entry.id !== undefined || !entry.blank);
  const keyless = new Set(
    problems.filter(({ table, column }) => keysOf(table).includes(column)).map(({ table, entry }) => table + entry.id),
  );
  const follows = ({ table, row, column }: Finding): boolean => {
    const spec = columnsOf(table as TableName)[column ?? ''];
    if (spec?.type === 'reference' && unread.has(spec.to)) return true;
    return keyless.has(table + row) && keysOf(table as TableName).includes(column ?? '');
  };
  return [
    ...problems.map(({ table, file, entry, column, text, problem }) => ({
      ...finding('error', table, { ...entry.cells, id: entry.id! }, column, problem),
      value: text,
      // A line with a * is no row itself.
      ...(entry.id === undefined && { file, line: entry.lines?.[column] ?? entry.line }),
    })),
    ...checkStructure(data).filter((each) => !follows(each)),
  ];
}

/** By file and line. A bad key in the wide layout, or a fault of a line with a *, is in many rows and told once. */
function inReadingOrder(findings: readonly Finding[], tables: readonly ReadTable[]): Finding[] {
  const starred = new Map(
    tables.map(({ file, entries }) => [
      file,
      new Set(entries.flatMap((each) => (each.starred ? Object.values(each.lines ?? [each.line]) : []))),
    ]),
  );
  const seen = new Set<string>();
  const rank = (each: Finding): number => TABLE_NAMES.indexOf(each.table as TableName);
  return findings
    .filter(({ table, file, line, column, message }) => {
      const onKey = file !== undefined && isTable(table) && keysOf(table).includes(column ?? '');
      const repeats = onKey || starred.get(file ?? '')?.has(line ?? 0);
      return !repeats || seen.size < seen.add([file, line, column, message].join('\0')).size;
    })
    .sort((a, b) => rank(a) - rank(b) || (a.line ?? 0) - (b.line ?? 0));
}
