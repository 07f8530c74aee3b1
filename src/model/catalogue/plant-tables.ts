import { ALWAYS, amount, choice, flag, labelled, number, text, total, type Table } from './column.js';
import { FACILITY_TABLES } from './facility-tables.js';
import { MATERIAL_TABLES } from './material-tables.js';
import { STORAGE_TABLES } from './storage-tables.js';
import { FLOOR_COLUMNS } from './floor-columns.js';
import { SETTINGS } from './settings.js';

export const PLANT_TABLES = {
  settings: {
    title: 'Settings',
    help: 'Choices that hold for the whole plan.',
    shown: 'always',
    keys: { name: labelled('Setting', choice(Object.keys(SETTINGS), 'The setting.')) },
    values: { value: labelled('Value', { type: 'variant', help: 'Its value.' }, ALWAYS) },
  },
  periods: {
    title: 'Periods',
    help: 'The planning horizon. Row order is time order.',
    shown: 'always',
    keys: { period: labelled('Period', text('The name of the period.')) },
    values: {
      days: labelled(
        'Days',
        total(number('days', 'Its length, for fleets and for interest by the day.', { default: 30, above: 0 })),
        { shown: 'modes' },
      ),
      demand_factor: labelled('Demand factor', amount('×', 'Multiplies every demand in this period.', 1)),
      commit: labelled(
        'Decided in advance',
        flag('Purchases, activities, conversions and shipments are fixed before the scenario is known.'),
        { shown: 'scenarios' },
      ),
      ...FLOOR_COLUMNS.periods,
    },
  },
  ...MATERIAL_TABLES,
  ...FACILITY_TABLES,
  ...STORAGE_TABLES,
} as const satisfies Record<string, Table>;
