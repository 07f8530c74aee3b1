import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { columnsOf, type TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { FileError } from '../../model/errors.js';
import { listOf } from '../../model/format.js';
import { INTRODUCTION, tableHelp } from './column-help.js';
import { toCsv } from './csv.js';
import { tableNamed, UNFINISHED_EXPORT } from './known-names.js';
import { isTableFile } from './read-source.js';
import { writeFileAtomically } from './write-atomically.js';

const headerOf = (table: TableName): string[] => Object.keys(columnsOf(table));

/** Writes a CSV file for each table, and removes those of an earlier export that are no longer in use. */
export function writeFolder(data: Data, tables: readonly TableName[], folder: string, withHelp: boolean): void {
  const files = new Map(tables.map((table) => [`${table}.csv`, tableText(data, table)]));
  if (withHelp) files.set('steeltime-help.txt', helpText());
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  const stale = readdirSync(folder).filter(
    (file) => !files.has(file) && isTableFile(file) && tableNamed(parse(file).name),
  );
  const foreign = stale.filter((file) => !isExported(folder, file));
  if (foreign.length > 0)
    throw new FileError(
      `Cannot export to ${folder}: ${listOf(foreign)} would be read as part of the plan, and no export left it so. ` +
        'Move what is in the way, or choose another folder. Nothing was written.',
    );
  // Many files cannot be replaced in one step, so a mark keeps a half-finished folder from being read as a plan.
  const mark = join(folder, UNFINISHED_EXPORT);
  let whole = !existsSync(mark);
  try {
    writeFileAtomically(mark, '');
    for (const [file, text] of files) {
      writeFileAtomically(join(folder, file), text);
      whole = false;
    }
    for (const file of stale) rmSync(join(folder, file));
    whole = true;
  } finally {
    if (whole && existsSync(mark)) rmSync(mark);
  }
}

function tableText(data: Data, table: TableName): string {
  const header = headerOf(table);
  const text = toCsv([header, ...rowsOf(data, table).map((row) => header.map((name) => row[name]))]);
  // Without the mark, Excel takes UTF-8 for a Windows code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function isExported(folder: string, file: string): boolean {
  const table = tableNamed(parse(file).name)!;
  if (file !== `${table}.csv`) return false;
  const start = Buffer.alloc(1024);
  const handle = openSync(join(folder, file), 'r');
  try {
    readSync(handle, start);
  } finally {
    closeSync(handle);
  }
  return start.toString().split('\n')[0]!.trim() === headerOf(table).join(',');
}

function helpText(): string {
  const tables = tableHelp().flatMap(({ table, help, columns }) => [
    '',
    `${table}.csv: ${help}`,
    ...columns.map(([name, text]) => `  ${name.padEnd(22)}${text}`),
  ]);
  return `${[...INTRODUCTION, ...tables].join('\n')}\n`;
}
