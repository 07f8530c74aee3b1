import {
  CATALOGUE,
  columnFor,
  columnsOf,
  isThing,
  isTimed,
  keysOf,
  TABLE_NAMES,
  valuesOf,
  type TableName,
} from '../catalogue/catalogue.js';
import { THINGS } from '../catalogue/column.js';
import { checkStructure } from '../checks/check-structure.js';
import {
  MAIN_SITE,
  nextId,
  rowsOf,
  withCells,
  withRows,
  type Cells,
  type Data,
  type Row,
  type Value,
} from '../data/data.js';
import { findRow, hasImpliedSite, keyOf } from '../data/keys.js';
import { declaredNames, foldName, labelHome, tidyName } from '../data/names.js';
import { DataError } from '../errors.js';

/** Sets cells of the row that its keys name, adding the row if needed. An undefined value clears a cell. */
export function setCells(data: Data, table: TableName, typed: Cells): Data {
  const cells = respell(data, table, typed);
  const existing = findRow(data, table, cells);
  if (!existing) return addRow(data, table, cells);
  return replaceRow(
    data,
    table,
    withCells(existing, {
      ...cells,
      ...Object.fromEntries(['id', ...keysOf(table)].map((name) => [name, existing[name]])),
    }),
  );
}

/** Adds a row at the end, even when one with the same keys exists. */
export function addRow(data: Data, table: TableName, typed: Cells): Data {
  const rows = rowsOf(data, table);
  const row = withCells(respell(data, table, typed), { id: nextId(rows) }) as Row;
  // An empty row with a wrong name is added all the same, so that saving it tells of the slip.
  if (saysNothing(data, table, row) && checkStructure(withRows(data, table, [row]), data).length === 0) return data;
  const before = table === 'sites' && rows.length === 1 ? spellOutSite(data) : data;
  return withRows(before, table, [...rows, row]);
}

/** Sets any cells, keys too, of the row with this id. To change a thing's own name, use `rename`. */
export function updateRow(data: Data, table: TableName, id: number, cells: Cells): Data {
  const row = rowsOf(data, table).find((each) => each.id === id);
  if (!row) throw new DataError(`${table} has no row ${id}.`);
  return replaceRow(data, table, respell(data, table, withCells(row, { ...cells, id })) as Row);
}

function replaceRow(data: Data, table: TableName, row: Row): Data {
  const rows = rowsOf(data, table);
  return withRows(
    data,
    table,
    saysNothing(data, table, row)
      ? rows.filter((each) => each.id !== row.id)
      : rows.map((each) => (each.id === row.id ? row : each)),
  );
}

function saysNothing(data: Data, table: TableName, row: Row): boolean {
  if (isThing(table) || Object.keys(row).some((name) => name !== 'id' && !keysOf(table).includes(name))) return false;
  if (!CATALOGUE[table].lists) return valuesOf(table).length > 0;
  return (
    isTimed(table) &&
    row.period !== undefined &&
    (findRow(data, table, { ...keyOf(table, row), period: undefined })?.id ?? row.id) !== row.id
  );
}

/** A blank site stops meaning the first one when a second is added, so it is filled in first. */
function spellOutSite(data: Data): Data {
  const { site } = data.sites[0]!;
  return TABLE_NAMES.filter(hasImpliedSite).reduce(
    (next, table) =>
      withRows(
        next,
        table,
        rowsOf(data, table).map((row) => (row.site === undefined ? { ...row, site } : row)),
      ),
    data,
  );
}

/** Gives each name its declared spelling. */
export function respell(data: Data, table: TableName, cells: Cells): Cells {
  const spelled: Record<string, Value | undefined> = { ...cells };
  for (const name of Object.keys(columnsOf(table))) {
    const value = spelled[name];
    if (typeof value !== 'string') continue;
    const column = columnFor(table, name, spelled);
    const own = isThing(table) && name === THINGS[table];
    let known: readonly string[] = [];
    if (column.type === 'reference') known = declaredNames(data, column.to, spelled.facility);
    else if (name === 'activity') known = declaredNames(data, 'activities', spelled.facility);
    else if (own || keysOf(table).includes(name))
      known = [...new Set(rowsOf(data, labelHome(table, name) ?? table).map((row) => String(row[name] ?? '')))];
    spelled[name] = known.includes(value)
      ? value
      : (known.find((each) => foldName(each) === foldName(value)) ?? tidyName(value));
    if (name === 'site' && !own && data.sites.length === 0 && spelled[name] === MAIN_SITE) spelled[name] = undefined;
  }
  return spelled;
}
