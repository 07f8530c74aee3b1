import {
  ALWAYS,
  amount,
  choice,
  flag,
  labelled,
  material,
  maximum,
  minimum,
  money,
  openOrClosed,
  over,
  period,
  reference,
  site,
  tag,
  text,
  total,
  type Table,
} from './column.js';
import { FLOOR_COLUMNS } from './floor-columns.js';

export const MATERIAL_TABLES = {
  materials: {
    title: 'Materials',
    help: 'Everything that is bought, made, stocked or sold.',
    shown: 'always',
    keys: { material: labelled('Material', text('The name of the material.')) },
    values: {
      tag,
      unit: labelled('Unit', text('What it is counted in, such as t.'), ALWAYS),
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
    values: { quantity: labelled('On hand', amount('{material}', 'The quantity on hand.', 0), ALWAYS) },
  },
  conversions: {
    title: 'Conversions',
    help: 'One material turned into another without using a facility.',
    lists: true,
    keys: { material, to_material: labelled('Becomes', reference('materials', 'What it becomes.')), site, period },
    values: {
      yield: labelled('Yield', amount('per unit', 'Units of to_material from one unit of material.', 1), ALWAYS),
      cost: labelled('Cost', money('{material}', 'The cost of converting one unit.'), ALWAYS),
    },
  },
  compositions: {
    title: 'Compositions',
    help: 'What a material contains, and what a blend of it must contain.',
    lists: true,
    keys: { material, element: labelled('Element', text('The element or compound.')), period },
    values: {
      min: labelled('Least content', minimum('', 'The lowest content.'), ALWAYS),
      max: labelled('Most content', maximum('', 'The highest content.'), ALWAYS),
      ...FLOOR_COLUMNS.compositions,
    },
    limits: [['min', 'max']],
  },
} as const satisfies Record<string, Table>;
