import { parse } from 'node:path';
import { DataError } from '../model/errors.js';
import type { LoadOptions } from '../storage/files/load-source.js';
import { readGrids, type Grids } from '../storage/files/read-grids.js';
import { isDocument } from '../storage/files/known-names.js';
import { isTableFile } from '../storage/files/read-source.js';
import { isOwnSheets } from '../storage/sheets/is-own-sheets.js';
import type { SheetSource, Target } from '../storage/sheets/sheet-source.js';

export interface SourceOptions extends Target, Pick<LoadOptions, 'encoding' | 'table'> {
  /** The caller knows that these are a planner's own sheets. */
  readonly own?: boolean;
  readonly onStep?: (step: string) => void;
}

/** Reads the files of a source, and tells steeltime's tables from a planner's own sheets. */
export async function openSource(
  path: string,
  options: SourceOptions,
): Promise<{ tables: Grids } | { sheets: SheetSource }> {
  const { encoding, table, own, kept, mode, onStep } = options;
  const onFile = (file: string, index: number, count: number): void =>
    onStep?.(`Reading ${file}${count > 1 ? ` (${index + 1} of ${count})` : ''}`);
  if (own && table !== undefined)
    throw new DataError(
      "--table is for one of steeltime's tables, and a reading is for your own sheets. Give one of the two.",
    );
  const tables = own ? undefined : await readGrids(path, { encoding, only: isTableFile, onFile });
  const known =
    mode === 'merge' && kept ? Object.keys((JSON.parse(kept.reading) as { sheets?: object }).sheets ?? {}) : [];
  const unsure = tables?.grids.length === 0 && tables.passedOver.length > 0;
  if (tables && (table !== undefined || !(unsure || isOwnSheets(tables.grids, known)))) return { tables };
  // Among steeltime's tables, a workbook in a folder is read only if it is named for one.
  const all =
    tables?.passedOver.length === 0
      ? tables
      : await readGrids(path, { encoding, only: (file) => !isDocument(parse(file).name), onFile });
  if (unsure && all.findings.length === 0 && !isOwnSheets(all.grids, known)) return { tables };
  const { SheetSource } = await import('../storage/sheets/sheet-source.js');
  return { sheets: new SheetSource(path, all, options, onStep) };
}
