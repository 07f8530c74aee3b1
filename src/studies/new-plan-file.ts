import { existsSync } from 'node:fs';
import { DataError } from '../model/errors.js';

/** Refuses a name for a new plan before the work, which may be long. `work` reads like "Rolling". */
export function requireNewPlanFile(to: string, work: string): void {
  if (to.trim() === '') throw new DataError('The new plan needs a file name.');
  if (existsSync(to))
    throw new DataError(`${to} already exists, and steeltime never overwrites a plan. Choose another name.`);
  if (/\.(xls\w?|ods|csv|tsv|txt)$/i.test(to))
    throw new DataError(
      `${work} writes a plan file, so ${to} needs another ending, such as .db. Export it afterwards.`,
    );
}
