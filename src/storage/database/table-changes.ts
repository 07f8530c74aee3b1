import { isThing, keysOf, type TableName } from '../../model/catalogue/catalogue.js';
import { MAIN_SITE, rowsOf, type Data, type Row } from '../../model/data/data.js';
import { thingWord } from '../../model/data/names.js';
import { thingIds } from '../../model/data/thing-ids.js';
import { DataError } from '../../model/errors.js';
import { rowsByKey } from '../files/diff-data.js';
import type { SqlValue } from './connection.js';
import { storedColumns } from './stored-columns.js';

/** A row as SQLite has it: its id, and then its stored columns. */
export type StoredRow = SqlValue[];

/** What an edit does to one table. A row that stays is changed in place, and so keeps what the user has added to it. */
export interface TableChanges {
  readonly table: TableName;
  readonly removed: readonly StoredRow[];
  readonly changed: readonly { readonly from: StoredRow; readonly to: StoredRow }[];
  readonly added: readonly StoredRow[];
}

/** `sameThings` says that every name still has the same id, so that a row that is the same object is stored the same. */
export function tableChanges(table: TableName, before: Data, after: Data, sameThings: boolean): TableChanges {
  const [encodeOld, encodeNew] = [encoder(before, table), encoder(after, table)];
  const check = refuseDangling(after, table);
  const old = new Map(rowsOf(before, table).map((row) => [row.id, row]));
  const arrived: StoredRow[] = [];
  for (const row of rowsOf(after, table)) {
    const was = old.get(row.id);
    if (!sameThings || was !== row) {
      const values = encodeNew(row);
      const same = was !== undefined && encodeOld(was).every((value, c) => value === values[c]);
      check(values, !same);
      if (!same) {
        arrived.push(values);
        continue;
      }
    }
    old.delete(row.id);
  }

  const [removed, added] = [new Set([...old.values()].map(encodeOld)), new Set(arrived)];
  const changed: { from: StoredRow; to: StoredRow }[] = [];
  for (const identify of identifiers(table)) {
    if (removed.size === 0 || added.size === 0) break;
    const candidates = rowsByKey([...removed], identify);
    for (const [identity, to] of rowsByKey([...added], identify)) {
      const from = candidates.get(identity);
      if (!from) continue;
      changed.push({ from, to });
      removed.delete(from);
      added.delete(to);
    }
  }
  return { table, removed: [...removed], changed, added: [...added] };
}

/**
 * Ways to tell that a row is the one it was, best first. A thing is known by its id. The id of any other row is
 * only its place, so it is known by its key, or else by having kept its place and values while its key changed.
 */
function identifiers(table: TableName): ((row: StoredRow) => string)[] {
  if (isThing(table)) return [(row) => `${row[0]}\0`];
  const isKey = [false, ...storedColumns(table).map(({ name }) => keysOf(table).includes(name))];
  return [true, false].map((wanted) => (row) => JSON.stringify(row.filter((_, c) => isKey[c] === wanted).map(String)));
}

/** A name that no thing has stays text. */
function encoder(data: Data, table: TableName): (row: Row) => SqlValue[] {
  const idOf = thingIds(data);
  const columns = storedColumns(table);
  return (row) => {
    const values: SqlValue[] = [row.id];
    for (const { name, column } of columns) {
      const value = row[name];
      if (value === undefined) values.push(null);
      else if (column.type === 'reference')
        values.push(idOf(name, row) ?? (name === 'site' && value === MAIN_SITE ? null : String(value)));
      else values.push(typeof value === 'boolean' ? Number(value) : value);
    }
    return values;
  };
}

/** A row with a dangling id cannot be written, and a new thing must not take that id and inherit the row. */
function refuseDangling(data: Data, table: TableName): (values: readonly SqlValue[], written: boolean) => void {
  const references = storedColumns(table).flatMap(({ column }, c) =>
    column.type === 'reference' ? [{ to: column.to, at: c + 1 }] : [],
  );
  return (values, written) => {
    for (const { to, at } of references) {
      const name = values[at];
      if (typeof name === 'string' && (written || rowsOf(data, to).some(({ id }) => `#${id}` === name)))
        throw new DataError(
          `Row ${values[0]} of ${table} names the ${thingWord(to)} ${name}, which another program deleted. Correct or remove that row first. Nothing was changed.`,
        );
    }
  };
}
