import { CATALOGUE, columnsOf, isThing, keysOf, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Shown } from '../../model/catalogue/column.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { isFilled } from '../../model/data/filled.js';
import { groupBy } from '../../model/data/group-by.js';

/** What decides which tables and columns a screen shows. */
export interface Use {
  readonly data: Data;
  readonly everything: boolean;
  /** Columns that have been in use since the plan was opened. They stay, or clearing a cell would move its neighbours under the cursor. */
  readonly met: Set<string>;
}

export const columnId = (table: TableName, column: string): string => `${table}.${column}`;

const isDue = (data: Data, shown: Shown | undefined): boolean =>
  shown === 'always' || (shown !== undefined && data[shown].length > 0);

/** Whether a table is offered even while it is empty. */
export const isOffered = ({ data, everything }: Use, table: TableName): boolean =>
  everything || isDue(data, CATALOGUE[table].shown);

export const showsTable = (use: Use, table: TableName): boolean => isOffered(use, table) || use.data[table].length > 0;

/** Whether this model uses a column, or is likely to. */
export function showsColumn({ data, everything, met }: Use, table: TableName, name: string): boolean {
  if (everything || met.has(columnId(table, name))) return true;
  const used =
    isFilled(rowsOf(data, table), name) ||
    data.scenario_changes.some((row) => row.table === table && row.column === name);
  if (used) met.add(columnId(table, name));
  const column = columnsOf(table)[name]!;
  if (used || isDue(data, column.shown)) return true;
  if (column.type !== 'reference') return keysOf(table).includes(name) && !('optional' in column && column.optional);
  // A name that may be left blank matters only once there is something to choose from.
  return (
    column.blank === undefined || (column.blank !== 'any' && data[column.to].length > Number(column.to === 'sites'))
  );
}

/** A table's values, with those of one topic together. */
export const valuesByTopic = (table: TableName): Map<string | undefined, string[]> =>
  groupBy([...valuesOf(table)], (name) => columnsOf(table)[name]!.topic);

export function shownValues(use: Use, table: TableName): string[] {
  const all = [...valuesByTopic(table).values()].flat();
  const shown = all.filter((name) => showsColumn(use, table, name));
  if (shown.length > 0 || isThing(table)) return shown;
  // A table of which nothing is filled yet has been opened in order to fill it.
  for (const name of all) use.met.add(columnId(table, name));
  return all;
}
