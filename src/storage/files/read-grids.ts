import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import type { Finding } from '../../model/checks/finding.js';
import { FileError, fileError } from '../../model/errors.js';
import { listOf } from '../../model/format.js';
import { Allowance } from './allowance.js';
import { checkEncoding, decodeText, lineAt, type Decoded } from './decode-text.js';
import { fileFinding, Unreadable, type Grid } from './grid.js';
import { tableNamed, UNFINISHED_EXPORT } from './known-names.js';
import { findSeparator, splitText } from './split-text.js';

export interface GridOptions {
  /** The code page of the text files that are not Unicode. */
  readonly encoding?: string;
  /** Which of a folder's workbooks and text files to read. All of them by default. */
  readonly only?: (file: string) => boolean;
  /** Called before each file is read. It may throw to stop the reading. */
  readonly onFile?: (file: string, index: number, count: number) => void;
}

export interface Grids {
  /** Every sheet and text file, empty and hidden ones too. */
  readonly grids: readonly Grid[];
  readonly folder: boolean;
  /** The names, without their endings, of the files that could not be read. Each has an error among the findings. */
  readonly unread: readonly string[];
  /** What else the folder holds, apart from hidden files. */
  readonly passedOver: readonly string[];
  readonly findings: readonly Finding[];
}

export const isTextFile = (file: string): boolean => /\.(csv|tsv|tab|txt)$/i.test(file);
export const isWorkbookFile = (file: string): boolean => /\.(xl[st][xm]?|xlsb|f?ods|numbers)$/i.test(file);
/** Also the lock file that Excel keeps beside an open workbook. */
export const isHiddenFile = (file: string): boolean => /^(\.|~\$)/.test(file);

/** Reads a workbook, a text file or a folder of them into grids, knowing nothing of what they mean. */
export async function readGrids(path: string, options: GridOptions = {}): Promise<Grids> {
  const { encoding, only = () => true, onFile } = options;
  if (encoding !== undefined) await checkEncoding(encoding);
  const folder = reading(path, () => statSync(path).isDirectory());
  const { wanted, passedOver } = folder ? filesIn(path, only) : { wanted: [path], passedOver: [] };
  const reader = new GridReader(encoding);
  for (const each of wanted) reader.weigh(each);
  for (const [index, each] of wanted.entries()) {
    onFile?.(basename(each), index, wanted.length);
    await reader.read(each);
  }
  return { ...reader.finish(), folder, passedOver };
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}

function filesIn(folder: string, only: (file: string) => boolean): { wanted: string[]; passedOver: string[] } {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  if (entries.some(({ name }) => name === UNFINISHED_EXPORT))
    throw new FileError(
      `An export to ${folder} did not finish, so it may mix old and new tables. ` +
        `Export again, or delete ${UNFINISHED_EXPORT} there to read it as it is.`,
    );
  const files = entries.filter((each) => !each.isDirectory() && !isHiddenFile(each.name)).map(({ name }) => name);
  const isWanted = (file: string): boolean => (isTextFile(file) || isWorkbookFile(file)) && only(file);
  return {
    wanted: files
      .filter(isWanted)
      .map((file) => join(folder, file))
      .sort(),
    passedOver: files.filter((file) => !isWanted(file)).sort(),
  };
}

/** Some programs write text with tabs and call it .xls. */
const isTextInDisguise = (file: string, bytes: Buffer): boolean =>
  /\.xls$/i.test(file) && !/^(PK|\xd0\xcf|\t[^ -\xff]|(\xef\xbb\xbf)?\s*<)/.test(bytes.toString('latin1', 0, 100));

class GridReader {
  private readonly allowance = new Allowance();
  private readonly texts: (Decoded & { file: string; name: string; separator: string | undefined })[] = [];
  private readonly grids: Grid[] = [];
  private readonly unread: string[] = [];
  private readonly findings: Finding[] = [];

  constructor(private readonly encoding: string | undefined) {}

  weigh(path: string): void {
    const stats = reading(path, () => statSync(path));
    if (!stats.isFile()) throw new FileError(`Cannot read ${path}: it is not an ordinary file.`);
    this.allowance.addBytes(path, stats.size);
  }

  async read(path: string): Promise<void> {
    const { base: file, name } = parse(path);
    const bytes = reading(path, () => readFileSync(path));
    try {
      if (/\.numbers$/i.test(file)) throw new Unreadable('This kind of workbook cannot be read.', 'Save it as .xlsx.');
      if (isWorkbookFile(file) && !isTextInDisguise(file, bytes)) {
        const { readWorkbook } = await import('./workbook/read-workbook.js');
        this.grids.push(...(await readWorkbook(file, bytes, this.allowance)));
      } else {
        const decoded = await decodeText(bytes, this.encoding);
        this.texts.push({ ...decoded, file, name, separator: findSeparator(file, decoded.text) });
      }
    } catch (error) {
      this.giveUp(file, name, error);
    }
  }

  private giveUp(file: string, name: string, error: unknown): void {
    if (!(error instanceof Unreadable)) throw error;
    const { message, remedy, line } = error;
    this.unread.push(name);
    this.findings.push(fileFinding('error', { table: tableNamed(name) ?? name, file, line }, { message, remedy }));
  }

  finish(): Pick<Grids, 'grids' | 'unread' | 'findings'> {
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
    return { grids: this.grids, unread: this.unread, findings: this.findings };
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
