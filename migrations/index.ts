import { plan } from './0001-plan/migration.js';
import { experiments } from './0002-experiments.js';
import { coordinates } from './0003-coordinates.js';
import { closingAndStorage } from './0004-closing-and-storage.js';
import { plantFloor } from './0005-plant-floor/migration.js';
import { ownSheets } from './0006-own-sheets.js';

/**
 * The SQL that takes a plan from each format version to the next. A plan's version is how many it has had.
 * Add to the end, and never edit one that has been released.
 */
export const MIGRATIONS: readonly string[] = [plan, experiments, coordinates, closingAndStorage, plantFloor, ownSheets];
