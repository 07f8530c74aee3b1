import { isTimed, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { OverTime } from '../../model/catalogue/column.js';
import { makeData, type Cells, type Data } from '../../model/data/data.js';
import { numberReader } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
import { listOf } from '../../model/format.js';
import { tidy, type Division } from './division.js';
import { MEANINGS } from './meanings.js';
import { splitTable } from './split-table.js';
import { allowWaiting } from './waiting.js';

/** Something that the parts do not say exactly as the period did. */
export interface Caveat {
  /** Each as `table.column`. */
  readonly columns: readonly string[];
  readonly message: string;
}

export interface SplitData {
  readonly data: Data;
  readonly inexact: readonly Caveat[];
}

/** The base data with one period in parts. It has no scenario changes and no factors. */
export function splitTables(old: Data, division: Division): SplitData {
  const concerned = new Map<OverTime, Set<string>>();
  const tables: Record<TableName, readonly Cells[]> = { ...old, scenario_changes: [], factors: [] };
  for (const table of TABLE_NAMES.filter(isTimed))
    tables[table] = splitTable(old, table, division, (overTime, _, column) =>
      concerned.set(overTime, (concerned.get(overTime) ?? new Set<string>()).add(`${table}.${column}`)),
    );
  tables.periods = splitPeriods(old, division);
  const { data, waiting } = allowWaiting(old, makeData(tables), division);

  const inexact = [...concerned].flatMap(([overTime, columns]): Caveat[] => {
    const message = MEANINGS[overTime].caveat?.(division);
    return message ? [{ columns: [...columns], message }] : [];
  });
  if (waiting.length > 0) {
    const names = waiting.map(({ material, site }) => (old.sites.length > 1 ? `${material} at ${site}` : material!));
    inexact.push({
      columns: ['material_periods.stock_max'],
      message: `What comes or goes all at once, but cannot be stocked, may wait for free between the parts: ${listOf(names)}.`,
    });
  }
  if (settingsOf(old).interestRate !== 0)
    inexact.push({
      columns: ['settings.interest_rate'],
      message: 'The rate is for a period, so each part bears all of it.',
    });
  return { data, inexact };
}

function splitPeriods({ periods }: Data, division: Division): Cells[] {
  const days = tidy(numberReader('periods')(periods[division.t], 'days') / division.count);
  return division.periods.map(({ name, from, part }) => ({
    ...periods[from],
    period: name,
    ...(part !== undefined && { days }),
  }));
}
