import { parse } from 'node:path';
import { TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { foldWord, likely, requireName } from '../../model/data/names.js';
import { groupBy } from '../../model/data/group-by.js';
import type { Complaint } from '../../model/data/value-problem.js';
import { DataError } from '../../model/errors.js';
import { fileFinding, type Grid } from './grid.js';
import { isDocument, isNotesPage, tableNamed } from './known-names.js';
import { isHiddenFile, isTextFile, isWorkbookFile, readGrids, type Grids } from './read-grids.js';

export interface Source {
  readonly grids: readonly Grid[];
  /** Whether it is one table's file, rather than a whole model. */
  readonly single: boolean;
  /** The names of the files that could not be read. */
  readonly unread: readonly string[];
  readonly findings: readonly Finding[];
}

/** Whether reading a folder takes up this file. A workbook counts only when it is named for a table. */
export function isTableFile(file: string): boolean {
  const { name } = parse(file);
  if (isHiddenFile(file) || isDocument(name) || isNotesPage(name)) return false;
  return isTextFile(file) || (isWorkbookFile(file) && tableNamed(name) !== undefined);
}

/** Reads a folder, a workbook or one table's file into grids that are named for their tables. */
export async function readSource(
  path: string,
  options: { encoding?: string; table?: string; read?: Grids },
): Promise<Source> {
  const table =
    options.table === undefined
      ? undefined
      : (tableNamed(options.table) ?? requireName('table', options.table, TABLE_NAMES, foldWord));
  const read = options.read ?? (await readGrids(path, { encoding: options.encoding, only: isTableFile }));
  if (read.folder && table) throw new DataError(`--table is for one table's file, but ${path} is a folder.`);
  const findings = [...read.findings];
  const skip = (file: string, name: string, problem: Complaint | undefined): boolean => {
    if (problem) findings.push(fileFinding('warning', { table: name, file }, problem));
    return problem !== undefined;
  };
  for (const file of read.passedOver) skip(file, parse(file).name, whyPassedOver(file));
  const unread = read.unread.map((name) => table ?? name);
  const grids: Grid[] = [];
  let single = !read.folder;
  for (const [workbook, all] of groupBy(read.grids, (grid) => grid.workbook)) {
    if (workbook === undefined) {
      grids.push(...all.map((grid) => ({ ...grid, name: table ?? grid.name })));
      continue;
    }
    const name = table ?? parse(workbook).name;
    const sheets = all
      .filter((sheet) => !isDocument(sheet.name) && (sheet.lines.length > 0 || tableNamed(sheet.name)))
      .filter((sheet) => !skip(sheet.file, sheet.name, whySkipped(sheet)));
    const sheet = sheetOfTable(sheets, tableNamed(name), table !== undefined);
    if (sheet) grids.push({ ...sheet, name });
    else if (table) {
      const problem = { message: `No sheet is named ${name}.`, remedy: `Name one of the sheets ${name}.` };
      findings.push(fileFinding('error', { table, file: workbook }, problem));
      unread.push(name);
    } else {
      if (sheets.length > 1 || sheets.some((each) => tableNamed(each.name))) single = false;
      grids.push(...sheets);
    }
  }
  return { grids, single, unread, findings };
}

/** The sheet that stands for a workbook that is one table's file. */
function sheetOfTable(sheets: readonly Grid[], table: TableName | undefined, asked: boolean): Grid | undefined {
  if (!table) return undefined;
  if (sheets.length === 1 && [table, undefined].includes(tableNamed(sheets[0]!.name))) return sheets[0];
  return asked ? sheets.find((each) => tableNamed(each.name) === table) : undefined;
}

const AS_REMARKS: Complaint = { message: 'This was skipped, as it holds remarks.', remedy: '' };

function whySkipped({ name, hidden }: Grid): Complaint | undefined {
  if (tableNamed(name)) return undefined;
  if (isNotesPage(name)) return AS_REMARKS;
  // A hidden sheet with a slip in a table's name still gets its error, as Excel can show it.
  if (!hidden || (hidden === 'hidden' && likely(foldWord(name), TABLE_NAMES))) return undefined;
  return { message: 'This hidden sheet was skipped, as it is not named for a table.', remedy: '' };
}

/** Anything in a folder that could have been meant as data is named. */
function whyPassedOver(file: string): Complaint | undefined {
  const { name } = parse(file);
  if (isDocument(name)) return undefined;
  if (isNotesPage(name)) return isTextFile(file) || isWorkbookFile(file) ? AS_REMARKS : undefined;
  if (isWorkbookFile(file)) {
    const guess = likely(foldWord(name), TABLE_NAMES);
    return {
      message: 'This workbook was not read, as it is not named for a table.',
      remedy: guess ? `If it holds ${guess}, rename it ${guess}${parse(file).ext}.` : 'If it holds one, rename it.',
    };
  }
  const table = tableNamed(file.split('.')[0]!.replace(/\s*\(\d+\)$/, ''));
  return (
    table && {
      message: 'This file was not read, as it is neither a workbook nor a text file by its ending.',
      remedy: `If it holds ${table}, save it as ${table}.csv.`,
    }
  );
}
