import type { Cells, Data } from '../../model/data/data.js';
import type { Field, Form, NewRow } from './form.js';
import { rule } from './rule-form.js';

const trade = (column: string, rest: Partial<Field> = {}): Field => ({ table: 'material_periods', column, ...rest });
const site = (help: string): Field =>
  trade('site', { help, required: true, remembered: true, when: (data) => data.sites.length > 1 });
const materialFields: readonly Field[] = [
  { table: 'materials', column: 'material', label: 'Name', required: true },
  { table: 'materials', column: 'unit', help: 'What it is counted in, such as kg, t or boxes.', remembered: true },
];
const holding = trade('hold_cost', {
  help: 'The cost of keeping a unit for a period. Empty: it cannot be kept in stock.',
});
const capacity: Field = {
  table: 'facility_periods',
  column: 'cap_max',
  help: 'For each period. A sum will do, such as 8*22. Empty: no limit.',
};

const materialRows = ({ material, unit, site, ...terms }: Cells): NewRow[] => [
  ['materials', { material, unit }],
  ['material_periods', { material, site, ...terms }],
];

const bought: Form = {
  title: 'a bought material',
  help: 'With its price and how much can be had.',
  table: 'materials',
  fields: [
    ...materialFields,
    site('Where it is bought.'),
    trade('buy_price', { required: true }),
    trade('buy_max', { help: 'In each period. Empty: no limit.' }),
    holding,
  ],
  rows: materialRows,
};

const product: Form = {
  title: 'a product',
  help: 'With its price and how much can be sold.',
  table: 'materials',
  fields: [
    ...materialFields,
    site('Where it is sold.'),
    trade('sell_price', { required: true }),
    trade('sell_max', { help: 'What the market takes in each period. Empty: no limit.' }),
    holding,
  ],
  rows: materialRows,
};

const machine: Form = {
  title: 'a machine',
  help: 'Or a line or crew, with its hours.',
  table: 'facilities',
  fields: [
    { table: 'facilities', column: 'facility', label: 'Name', required: true },
    site('Where it stands.'),
    { table: 'facilities', column: 'unit', initial: () => 'hours', remembered: true },
    capacity,
  ],
  rows: ({ facility, site, unit, cap_max }) => [
    ['facilities', { facility, site, unit }],
    ['facility_periods', { facility, cap_max }],
  ],
};

/** The first thing that is sold, and that nothing makes or buys yet. */
const unmade = ({ material_periods: terms, activity_flows: flows }: Data): string | undefined =>
  terms.find(
    ({ material, sell_price, buy_price }) =>
      sell_price !== undefined &&
      buy_price === undefined &&
      !flows.some((row) => row.material === material && row.direction === 'out'),
  )?.material;

const isNew = (data: Data, name: unknown): boolean =>
  name !== undefined && !data.materials.some(({ material }) => material === name);
const keyOf = ({ facility, product }: Cells): Cells => ({
  facility,
  activity: product === undefined ? undefined : `Make ${product}`,
});
const PACE = 'Units an hour (120, or 2/min), or the time for one unit (30 s, 1.5 min, 2 h).';

const recipe: Form = {
  title: 'a recipe',
  help: 'What a machine makes, from what, how fast.',
  table: 'activities',
  fields: [
    {
      table: 'activity_flows',
      column: 'material',
      name: 'product',
      label: 'Makes',
      creates: {},
      help: 'The recipe is for one unit of this.',
      required: true,
      initial: unmade,
    },
    {
      table: 'activities',
      column: 'facility',
      label: 'On',
      creates: { unit: 'hours' },
      help: 'The machine that makes it.',
      required: true,
      remembered: true,
    },
    { table: 'activity_periods', column: 'rate', help: PACE, required: true },
    { table: 'activity_periods', column: 'cost', help: 'For one unit, without its materials. Empty: none.' },
    {
      repeat: [
        {
          table: 'activity_flows',
          column: 'material',
          label: 'Takes',
          creates: {},
          help: 'A material that goes into it.',
          except: ({ product }) => [product],
        },
        { table: 'activity_flows', column: 'quantity', label: '  for one unit', required: true },
        trade('buy_price', {
          label: '  bought at',
          help: 'Empty if it is made here.',
          when: (data, { material }) => data.sites.length < 2 && isNew(data, material),
        }),
      ],
      rows: ({ material, quantity, buy_price, ...rest }) => [
        ...(buy_price === undefined ? [] : [['material_periods', { material, buy_price }] as const]),
        ['activity_flows', { ...keyOf(rest), material, direction: 'in', quantity }],
      ],
    },
    {
      when: (data) => data.facilities.length > 1,
      repeat: [
        {
          table: 'activity_uses',
          column: 'uses_facility',
          help: 'Another machine that each unit passes through.',
          except: ({ facility }) => [facility],
        },
        {
          table: 'activity_periods',
          column: 'rate',
          name: 'other_rate',
          label: '  at a rate of',
          help: PACE,
          unit: '{activity}/{uses_facility}',
          required: true,
        },
      ],
      rows: ({ uses_facility, other_rate, ...rest }) => [
        ['activity_uses', { ...keyOf(rest), uses_facility, capacity: 1 / Number(other_rate) }],
      ],
    },
  ],
  key: keyOf,
  rows: ({ product, facility, rate, cost }, data) => {
    const key = keyOf({ facility, product });
    return [
      ['activities', { ...key, unit: data.materials.find(({ material }) => material === product)?.unit }],
      ['activity_periods', { ...key, rate, cost }],
      ['activity_flows', { ...key, material: product, direction: 'out', quantity: 1 }],
    ];
  },
};

const order: Form = {
  title: 'an order',
  help: "A customer's order, with when it is due.",
  table: 'orders',
  fields: [
    { table: 'orders', column: 'order', required: true },
    { table: 'orders', column: 'material', required: true },
    site('Where it is delivered.'),
    { table: 'orders', column: 'period', help: 'The period in which it is due.', required: true },
    { table: 'orders', column: 'quantity', required: true },
    ...['price', 'customer', 'late_cost', 'shortage_cost'].map((column): Field => ({ table: 'orders', column })),
  ],
  rows: (answers) => [['orders', answers]],
};

/** In the order in which a plant is best entered. */
export const FORMS: readonly Form[] = [bought, product, machine, recipe, order, rule];
