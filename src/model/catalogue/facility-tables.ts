import {
  activity,
  ALWAYS,
  amount,
  choice,
  facility,
  fixedCost,
  group,
  labelled,
  material,
  maximum,
  minimum,
  money,
  number,
  period,
  reference,
  site,
  status,
  tag,
  text,
  total,
  type Table,
} from './column.js';
import { FLOOR_COLUMNS } from './floor-columns.js';

const direction = labelled('In or out', choice(['in', 'out'], 'In for what is consumed, out for what is made.'));

export const FACILITY_TABLES = {
  facilities: {
    title: 'Facilities',
    help: 'Machines and lines that have capacity.',
    shown: 'always',
    keys: { facility: labelled('Facility', text('The name of the facility.')) },
    values: {
      tag,
      type: labelled('Type', text('A label only.')),
      unit: labelled('Unit', text('What its capacity is counted in, such as hours.'), ALWAYS),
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
      cap_max: labelled('Most capacity', total(maximum('{facility}', 'The capacity available.')), ALWAYS),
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
      min: labelled('Least flow', total(minimum('{material}', 'The least flow.')), ALWAYS),
      max: labelled('Most flow', total(maximum('{material}', 'The most flow.')), ALWAYS),
    },
    limits: [['min', 'max']],
  },
  capacity_tiers: {
    title: 'Capacity tiers',
    help: 'Steps of capacity at rising cost, such as regular time and overtime.',
    lists: true,
    keys: { facility, tier: labelled('Tier', text('The name of the tier. Row order is tier order.')), period },
    values: {
      size: labelled('Size', total(maximum('{facility}', 'The capacity in this tier.')), ALWAYS),
      cost: labelled('Cost', money('{facility}', 'The cost of a unit of capacity in this tier.'), ALWAYS),
    },
  },
  activities: {
    title: 'Activities',
    help: 'The things that each facility can do.',
    shown: 'always',
    keys: { facility, activity: labelled('Activity', text('The name of the activity.')) },
    values: { tag, unit: labelled('Unit', text('What its level is counted in.'), ALWAYS) },
  },
  activity_periods: {
    title: 'Activity limits and costs',
    help: 'The limits, cost and speed of each activity.',
    shown: 'always',
    keys: { facility, activity, period },
    values: {
      min: labelled('Least to run', total(minimum('{activity}', 'The least that must be run.'))),
      max: labelled('Most to run', total(maximum('{activity}', 'The most that can be run.')), ALWAYS),
      cost: labelled('Running cost', money('{activity}', 'The cost of one unit, without its materials.'), ALWAYS),
      rate: labelled(
        'Rate',
        number('{activity}/{facility}', 'Units run per unit of capacity. inf takes no capacity.', {
          default: 1,
          above: 0,
          infinite: true,
        }),
        ALWAYS,
      ),
      ...FLOOR_COLUMNS.activity_periods,
    },
    limits: [['min', 'max']],
  },
  activity_flows: {
    title: 'Recipes',
    help: 'What one unit of an activity consumes and makes, with a row for each material.',
    lists: true,
    shown: 'always',
    keys: { facility, activity, material, direction, period },
    values: {
      quantity: labelled('Quantity', amount('{material}', 'The quantity for one unit of the activity.', 1), ALWAYS),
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
        ALWAYS,
      ),
    },
  },
} as const satisfies Record<string, Table>;
