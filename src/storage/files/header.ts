import { distance } from 'fastest-levenshtein';
import {
  columnsOf,
  isTimed,
  keysOf,
  mayBeBlank,
  subjectKeysOf,
  type TableName,
} from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { foldWord, likely, suggest, suggestOrList } from '../../model/data/names.js';
import { listOf } from '../../model/format.js';
import type { DeclaredNames } from './declared-names.js';
import { withoutFooter } from './footers.js';
import { columnLetter, fileFinding, textOf, type Grid, type GridLine } from './grid.js';
import { columnNamed, HEADER_DEPTH, isNotes, isRemark } from './known-names.js';
import { splitNumbers } from './split-numbers.js';

export interface Header {
  /** Where each column stands. In the wide layout these are the keys and `column`. */
  readonly columns: ReadonlyMap<string, number>;
  /** In the wide layout, where each period stands. Undefined is every period. */
  readonly periods?: ReadonlyMap<string | undefined, number>;
  readonly above: readonly GridLine[];
  readonly body: readonly GridLine[];
}

const EVERY_PERIOD = /^(all|all_periods|every_period|\*)$/;

const requiredKeys = (table: TableName): string[] => keysOf(table).filter((key) => !mayBeBlank(columnsOf(table)[key]!));

function namesIn(table: TableName, { cells }: GridLine): Set<string> {
  const names = cells.flatMap((cell) => (typeof cell === 'string' && columnNamed(cell)) || []);
  return new Set(names.filter((name) => name in columnsOf(table) || (name === 'column' && isTimed(table))));
}

/** The index of the first line with the most column names, or -1. */
function headerIndex(table: TableName, grid: Grid): number {
  const [top] = grid.lines;
  // Nearly always the first line is all column names, and the search can be spared.
  if (top && top.cells.length > 1 && namesIn(table, top).size === top.cells.length) return 0;
  const counts = grid.lines.slice(0, HEADER_DEPTH).map((line) => namesIn(table, line).size);
  return counts.indexOf(Math.max(1, ...counts));
}

/** Whether the grid's header has the table's keys, and only its columns. */
export function hasHeaderOf(table: TableName, grid: Grid): boolean {
  const line = grid.lines[headerIndex(table, grid)];
  if (!line) return false;
  const names = namesIn(table, line);
  const complete = names.has('column') || names.size === line.cells.filter(Boolean).length;
  return complete && requiredKeys(table).every((key) => names.has(key));
}

/** Finds the header and what each column holds. Undefined where the rows cannot be read. */
export function readHeader(
  table: TableName,
  grid: Grid,
  known: DeclaredNames,
  findings: Finding[],
): Header | undefined {
  const index = headerIndex(table, grid);
  const header = grid.lines[Math.max(index, 0)]!;
  const report = (
    severity: Finding['severity'],
    column: string | null,
    message: string,
    remedy: string,
    line = header.line,
  ): void => {
    findings.push(fileFinding(severity, { table, file: grid.file, line, column }, { message, remedy }));
  };
  if (index < 0) {
    const remedy = `Put a line of column names on top, with at least ${listOf(requiredKeys(table))}.`;
    report('error', null, `No header names the columns of ${table}.`, remedy);
    return undefined;
  }
  const rows = withoutFooter(table, { ...grid, lines: grid.lines.slice(index + 1) }, (line, { message, remedy }) =>
    report('warning', null, message, remedy, line),
  );
  const body = withoutRepeats(rows, header, (line) =>
    report('warning', null, 'This line repeats the header, and was skipped.', '', line),
  );
  const wide = isTimed(table) && namesIn(table, header).has('column');
  const allowed = wide ? [...subjectKeysOf(table), 'column'] : Object.keys(columnsOf(table));
  const columns = new Map<string, number>();
  const periods = new Map<string | undefined, number>();
  const unknown: [string, number][] = [];
  const firstFilled = (at: number): GridLine | undefined => body.find(({ cells }) => cells[at] !== undefined);

  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  for (let at = 0; at < width; at++) {
    const cell = header.cells[at];
    const heading = textOf(cell);
    const name = columnNamed(heading);
    const period = wide ? known.find(cell) : undefined;
    const place = <K>(places: Map<K, number>, key: K): void => {
      if (!places.has(key)) places.set(key, at);
      else {
        const both = `${columnLetter(places.get(key)!)} and ${columnLetter(at)}`;
        report('error', heading, `Columns ${both} are both "${heading}".`, 'Keep one of the two.');
      }
    };
    if (name && allowed.includes(name)) place(columns, name);
    else if (period !== undefined || (wide && EVERY_PERIOD.test(foldWord(heading)))) place(periods, period);
    else if (heading === '') {
      const stray = firstFilled(at);
      const remedy = `Give it one, or clear it.${grid.separator ? ' A cell with the separator in it needs quotes.' : ''}`;
      if (stray)
        report(
          'error',
          null,
          `"${textOf(stray.cells[at])}" is in column ${columnLetter(at)}, which has no heading.`,
          remedy,
          stray.line,
        );
    } else if (isRemark(heading)) report('warning', heading, 'This column was skipped, as its name begins with #.', '');
    else if (isNotes(heading)) report('warning', heading, 'This column was skipped, as it holds remarks.', '');
    else unknown.push([heading, at]);
  }

  for (const [heading, at] of unknown) {
    const word = foldWord(heading).slice(0, 200);
    const column = likely(word, allowed) ?? '';
    const meansKey =
      keysOf(table).includes(column) && !columns.has(column) && (distance(word, column) < 3 || word.includes(column));
    const advice =
      wide && !meansKey ? suggest(heading, known.names) || 'Add it to periods.' : suggestOrList(word, allowed);
    const message = wide && !meansKey ? `There is no period "${heading}".` : `${table} has no column "${heading}".`;
    const remedy =
      !wide && isTimed(table) && known.find(header.cells[at]) !== undefined
        ? 'With a column for each period, add one headed "column" that says which value each row holds.'
        : `${advice} To have it skipped, begin its name with #.`;
    if (!firstFilled(at)) report('warning', heading, `${message} It is empty, and was skipped.`, remedy);
    else {
      report('error', heading, message, remedy);
      // Without the key, every row would get an error of its own.
      if (meansKey) columns.set(column, at);
    }
  }

  const missing = requiredKeys(table).filter((key) => !columns.has(key));
  for (const key of missing)
    report('error', key, `The column ${key} is missing.`, `Add it: every row of ${table} needs one.`);
  if (missing.length > 0) return undefined;
  if (grid.separator === ',') {
    const numbers = [...columns].filter(([name]) => /^(number|variant)$/.test(columnsOf(table)[name]?.type ?? ''));
    const numeric = new Set([...numbers.map(([, at]) => at), ...periods.values()]);
    for (const { line, at, text } of splitNumbers(header, body, numeric))
      report(
        'warning',
        textOf(header.cells[at]),
        `A comma may have split the number ${text} in cell ${columnLetter(at)}${line}, which was read as ${text.split(',')[0]}.`,
        'Put such a number in quotes, or write it without the comma.',
        line,
      );
  }
  return { columns, periods: wide ? periods : undefined, above: grid.lines.slice(0, index), body };
}

/** Pasting lists together repeats the header. Under a single heading, the same word could be a name. */
function withoutRepeats(
  body: readonly GridLine[],
  header: GridLine,
  skip: (line: number) => void,
): readonly GridLine[] {
  if (header.cells.filter(Boolean).length < 2) return body;
  return body.filter(({ line, cells }) => {
    const repeats =
      header.cells.every((cell, at) => cell === cells[at]) && !cells.slice(header.cells.length).some(Boolean);
    if (repeats) skip(line);
    return !repeats;
  });
}
