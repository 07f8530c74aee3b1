// What a real plant adds to the basic tables: lead times, lots, backlog and shelf life.
import {
  ALWAYS,
  amount,
  choice,
  flag,
  labelled,
  money,
  number,
  over,
  text,
  type Display,
  type NumberColumn,
} from './column.js';

export const lag = (help: string): NumberColumn =>
  over('lag', number('periods', help, { atLeast: 0, whole: true, default: 0 }));
export const batch = (unit: string, help: string): NumberColumn => over('lot', number(unit, help, { above: 0 }));
const lot = (unit: string, help: string): NumberColumn => over('lot', amount(unit, help, 0));

const BUYING: Omit<Display, 'label'> = { topic: 'Buying' };
const STOCK: Omit<Display, 'label'> = { topic: 'Stock' };
const LOTS: Omit<Display, 'label'> = { topic: 'Lots' };

/** The terms of a purchase, which the `buy_` cells and an offer both have. */
export const PURCHASE_TERMS = {
  lag: labelled('Lead time', lag('Whole periods between placing a purchase and its arrival.')),
  fixed_cost: labelled('Cost of placing', lot('{money}', 'Paid in each period in which any is bought.')),
  min_lot: labelled('Smallest purchase', lot('{material}', 'The least that is bought, if any is.')),
  batch: labelled('Pack size', batch('{material}', 'Purchases are whole multiples of this.')),
} as const;

export const FLOOR_COLUMNS = {
  periods: {
    start: labelled('Starts', text('Its first day, such as 2027-01-31, for placing dated rows.')),
  },
  materials: {
    description: labelled('Description', text('What it is, in your own words.')),
    closing_value: labelled(
      'Value at the end',
      money('{material}', 'What a unit in stock at the end of the last period is worth.'),
    ),
    shelf_life: labelled(
      'Shelf life',
      over(
        'life',
        number('periods', 'How many periods after its arrival a unit can still be used. Blank keeps for ever.', {
          atLeast: 0,
          whole: true,
        }),
      ),
    ),
    breaks_apply: labelled(
      'Price breaks apply to',
      choice(
        ['all', 'extra'],
        "Whether a break's price is for all that is bought, or only for the extra units.",
        'all',
      ),
    ),
  },
  material_periods: {
    buy_lag: { ...PURCHASE_TERMS.lag, ...BUYING },
    buy_fixed_cost: { ...PURCHASE_TERMS.fixed_cost, ...BUYING },
    buy_min_lot: { ...PURCHASE_TERMS.min_lot, ...BUYING },
    buy_batch: { ...PURCHASE_TERMS.batch, ...BUYING },
    late_cost: labelled(
      'Cost of being late',
      over(
        'held',
        amount('{money}/{material}', 'Paid on demand still owed at the end of the period. Blank lets none wait.'),
      ),
      { topic: 'Selling' },
    ),
    waste_cost: labelled(
      'Cost of waste',
      number('{money}/{material}', 'The cost of throwing a unit away. Filling it allows that.'),
      STOCK,
    ),
    safety_stock: labelled(
      'Safety stock',
      over('closing', amount('{material}', 'A target for closing stock, which the plan may miss at safety_cost.')),
      STOCK,
    ),
    safety_cost: labelled(
      'Cost of falling below',
      over('held', amount('{money}/{material}', 'Paid on each unit by which closing stock is below safety_stock.')),
      STOCK,
    ),
  },
  compositions: {
    content: labelled(
      'Content',
      amount('', 'How much of the element it brings to a blend. Blank counts as the worse of its limits.'),
      ALWAYS,
    ),
  },
  facilities: {
    opening_units: labelled(
      'Units at the start',
      amount('units', 'How many capacity units it has before the first period.', 0),
    ),
    fractional: labelled('Part units allowed', flag('Capacity units need not be whole.')),
  },
  activity_periods: {
    lag: labelled('Lead time', lag('Whole periods between starting and the arrival of its outputs.')),
    setup_cost: labelled('Setup cost', lot('{money}', 'Paid in each period in which it runs.'), LOTS),
    setup_time: labelled(
      'Setup time',
      lot('{facility}', 'Capacity that is taken in each period in which it runs.'),
      LOTS,
    ),
    min_lot: labelled('Smallest run', lot('{activity}', 'The least that is run, if any is.'), LOTS),
    batch: labelled('Batch size', batch('{activity}', 'The level is a whole multiple of this.'), LOTS),
  },
  lanes: {
    fixed_cost: labelled('Cost of using', lot('{money}', 'Paid in each period in which anything is shipped.'), LOTS),
    min_lot: labelled(
      'Smallest shipment',
      lot('units', 'The least shipped, of all materials together, if any is.'),
      LOTS,
    ),
    load_cost: labelled('Cost of a load', lot('{money}/load', 'Paid for each load that is begun, full or not.'), LOTS),
  },
} as const;
