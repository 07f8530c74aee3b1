import {
  ALWAYS,
  amount,
  choice,
  labelled,
  reference,
  text,
  type ChoiceColumn,
  type ReferenceColumn,
  type Table,
  type TextColumn,
  type ThingTable,
} from './column.js';
import { FLOOR_TABLES } from './floor-tables.js';
import { NETWORK_TABLES } from './network-tables.js';
import { PLANT_TABLES } from './plant-tables.js';
import { SETTINGS } from './settings.js';
import { MEASURES, RULE_TABLES } from './rule-tables.js';

const TARGETS: Record<string, Table> = { ...PLANT_TABLES, ...NETWORK_TABLES, ...FLOOR_TABLES, ...RULE_TABLES };
const HELP = 'Picks the rows to change. Blank matches any.';
const anyOf = (to: ThingTable): ReferenceColumn => reference(to, HELP, 'any');
const anyText: TextColumn = { ...text(HELP), optional: true };
const anyChoice = (choices: readonly string[]): ChoiceColumn => ({ ...choice(choices, HELP), optional: true });

/** Every key column of every table that can be changed. */
export const SELECTORS = {
  material: labelled('Material', anyOf('materials')),
  to_material: labelled('Becomes', anyOf('materials')),
  site: labelled('Site', anyOf('sites')),
  period: labelled('Period', anyOf('periods')),
  facility: labelled('Facility', anyOf('facilities')),
  // Text, because without a facility it matches the activities of that name at all of them.
  activity: labelled('Activity', anyText),
  uses_facility: labelled('Also uses', anyOf('facilities')),
  direction: labelled('In or out', anyChoice(['in', 'out'])),
  tier: labelled('Tier', anyText),
  element: labelled('Element', anyText),
  storage_area: labelled('Storage area', anyOf('storage_areas')),
  from_site: labelled('From', anyOf('sites')),
  to_site: labelled('To', anyOf('sites')),
  mode: labelled('Mode', anyOf('modes')),
  group: labelled('Group', anyOf('groups')),
  name: labelled('Setting', anyChoice(Object.keys(SETTINGS))),
  order: labelled('Order', anyText),
  supplier: labelled('Supplier', anyText),
  rule: labelled('Rule', anyOf('rules')),
  measure: labelled('Counts', anyChoice(Object.keys(MEASURES))),
} as const;

const target = {
  table: labelled('Table', choice(Object.keys(TARGETS), 'The table to change.')),
  column: labelled(
    'Column',
    choice([...new Set(Object.values(TARGETS).flatMap((table) => Object.keys(table.values)))], 'The column to change.'),
  ),
};

export const SCENARIO_TABLES = {
  scenarios: {
    title: 'Scenarios',
    help: 'Named lists of changes laid over the base data.',
    area: 'What if',
    shown: 'always',
    keys: { scenario: labelled('Scenario', text('The name of the scenario.')) },
    values: {
      weight: labelled(
        'Likelihood',
        amount('', 'How likely it is. A stochastic solve takes those with a weight, or all equally if none has one.'),
        ALWAYS,
      ),
      note: labelled('Note', text('What it is about.'), ALWAYS),
    },
  },
  scenario_changes: {
    title: 'Scenario changes',
    help: 'The changes of each scenario, applied in row order.',
    lists: true,
    repeats: true,
    area: 'What if',
    shown: 'scenarios',
    keys: { scenario: labelled('Scenario', reference('scenarios', 'The scenario.')), ...target, ...SELECTORS },
    values: {
      operation: labelled(
        'How',
        choice(['set', 'scale', 'add'], 'Scale and add leave blank cells blank.', 'set'),
        ALWAYS,
      ),
      value: labelled(
        'Value',
        { type: 'variant', help: 'The new value, the multiplier or the amount to add.' },
        ALWAYS,
      ),
    },
  },
  factors: {
    title: 'Factors',
    help: 'Cells that move together in an experiment.',
    lists: true,
    area: 'What if',
    keys: {
      factor: labelled('Factor', text('The name of the factor. Rows with one name move together.')),
      ...target,
      ...SELECTORS,
    },
    values: {
      low: labelled('Low', amount('×', 'The multiplier at the low level.', 1), ALWAYS),
      high: labelled('High', amount('×', 'The multiplier at the high level.', 1), ALWAYS),
    },
    limits: [['low', 'high']],
  },
} as const satisfies Record<string, Table>;
