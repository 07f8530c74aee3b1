import { statSync } from 'node:fs';
import { checkRest } from '../engine/check-data.js';
import { checkStructure } from '../model/checks/check-structure.js';
import { errorsIn, refuseErrors } from '../model/checks/finding.js';
import { EMPTY_DATA, type Data } from '../model/data/data.js';
import { withSoundIds } from '../model/data/row-ids.js';
import { DataError, fileError } from '../model/errors.js';
import type { Loaded, LoadOptions } from '../storage/files/load-source.js';
import type { KeptImport } from '../storage/database/import-store.js';
import type { LoadedSheets, Target } from '../storage/sheets/sheet-source.js';
import { examplePath } from './examples.js';
import type { SheetOptions } from './own-sheets.js';
import { Plan } from './plan.js';

/** How to read files that do not say how they were saved. */
export type ReadOptions = Pick<LoadOptions, 'decimal' | 'encoding' | 'table'> & SheetOptions;

/** With `account` and `keep` where the source is a planner's own sheets. */
export type LoadedSource = Loaded & Partial<Pick<LoadedSheets, 'account' | 'keep'>>;

export const TABLE_FILE = /\.(xls\w?|ods|csv|tsv|txt)$/i;

// SQLite and Kysely load only for a plan file, and the file readers only for files.
const planFile = async (): Promise<typeof import('../storage/database/plan-file.js').PlanFile> =>
  (await import('../storage/database/plan-file.js')).PlanFile;

/** Reads files, and throws with all their errors at once. `outcome` ends the message. */
export async function loadChecked(source: string, options: ReadOptions & Target, outcome = ''): Promise<LoadedSource> {
  const own = options.reading !== undefined || options.answers !== undefined;
  const opened = await (await import('./open-source.js')).openSource(source, { ...options, own });
  if ('sheets' in opened) return (await import('./own-sheets.js')).loadSheets(opened.sheets, options, outcome);
  const { loadSource } = await import('../storage/files/load-source.js');
  const loaded = await loadSource(source, { ...options, read: opened.tables });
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
  from: { readonly example?: string; readonly data?: Data; /** @internal */ readonly kept?: KeptImport } = {},
): Promise<Plan> {
  refuseSheetName(path);
  const data =
    from.example === undefined ? (from.data ?? EMPTY_DATA) : (await loadChecked(examplePath(from.example), {})).data;
  refuseErrors(checkStructure(data), 'No plan was made.');
  return new Plan((await planFile()).create(path, withSoundIds(data), from.kept), undefined);
}

function refuseSheetName(path: string): void {
  if (TABLE_FILE.test(path))
    throw new DataError(`A plan called ${path} would be taken for a spreadsheet. Give it a name that ends in .db.`);
}

/** Makes a plan file of what `loadChecked` gave, without checking it again or opening it. */
export async function writePlan(path: string, { data, keep }: LoadedSource): Promise<void> {
  refuseSheetName(path);
  (await planFile()).write(path, withSoundIds(data), keep?.());
}

/** A model that lives only in memory. */
export function memoryPlan(data: Data): Plan {
  refuseErrors(checkStructure(data));
  return new Plan(undefined, withSoundIds(data));
}

/** Whether a path is a folder, a workbook or a text file, rather than a plan. */
export function isSource(path: string): boolean {
  try {
    return statSync(path).isDirectory() || TABLE_FILE.test(path);
  } catch (error) {
    throw fileError(`open ${path}`, error);
  }
}

/** Opens a plan file, or reads a folder or workbook into memory. */
export async function openModel(path: string, options: ReadOptions = {}): Promise<Plan> {
  if (!isSource(path)) return openPlan(path);
  const began = performance.now();
  const loaded = await loadChecked(path, options);
  return new Plan(undefined, loaded.data, loaded, (performance.now() - began) / 1000);
}
