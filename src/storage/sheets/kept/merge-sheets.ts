import { columnsOf, isThing, TABLE_NAMES, valuesOf, type TableName } from '../../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../../model/catalogue/column.js';
import { finding, type Finding } from '../../../model/checks/finding.js';
import { nextId, rowsOf, withRows, type Data, type Row, type Value } from '../../../model/data/data.js';
import { findRow, keyOf } from '../../../model/data/keys.js';
import { foldName } from '../../../model/data/names.js';
import { assignIds } from '../../../model/data/row-ids.js';
import { rename } from '../../../model/edits/rename.js';
import { foldedKey } from '../../files/combine-rows.js';
import { rowsByKey } from '../../files/diff-data.js';

/** The cells that the sheets cannot say. Once the planner has changed one, it stays changed. */
const ASSUMED = new Set(['shortage_cost', 'late_cost', 'safety_cost', 'waste_cost']);
const THING_TABLES = TABLE_NAMES.filter(isThing);

export interface Merged {
  readonly data: Data;
  /** The rows that the sheets gave, with the ids that the things among them have in `data`. */
  readonly given: Data;
  readonly findings: readonly Finding[];
}

/**
 * Lays this month's rows over a plan. What the sheets gave last time (`before`) tells what has gone from them, and
 * what the planner has added or changed since.
 */
export function mergeSheets(plan: Data, before: Data, now: Data): Merged {
  const current = withSheetNames(plan, before);
  const findings: Finding[] = [];
  const own = new Set<Row>();
  const gone = new Set<Row>();
  let [data, given] = [current, now];
  for (const table of TABLE_NAMES) {
    if (before[table].length + now[table].length === 0) {
      for (const row of rowsOf(current, table)) own.add(row);
      continue;
    }
    const identify = foldedKey(now, table);
    const [old, was] = [current, before].map((each) => rowsByKey(rowsOf(each, table), identify)) as [
      Map<string, Row>,
      Map<string, Row>,
    ];
    const rows = [...rowsByKey(rowsOf(now, table), identify)].map(([key, row]) => {
      const merged = mergedRow(table, old.get(key), was.get(key), row);
      old.delete(key);
      return merged;
    });
    for (const [key, row] of old) {
      const left = was.has(key) && !isThing(table) ? ownPart(table, row, was.get(key)!) : row;
      if (left) (was.has(key) && isThing(table) ? gone : own).add(rows[rows.push(left) - 1]!);
    }
    data = withRows(data, table, rows);
  }
  data = withoutGone(data, own, gone, findings);
  for (const table of TABLE_NAMES) {
    const rows = rowsOf(data, table);
    const ids = assignIds(
      table,
      rows.map(({ id }) => id),
      nextId(rowsOf(plan, table)),
    );
    const numbered = rows.map((row, i) => (row.id === ids[i] ? row : { ...row, id: ids[i]! }));
    const same = numbered.length === plan[table].length && numbered.every((row, i) => row === plan[table][i]);
    data = withRows(data, table, same ? rowsOf(plan, table) : numbered);
    if (isThing(table))
      given = withRows(
        given,
        table,
        rowsOf(now, table).map((row, i) => ({ ...row, id: ids[i]! })),
      );
  }
  return { data, given, findings };
}

/** A thing that was renamed in the plan takes its name on the sheets again, or it would be there twice. */
function withSheetNames(plan: Data, before: Data): Data {
  let data = plan;
  for (const table of ['sites', 'periods', 'materials', 'facilities', 'activities'] as const) {
    const column = THINGS[table];
    const names = new Map(rowsOf(before, table).map((row) => [row.id, row]));
    for (const row of rowsOf(data, table)) {
      const was = names.get(row.id);
      if (
        was &&
        was[column] !== row[column] &&
        was.facility === (table === 'facilities' ? was : row).facility &&
        !findRow(data, table, was) &&
        !findRow(before, table, row)
      )
        data = rename(data, table, keyOf(table, row), String(was[column]));
    }
  }
  return data;
}

/** A new row has the id 0, which is none. */
function mergedRow(table: TableName, old: Row | undefined, was: Row | undefined, now: Row): Row {
  if (!old) return { ...now, id: 0 };
  const row: Record<string, Value | undefined> = { ...now, id: old.id };
  for (const column of valuesOf(table)) {
    const changed = old[column] !== was?.[column];
    // Stock below zero was taken for none, and still is.
    const assumed = ASSUMED.has(column) || (table === 'opening_stock' && now[column] === 0 && was?.[column] === 0);
    if (!changed || !(assumed ? was !== undefined || old[column] !== undefined : now[column] === undefined)) continue;
    if (old[column] === undefined) Reflect.deleteProperty(row, column);
    else row[column] = old[column];
  }
  return Object.keys(columnsOf(table)).every((column) => row[column] === old[column]) ? old : (row as Row);
}

/** What the planner filled in beside the sheets' cells, on a row that the sheets no longer give. */
function ownPart(table: TableName, row: Row, was: Row): Row | undefined {
  const columns =
    table === 'orders'
      ? []
      : valuesOf(table).filter((column) => row[column] !== undefined && was[column] === undefined);
  return columns.length === 0
    ? undefined
    : ({
        id: row.id,
        ...keyOf(table, row),
        ...Object.fromEntries(columns.map((column) => [column, row[column]])),
      } as Row);
}

const thingId = (table: ThingTable, name: unknown, row: Row): string =>
  foldName(`${table}\0${table === 'activities' ? String(row.facility) : ''}\0${String(name)}`);

function namedBy(table: TableName, row: Row): string[] {
  return Object.entries(columnsOf(table)).flatMap(([name, column]) =>
    column.type === 'reference' && row[name] !== undefined ? thingId(column.to, row[name], row) : [],
  );
}

/** A period that has passed goes, with the planner's rows for it. Any other thing stays while a row of the planner's names it. */
function withoutGone(merged: Data, own: ReadonlySet<Row>, gone: ReadonlySet<Row>, findings: Finding[]): Data {
  if (gone.size === 0) return merged;
  const leaving = new Map(
    THING_TABLES.flatMap((table) =>
      rowsOf(merged, table)
        .filter((row) => gone.has(row))
        .map((row) => [thingId(table, row[THINGS[table]], row), { table, row }] as const),
    ),
  );
  const dropped = new Set<Row>();
  const stay = (id: string): void => {
    const thing = leaving.get(id);
    if (!thing) return;
    leaving.delete(id);
    findings.push(
      finding('warning', thing.table, thing.row, null, {
        message: 'The sheets no longer have this, but it stays, as a row that was added in steeltime names it.',
        remedy: 'Delete it if it is no longer wanted.',
      }),
    );
    namedBy(thing.table, thing.row).forEach(stay);
  };
  for (const table of TABLE_NAMES)
    for (const row of rowsOf(merged, table).filter((each) => own.has(each))) {
      const named = namedBy(table, row);
      if (!named.some((id) => leaving.get(id)?.table === 'periods')) named.forEach(stay);
      else {
        dropped.add(row);
        findings.push({
          ...finding('warning', table, row, null, {
            message: `This was added in steeltime for ${String(row.period)}, which the sheets no longer have, and was removed.`,
            remedy: '',
          }),
          row: undefined,
        });
      }
    }
  for (const { row } of leaving.values()) dropped.add(row);
  return TABLE_NAMES.reduce(
    (data, table) =>
      withRows(
        data,
        table,
        rowsOf(data, table).filter((row) => !dropped.has(row)),
      ),
    merged,
  );
}
