import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { dirname, parse } from 'node:path';
import { DataError } from '../../model/errors.js';
import { tableNamed } from '../../storage/files/known-names.js';
import { openZip } from '../../storage/files/workbook/open-zip.js';

const SQLITE = 'SQLite format 3\0';

/** Refuses, before any work is done, to write a report over data or under an ending that would belie it. */
export function checkTarget(path: string, model?: string, what = 'model'): void {
  const refusal = (why: string): DataError => new DataError(`Cannot write the report to ${path}: ${why}.`);
  if (path.trim() === '') throw new DataError('Name the file to write the report to.');
  if (model !== undefined && isSame(path, model)) throw refusal(`that is the ${what} itself. Choose another name`);
  if (model !== undefined && /\.(csv|tsv|txt|xlsx)$/i.test(path) && isSame(dirname(path), model))
    throw refusal(`it would be read as one of the ${what}'s tables. Choose another folder`);
  if (isDatabase(path)) throw refusal('that file holds a plan or another database. Choose another name');
  if (holdsTables(path)) throw refusal("that workbook holds a model's tables. Choose another name");
  if (isTableOfModel(path)) throw refusal("it would be read as one of a model's tables. Choose another folder");
  if (/\.(pdf|xls[mb]?|ods|docx?|pptx?|tsv|db)$/i.test(path))
    throw refusal('name a file that ends in .xlsx, .html, .csv, .json or .txt. For a PDF, print the .html file');
}

/** What is wrong with a path that cannot be read is told when it is written. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isSame(a: string, b: string): boolean {
  const [one, other] = [statOf(a), statOf(b)];
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

function isDatabase(path: string): boolean {
  if (!statOf(path)?.isFile()) return false;
  const start = Buffer.alloc(SQLITE.length);
  try {
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    return false;
  }
  return start.toString('latin1') === SQLITE;
}

/** A report has sheets such as Materials too, and is told by its Contents. */
function holdsTables(path: string): boolean {
  if (!/\.xlsx$/i.test(path) || !statOf(path)?.isFile()) return false;
  try {
    const index = String(openZip(path, readFileSync(path)).read('xl/workbook.xml'));
    const names = [...index.matchAll(/<(?:\w+:)?sheet [^>]*?\bname="([^"]*)"/g)].map(([, name]) => name!);
    return names.some(tableNamed) && !names.includes('Contents');
  } catch {
    return false;
  }
}

/** Every model has periods, and no report has that name. */
function isTableOfModel(path: string): boolean {
  const tableIn = (file: string): unknown => /\.(csv|tsv|txt|xlsx)$/i.test(file) && tableNamed(parse(file).name);
  try {
    return Boolean(tableIn(path)) && readdirSync(dirname(path)).some((file) => tableIn(file) === 'periods');
  } catch {
    return false;
  }
}
