import { resolve } from 'node:path';
import { errorsIn, type Finding } from '../../model/checks/finding.js';
import { EMPTY_DATA, isEmpty, type Data } from '../../model/data/data.js';
import { foldName, suggestOrList } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import type { KeptImport } from '../database/import-store.js';
import { textOf, type Grid } from '../files/grid.js';
import { HEADER_DEPTH } from '../files/known-names.js';
import type { Grids } from '../files/read-grids.js';
import type { Account } from './account.js';
import { Inquiry } from './inquiry.js';
import { keepImport, keptData, keptGrids, keptTable } from './kept/kept-import.js';
import { sheetLocator } from './kept/locate.js';
import { mergeSheets } from './kept/merge-sheets.js';
import { sheetName } from './layout/find-blocks.js';
import { readSheets, type SheetsRead } from './read-sheets.js';
import { answersOf, entryLike, overlaid, type Reading } from './reading.js';

/** The plan that sheets are read into. */
export interface Target {
  readonly base?: Data;
  readonly mode?: 'replace' | 'merge';
  /** What it kept of its last import. */
  readonly kept?: KeptImport;
}

/** Sheets that were read without a question or an error. */
export interface LoadedSheets {
  readonly data: Data;
  readonly findings: Finding[];
  readonly account: Account;
  readonly locate: (finding: Finding) => Finding;
  /** What the plan is to keep for next month. It takes a while to make. */
  keep(): KeptImport;
}

/** A planner's own sheets, which can be read again and again as the planner answers. */
export class SheetSource {
  /** The reading that the plan has stored. */
  readonly stored: Reading = {};
  /** Sheets that the last import read, and that this source lacks. */
  private readonly missing = new Map<string, Grid>();
  private last: SheetsRead | undefined;

  constructor(
    private readonly path: string,
    private readonly read: Grids,
    private readonly target: Target = {},
    private readonly onStep?: (step: string) => void,
  ) {
    const { kept, mode } = target;
    if (!kept || mode !== 'merge') return;
    const stored = JSON.parse(kept.reading) as Reading;
    const sheets = { ...stored.sheets };
    const nameOf = (grid: Grid): string => sheetName(grid, read.grids);
    // A failed export leaves an empty file, which must not pass for a sheet with no rows.
    const names = new Set(read.grids.filter(({ lines }) => lines.length > 0).map((grid) => foldName(nameOf(grid))));
    const gone = Object.entries(sheets).filter(([name]) => !names.has(foldName(name.split(' / ')[0]!)));
    const fresh = new Set(
      read.grids.filter(
        (grid) => !Object.keys(sheets).some((name) => foldName(name.split(' / ')[0]!) === foldName(nameOf(grid))),
      ),
    );
    const old = gone.length > 0 ? keptGrids(kept) : [];
    for (const [name, sheet] of gone) {
      const grid = old.find((each) => each.name === name.split(' / ')[0]);
      // "Forecast Feb" takes the place of "Forecast Jan" if it has the same headings, and no other new sheet has.
      const heirs =
        grid && !name.includes(' / ') ? [...fresh].filter((each) => hasHeadings(each, sheet.columns ?? {}, grid)) : [];
      if (heirs.length === 1) {
        fresh.delete(heirs[0]!);
        sheets[nameOf(heirs[0]!)] = sheet;
        Reflect.deleteProperty(sheets, name);
      } else if (grid) this.missing.set(grid.name, grid);
    }
    this.stored = { ...stored, sheets };
  }

  /** Reads the sheets by what is `said`, on top of the stored reading unless `whole` says that it has that in it. */
  account(said: Reading, whole = false): Account {
    const inquiry = new Inquiry(whole ? said : overlaid(this.stored, said));
    const { grids, passedOver, findings } = this.read;
    for (const file of passedOver) inquiry.leave(`${file}: it is neither a workbook nor a text file.`);
    inquiry.findings.push(...findings);
    const earlier = [...this.missing].filter(([name]) => {
      const choices = [
        { answer: 'keep', means: 'use it as it was last imported' },
        { answer: 'drop', means: 'remove what it gave' },
      ];
      const answer = inquiry.ask({
        id: `missing sheet:${name}`,
        all: 'missing sheet:*',
        text: `The sheet ${name} was read last time, and is missing or empty now. What is to become of it?`,
        choices,
      });
      if (answer === 'keep')
        inquiry.assume('These sheets are not in the source, and are used as they were last imported', name);
      return answer !== 'drop';
    });
    const named = grids.map((grid) => ({ ...grid, name: sheetName(grid, grids), workbook: undefined }));
    // The last result of a large source takes much memory.
    this.last = undefined;
    this.last = readSheets(this.path, [...named, ...earlier.map(([, grid]) => grid)], inquiry, this.onStep);
    const { account } = this.last;
    return errorsIn(findings).length > 0 ? { ...account, questions: [], findings } : account;
  }

  /** The result of the last reading, which must have had no question and no error. */
  load(): LoadedSheets {
    const { account, tables, used } = this.last!;
    const { base = EMPTY_DATA, kept, mode } = this.target;
    this.onStep?.('Comparing with the plan');
    const merged =
      mode === 'merge' && !isEmpty(base)
        ? mergeSheets(base, kept ? keptData(kept) : EMPTY_DATA, tables.data)
        : { data: tables.data, given: tables.data, findings: [] };
    return {
      data: merged.data,
      findings: [...account.findings, ...merged.findings],
      account,
      locate: sheetLocator((table) => keptTable(tables, table)),
      keep: () => keepImport(resolve(this.path), account.reading, tables, used, merged.given),
    };
  }
}

function hasHeadings(grid: Grid, columns: Readonly<Record<string, string>>, old: Grid): boolean {
  const textsIn = ({ lines }: Grid): Set<string> =>
    new Set(lines.slice(0, HEADER_DEPTH).flatMap(({ cells }) => cells.map((cell) => foldName(textOf(cell)))));
  const [now, before] = [textsIn(grid), textsIn(old)];
  const headings = Object.keys(columns)
    .map(foldName)
    .filter((heading) => before.has(heading));
  return headings.length > 0 && headings.every((heading) => now.has(heading));
}

/** An answer that fits nothing is a slip, and would otherwise be passed over in silence. */
export function refuseStrayAnswers(said: Reading, { sheets, questions, answered }: Account): void {
  const names = sheets.map(({ name }) => name);
  for (const [name, { columns = {} }] of Object.entries(said.sheets ?? {})) {
    const sheet = sheets.find((each) => foldName(each.name) === foldName(name));
    if (!sheet) throw new DataError(`There is no sheet "${name}". ${suggestOrList(name, names)}`);
    const headings = sheet.columns.map(({ heading }) => heading);
    const known = Object.fromEntries(headings.map((heading) => [heading, true]));
    const stray = Object.keys(columns).find((heading) => !heading.startsWith('each ') && !entryLike(known, heading));
    if (stray !== undefined)
      throw new DataError(`${sheet.name} has no column "${stray}". ${suggestOrList(stray, headings)}`);
  }
  const ids = [...questions, ...answered].flatMap(({ id, all }) => (all ? [id, all] : [id]));
  const stray = answersOf({ answers: said.answers }).find(
    ([id]) => !ids.some((each) => foldName(each) === foldName(id)),
  );
  if (stray && questions.length === 0 && stray[0] !== 'decimal')
    throw new DataError(`Nothing asks "${stray[0]}". ${suggestOrList(stray[0], ids)}`.trim());
}
