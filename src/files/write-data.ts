import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { columnsOf, TABLE_NAMES } from '../catalogue/catalogue.js';
import { rowsOf, type Data } from '../data/data.js';
import { fileError } from '../errors.js';
import { toCsv } from './csv.js';
import { writeFileAtomically } from './write-atomically.js';

/** Writes a model to a folder of CSV files. */
export async function writeData(data: Data, target: string): Promise<void> {
  try {
    mkdirSync(target, { recursive: true });
    for (const table of TABLE_NAMES) {
      const columns = Object.keys(columnsOf(table));
      const path = join(target, `${table}.csv`);
      const rows = rowsOf(data, table).map((row) => columns.map((name) => row[name]));
      if (rows.length > 0) writeFileAtomically(path, toCsv([columns, ...rows]));
      else rmSync(path, { force: true });
    }
  } catch (error) {
    throw fileError(`write ${target}`, error);
  }
}
