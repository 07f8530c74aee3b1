// The library, with the inner parts that tests call in a process of their own.
export * from '../../../src/index.js';
export { MIGRATIONS } from '../../../migrations/index.js';
export { currentOutcome } from '../../../src/cli/current-outcome.js';
export { openDatabase } from '../../../src/storage/database/open-database.js';
