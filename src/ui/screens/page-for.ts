import { isThing, subjectKeysOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import type { Route } from '../route.js';

/** The most particular first. */
const PAGES: readonly (readonly [column: string, table: TableName])[] = [
  ['activity', 'activities'],
  ['facility', 'facilities'],
  ['storage_area', 'storage_areas'],
  ['from_site', 'lanes'],
  ...TABLE_NAMES.filter(isThing)
    .filter((table) => table !== 'periods' && table !== 'scenarios')
    .map((table) => [THINGS[table], table] as const),
];

/** The page of the thing that a key is most about. */
export function pageFor(key: Readonly<Record<string, unknown>>): Route | undefined {
  const table = PAGES.find(([column]) => typeof key[column] === 'string')?.[1];
  return (
    table && {
      screen: 'page',
      table,
      key: Object.fromEntries(
        subjectKeysOf(table).flatMap((column) => (typeof key[column] === 'string' ? [[column, key[column]]] : [])),
      ),
    }
  );
}
