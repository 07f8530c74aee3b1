import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { foldWord, requireName } from '../../model/data/names.js';
import { DataError, FileError, fileError } from '../../model/errors.js';
import { listOf } from '../../model/format.js';
import { Allowance } from './allowance.js';
import { checkEncoding, decodeText, lineAt, type Decoded } from './decode-text.js';
import { fileFinding, Unreadable, type Grid } from './grid.js';
import { isDocument, tableNamed, UNFINISHED_EXPORT } from './known-names.js';
import { findSeparator, splitText } from './split-text.js';

export interface Source {
  readonly grids: readonly Grid[];
  /** Whether it is one table's file, rather than a whole model. */
  readonly single: boolean;
  /** The names of the files that could not be read. */
  readonly unread: readonly string[];
  readonly findings: readonly Finding[];
}

const TEXT = /\.(csv|tsv|tab|txt)$/i;
const WORKBOOK = /\.xl[st][xm]$/i;
const OTHER_SPREADSHEET = /\.(xls|xlsb|ods|numbers)$/i;

/** Whether reading a folder takes up this file. A workbook counts only when it is named for a table. */
export function isTableFile(file: string): boolean {
  const { name } = parse(file);
  if (/^(\.|~\$)/.test(file) || isDocument(name)) return false;
  return TEXT.test(file) || ((WORKBOOK.test(file) || OTHER_SPREADSHEET.test(file)) && tableNamed(name) !== undefined);
}

/** Reads a folder, a workbook or one table's file into grids. */
export async function readSource(path: string, options: { encoding?: string; table?: string }): Promise<Source> {
  if (options.encoding !== undefined) await checkEncoding(options.encoding);
  const table =
    options.table === undefined
      ? undefined
      : (tableNamed(options.table) ?? requireName('table', options.table, TABLE_NAMES, foldWord));
  const folder = reading(path, () => statSync(path).isDirectory());
  if (folder && table) throw new DataError(`--table is for one table's file, but ${path} is a folder.`);
  const reader = new SourceReader(options.encoding);
  const paths = folder ? tableFilesIn(path) : [path];
  for (const each of paths) reader.weigh(each);
  for (const each of paths) await reader.read(each, table);
  return reader.finish(!folder);
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}

function tableFilesIn(folder: string): string[] {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  if (entries.some(({ name }) => name === UNFINISHED_EXPORT))
    throw new FileError(
      `An export to ${folder} did not finish, so it may mix old and new tables. ` +
        `Export again, or delete ${UNFINISHED_EXPORT} there to read it as it is.`,
    );
  return entries
    .filter((entry) => !entry.isDirectory() && isTableFile(entry.name))
    .map(({ name }) => join(folder, name))
    .sort();
}

class SourceReader {
  private readonly allowance = new Allowance();
  private readonly texts: (Decoded & { file: string; name: string; separator: string | undefined })[] = [];
  private readonly grids: Grid[] = [];
  private readonly unread: string[] = [];
  private readonly findings: Finding[] = [];
  private wholeWorkbook = false;

  constructor(private readonly encoding: string | undefined) {}

  weigh(path: string): void {
    const stats = reading(path, () => statSync(path));
    if (!stats.isFile()) throw new FileError(`Cannot read ${path}: it is not an ordinary file.`);
    this.allowance.addBytes(path, stats.size);
  }

  async read(path: string, table: TableName | undefined): Promise<void> {
    const file = basename(path);
    const name = table ?? parse(file).name;
    const bytes = reading(path, () => readFileSync(path));
    try {
      if (OTHER_SPREADSHEET.test(file))
        throw new Unreadable('This kind of workbook cannot be read.', 'Save it as .xlsx.');
      if (WORKBOOK.test(file)) return await this.readSheets(file, name, bytes, table !== undefined);
      const decoded = await decodeText(bytes, this.encoding);
      this.texts.push({ ...decoded, file, name, separator: findSeparator(file, decoded.text) });
    } catch (error) {
      this.giveUp(file, name, error);
    }
  }

  private async readSheets(file: string, name: string, bytes: Buffer, named: boolean): Promise<void> {
    const { readWorkbook } = await import('./workbook/read-workbook.js');
    const sheets = readWorkbook(file, bytes, this.allowance).filter(
      (sheet) => !isDocument(sheet.name) && (sheet.lines.length > 0 || tableNamed(sheet.name)),
    );
    const table = tableNamed(name);
    const alone = sheets.length === 1 && [table, undefined].includes(tableNamed(sheets[0]!.name));
    const sheet = alone ? sheets[0] : named ? sheets.find((each) => tableNamed(each.name) === table) : undefined;
    if (table && sheet) this.grids.push({ ...sheet, name });
    else if (named) throw new Unreadable(`No sheet is named ${name}.`, `Name one of the sheets ${name}.`);
    else {
      this.wholeWorkbook = sheets.length > 1 || sheets.some((each) => tableNamed(each.name));
      this.grids.push(...sheets);
    }
  }

  private giveUp(file: string, name: string, error: unknown): void {
    if (!(error instanceof Unreadable)) throw error;
    const { message, remedy, line } = error;
    this.unread.push(name);
    this.findings.push(fileFinding('error', { table: tableNamed(name) ?? name, file, line }, { message, remedy }));
  }

  finish(oneFile: boolean): Source {
    // A file of one column shows no separator, and was most likely saved like those beside it.
    const usual = this.texts.find((each) => each.separator)?.separator ?? ',';
    for (const { file, name, text, separator = usual } of this.texts) {
      try {
        const lines = [];
        for (const line of splitText(file, text, separator)) {
          this.allowance.addRow(file, line.cells.length);
          lines.push(line);
        }
        this.grids.push({ file, name, lines, separator });
      } catch (error) {
        this.giveUp(file, name, error);
      }
    }
    this.warnOfCodePage();
    return { grids: this.grids, single: oneFile && !this.wholeWorkbook, unread: this.unread, findings: this.findings };
  }

  private warnOfCodePage(): void {
    const doubtful = this.texts.filter((each) => each.assumed);
    if (!doubtful[0]) return;
    const { file, name, text, assumed } = doubtful[0];
    const at = text.search(/\P{ASCII}/u);
    const word =
      /[^\s",;]*$/.exec(text.slice(Math.max(0, at - 20), at))![0] + /^.[^\s",;]{0,20}/s.exec(text.slice(at))![0];
    const files = `${listOf(doubtful.map((each) => each.file))} ${doubtful.length > 1 ? 'are' : 'is'}`;
    this.findings.push(
      fileFinding(
        'warning',
        { table: tableNamed(name) ?? name, file, line: lineAt(text, at) },
        {
          message: `${files} not Unicode. Read as ${assumed}, this line has "${word}".`,
          remedy: 'If that looks wrong, name the code page, as in --encoding windows-1250.',
        },
      ),
    );
  }
}
