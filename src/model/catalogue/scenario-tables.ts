import {
  amount,
  choice,
  reference,
  text,
  type ChoiceColumn,
  type ReferenceColumn,
  type Table,
  type TextColumn,
  type ThingTable,
} from './column.js';
import { NETWORK_TABLES } from './network-tables.js';
import { PLANT_TABLES, SETTINGS } from './plant-tables.js';

const TARGETS: Record<string, Table> = { ...PLANT_TABLES, ...NETWORK_TABLES };
const HELP = 'Picks the rows to change. Blank matches any.';
const anyOf = (to: ThingTable): ReferenceColumn => reference(to, HELP, 'any');
const anyText: TextColumn = { ...text(HELP), optional: true };
const anyChoice = (choices: readonly string[]): ChoiceColumn => ({ ...choice(choices, HELP), optional: true });

/** Every key column of every table that can be changed. */
export const SELECTORS = {
  material: anyOf('materials'),
  to_material: anyOf('materials'),
  site: anyOf('sites'),
  period: anyOf('periods'),
  facility: anyOf('facilities'),
  // Text, because without a facility it matches the activities of that name at all of them.
  activity: anyText,
  uses_facility: anyOf('facilities'),
  direction: anyChoice(['in', 'out']),
  tier: anyText,
  element: anyText,
  storage_area: anyOf('storage_areas'),
  from_site: anyOf('sites'),
  to_site: anyOf('sites'),
  mode: anyOf('modes'),
  group: anyOf('groups'),
  name: anyChoice(Object.keys(SETTINGS)),
} as const;

const target = {
  table: choice(Object.keys(TARGETS), 'The table to change.'),
  column: choice(
    [...new Set(Object.values(TARGETS).flatMap((table) => Object.keys(table.values)))],
    'The column to change.',
  ),
};

export const SCENARIO_TABLES = {
  scenarios: {
    title: 'Scenarios',
    help: 'Named lists of changes laid over the base data.',
    keys: { scenario: text('The name of the scenario.') },
    values: {
      weight: amount('', 'How likely it is. Only scenarios with a weight join a stochastic solve.'),
      note: text('What it is about.'),
    },
  },
  scenario_changes: {
    title: 'Scenario changes',
    help: 'The changes of each scenario, applied in row order.',
    lists: true,
    repeats: true,
    keys: { scenario: reference('scenarios', 'The scenario.'), ...target, ...SELECTORS },
    values: {
      operation: choice(['set', 'scale', 'add'], 'Scale and add leave blank cells blank.', 'set'),
      value: { type: 'variant', help: 'The new value, the multiplier or the amount to add.' },
    },
  },
  factors: {
    title: 'Factors',
    help: 'Cells that move together in an experiment.',
    lists: true,
    keys: { factor: text('The name of the factor. Rows with one name move together.'), ...target, ...SELECTORS },
    values: {
      low: amount('×', 'The multiplier at the low level.', 1),
      high: amount('×', 'The multiplier at the high level.', 1),
    },
    limits: [['low', 'high']],
  },
} as const satisfies Record<string, Table>;
