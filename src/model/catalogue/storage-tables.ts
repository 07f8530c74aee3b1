import {
  ALWAYS,
  amount,
  labelled,
  material,
  maximum,
  minimum,
  money,
  over,
  period,
  reference,
  site,
  tag,
  text,
  type Table,
} from './column.js';

const storageArea = labelled('Storage area', reference('storage_areas', 'The storage area.'));

export const STORAGE_TABLES = {
  storage_areas: {
    title: 'Storage areas',
    help: 'Yards, tanks and warehouses.',
    keys: { storage_area: labelled('Storage area', text('The name of the area.')) },
    values: { tag, site },
  },
  storage_periods: {
    title: 'Storage space',
    help: 'How much each storage area holds.',
    shown: 'storage_areas',
    keys: { storage_area: storageArea, period },
    values: {
      min: labelled('Least space filled', over('closing', minimum('space', 'The least space that must be filled.'))),
      max: labelled('Most space', over('closing', maximum('space', 'The space available.')), ALWAYS),
    },
    limits: [['min', 'max']],
  },
  storage_materials: {
    title: 'Materials stored',
    help: 'A material listed here must be stocked in the areas that list it.',
    lists: true,
    shown: 'storage_areas',
    keys: { storage_area: storageArea, material, period },
    values: {
      space: labelled('Space taken', amount('space/{material}', 'The space that one unit takes.', 1), ALWAYS),
      cost: labelled(
        'Storage cost',
        over('held', money('{material}', 'The cost of a unit stored here, on top of hold_cost.')),
        ALWAYS,
      ),
    },
  },
} as const satisfies Record<string, Table>;
