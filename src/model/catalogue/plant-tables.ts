import {
  activity,
  amount,
  choice,
  facility,
  fixedCost,
  flag,
  group,
  labelled,
  material,
  maximum,
  minimum,
  money,
  number,
  openOrClosed,
  over,
  period,
  reference,
  site,
  status,
  text,
  total,
  type Labelled,
  type Table,
} from './column.js';
import { FLOOR_COLUMNS } from './floor-columns.js';

export const SETTINGS = {
  title: labelled('Title', text('The name shown on screens and reports.'), { shown: 'always' }),
  currency: labelled('Currency', text('The name of the money, such as USD. A label only.'), { shown: 'always' }),
  interest_rate: labelled(
    'Interest rate',
    number('per period', 'Discounts later money. 0.015 is 1.5% a period.', { default: 0, above: -1 }),
    { shown: 'always' },
  ),
  interest_days: labelled(
    'Days of interest',
    number('days', 'The days that interest_rate is for, such as 365. Blank makes it a rate for each period.', {
      above: 0,
    }),
  ),
  optimize: labelled(
    'Money to optimize',
    choice(['discounted', 'nominal'], 'Whether the plan seeks the best discounted or nominal result.', 'discounted'),
    { shown: 'always' },
  ),
  objective: labelled(
    'Goal',
    choice(
      ['profit', 'cost', 'revenue', 'output', 'utilization'],
      'Most profit, least cost, most revenue, most units sold or the fullest facilities. Profit breaks ties.',
      'profit',
    ),
    { shown: 'always' },
  ),
} as const satisfies Record<string, Labelled>;

const tag = labelled('Code', text('A short code of your own. Kept as text.'));
const storageArea = labelled('Storage area', reference('storage_areas', 'The storage area.'));
const direction = labelled('In or out', choice(['in', 'out'], 'In for what is consumed, out for what is made.'));

export const PLANT_TABLES = {
  settings: {
    title: 'Settings',
    help: 'Choices that hold for the whole plan.',
    shown: 'always',
    keys: { name: labelled('Setting', choice(Object.keys(SETTINGS), 'The setting.')) },
    values: { value: labelled('Value', { type: 'variant', help: 'Its value.' }, { shown: 'always' }) },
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
  materials: {
    title: 'Materials',
    help: 'Everything that is bought, made, stocked or sold.',
    shown: 'always',
    keys: { material: labelled('Material', text('The name of the material.')) },
    values: {
      tag,
      unit: labelled('Unit', text('What it is counted in, such as t.'), { shown: 'always' }),
      type: labelled('Type', choice(['input', 'intermediate', 'output'], 'A label only.')),
      capital_cost: labelled(
        'Cost of capital',
        money('{material}/day', 'The cost of money tied up in a unit for each day of lead time.'),
      ),
      handling_factor: labelled('Handling factor', amount('×', 'Multiplies terminal crew costs for this material.', 1)),
      dwell_factor: labelled('Waiting factor', amount('×', 'Multiplies terminal dwell costs for this material.', 1)),
      commit: labelled('Bought in advance', flag('Purchases are fixed before the scenario is known.'), {
        shown: 'scenarios',
      }),
      status: openOrClosed('Closed leaves it out, with its demand and all that makes or uses it, and keeps its data.'),
      ...FLOOR_COLUMNS.materials,
    },
  },
  material_periods: {
    title: 'Trade and stock',
    help: 'A material is bought, sold or stocked only where a cell for that is filled.',
    shown: 'always',
    keys: { material, site, period },
    values: {
      buy_min: labelled('Least to buy', total(minimum('{material}', 'The least that must be bought.')), {
        topic: 'Buying',
      }),
      buy_max: labelled('Most to buy', total(maximum('{material}', 'The most that can be bought.')), {
        topic: 'Buying',
        shown: 'always',
      }),
      buy_price: labelled('Purchase price', money('{material}', 'The price paid for a unit.'), {
        topic: 'Buying',
        shown: 'always',
      }),
      sell_min: labelled('Least to sell', total(minimum('{material}', 'The least that must be sold.')), {
        topic: 'Selling',
      }),
      sell_max: labelled('Most to sell', total(maximum('{material}', 'The most that can be sold.')), {
        topic: 'Selling',
        shown: 'always',
      }),
      sell_price: labelled(
        'Selling price',
        money('{material}', 'The price received for a unit. Negative for a disposal fee.'),
        { topic: 'Selling', shown: 'always' },
      ),
      stock_min: labelled(
        'Least in stock',
        over('closing', minimum('{material}', 'The least in stock at the end of the period.')),
        {
          topic: 'Stock',
        },
      ),
      stock_max: labelled(
        'Most in stock',
        over('closing', maximum('{material}', 'The most in stock at the end of the period.')),
        {
          topic: 'Stock',
        },
      ),
      hold_cost: labelled(
        'Holding cost',
        over('held', money('{material}', 'The cost of a unit in stock at the end of the period.')),
        { topic: 'Stock', shown: 'always' },
      ),
      demand: labelled(
        'Demand to meet',
        total(amount('{material}', 'Must be sold exactly, unless shortage_cost is filled.')),
        { topic: 'Selling', shown: 'always' },
      ),
      shortage_cost: labelled(
        'Cost of a shortage',
        amount('{money}/{material}', 'The penalty for a unit of demand not met. Blank forbids lost sales.'),
        { topic: 'Selling' },
      ),
      cover: labelled(
        'Stock cover',
        over('cover', amount('× demand', "Closing stock must be at least this many times next period's demand.")),
        { topic: 'Stock' },
      ),
      ...FLOOR_COLUMNS.material_periods,
    },
    limits: [
      ['buy_min', 'buy_max'],
      ['sell_min', 'sell_max'],
      ['stock_min', 'stock_max'],
    ],
  },
  opening_stock: {
    title: 'Opening stock',
    help: 'What is in stock before the first period.',
    shown: 'always',
    keys: { material, site },
    values: { quantity: labelled('On hand', amount('{material}', 'The quantity on hand.', 0), { shown: 'always' }) },
  },
  conversions: {
    title: 'Conversions',
    help: 'One material turned into another without using a facility.',
    lists: true,
    keys: { material, to_material: labelled('Becomes', reference('materials', 'What it becomes.')), site, period },
    values: {
      yield: labelled('Yield', amount('per unit', 'Units of to_material from one unit of material.', 1), {
        shown: 'always',
      }),
      cost: labelled('Cost', money('{material}', 'The cost of converting one unit.'), { shown: 'always' }),
    },
  },
  compositions: {
    title: 'Compositions',
    help: 'What a material contains, and what a blend of it must contain.',
    lists: true,
    keys: { material, element: labelled('Element', text('The element or compound.')), period },
    values: {
      min: labelled('Least content', minimum('', 'The lowest content.'), { shown: 'always' }),
      max: labelled('Most content', maximum('', 'The highest content.'), { shown: 'always' }),
      ...FLOOR_COLUMNS.compositions,
    },
    limits: [['min', 'max']],
  },
  facilities: {
    title: 'Facilities',
    help: 'Machines and lines that have capacity.',
    shown: 'always',
    keys: { facility: labelled('Facility', text('The name of the facility.')) },
    values: {
      tag,
      type: labelled('Type', text('A label only.')),
      unit: labelled('Unit', text('What its capacity is counted in, such as hours.'), { shown: 'always' }),
      site,
      status,
      group,
      commit: labelled(
        'Decided in advance',
        choice(
          ['capacity', 'activities'],
          'What is fixed before the scenario is known: tiers and vendoring, or activities too.',
        ),
        { shown: 'scenarios' },
      ),
      ...FLOOR_COLUMNS.facilities,
    },
  },
  facility_periods: {
    title: 'Capacity',
    help: 'How much each facility can and must work.',
    shown: 'always',
    keys: { facility, period },
    values: {
      cap_min: labelled('Least use', total(minimum('{facility}', 'The least capacity that must be used.'))),
      cap_max: labelled('Most capacity', total(maximum('{facility}', 'The capacity available.')), { shown: 'always' }),
      vendor_cost: labelled(
        'Outside price',
        amount('{money}/{facility}', 'The price of extra capacity from outside. Blank allows none.'),
      ),
      reliability: labelled(
        'Reliability',
        number('×', 'The share of cap_max that really works.', { default: 1, atLeast: 0, atMost: 1 }),
      ),
      fixed_cost: fixedCost,
    },
    limits: [['cap_min', 'cap_max']],
  },
  facility_flows: {
    title: 'Flow limits',
    help: "Limits on a facility's total input or output of a material.",
    lists: true,
    keys: { facility, material, direction, period },
    values: {
      min: labelled('Least flow', total(minimum('{material}', 'The least flow.')), { shown: 'always' }),
      max: labelled('Most flow', total(maximum('{material}', 'The most flow.')), { shown: 'always' }),
    },
    limits: [['min', 'max']],
  },
  capacity_tiers: {
    title: 'Capacity tiers',
    help: 'Steps of capacity at rising cost, such as regular time and overtime.',
    lists: true,
    keys: { facility, tier: labelled('Tier', text('The name of the tier. Row order is tier order.')), period },
    values: {
      size: labelled('Size', total(maximum('{facility}', 'The capacity in this tier.')), { shown: 'always' }),
      cost: labelled('Cost', money('{facility}', 'The cost of a unit of capacity in this tier.'), { shown: 'always' }),
    },
  },
  activities: {
    title: 'Activities',
    help: 'The things that each facility can do.',
    shown: 'always',
    keys: { facility, activity: labelled('Activity', text('The name of the activity.')) },
    values: { tag, unit: labelled('Unit', text('What its level is counted in.'), { shown: 'always' }) },
  },
  activity_periods: {
    title: 'Activity limits and costs',
    help: 'The limits, cost and speed of each activity.',
    shown: 'always',
    keys: { facility, activity, period },
    values: {
      min: labelled('Least to run', total(minimum('{activity}', 'The least that must be run.'))),
      max: labelled('Most to run', total(maximum('{activity}', 'The most that can be run.')), { shown: 'always' }),
      cost: labelled('Running cost', money('{activity}', 'The cost of one unit, without its materials.'), {
        shown: 'always',
      }),
      rate: labelled(
        'Rate',
        number('{activity}/{facility}', 'Units run per unit of capacity. inf takes no capacity.', {
          default: 1,
          above: 0,
          infinite: true,
        }),
        { shown: 'always' },
      ),
      ...FLOOR_COLUMNS.activity_periods,
    },
    limits: [['min', 'max']],
  },
  activity_flows: {
    title: 'Recipes',
    help: 'What one unit of an activity consumes and makes.',
    lists: true,
    shown: 'always',
    keys: { facility, activity, material, direction, period },
    values: {
      quantity: labelled('Quantity', amount('{material}', 'The quantity for one unit of the activity.', 1), {
        shown: 'always',
      }),
    },
  },
  activity_uses: {
    title: 'Other facilities used',
    help: 'Capacity that an activity takes at other facilities.',
    lists: true,
    keys: {
      facility,
      activity,
      uses_facility: labelled('Also uses', reference('facilities', 'The other facility.')),
      period,
    },
    values: {
      capacity: labelled(
        'Capacity taken',
        amount('{uses_facility}', 'The capacity taken there by one unit of the activity.', 1),
        { shown: 'always' },
      ),
    },
  },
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
      max: labelled('Most space', over('closing', maximum('space', 'The space available.')), { shown: 'always' }),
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
      space: labelled('Space taken', amount('space/{material}', 'The space that one unit takes.', 1), {
        shown: 'always',
      }),
      cost: labelled(
        'Storage cost',
        over('held', money('{material}', 'The cost of a unit stored here, on top of hold_cost.')),
        {
          shown: 'always',
        },
      ),
    },
  },
} as const satisfies Record<string, Table>;
