/** What a field's cells hold. It decides which columns can be that field, and which units they may have. */
export type Holds =
  'name' | 'date' | 'number' | 'quantity' | 'money' | 'money a unit' | 'duration' | 'share' | 'speed' | 'capacity';

const DECLARED = {
  item: ['name', 'The code or name of the item. Two such columns are joined'],
  description: ['name', 'What the item is called'],
  unit: ['name', 'What the quantity is counted in'],
  price: ['money a unit', 'What a unit sells for'],
  cost: ['money a unit', 'What a unit is bought for'],
  'price unit': ['number', 'How many units the price and cost are for'],
  'holding cost': ['money a unit', 'The cost of keeping a unit, or a percentage of its cost'],
  'safety stock': ['quantity', 'The stock to aim for, in units or in days of forecast'],
  'shelf life': ['duration', 'How long a fresh unit keeps'],
  'lead time': ['duration', 'From ordering, starting or leaving to arriving'],
  'minimum order': ['quantity', 'The least that can be ordered'],
  'order multiple': ['quantity', 'Orders are multiples of this'],
  'order cost': ['money', 'Paid for each order placed'],
  'purchase limit': ['quantity', 'The most that can be bought'],
  'make or buy': ['name', 'Whether the item is made or bought'],
  supplier: ['name', 'Who sells it'],
  parent: ['name', 'The item that is made'],
  component: ['name', 'The item that goes into it'],
  'quantity per': ['quantity', 'How much of the component. In a signed list, negative is consumed'],
  'base quantity': ['number', 'How many of the parent that quantity makes'],
  scrap: ['share', 'The extra share of the component that is lost'],
  yield: ['share', 'The share that comes out good'],
  level: ['number', 'The depth of the line in an indented list'],
  'component cost': ['money a unit', 'What a unit of the component is bought for'],
  version: ['name', 'Which of several recipes the line belongs to'],
  'valid from': ['date', 'The line counts from this date'],
  'valid to': ['date', 'The line counts up to this date'],
  operation: ['name', 'A named way of making something, which other sheets refer to'],
  'part of': ['name', 'The operation that this one is a step of'],
  resource: ['name', 'The line, machine or work center'],
  step: ['name', 'Different steps are all needed. Rows of one step are alternatives'],
  rate: ['speed', 'Units made in a length of time'],
  'run time': ['duration', 'The time that a unit takes'],
  'time unit': ['name', 'The unit of the times or rates on this row, such as min'],
  'resources used': ['number', 'How many of the resource work at once'],
  'changeover time': ['duration', 'The time to set up for a run'],
  'changeover cost': ['money', 'Paid for each run'],
  'minimum run': ['quantity', 'The least that is made in a run'],
  batch: ['quantity', 'Runs are multiples of this'],
  'cost an hour': ['money', 'Paid for running and for changeovers'],
  'cost a unit': ['money a unit', 'The cost of making a unit, without its components'],
  hours: ['capacity', 'The hours of each machine'],
  shifts: ['number', 'Shifts a day, where the hours are for a shift'],
  'working days': ['number', 'Days worked, where the hours are for a day or a shift'],
  downtime: ['capacity', 'Hours to take off, such as for maintenance'],
  machines: ['number', 'How many machines there are'],
  efficiency: ['share', 'The share of the hours that really works'],
  'overtime hours': ['capacity', 'The most overtime'],
  'overtime cost': ['money', 'What an hour of overtime costs on top'],
  forecast: ['quantity', 'What is expected to sell'],
  'on hand': ['quantity', 'What is in stock now'],
  'on order': ['quantity', 'What is on its way, with no date'],
  expiry: ['date', 'The last day on which the lot can be used'],
  location: ['name', 'The site or bin'],
  from: ['name', 'Where it leaves'],
  to: ['name', 'Where it arrives'],
  freight: ['money a unit', 'The cost of moving a unit'],
  number: ['name', 'The number of the order'],
  customer: ['name', 'Who ordered it'],
  quantity: ['quantity', 'The quantity ordered'],
  delivered: ['quantity', 'The part of the quantity that is already delivered'],
  date: ['date', 'The period, or the day on which it is due'],
  year: ['number', 'The year, where the date gives only a month or a week'],
  'start date': ['date', 'When it leaves or starts, for lines with no due date'],
  status: ['name', 'Tells the lines that count from closed, cancelled or past ones'],
  closed: ['name', 'Lines that are marked here are left out'],
} as const satisfies Record<string, readonly [Holds, string]>;

export type Field = keyof typeof DECLARED;
export const FIELDS = Object.keys(DECLARED) as readonly Field[];
export const isField = (word: string): word is Field => Object.hasOwn(DECLARED, word);
export const holdsOf = (field: Field): Holds => DECLARED[field][0];
export const helpOf = (field: Field): string => DECLARED[field][1];

/** What the headings of a run of columns can name. A `set` is a numbered group, such as Component 2 and Qty 2. */
export const AXES = ['period', 'resource', 'item', 'component', 'location', 'set'] as const;
export type Axis = (typeof AXES)[number];

/** The field that the headings of a run of columns stand for. */
export const AXIS_FIELD: Readonly<Record<Axis, Field | undefined>> = {
  period: 'date',
  resource: 'resource',
  item: 'item',
  component: 'component',
  location: 'location',
  set: undefined,
};
