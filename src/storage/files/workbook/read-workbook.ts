import * as sheetJs from '@e965/xlsx';
import { SteeltimeError } from '../../../model/errors.js';
import type { Allowance } from '../allowance.js';
import { Unreadable, type Grid } from '../grid.js';
import { readSheet, type Book } from './read-sheet.js';
import { unpackWorkbook } from './unpack-workbook.js';

const OPTIONS: sheetJs.ParsingOptions = { dense: true, cellNF: true, cellText: false, cellHTML: false, raw: true };
// The library's types leave it out.
const { parse_zip: parseZip } = sheetJs as unknown as {
  parse_zip: (zip: unknown, options: object) => sheetJs.WorkBook;
};
const VISIBILITY = [undefined, 'hidden', 'very hidden'] as const;

/** The sheets of a workbook, hidden ones too, with formulas by their stored result. Its form counts, not its name. */
export async function readWorkbook(file: string, bytes: Buffer, allowance: Allowance): Promise<Grid[]> {
  try {
    return gridsOf(file, await parse(file, bytes), allowance);
  } catch (error) {
    if (error instanceof SteeltimeError || error instanceof Unreadable) throw error;
    if (bytes.toString('hex', 0, 4) === 'd0cf11e0' || /password|encrypt/i.test(String(error)))
      throw new Unreadable('This workbook has a password, or is damaged.', 'Save it as .xlsx without a password.');
    throw new Unreadable(
      `This is not an ${file.slice(file.lastIndexOf('.')).toLowerCase()} workbook, or it is damaged.`,
      'Open it in Excel and save it again as .xlsx.',
    );
  }
}

async function parse(file: string, bytes: Buffer): Promise<sheetJs.WorkBook> {
  if (bytes.toString('latin1', 0, 2) === 'PK') {
    const parts = unpackWorkbook(file, bytes);
    const zip: unknown = sheetJs.CFB.utils.cfb_new();
    for (const [name, content] of parts) sheetJs.CFB.utils.cfb_add(zip, name, content, { unsafe: true });
    // Only as a stub does an .xlsx formula without a result show. An .ods file has millions of empty cells.
    return parseZip(zip, { ...OPTIONS, sheetStubs: !parts.has('content.xml') });
  }
  // Many programs write a web page or XML, and call it .xls.
  if (isMarkup(bytes)) return sheetJs.read(bytes, { ...OPTIONS });
  if (!/^(d0cf11e0|090[0248])/.test(bytes.toString('hex', 0, 4))) throw new Error('no workbook');
  sheetJs.set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs' as string));
  return sheetJs.read(bytes, { ...OPTIONS });
}

const isMarkup = (bytes: Buffer): boolean => /^\s*</.test(bytes.toString('utf8', 0, 100));

function gridsOf(file: string, { SheetNames, Sheets, Workbook }: sheetJs.WorkBook, allowance: Allowance): Grid[] {
  const { CalcPr } = (Workbook ?? {}) as { CalcPr?: { fullCalcOnLoad?: unknown } };
  const book: Book = {
    dateOffset: Workbook?.WBProps?.date1904 ? 1462 : 0,
    uncalculated: /^(1|true)$/.test(String(CalcPr?.fullCalcOnLoad)),
    allowance,
  };
  return SheetNames.flatMap((name, i) => {
    const sheet = Sheets[name];
    // The library passes over a sheet that it cannot read.
    if (!sheet) throw new Error('a sheet is missing');
    if (sheet['!type'] !== undefined && sheet['!type'] !== 'sheet') return [];
    const place = `${file} sheet ${name}`;
    const hidden = VISIBILITY[Workbook?.Sheets?.[i]?.Hidden ?? 0];
    return { file: place, name: name.trim(), workbook: file, hidden, lines: readSheet(place, sheet, book) };
  });
}
