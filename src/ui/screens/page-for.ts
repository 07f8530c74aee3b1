import { subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Route } from '../route.js';

const PAGES: Partial<Record<string, TableName>> = {
  activity: 'activities',
  facility: 'facilities',
  storage_area: 'storage_areas',
  from_site: 'lanes',
  material: 'materials',
  site: 'sites',
  mode: 'modes',
};

/** The page of the thing that a key is most about. */
export function pageFor(key: Readonly<Record<string, unknown>>): Route | undefined {
  const table = Object.entries(PAGES).find(([column]) => typeof key[column] === 'string')?.[1];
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
