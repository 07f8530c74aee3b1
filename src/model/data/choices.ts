import type { Data } from './data.js';
import { mayHaveLots } from './lot-cells.js';

/** Whether the model, or one of its scenarios, may need a search among whole numbers. */
export const mayHaveChoices = (data: Data): boolean =>
  mayHaveLots(data) ||
  [...data.sites, ...data.facilities].some((row) => row.status === 'optional' || row.single_source) ||
  data.scenario_changes.some((row) => row.value === 'optional' || row.column === 'single_source');
