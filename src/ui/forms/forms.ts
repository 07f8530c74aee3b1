import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Cells, Data } from '../../model/data/data.js';
import type { Field, Form, NewRow } from './form.js';
import { rule } from './rule-form.js';

const trade = (column: string, rest: Partial<Field> = {}): Field => ({ table: 'material_periods', column, ...rest });
const site = (help: string): Field =>
  trade('site', { help, required: true, remembered: true, when: (data) => data.sites.length > 1 });
const UNIT_HELP = 'What it is counted in, such as kg, t or boxes.';
const materialFields: readonly Field[] = [
  { table: 'materials', column: 'material', label: 'Name', required: true },
  { table: 'materials', column: 'unit', help: UNIT_HELP, remembered: true },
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

const keyOf = ({ facility, product }: Cells): Cells => ({
  facility,
  activity: product === undefined ? undefined : `Make ${product}`,
});
const PACE = 'Units an hour (120, or 2/min), or the time for one unit (30 s, 1.5 min, 2 h).';

/** Something that a recipe names for the first time is asked for its own figures on the spot. */
const isNewMaterial =
  (answer: string): Field['when'] =>
  (data, answers) =>
    answers[answer] !== undefined && !data.materials.some(({ material }) => material === answers[answer]);

/** A price belongs to a site, so in a network it is left to the material's own page. */
const newTerm = (answer: string, column: string, label: string, help: string): Field =>
  trade(column, {
    label,
    help,
    about: (answers) => ({ material: answers[answer] }),
    when: (data, answers) => data.sites.length < 2 && isNewMaterial(answer)!(data, answers),
  });

const newHours = (answer: string): Field => ({
  ...capacity,
  name: `${answer}_hours`,
  label: '  which has',
  about: (answers) => ({ facility: answers[answer] }),
  when: (data, answers) =>
    answers[answer] !== undefined && !data.facilities.some(({ facility }) => facility === answers[answer]),
});

/** A row, unless none of `values` is filled. */
const filled = (table: TableName, key: Cells, values: Cells): NewRow[] =>
  Object.values(values).some((value) => value !== undefined) ? [[table, { ...key, ...values }]] : [];

const unitField = { table: 'materials', column: 'unit', label: '  counted in', help: UNIT_HELP } as const;
const inHours = (): Cells => ({ unit: 'hours' });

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
      creates: ({ product_unit }) => ({ unit: product_unit }),
      help: 'The recipe is for one unit of this. Type a new name to add it.',
      required: true,
      initial: unmade,
    },
    { ...unitField, name: 'product_unit', when: isNewMaterial('product') },
    newTerm('product', 'sell_price', '  sold at', 'Empty if it only goes into other recipes.'),
    {
      ...newTerm('product', 'sell_max', '  most to sell', 'In each period. Empty: no limit.'),
      when: (_, { sell_price }) => sell_price !== undefined,
    },
    {
      table: 'activities',
      column: 'facility',
      label: 'On',
      creates: inHours,
      help: 'The machine that makes it. Type a new name to add it.',
      required: true,
      remembered: true,
    },
    newHours('facility'),
    { table: 'activity_periods', column: 'rate', help: PACE, required: true },
    { table: 'activity_periods', column: 'cost', help: 'For one unit, without its materials. Empty: none.' },
    {
      repeat: [
        {
          table: 'activity_flows',
          column: 'material',
          label: 'Takes',
          creates: ({ unit }) => ({ unit }),
          help: 'A material that goes into it. Type a new name to add it.',
          except: ({ product }) => [product],
        },
        {
          ...unitField,
          when: isNewMaterial('material'),
          initial: ({ materials }) => materials.findLast(({ unit }) => unit)?.unit,
        },
        { table: 'activity_flows', column: 'quantity', label: '  for one unit', required: true },
        newTerm('material', 'buy_price', '  bought at', 'Empty if it is made here.'),
      ],
      rows: ({ material, quantity, buy_price, ...rest }) => [
        ...filled('material_periods', { material }, { buy_price }),
        ['activity_flows', { ...keyOf(rest), material, direction: 'in', quantity }],
      ],
    },
    {
      repeat: [
        {
          table: 'activity_uses',
          column: 'uses_facility',
          creates: inHours,
          help: 'Another machine that each unit passes through. Type a new name to add it.',
          except: ({ facility }) => [facility],
        },
        newHours('uses_facility'),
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
      rows: ({ uses_facility, uses_facility_hours, other_rate, ...rest }) => [
        ...filled('facility_periods', { facility: uses_facility }, { cap_max: uses_facility_hours }),
        ['activity_uses', { ...keyOf(rest), uses_facility, capacity: 1 / Number(other_rate) }],
      ],
    },
  ],
  key: keyOf,
  rows: ({ product, sell_price, sell_max, facility, facility_hours, rate, cost }, data) => {
    const key = keyOf({ facility, product });
    return [
      ['activities', { ...key, unit: data.materials.find(({ material }) => material === product)?.unit }],
      ...filled('material_periods', { material: product }, { sell_price, sell_max }),
      ...filled('facility_periods', { facility }, { cap_max: facility_hours }),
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
