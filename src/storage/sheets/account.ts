import type { Finding } from '../../model/checks/finding.js';
import { columnLetter, textOf } from '../files/grid.js';
import type { Axis } from './fields.js';
import type { Inquiry, Question } from './inquiry.js';
import type { Kind } from './kinds.js';
import { eachOf, entryLike, LEFT_OUT, overlaid, useText, type Reading, type SheetReading } from './reading.js';
import { UNKNOWN_KIND, type ReadSheet } from './recognize/recognize.js';

export interface ColumnAccount {
  readonly heading: string;
  /** The letter of the column, or the number of the row on a sheet whose headings run down. */
  readonly letter: string;
  /** As in a reading: "lead time (days)", or "left out". */
  readonly use: string;
  readonly axis?: Axis;
  readonly why?: string;
  /** Its first cells. */
  readonly sample: readonly string[];
}

export interface SheetAccount {
  readonly name: string;
  readonly kinds: readonly Kind[];
  /** Why it is left out. */
  readonly why?: string;
  readonly headerLine: number;
  readonly rows: number;
  readonly columns: readonly ColumnAccount[];
}

/** How a planner's own sheets were read, for showing. */
export interface Account {
  readonly sheets: readonly SheetAccount[];
  /** Those that are still open. Nothing is imported while there is one. */
  readonly questions: readonly Question[];
  /** Those that the reading or a default has settled. */
  readonly answered: readonly (Question & { readonly answer: string })[];
  readonly assumptions: readonly string[];
  /** The rows and files that were left out. Sheets and columns tell their own. */
  readonly leftOut: readonly string[];
  readonly findings: readonly Finding[];
  /** All that was said or recognized. Given again, it reads the same sheets the same way. */
  readonly reading: Reading;
}

const SAMPLE_ROWS = 8;

export function accountOf(sheets: readonly ReadSheet[], inquiry: Inquiry): Account {
  for (const { block, kinds } of sheets) {
    if (kinds.length === 0) continue;
    for (const { line } of block.turned ? [] : block.titles) inquiry.leaveRow({ block, line }, 'above the header');
    for (const { line, why } of block.skipped) inquiry.leaveRow({ block, line }, why);
  }
  const questions = [...inquiry.questions.values()];
  return {
    sheets: sheets.map(sheetAccount),
    questions,
    answered: [...inquiry.answered.values()],
    assumptions: inquiry.assumptions(),
    leftOut: inquiry.leftOut(),
    // An error may only follow from a stand-in for an answer.
    findings: questions.length > 0 ? [] : inquiry.findings,
    reading: overlaid(
      {
        sheets: Object.fromEntries(
          sheets.flatMap((sheet) => (sheet.kinds.length > 0 ? [[sheet.block.name, sheetReading(sheet, inquiry)]] : [])),
        ),
      },
      inquiry.reading,
    ),
  };
}

function sheetAccount({ block, kinds, why, columns }: ReadSheet): SheetAccount {
  const top = block.rows.slice(0, SAMPLE_ROWS);
  return {
    name: block.name,
    kinds,
    why,
    headerLine: block.headerLine,
    rows: block.rows.length,
    columns: columns.map(({ heading, at, use, why }) => ({
      heading,
      letter: block.turned ? String(at) : columnLetter(at),
      use: useText(use),
      axis: use?.axis,
      why,
      sample: top.map(({ cells }) => textOf(cells[at])),
    })),
  };
}

/** What was left out for want of a meaning is not kept, so that it is looked at afresh next month. */
function sheetReading({ block, kinds, columns }: ReadSheet, inquiry: Inquiry): SheetReading {
  const said = entryLike(inquiry.reading.sheets, block.name)?.columns;
  const uses = new Map<string, string>();
  const mixed = new Set<string>();
  for (const { heading, use } of columns) {
    if (!use || entryLike(said, heading) !== undefined) continue;
    const isRun = use.axis !== undefined && use.name === undefined;
    const [key, text] = isRun ? [eachOf(use.axis), useText({ ...use, axis: undefined })] : [heading, useText(use)];
    if ((uses.get(key) ?? text) !== text) mixed.add(key);
    uses.set(key, text);
  }
  return { kind: kinds.join(', '), columns: Object.fromEntries([...uses].filter(([key]) => !mixed.has(key))) };
}

/** The reading with every sheet and column in it, for editing. */
export function spelledOut({ sheets, reading }: Account): Reading {
  const all = sheets.map(({ name, kinds, columns, why }): [string, SheetReading] => [
    name,
    kinds.length === 0
      ? { kind: why === UNKNOWN_KIND ? undefined : LEFT_OUT }
      : {
          columns: Object.fromEntries(
            columns.flatMap(({ heading, use, why }) => (use === LEFT_OUT && why === undefined ? [[heading, use]] : [])),
          ),
        },
  ]);
  return overlaid(reading, overlaid({ sheets: Object.fromEntries(all) }, reading));
}
