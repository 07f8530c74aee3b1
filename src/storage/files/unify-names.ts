import { columnsOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { Column } from '../../model/catalogue/column.js';
import { MAIN_SITE, rowsOf, withCells, withRows, type Data, type Row } from '../../model/data/data.js';
import { declaredNames, foldName, labelHome } from '../../model/data/names.js';

type Speller = (name: string, row: Row) => string | undefined;

/** Gives every name its declared spelling. Rows and tables that need no change stay the same objects. */
export function unifyNames(data: Data): Data {
  for (const table of TABLE_NAMES) {
    const before = rowsOf(data, table);
    let rows = before;
    // Facilities come before activities, both as tables and as columns, so each is looked up under a settled name.
    for (const [name, column] of before.length === 0 ? [] : Object.entries(columnsOf(table))) {
      const spell = spellerFor(data, table, name, column);
      if (!spell) continue;
      const isOff = (row: Row): boolean => {
        const value = row[name];
        return typeof value === 'string' && spell(value, row) !== value;
      };
      if (rows.some(isOff))
        rows = rows.map((row) => (isOff(row) ? withCells(row, { [name]: spell(row[name] as string, row) }) : row));
    }
    if (rows !== before) data = withRows(data, table, rows);
  }
  return data;
}

function spellerFor(data: Data, table: TableName, name: string, column: Column): Speller | undefined {
  if (name === 'activity' && table !== 'activities') {
    const byFacility = new Map<unknown, (name: string) => string>();
    return (activity, { facility }) => {
      if (!byFacility.has(facility)) byFacility.set(facility, speller(declaredNames(data, 'activities', facility)));
      return byFacility.get(facility)!(activity);
    };
  }
  const home = labelHome(table, name);
  if (home) {
    const names = rowsOf(data, home).flatMap((row) => (row[name] as string | undefined) ?? []);
    return speller([...new Set(names)], false);
  }
  if (column.type !== 'reference') return undefined;
  const spell = speller(declaredNames(data, column.to));
  if (name === 'site' && data.sites.length === 0) return (site) => (spell(site) === MAIN_SITE ? undefined : site);
  return spell;
}

/** `distinct` keeps two declared spellings of a name apart, as two facilities may each have their own. */
function speller(names: readonly string[], distinct = true): (name: string) => string {
  const byFold = new Map(names.toReversed().map((name) => [foldName(name), name]));
  const seen = new Map(distinct ? names.map((name) => [name, name]) : []);
  return (name) => seen.get(name) ?? seen.set(name, byFold.get(foldName(name)) ?? name).get(name)!;
}
