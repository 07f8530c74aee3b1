import {
  activity,
  ALWAYS,
  amount,
  facility,
  flag,
  labelled,
  material,
  maximum,
  minimum,
  money,
  number,
  over,
  period,
  site,
  text,
  total,
  type Table,
} from './column.js';
import { PURCHASE_TERMS } from './floor-columns.js';

export const FLOOR_TABLES = {
  ingredients: {
    title: 'Blend ingredients',
    help: 'What a blend may be mixed from. The plan chooses the recipe.',
    lists: true,
    keys: { facility, activity, material, period },
    values: {
      min_share: labelled(
        'Least share',
        number('×', 'The least of the blend that it makes up. 0.2 is 20%.', { default: 0, atLeast: 0, atMost: 1 }),
        ALWAYS,
      ),
      max_share: labelled(
        'Most share',
        number('×', 'The most of the blend that it makes up.', { default: 1, atLeast: 0, atMost: 1 }),
        ALWAYS,
      ),
      yield: labelled(
        'Yield',
        number('per unit', 'How much of the blend one unit of it gives.', { default: 1, above: 0 }),
      ),
    },
    limits: [['min_share', 'max_share']],
  },
  orders: {
    title: 'Customer orders',
    help: 'Quantities promised for a period, on top of demand.',
    keys: {
      order: labelled('Order', text('The name or number of the order.')),
      material,
      site,
      period: { ...period, label: 'Due' },
    },
    values: {
      customer: labelled('Customer', text('A label only.'), ALWAYS),
      quantity: labelled('Quantity', over('due', amount('{material}', 'The quantity promised.', 0)), ALWAYS),
      price: labelled(
        'Price',
        number(
          '{money}/{material}',
          'The price of a unit. Blank takes the sell_price of the period in which it is due.',
        ),
        ALWAYS,
      ),
      late_cost: labelled(
        'Cost of being late',
        over(
          'wait',
          amount('{money}/{material}', 'Paid on a unit for each period that it waits. Blank forbids being late.'),
        ),
        ALWAYS,
      ),
      shortage_cost: labelled(
        'Cost of not delivering',
        amount('{money}/{material}', 'Paid on a unit that is never delivered. Blank forbids that.'),
        ALWAYS,
      ),
      whole: labelled('All or nothing', flag('It is delivered all in one period, or not at all.')),
    },
  },
  expiring_stock: {
    title: 'Expiring stock',
    help: 'Parts of the opening stock, by the last period in which they can be used.',
    keys: { material, site, period: { ...period, label: 'Usable until' } },
    values: {
      quantity: labelled(
        'Quantity',
        over('due', amount('{material}', 'The part of the opening stock that expires then.', 0)),
        ALWAYS,
      ),
    },
  },
  offers: {
    title: 'Supplier offers',
    help: 'Further ways to buy a material, each on its own terms.',
    lists: true,
    keys: { supplier: labelled('Supplier', text('The name of the supplier.')), material, site, period },
    values: {
      min: labelled('Least to buy', total(minimum('{material}', 'The least that must be bought.'))),
      max: labelled('Most to buy', total(maximum('{material}', 'The most that can be bought.')), ALWAYS),
      price: labelled('Price', money('{material}', 'The price paid for a unit.'), ALWAYS),
      ...PURCHASE_TERMS,
    },
    limits: [['min', 'max']],
  },
  price_breaks: {
    title: 'Price breaks',
    help: 'Prices that replace buy_price from a quantity bought in one period.',
    lists: true,
    keys: { material, site, tier: labelled('Tier', text('The name of the tier.')), period },
    values: {
      quantity: labelled(
        'From quantity',
        over('threshold', amount('{material}', 'The quantity from which the price applies.', 0)),
        ALWAYS,
      ),
      price: labelled('Price', money('{material}', 'The price of a unit in this tier.'), ALWAYS),
    },
  },
  capacity_units: {
    title: 'Crews and shifts',
    help: 'Capacity that comes in units, such as workers, shifts or machines. The plan chooses how many.',
    lists: true,
    keys: { facility, period },
    values: {
      size: labelled(
        'Capacity of one',
        total(amount('{facility}', 'The capacity that one unit gives in the period.')),
        ALWAYS,
      ),
      cost: labelled('Cost of one', total(money('unit', 'The cost of one unit for the period.')), ALWAYS),
      min: labelled('Fewest', minimum('units', 'The fewest units.')),
      max: labelled('Most', maximum('units', 'The most units.'), ALWAYS),
      add_cost: labelled('Cost of adding', amount('{money}/unit', 'Paid for each unit added.', 0)),
      drop_cost: labelled('Cost of dropping', amount('{money}/unit', 'Paid for each unit dropped.', 0)),
      add_max: labelled('Most added', over('step', maximum('units', 'The most units added in the period.'))),
      drop_max: labelled('Most dropped', over('step', maximum('units', 'The most units dropped in the period.'))),
      overtime: labelled(
        'Overtime of one',
        total(amount('{facility}', 'The extra capacity that each unit can give.', 0)),
      ),
      overtime_cost: labelled(
        'Cost of overtime',
        amount('{money}/{facility}', 'The cost of a unit of capacity in overtime.', 0),
      ),
    },
    limits: [['min', 'max']],
  },
} as const satisfies Record<string, Table>;
