import {
  amount,
  choice,
  fixedCost,
  flag,
  group,
  material,
  maximum,
  minimum,
  money,
  number,
  period,
  reference,
  site,
  status,
  text,
  type Column,
  type Table,
} from './column.js';

export const SETTINGS = {
  title: text('The name shown on screens and reports.'),
  currency: text('The name of the money, such as USD. A label only.'),
  interest_rate: number('per period', 'Discounts later money. 0.015 is 1.5% a period.', { default: 0, above: -1 }),
  optimize: choice(
    ['discounted', 'nominal'],
    'Whether the plan seeks the best discounted or nominal result.',
    'discounted',
  ),
  objective: choice(
    ['profit', 'cost', 'revenue', 'output'],
    'Most profit, least cost, most revenue or most units sold. Profit breaks ties.',
    'profit',
  ),
} as const satisfies Record<string, Column>;

const tag = text('A short code of your own. Kept as text.');
const facility = reference('facilities', 'The facility.');
const activity = reference('activities', 'An activity of that facility.');
const storageArea = reference('storage_areas', 'The storage area.');
const direction = choice(['in', 'out'], 'In for what is consumed, out for what is made.');

export const PLANT_TABLES = {
  settings: {
    title: 'Settings',
    help: 'Choices that hold for the whole plan.',
    keys: { name: choice(Object.keys(SETTINGS), 'The setting.') },
    values: { value: { type: 'variant', help: 'Its value.' } },
  },
  periods: {
    title: 'Periods',
    help: 'The planning horizon. Row order is time order.',
    keys: { period: text('The name of the period.') },
    values: {
      days: number('days', 'Its length, which sets how much a fleet can carry.', { default: 30, above: 0 }),
      demand_factor: amount('×', 'Multiplies every demand in this period.', 1),
      commit: flag('Purchases, activities, conversions and shipments are fixed before the scenario is known.'),
    },
  },
  materials: {
    title: 'Materials',
    help: 'Everything that is bought, made, stocked or sold.',
    keys: { material: text('The name of the material.') },
    values: {
      tag,
      unit: text('What it is counted in, such as t.'),
      type: choice(['input', 'intermediate', 'output'], 'A label only.'),
      capital_cost: money('{material}/day', 'The cost of money tied up in a unit for each day of lead time.'),
      handling_factor: amount('×', 'Multiplies terminal crew costs for this material.', 1),
      dwell_factor: amount('×', 'Multiplies terminal dwell costs for this material.', 1),
      commit: flag('Purchases are fixed before the scenario is known.'),
    },
  },
  material_periods: {
    title: 'Trade and stock',
    help: 'A material is bought, sold or stocked only where a cell for that is filled.',
    keys: { material, site, period },
    values: {
      buy_min: minimum('{material}', 'The least that must be bought.'),
      buy_max: maximum('{material}', 'The most that can be bought.'),
      buy_price: money('{material}', 'The price paid for a unit.'),
      sell_min: minimum('{material}', 'The least that must be sold.'),
      sell_max: maximum('{material}', 'The most that can be sold.'),
      sell_price: money('{material}', 'The price received for a unit. Negative for a disposal fee.'),
      stock_min: minimum('{material}', 'The least in stock at the end of the period.'),
      stock_max: maximum('{material}', 'The most in stock at the end of the period.'),
      hold_cost: money('{material}', 'The cost of a unit in stock at the end of the period.'),
      demand: amount('{material}', 'Must be sold exactly, unless shortage_cost is filled.'),
      shortage_cost: amount(
        '{money}/{material}',
        'The penalty for a unit of demand not met. Blank forbids lost sales.',
      ),
      cover: amount('× demand', "Closing stock must be at least this many times next period's demand."),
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
    keys: { material, site },
    values: { quantity: amount('{material}', 'The quantity on hand.', 0) },
  },
  conversions: {
    title: 'Conversions',
    help: 'One material turned into another without using a facility.',
    lists: true,
    keys: { material, to_material: reference('materials', 'What it becomes.'), site, period },
    values: {
      yield: amount('per unit', 'Units of to_material from one unit of material.', 1),
      cost: money('{material}', 'The cost of converting one unit.'),
    },
  },
  compositions: {
    title: 'Compositions',
    help: 'What a material contains. Kept and checked, but it does not steer the plan.',
    lists: true,
    keys: { material, element: text('The element or compound.'), period },
    values: { min: minimum('', 'The lowest content.'), max: maximum('', 'The highest content.') },
    limits: [['min', 'max']],
  },
  facilities: {
    title: 'Facilities',
    help: 'Machines and lines that have capacity.',
    keys: { facility: text('The name of the facility.') },
    values: {
      tag,
      type: text('A label only.'),
      unit: text('What its capacity is counted in, such as hours.'),
      site,
      status,
      group,
      commit: choice(
        ['capacity', 'activities'],
        'What is fixed before the scenario is known: tiers and vendoring, or activities too.',
      ),
    },
  },
  facility_periods: {
    title: 'Capacity',
    help: 'How much each facility can and must work.',
    keys: { facility, period },
    values: {
      cap_min: minimum('{facility}', 'The least capacity that must be used.'),
      cap_max: maximum('{facility}', 'The capacity available.'),
      vendor_cost: amount('{money}/{facility}', 'The price of extra capacity from outside. Blank allows none.'),
      reliability: number('×', 'The share of cap_max that really works.', { default: 1, atLeast: 0, atMost: 1 }),
      fixed_cost: fixedCost,
    },
    limits: [['cap_min', 'cap_max']],
  },
  facility_flows: {
    title: 'Flow limits',
    help: "Limits on a facility's total input or output of a material.",
    lists: true,
    keys: { facility, material, direction, period },
    values: { min: minimum('{material}', 'The least flow.'), max: maximum('{material}', 'The most flow.') },
    limits: [['min', 'max']],
  },
  capacity_tiers: {
    title: 'Capacity tiers',
    help: 'Steps of capacity at rising cost, such as regular time and overtime.',
    lists: true,
    keys: { facility, tier: text('The name of the tier. Row order is tier order.'), period },
    values: {
      size: maximum('{facility}', 'The capacity in this tier.'),
      cost: money('{facility}', 'The cost of a unit of capacity in this tier.'),
    },
  },
  activities: {
    title: 'Activities',
    help: 'The things that each facility can do.',
    keys: { facility, activity: text('The name of the activity.') },
    values: { tag, unit: text('What its level is counted in.') },
  },
  activity_periods: {
    title: 'Activity limits and costs',
    help: 'The limits, cost and speed of each activity.',
    keys: { facility, activity, period },
    values: {
      min: minimum('{activity}', 'The least that must be run.'),
      max: maximum('{activity}', 'The most that can be run.'),
      cost: money('{activity}', 'The cost of one unit, without its materials.'),
      rate: number('{activity}/{facility}', 'Units run per unit of capacity. inf takes no capacity.', {
        default: 1,
        above: 0,
        infinite: true,
      }),
    },
    limits: [['min', 'max']],
  },
  activity_flows: {
    title: 'Recipes',
    help: 'What one unit of an activity consumes and makes.',
    lists: true,
    keys: { facility, activity, material, direction, period },
    values: { quantity: amount('{material}', 'The quantity for one unit of the activity.', 1) },
  },
  activity_uses: {
    title: 'Other facilities used',
    help: 'Capacity that an activity takes at other facilities.',
    lists: true,
    keys: { facility, activity, uses_facility: reference('facilities', 'The other facility.'), period },
    values: { capacity: amount('{uses_facility}', 'The capacity taken there by one unit of the activity.', 1) },
  },
  storage_areas: {
    title: 'Storage areas',
    help: 'Yards, tanks and warehouses.',
    keys: { storage_area: text('The name of the area.') },
    values: { tag, site },
  },
  storage_periods: {
    title: 'Storage space',
    help: 'How much each storage area holds.',
    keys: { storage_area: storageArea, period },
    values: {
      min: minimum('space', 'The least space that must be filled.'),
      max: maximum('space', 'The space available.'),
    },
    limits: [['min', 'max']],
  },
  storage_materials: {
    title: 'Materials stored',
    help: 'A material listed here must be stocked in the areas that list it.',
    lists: true,
    keys: { storage_area: storageArea, material, period },
    values: {
      space: amount('space/{material}', 'The space that one unit takes.', 1),
      cost: money('{material}', 'The cost of a unit stored here, on top of hold_cost.'),
    },
  },
} as const satisfies Record<string, Table>;
