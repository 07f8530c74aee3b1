import { columnFor, columnsOf, isTable, isTimed, subjectKeysOf, type TableName } from '../catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../catalogue/column.js';
import type { Data, Key, Row } from '../data/data.js';
import { findRow } from '../data/keys.js';
import { declaredNames, suggest, thingWord } from '../data/names.js';
import { seriesOf } from '../data/series.js';
import { DataError } from '../errors.js';
import { respell } from './set-cells.js';

export function requireThing(data: Data, kind: ThingTable, key: Key): Row {
  const spelled = respell(data, kind, key);
  const thing = findRow(data, kind, spelled);
  if (thing) return thing;
  const name = key[THINGS[kind]] ?? '';
  const known = data[kind].length > 0 ? declaredNames(data, kind, spelled.facility) : [];
  const where = kind === 'activities' ? ` at ${key.facility ?? 'a blank facility'}` : '';
  throw new DataError(`There is no ${thingWord(kind)} "${name}"${where}. ${suggest(name, known)}`.trim());
}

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

/** Whether a scenario change or a factor picks any row of the data. */
export function picksRows(data: Data, selection: Row): boolean {
  const { table, period } = selection;
  if (!isTable(table)) return false;
  const given = subjectKeysOf(table).filter((name) => selection[name] !== undefined);
  return seriesOf(data, table).all.some(
    ({ key, at }) =>
      given.every((name) => key[name] === selection[name]) &&
      (!isTimed(table) || period === undefined || at[data.periods.findIndex((row) => row.period === period)]),
  );
}
