import { existsSync } from 'node:fs';
import { DataError } from '../../model/errors.js';
import { HEADER_STYLE, type SheetCell, type SheetPlan } from '../files/workbook/sheet-plan.js';
import { writeFileAtomically } from '../files/write-atomically.js';
import { addMonths, firstOfMonth, isoDate, monthText } from './cells/days.js';
import { helpOf, holdsOf, type Field } from './fields.js';

interface Page {
  readonly name: string;
  readonly note: string;
  readonly columns: Readonly<Record<string, Field>>;
  readonly example: readonly (readonly SheetCell[])[];
}

const MONTHS = 6;
const percent = (value: number): SheetCell => ({ value, format: '0%' });
const _ = undefined;

/** The example is a small bakery. Its figures are made up. */
function pages(first: number): Page[] {
  const months = (field: Field): Record<string, Field> =>
    Object.fromEntries(Array.from({ length: MONTHS }, (_, n) => [monthText(addMonths(first, n)), field]));
  const day = (days: number): SheetCell => ({ value: isoDate(first + days), align: 'right' });
  return [
    {
      name: 'Items',
      note: 'Everything that you sell, make or buy. What you sell has a price, and what you buy has a cost.',
      columns: {
        Item: 'item',
        Description: 'description',
        Unit: 'unit',
        Price: 'price',
        Cost: 'cost',
        'Holding cost per month': 'holding cost',
        'Safety stock': 'safety stock',
        'Shelf life (days)': 'shelf life',
        'Lead time (days)': 'lead time',
        'Minimum order': 'minimum order',
      },
      example: [
        ['OAT', 'Oat biscuits', 'case', 18, _, 0.2, 500, 180],
        ['CHOC', 'Chocolate biscuits', 'case', 24, _, 0.25, 400, 120],
        ['SHORT', 'Shortbread', 'case', 21, _, 0.25, 300, 150],
        ['FLOUR', 'Wheat flour', 'kg', _, 0.6, 0.01, _, _, 7],
        ['OATS', 'Rolled oats', 'kg', _, 0.9, 0.01, _, _, 7],
        ['BUTTER', 'Butter', 'kg', _, 5.5, 0.08, _, 90, 7],
        ['COCOA', 'Cocoa', 'kg', _, 7, 0.06, _, _, 30, 2000],
        ['BOX', 'Printed case', 'each', _, 0.4, 0.005, _, _, 30, 20000],
      ],
    },
    {
      name: 'Bill of materials',
      note: 'What one unit of each parent takes.',
      columns: { Parent: 'parent', Component: 'component', 'Quantity per': 'quantity per', 'Scrap %': 'scrap' },
      example: [
        ['OAT', 'FLOUR', 1.2, percent(0.02)],
        ['OAT', 'OATS', 1.8, percent(0.02)],
        ['OAT', 'BUTTER', 0.7],
        ['OAT', 'BOX', 1, percent(0.01)],
        ['CHOC', 'FLOUR', 2.4, percent(0.02)],
        ['CHOC', 'BUTTER', 0.8],
        ['CHOC', 'COCOA', 0.5],
        ['CHOC', 'BOX', 1, percent(0.01)],
        ['SHORT', 'FLOUR', 2.2, percent(0.02)],
        ['SHORT', 'BUTTER', 1.4],
        ['SHORT', 'BOX', 1, percent(0.01)],
      ],
    },
    {
      name: 'Run rates',
      note: 'Where each item can be made, and how fast. Two rows for one item are alternatives.',
      columns: {
        Item: 'item',
        Resource: 'resource',
        'Units per hour': 'rate',
        'Changeover (hours)': 'changeover time',
        'Minimum run': 'minimum run',
        'Cost per hour': 'cost an hour',
      },
      example: [
        ['OAT', 'Oven 1', 60, 2, 1000, 140],
        ['OAT', 'Oven 2', 40, 1.5, 600, 110],
        ['CHOC', 'Oven 1', 50, 3, 1000, 140],
        ['SHORT', 'Oven 2', 35, 1.5, 600, 110],
      ],
    },
    {
      name: 'Hours',
      note: 'The hours that each resource can work in each month.',
      columns: {
        Resource: 'resource',
        ...months('hours'),
        'Overtime hours': 'overtime hours',
        'Overtime cost per hour': 'overtime cost',
      },
      example: [
        ['Oven 1', 160, 152, 168, 120, 160, 160, 24, 70],
        ['Oven 2', 160, 152, 168, 160, 120, 160, 24, 55],
      ],
    },
    {
      name: 'Forecast',
      note: 'What you expect to sell, orders included. These months are the periods of the plan.',
      columns: { Item: 'item', ...months('forecast') },
      example: [
        ['OAT', 5200, 5000, 5600, 6000, 6400, 6200],
        ['CHOC', 4200, 4400, 5200, 5800, 5000, 4600],
        ['SHORT', 3000, 2800, 3400, 4200, 4600, 3800],
      ],
    },
    {
      name: 'Stock',
      note: 'What is on hand at the start of the first month.',
      columns: { Item: 'item', 'On hand': 'on hand', 'Expiry date': 'expiry' },
      example: [
        ['OAT', 900],
        ['CHOC', 600],
        ['SHORT', 400],
        ['FLOUR', 8000],
        ['OATS', 3000],
        ['BUTTER', 2500, day(40)],
        ['COCOA', 2600],
        ['BOX', 9000],
      ],
    },
    {
      name: 'Open purchase orders',
      note: 'What is already on its way to you.',
      columns: { 'Purchase order': 'number', Item: 'item', Quantity: 'quantity', 'Due date': 'date' },
      example: [['PO-1041', 'BOX', 20000, day(9)]],
    },
    {
      name: 'Customer orders',
      note: "What you have promised. Without a price, the item's price holds.",
      columns: {
        Order: 'number',
        Customer: 'customer',
        Item: 'item',
        Quantity: 'quantity',
        'Due date': 'date',
        Price: 'price',
      },
      example: [
        ['SO-2207', 'Supermarket', 'CHOC', 1500, day(14), 22.5],
        ['SO-2211', 'Wholesaler', 'SHORT', 1200, day(45)],
      ],
    },
  ];
}

function sheetOf({ name, note, columns, example }: Page, filled: boolean): SheetPlan {
  const headings = Object.entries(columns);
  return {
    name,
    rows: [
      [{ value: filled ? `${note} The figures are made up.` : note, textColor: '#666666' }],
      [],
      headings.map(([value, field]) => ({
        value,
        ...HEADER_STYLE,
        align: holdsOf(field) === 'name' ? 'left' : 'right',
      })),
      ...(filled ? example : []),
    ],
    columns: headings.map(([title, field]) => ({
      width: Math.max(title.length + 3, field === 'description' ? 22 : 12),
      help: { title, text: `${helpOf(field)}.` },
    })),
    frozenRows: 3,
  };
}

/** Writes a workbook in the everyday shape, blank or filled, whose months begin with the one after `today`. It never overwrites. */
export async function writeTemplate(
  path: string,
  { filled = false, today = new Date() }: { readonly filled?: boolean; readonly today?: Date } = {},
): Promise<void> {
  if (!/\.xlsx$/i.test(path)) throw new DataError(`The workbook needs a name that ends in .xlsx, and not ${path}.`);
  if (existsSync(path))
    throw new DataError(`${path} already exists, and may hold your own figures. Choose another name.`);
  const first = addMonths(firstOfMonth(Math.floor(today.getTime() / 86_400_000)), 1);
  const { buildWorkbook } = await import('../files/workbook/build-workbook.js');
  writeFileAtomically(path, await buildWorkbook(pages(first).map((page) => sheetOf(page, filled))));
}
