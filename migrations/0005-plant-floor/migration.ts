import { ADDED_COLUMNS } from './added-columns.js';
import { ADDED_TABLES } from './added-tables.js';
import { SOLUTION_KEYS } from './solution-keys.js';

const MARK = 'BEGIN UPDATE plan_state SET revision = revision + 1; END;';
const triggers = [...ADDED_TABLES.matchAll(/CREATE TABLE (\w+)/g)].flatMap(([, table]) =>
  ['insert', 'update', 'delete'].map((event) => `CREATE TRIGGER ${table}_${event} AFTER ${event} ON ${table} ${MARK}`),
);

export const plantFloor = [ADDED_TABLES, ADDED_COLUMNS, SOLUTION_KEYS, ...triggers].join('\n');
