import { columnFor, columnsOf, subjectKeysOf, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { foldName, foldWord, suggestOrList } from '../../model/data/names.js';
import type { Allowance } from './allowance.js';
import type { CellReader, Entry } from './cell-reader.js';
import { fileFinding, textOf } from './grid.js';
import type { Header } from './header.js';
import { columnNamed } from './known-names.js';
import { addsUp } from './repeated-lines.js';

/** The usual layout: one line is one row. */
export function readLong(table: TableName, { columns, body }: Header, reader: CellReader): Entry[] {
  const given = valuesOf(table).filter((name) => columns.has(name));
  // The catalogue's order puts a variant cell after those that decide its type.
  const plan = Object.entries(columnsOf(table))
    .filter(([name]) => columns.has(name))
    .map(([name, column]) => ({ name, column, at: columns.get(name)! }));
  const entries: Entry[] = [];
  for (const { line, cells } of body) {
    const entry: Entry = { cells: {}, line, given };
    let filled = false;
    for (let i = 0; i < plan.length; i++) {
      const { name, column, at } = plan[i]!;
      if (cells[at] === undefined) continue;
      filled = true;
      reader.read(entry, name, column.type === 'variant' ? columnFor(table, name, entry.cells) : column, cells[at]);
    }
    // What else the line holds is in columns that have their own finding.
    if (filled) entries.push(entry);
  }
  return entries;
}

/** The wide layout: one line holds one value of one subject, for all periods. */
export function readWide(
  table: TableName,
  header: Header,
  reader: CellReader,
  allowance: Allowance,
  findings: Finding[],
): Entry[] {
  const { columns, periods = new Map<undefined, number>(), body } = header;
  const { file } = reader.grid;
  const specs = columnsOf(table);
  const keys = subjectKeysOf(table).filter((name) => columns.has(name));
  const subjects = new Map<string, { lines: Record<string, number>; entries: Entry[] }>();
  for (const { line, cells } of body) {
    if (![...columns.values(), ...periods.values()].some((at) => cells[at] !== undefined)) continue;
    const report = (severity: Finding['severity'], message: string, remedy: string): void => {
      findings.push(fileFinding(severity, { table, file, line, column: 'column' }, { message, remedy }));
    };
    const written = textOf(cells[columns.get('column')!]);
    const name = columnNamed(written);
    if (!name || !valuesOf(table).includes(name)) {
      if (written === '') report('error', 'column is blank.', `Enter one of: ${valuesOf(table).join(', ')}.`);
      else report('error', `${table} has no value "${written}".`, suggestOrList(foldWord(written), valuesOf(table)));
      continue;
    }
    const id = keys.map((key) => foldName(textOf(cells[columns.get(key)!]))).join('\0');
    let subject = subjects.get(id);
    if (!subject) {
      const lines = {};
      const given: string[] = [];
      const entries = [...periods.keys()].map((period) => {
        allowance.addRow(file, 0);
        const entry: Entry = { cells: {}, line, given, lines, blank: true };
        for (const key of keys) reader.read(entry, key, specs[key]!, cells[columns.get(key)!]);
        if (period !== undefined) entry.cells.period = period;
        return entry;
      });
      subjects.set(id, (subject = { lines, entries }));
    }
    if (subject.lines[name] !== undefined) {
      const remedy = addsUp(name)
        ? 'If both count, make them one line with their sum for each period. Otherwise remove the wrong one.'
        : 'Make them one line, or correct the keys of one.';
      report('error', `Lines ${subject.lines[name]} and ${line} both give ${name} for the same keys.`, remedy);
      continue;
    }
    subject.lines[name] = line;
    subject.entries[0]?.given.push(name);
    for (const [i, at] of [...periods.values()].entries()) {
      if (cells[at] === undefined) continue;
      subject.entries[i]!.blank = false;
      reader.read(subject.entries[i]!, name, specs[name]!, cells[at]);
    }
    if (cells.filter(Boolean).length === [...columns.values()].filter((at) => cells[at]).length)
      report('warning', `This line has no ${name} for any period, so it adds nothing.`, 'Fill it in, or remove it.');
  }
  return [...subjects.values()].flatMap(({ entries }) => entries);
}
