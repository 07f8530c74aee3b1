import { DATA_TABLES } from './data-tables.js';
import { SOLUTION_TABLES } from './solution-tables.js';

// Triggers, so that an edit made with any SQLite tool also marks the solution as out of date.
const triggers = [...DATA_TABLES.matchAll(/CREATE TABLE "?(\w+)/g)].flatMap(([, table]) =>
  ['insert', 'update', 'delete'].map(
    (event) =>
      `CREATE TRIGGER ${table}_${event} AFTER ${event} ON "${table}" BEGIN UPDATE plan_state SET revision = revision + 1; END;`,
  ),
);

export const plan = [DATA_TABLES, SOLUTION_TABLES, ...triggers].join('\n');
