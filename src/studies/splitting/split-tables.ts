import { isTimed, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { OverTime } from '../../model/catalogue/column.js';
import { makeData, type Cells, type Data } from '../../model/data/data.js';
import { listOf } from '../../model/format.js';
import type { Caveat, Division } from './division.js';
import { MEANINGS } from './meanings.js';
import { splitLives } from './split-lives.js';
import { splitTable } from './split-table.js';
import { splitInterest, splitPeriods } from './split-time.js';
import { allowWaiting } from './waiting.js';

export interface SplitData {
  readonly data: Data;
  readonly inexact: readonly Caveat[];
}

/** The base data with one period in parts. It has no scenario changes and no factors. */
export function splitTables(old: Data, division: Division): SplitData {
  const { dated, materials, shortened } = splitLives(old, division);
  const interest = splitInterest(old, division);
  const tables: Record<TableName, readonly Cells[]> = {
    ...old,
    settings: interest.settings,
    periods: splitPeriods(old, division),
    materials,
    scenario_changes: [],
    factors: [],
  };
  const concerned = new Map<OverTime, Set<string>>();
  for (const table of TABLE_NAMES.filter(isTimed))
    tables[table] = splitTable(dated, table, division, (overTime, column) =>
      concerned.set(overTime, (concerned.get(overTime) ?? new Set<string>()).add(`${table}.${column}`)),
    );
  const { data, waiting } = allowWaiting(old, makeData(tables), division);

  const inexact = [...concerned].flatMap(([overTime, columns]): Caveat[] => {
    const message = MEANINGS[overTime].caveat?.(division);
    return message ? [{ columns: [...columns], message }] : [];
  });
  if (shortened.length > 0)
    inexact.unshift({
      columns: ['materials.shelf_life'],
      message: `Shelf life counts periods, and each part is one, so these now keep for less time around ${division.period}: ${listOf(shortened)}. A longer life would let them be used too late in other periods.`,
    });
  if (waiting.length > 0) {
    const names = waiting.map(({ material, site }) => (old.sites.length > 1 ? `${material} at ${site}` : material!));
    inexact.push({
      columns: ['material_periods.stock_max'],
      message: `What comes or goes all at once, but cannot be stocked, may wait for free between the parts: ${listOf(names)}.`,
    });
  }
  return { data, inexact: [...inexact, ...interest.inexact] };
}
