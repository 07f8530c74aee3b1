import { columnFor, columnsOf, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import type { Row } from '../data/data.js';

/** The columns in which `row` of `table` names `thing`. */
export function referringColumns(table: TableName, row: Row, kind: ThingTable, thing: Row): string[] {
  const name = thing[THINGS[kind]];
  const found: string[] = [];
  for (const column in columnsOf(table)) {
    if (row[column] !== name || table === kind) continue;
    const spec = columnFor(table, column, row);
    const refers =
      kind === 'activities'
        ? column === 'activity' && row.facility === thing.facility
        : spec.type === 'reference' && spec.to === kind;
    if (refers) found.push(column);
  }
  return found;
}

/** The tables whose rows pick cells of other tables by name. */
export const SELECTING_TABLES = ['scenario_changes', 'factors'] as const;
