import { CATALOGUE, type TableName } from '../../model/catalogue/catalogue.js';
import type { Data } from '../../model/data/data.js';
import { foldName, requireName, tidyName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';

export interface HorizonOptions {
  /** The name of a new last period. Without one, the horizon only shortens. */
  readonly add?: string;
  /** The period that the new one copies. By default, the old last period. */
  readonly like?: string;
}

/** How the horizon moves, with names in their declared spelling. `add` and `like` come together. */
export interface Horizon extends HorizonOptions {
  readonly dropped: string;
}

export function settleHorizon(data: Data, options: HorizonOptions): Horizon {
  const names = data.periods.map((row) => row.period!);
  const [dropped, ...kept] = names;
  if (dropped === undefined) throw new DataError('The plan has no periods, so there is nothing to roll.');
  if (options.add === undefined) {
    if (options.like !== undefined)
      throw new DataError('There is a period to copy, but no new one. Name it with --add.');
    if (kept.length === 0)
      throw new DataError(`${dropped} is the only period, so none would be left. Name the next one with --add.`);
    return { dropped };
  }
  const add = tidyName(options.add);
  if (add === '') throw new DataError('The new period needs a name.');
  const taken = kept.find((name) => foldName(name) === foldName(add));
  if (taken !== undefined)
    throw new DataError(
      `The plan already has the period ${taken}. Give --add a new name; to copy ${taken}, name it with --like.`,
    );
  return { dropped, add, like: options.like === undefined ? names.at(-1) : requireName('period', options.like, names) };
}

/** Whether a row of the table that names a period is a single event, which a new period must not copy. */
export const holdsEvents = (table: TableName): boolean =>
  Object.values(CATALOGUE[table].values).some(
    (column) => column.type === 'number' && (column.overTime === 'delivery' || column.overTime === 'due'),
  );

/** "A17 (from Jan)", numbered if that is taken too. */
export function freeName(name: string, dropped: string, taken: readonly string[]): string {
  const names = new Set(taken.map(foldName));
  for (let n = 1; ; n++) {
    const free = `${name} (from ${dropped}${n > 1 ? `, ${n}` : ''})`;
    if (!names.has(foldName(free))) return free;
  }
}
