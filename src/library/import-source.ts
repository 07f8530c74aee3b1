import { existsSync } from 'node:fs';
import { checkData } from '../engine/check-data.js';
import type { Finding } from '../model/checks/finding.js';
import { EMPTY_DATA, isEmpty, type Data } from '../model/data/data.js';
import { DataError, FileError } from '../model/errors.js';
import { diffData, type Change } from '../storage/files/diff-data.js';
import type { Account } from '../storage/sheets/account.js';
import { withoutEchoes } from '../storage/sheets/kept/locate.js';
import { loadChecked, openPlan, writePlan, type ReadOptions } from './open-plan.js';
import type { Plan } from './plan.js';

export interface ImportOptions extends ReadOptions {
  /** Needed when the plan has data. `merge` updates by key. */
  readonly mode?: 'replace' | 'merge';
  /** Report what would change, and change nothing. */
  readonly dryRun?: boolean;
}

export interface Imported {
  readonly data: Data;
  readonly changes: readonly Change[];
  /** How many rows the lines with a `*` as a key made. */
  readonly starredRows?: number;
  /** How the source was read, where it is a planner's own sheets. */
  readonly account?: Account;
  /** Warnings, and errors that a plan can hold but that must be mended before it solves. */
  readonly findings: readonly Finding[];
}

/** Loads a folder, workbook or single table into a plan, all or nothing. A path that has no plan yet gets one. */
export async function importSource(
  target: Plan | string,
  source: string,
  options: ImportOptions = {},
): Promise<Imported> {
  if (/\.db$/i.test(source))
    throw new DataError(
      `${source} is a plan. Name the plan first, and then the folder, workbook or table to load. To copy from a plan, export it.`,
    );
  const plan = typeof target !== 'string' ? target : existsSync(target) ? await openPlan(target) : undefined;
  try {
    plan?.refresh();
    const base = plan?.data ?? EMPTY_DATA;
    if (!isEmpty(base) && !options.mode)
      throw new DataError(
        `${plan!.path ?? 'The plan'} already has data. Add --merge to update it by key, or --replace to replace it.`,
      );
    const { data, findings, starredRows, locate, account, keep } = await loadChecked(
      source,
      { ...options, base, mode: options.mode ?? 'replace', kept: plan?.file?.keptImport() },
      'Nothing was imported.',
    );
    if (keep && !options.dryRun) plan?.file?.expectImport(data, keep());
    if (!options.dryRun && !plan) await writePlan(target as string, { data, findings, locate, keep });
    else if (!options.dryRun)
      plan!.edit((latest) => {
        if (latest !== base)
          throw new FileError(
            'Another program changed the plan while the files were read. Nothing was imported; try again.',
          );
        return data;
      });
    return {
      data,
      changes: diffData(base, data),
      starredRows,
      account,
      findings: withoutEchoes([...findings, ...checkData(data).map(locate)]),
    };
  } finally {
    if (plan !== target) plan?.close();
  }
}
