import { THINGS, type ThingTable } from '../catalogue/column.js';
import { SELECTORS } from '../catalogue/scenario-tables.js';
import { rowsOf, type Cells, type Data } from './data.js';

/** The table that declares the names in each key column. */
export const DECLARED_IN: Readonly<Record<string, ThingTable | undefined>> = {
  ...Object.fromEntries(
    Object.entries(SELECTORS).flatMap(([name, column]) => (column.type === 'reference' ? [[name, column.to]] : [])),
  ),
  activity: 'activities',
  scenario: 'scenarios',
  due: 'periods',
  expires: 'periods',
};

/** Finds the id of the thing that a key column names. A blank, and the undeclared site Main, have none. */
export function thingIds(data: Data): (column: string, cells: Cells) => number | undefined {
  const maps = new Map<ThingTable, Map<unknown, number>>();
  const nameIn = (table: ThingTable, column: string, cells: Cells): unknown =>
    table === 'activities' ? `${cells.facility}\0${cells.activity}` : cells[column];
  return (column, cells) => {
    const table = DECLARED_IN[column]!;
    let ids = maps.get(table);
    if (!ids)
      maps.set(table, (ids = new Map(rowsOf(data, table).map((row) => [nameIn(table, THINGS[table], row), row.id]))));
    return ids.get(nameIn(table, column, cells));
  };
}
