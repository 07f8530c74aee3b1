import { statSync } from 'node:fs';
import { TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import type { Data } from '../../model/data/data.js';
import { DataError, fileError } from '../../model/errors.js';
import { writeFileAtomically } from './write-atomically.js';
import { writeFolder } from './write-folder.js';

/** Writes a model to an .xlsx file or a folder. One with no periods and materials yet gives a template of all tables. */
export async function writeData(data: Data, target: string): Promise<void> {
  const template = data.periods.length + data.materials.length === 0;
  const tables = TABLE_NAMES.filter((table) => template || data[table].length > 0);
  try {
    if (/\.xlsx$/i.test(target)) {
      const { buildWorkbook } = await import('./workbook/build-workbook.js');
      const { dataSheets } = await import('./workbook/data-sheets.js');
      return writeFileAtomically(target, await buildWorkbook(dataSheets(data, tables, template)));
    }
    const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory();
    if (!(isFolder ?? !/\.(csv|tsv|txt|xls[mb]?|ods|json|html|db)$/i.test(target)))
      throw new DataError(
        `Cannot export to ${target}: name a folder, or a file that ends in .xlsx. For the generated problem, .mps or .lp.`,
      );
    writeFolder(data, tables, target, template);
  } catch (error) {
    throw fileError(`write ${target}`, error);
  }
}
