import type { TableName } from '../catalogue/catalogue.js';
import type { Data } from './data.js';

/** Data that notes each table that is read, so that no list of them can fall out of date. */
export const watched = (data: Data, tables: Set<TableName>): Data =>
  new Proxy(data, { get: (all, table: TableName) => (tables.add(table), all[table]) });

/**
 * A function of data that gives its last answer again for as long as the tables that it read stay the same.
 * `work` must have read all that it needs by the time it returns.
 */
export function remembered<T>(work: (data: Data) => T): (data: Data) => T {
  // A model keeps its periods through nearly every edit, and its answer is let go with them.
  const known = new WeakMap<Data['periods'], { read: (readonly [TableName, unknown])[]; answer: T }>();
  return (data) => {
    const last = known.get(data.periods);
    if (last?.read.every(([table, rows]) => data[table] === rows)) return last.answer;
    const tables = new Set<TableName>();
    const answer = work(watched(data, tables));
    known.set(data.periods, { read: [...tables].map((table) => [table, data[table]]), answer });
    return answer;
  };
}
