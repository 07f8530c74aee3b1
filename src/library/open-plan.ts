import { statSync } from 'node:fs';
import { checkRest } from '../engine/check-data.js';
import { checkStructure } from '../model/checks/check-structure.js';
import { errorsIn, refuseErrors } from '../model/checks/finding.js';
import { EMPTY_DATA, type Data } from '../model/data/data.js';
import { withSoundIds } from '../model/data/row-ids.js';
import { DataError, fileError } from '../model/errors.js';
import type { Loaded, LoadOptions } from '../storage/files/load-source.js';
import { examplePath } from './examples.js';
import { Plan } from './plan.js';

/** How to read files that do not say how they were saved. */
export type ReadOptions = Pick<LoadOptions, 'decimal' | 'encoding' | 'table'>;

const TABLE_FILE = /\.(xls\w?|ods|csv|tsv|txt)$/i;

// SQLite and Kysely load only for a plan file, and the file readers only for files.
const planFile = async (): Promise<typeof import('../storage/database/plan-file.js').PlanFile> =>
  (await import('../storage/database/plan-file.js')).PlanFile;

/** Reads files, and throws with all their errors at once. `outcome` ends the message. */
export async function loadChecked(source: string, options: LoadOptions, outcome = ''): Promise<Loaded> {
  const loaded = await (await import('../storage/files/load-source.js')).loadSource(source, options);
  const { data, findings, locate } = loaded;
  if (errorsIn(findings).length > 0)
    refuseErrors(
      [
        ...findings,
        ...checkRest(data, findings)
          .filter((each) => each.column !== null)
          .map(locate),
      ],
      outcome,
    );
  return loaded;
}

/** Opens a plan file, updating its format if it is older. */
export async function openPlan(path: string): Promise<Plan> {
  const PlanFile = await planFile();
  const began = performance.now();
  const file = new PlanFile(path);
  return new Plan(file, undefined, undefined, (performance.now() - began) / 1000);
}

/** Makes a plan file that is empty, a copy of an example, or holds `data`. It never overwrites. */
export async function createPlan(
  path: string,
  from: { readonly example?: string; readonly data?: Data } = {},
): Promise<Plan> {
  if (TABLE_FILE.test(path))
    throw new DataError(`A plan called ${path} would be taken for a spreadsheet. Give it a name that ends in .db.`);
  const data =
    from.example === undefined ? (from.data ?? EMPTY_DATA) : (await loadChecked(examplePath(from.example), {})).data;
  refuseErrors(checkStructure(data), 'No plan was made.');
  return new Plan((await planFile()).create(path, withSoundIds(data)), undefined);
}

/** A model that lives only in memory. */
export function memoryPlan(data: Data): Plan {
  refuseErrors(checkStructure(data));
  return new Plan(undefined, withSoundIds(data));
}

/** Opens a plan file, or reads a folder or workbook into memory. */
export async function openModel(path: string, options: ReadOptions = {}): Promise<Plan> {
  let folder: boolean;
  try {
    folder = statSync(path).isDirectory();
  } catch (error) {
    throw fileError(`open ${path}`, error);
  }
  if (!folder && !TABLE_FILE.test(path)) return openPlan(path);
  const began = performance.now();
  const loaded = await loadChecked(path, options);
  return new Plan(undefined, loaded.data, loaded, (performance.now() - began) / 1000);
}
