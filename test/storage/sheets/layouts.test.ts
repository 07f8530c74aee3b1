import { describe, expect, test } from 'vitest';
import { cells, demands, exportOf, hours, inputs, PLANT, rates, read, workbookOf } from './helpers.js';

const DEMANDS = [
  'CHAIR Jan 2027 100',
  'CHAIR Feb 2027 200',
  'CHAIR Mar 2027 300',
  'TABLE Jan 2027 10',
  'TABLE Feb 2027 20',
  'TABLE Mar 2027 30',
];

/** Whatever its words and layout, the plant must come out the same. */
async function expectPlant(source, answers?) {
  const result = await read(source, answers);
  expect([result.asks, result.findings]).toEqual([[], []]);
  const { data } = result;
  expect(demands(data).sort()).toEqual(DEMANDS.toSorted());
  expect(inputs(data).sort()).toEqual(['CHAIR WOOD 2', 'TABLE WOOD 7']);
  expect(rates(data).sort()).toEqual(['Saw CHAIR 5', 'Saw TABLE 2']);
  expect(new Set(data.facility_periods.map((row) => row.cap_max))).toEqual(new Set([100]));
  expect(cells(data, 'material_periods', 'material', 'sell_price').sort()).toEqual(['CHAIR 50', 'TABLE 120']);
  expect(cells(data, 'material_periods', 'material', 'buy_price')).toEqual(['WOOD 4']);
  expect(data.materials).toHaveLength(3);
  return result;
}

test.each(['plant.xlsx', 'plant.xls', 'plant.ods'])('%s is read', (name) => expectPlant(workbookOf(PLANT, name)));
test.each([',', ';', '\t'])('a folder of text files parted by %j is read', (separator) =>
  expectPlant(exportOf(PLANT, separator)),
);

const VARIANTS = {
  'sheets without telling names': Object.fromEntries(Object.values(PLANT).map((text, n) => [`Sheet${n + 1}`, text])),
  'everything on one sheet, one list below another': {
    Plan: Object.entries(PLANT)
      .map(([name, text]) => `${name}${text}`)
      .join('\n\n'),
  },
  'lists side by side': {
    Plan: `
      Item  | Price | Cost | | Parent | Component | Qty | | Item  | Line | Units/hr | | Line | Hours
      CHAIR | 50    |      | | CHAIR  | WOOD      | 2   | | CHAIR | Saw  | 5        | | Saw  | 100
      TABLE | 120   |      | | TABLE  | WOOD      | 7   | | TABLE | Saw  | 2
      WOOD  |       | 4

      ${PLANT.Forecast.trim()}`,
  },
  'one wide list of products, with their recipe, rate and forecast': {
    Products: `
      Code  | Sells for | Machine | Mins each | Material 1 | Qty 1 | Jan-27 | Feb-27 | Mar-27 | Total
      CHAIR | 50        | Saw     | 12        | WOOD       | 2     | 100    | 200    | 300    | 600
      TABLE | 120       | Saw     | 30        | WOOD       | 7     | 10     | 20     | 30     | 60`,
    Bought: 'Material | Price\nWOOD | 4',
    Machines: 'Machine | Hrs/month\nSaw | 100',
  },
  'the words of an ERP': {
    MARA: 'Material | Material Description | BUn | Net Price | Std Cost | MRP Type\nCHAIR | Oak chair | EA | 50 | 31 | PD\nTABLE | Oak table | EA | 120 | 70 | PD\nWOOD | Oak plank | EA | 0 | 4 | VB',
    STPO: 'Header Material | Item | BOM Component | Comp. Qty | Base Qty\nCHAIR | 10 | WOOD | 200 | 100\nTABLE | 10 | WOOD | 70 | 10',
    PLPO: 'Material | Op. | Work Ctr | Machine Time | Time Unit | Base Qty\nCHAIR | 10 | Saw | 20 | H | 100\nTABLE | 10 | Saw | 300 | MIN | 10',
    KAKO: 'Work Ctr | Avail. Hrs | Util. %\nSaw | 125 | 80',
    PBED: 'Material | Period | Fcst Qty\nCHAIR | 202701 | 100\nCHAIR | 202702 | 200\nCHAIR | 202703 | 300\nTABLE | 202701 | 10\nTABLE | 202702 | 20\nTABLE | 202703 | 30',
  },
  'periods down and items across': {
    ...PLANT,
    Forecast:
      'Month | CHAIR | TABLE | Total\n2027-01-01 | 100 | 10 | 110\n2027-02-01 | 200 | 20 | 220\n2027-03-01 | 300 | 30 | 330',
    Hours: 'Month | Saw\nJan 2027 | 100\nFeb 2027 | 100\nMar 2027 | 100',
  },
  'a matrix of rates, with its unit in the title': {
    ...PLANT,
    Rates: 'Run rates (units per hour)\n\nProduct | Saw\nCHAIR | 5\nTABLE | 2',
  },
  'a matrix of recipes with the components across': { ...PLANT, BOM: 'Product | WOOD\nCHAIR | 2\nTABLE | 7' },
  'a matrix of recipes with the products across': { ...PLANT, BOM: 'Material | CHAIR | TABLE\nWOOD | 2 | 7' },
  'a parent on a line of its own': { ...PLANT, BOM: 'Assembly | Part | Usage\nCHAIR\n | WOOD | 2\nTABLE\n | WOOD | 7' },
  'an indented bill of materials': {
    ...PLANT,
    BOM: 'Level | Part No | Qty\n0 | CHAIR | 1\n1 | WOOD | 2\n0 | TABLE | 1\n1 | WOOD | 7',
  },
  'a signed list': { ...PLANT, BOM: 'Parent | Component | Qty\nCHAIR | WOOD | -2\nTABLE | WOOD | -7' },
  'fields down the side': {
    ...PLANT,
    Items: 'Item | CHAIR | TABLE | WOOD\nSelling price | 50 | 120\nPurchase cost | | | 4',
  },
  'years above months, groups, subtotals and a note': {
    ...PLANT,
    Forecast: `
      Sales forecast
      Last changed on 3 Dec 2026

                     | 2027
      Product        | Jan | Feb | Mar | Q1 total
      Seating
      CHAIR          | 100 | 200 | 300 | 600
      Total seating  | 100 | 200 | 300 | 600
      Dining
      TABLE          | 10  | 20  | 30  | 60
      Grand total    | 110 | 220 | 330 | 660

      Figures exclude samples.`,
  },
  'a quarter beside its months': {
    ...PLANT,
    Forecast:
      'Item | Jan 2027 | Feb 2027 | Mar 2027 | Q1 2027 | FY 2027\nCHAIR | 100 | 200 | 300 | 600 | 600\nTABLE | 10 | 20 | 30 | 60 | 60',
  },
  'units and value under each month': {
    ...PLANT,
    Forecast:
      ' | Jan-27 | | Feb-27 | | Mar-27\nItem | Qty | Value | Qty | Value | Qty | Value\nCHAIR | 100 | 5000 | 200 | 10000 | 300 | 15000\nTABLE | 10 | 1200 | 20 | 2400 | 30 | 3600',
  },
  'actuals before the forecast': {
    ...PLANT,
    Forecast:
      'Item | Nov-26 Actual | Dec-26 Actual | Jan-27 | Feb-27 | Mar-27\nCHAIR | 1 | 2 | 100 | 200 | 300\nTABLE | 3 | 4 | 10 | 20 | 30',
  },
  'actuals on rows of their own': {
    ...PLANT,
    Forecast:
      'Item | Line type | Jan-27 | Feb-27 | Mar-27\nCHAIR | Forecast | 100 | 200 | 300\n | Last year | 1 | 2 | 3\nTABLE | Forecast | 10 | 20 | 30\n | Last year | 1 | 2 | 3',
  },
  "last year's sales in the same shape": {
    ...PLANT,
    'Sales 2026': PLANT.Forecast.replaceAll('2027', '2026').replace('100', '77'),
  },
  'a year and a month in two columns': {
    ...PLANT,
    Forecast:
      'Item | Year | Month | Units\nCHAIR | 2027 | 1 | 100\nCHAIR | 2027 | 2 | 200\nCHAIR | 2027 | 3 | 300\nTABLE | 2027 | 1 | 10\nTABLE | 2027 | 2 | 20\nTABLE | 2027 | 3 | 30',
  },
  'a forecast by customer, in thousands': {
    ...PLANT,
    Forecast:
      'Forecast (000s)\nCustomer | Item | Jan 2027 | Feb 2027 | Mar 2027\nNorth | CHAIR | 0.06 | 0.2 | 0.1\n | TABLE | 0.01 | 0.02 | 0.03\nSouth | CHAIR | 0.04 | | 0.2',
  },
  'descriptions in place of codes': {
    ...PLANT,
    Forecast: PLANT.Forecast.replace('CHAIR', 'Oak chair').replace('TABLE', 'oak table'),
  },
  'headings that only their cells explain': {
    ...PLANT,
    BOM: 'Top | Below | N\nCHAIR | WOOD | 2\nTABLE | WOOD | 7',
    Rates: 'What | Where made | Per hour\nCHAIR | Saw | 5\nTABLE | Saw | 2',
  },
  'units on a second line of headings': {
    ...PLANT,
    Rates: 'Item | Line | Cycle time\n | | (sec)\nCHAIR | Saw | 720\nTABLE | Saw | 1800',
  },
  'units in the cells': {
    ...PLANT,
    Rates: 'Item | Line | Run time\nCHAIR | Saw | 12 min\nTABLE | Saw | 0.5 h',
    Items: 'Item | Price | Cost\nCHAIR | $50.00\nTABLE | $120.00\nWOOD | - | $4.00',
  },
  'shifts and working days': {
    ...PLANT,
    Hours: 'Line | Shifts per day | Hours per shift | Working days per month\nSaw | 2 | 5 | 10',
  },
  'a supplier list': {
    ...PLANT,
    Items: 'Item | Price\nCHAIR | 50\nTABLE | 120\nWOOD',
    Vendors: 'Vendor | Part | Unit price\nTimber yard | WOOD | 4',
  },
  'lists on one sheet with no titles between them': { Data: Object.values(PLANT).join('\n') },
  'lists that begin in column C': Object.fromEntries(
    Object.entries(PLANT).map(([name, text]) => [name, `\n\n${text.replaceAll('\n', '\n||')}`]),
  ),
  'a flat list with the rate on each line of the recipe': {
    Items: PLANT.Items,
    Hours: PLANT.Hours,
    Forecast: PLANT.Forecast,
    Master: 'Product | Line | Rate (pcs/h) | Component | Usage\nCHAIR | Saw | 5 | WOOD | 2\nTABLE | Saw | 2 | WOOD | 7',
  },
  'an item list with its line and rate': {
    ...PLANT,
    Rates: '',
    Items:
      'SKU | Sales price | Buy price | Made on | Output per hour\nCHAIR | 50 | | Saw | 5\nTABLE | 120 | | Saw | 2\nWOOD | | 4',
  },
  'one line that no routing names': { ...PLANT, Rates: 'Item | Hours per 100\nCHAIR | 20\nTABLE | 50' },
  'a matrix of times with the items across': {
    ...PLANT,
    Rates: 'Minutes per unit\nMachine | CHAIR | TABLE\nSaw | 12 | 30',
  },
  'names in snake case': {
    item_master: 'item_id | sell_price | unit_cost\nCHAIR | 50\nTABLE | 120\nWOOD | | 4',
    bom: 'parent_id | child_id | qty_per\nCHAIR | WOOD | 2\nTABLE | WOOD | 7',
    ops: 'item_id | work_center_id | run_hrs_per_unit\nCHAIR | Saw | 0.2\nTABLE | Saw | 0.5',
    cap: 'work_center_id | avail_hrs\nSaw | 100',
    fc: 'item_id | fc_2027_01 | fc_2027_02 | fc_2027_03\nCHAIR | 100 | 200 | 300\nTABLE | 10 | 20 | 30',
  },
  "sheets that have the names of steeltime's tables": {
    Materials: 'Material | Unit | Price | Cost\nCHAIR | ea | 50\nTABLE | ea | 120\nWOOD | m | | 4',
    Recipes: PLANT.BOM,
    Activities: PLANT.Rates,
    Capacity: 'Facility | Hours\nSaw | 100',
    Demand: PLANT.Forecast,
  },
  'a calendar beside the forecast': {
    ...PLANT,
    Periods: 'Period | Working days\nJan 2027 | 20\nFeb 2027 | 20\nMar 2027 | 20',
    Hours: 'Line | Hours per day\nSaw | 5',
  },
  'settings above the header': {
    ...PLANT,
    Forecast: `Plant: | North\nVersion: | 3\nPrinted | 2026-12-01\n${PLANT.Forecast}`,
  },
  'a printed report with its header on each page': {
    ...PLANT,
    BOM: 'Bill of materials | | Page 1\nParent | Component | Qty\nCHAIR | WOOD | 2\n\nParent | Component | Qty\nTABLE | WOOD | 7',
  },
  'a total without a label': { ...PLANT, Forecast: `${PLANT.Forecast}\n | 110 | 220 | 330` },
  'a sheet for each group of products': {
    ...PLANT,
    Forecast: '',
    Seating: PLANT.Forecast.replace(/TABLE.*/, ''),
    Dining: PLANT.Forecast.replace(/ *CHAIR.*\n/, ''),
  },
  'a code and a name in one cell': {
    ...PLANT,
    Forecast: PLANT.Forecast.replace('CHAIR', 'CHAIR - Oak chair').replace('TABLE', 'TABLE - Oak table'),
  },
  'hours and overtime on rows of their own': {
    ...PLANT,
    Hours:
      'Line | Type | Jan 2027 | Feb 2027 | Mar 2027\nSaw | Regular hours | 110 | 120 | 100\nSaw | Maintenance | 10 | 20 | 0',
  },
  'forecast, price and stock on rows of their own': {
    ...PLANT,
    Items: 'Item | Cost\nCHAIR\nTABLE\nWOOD | 4',
    Forecast: '',
    Plan: 'Item | Row | Jan 2027 | Feb 2027 | Mar 2027\nCHAIR | Demand | 100 | 200 | 300\n | Production | 5 | 5 | 5\n | Price | 50 | 50 | 50\nTABLE | Demand | 10 | 20 | 30\n | Production | 5 | 5 | 5\n | Price | 120 | 120 | 120',
  },
  'the descriptions of parent and component': {
    ...PLANT,
    BOM: 'Parent Item | Parent Description | Component Item | Component Description | Qty Per | Unit cost | Extended cost\nCHAIR | Oak chair | WOOD | Oak plank | 2 | 4 | 8\nTABLE | Oak table | WOOD | Oak plank | 7 | 4 | 28',
  },
  'a recipe for each product, one below another': {
    ...PLANT,
    BOM: 'CHAIR\nIngredient | Qty\nWOOD | 2\n\nTABLE\nIngredient | Qty\nWOOD | 7',
  },
  'a sheet for each recipe': {
    ...PLANT,
    BOM: '',
    CHAIR: 'Component | Qty\nWOOD | 2',
    TABLE: 'Component | Qty\nWOOD | 7',
  },
  'sheets that do not matter': {
    ...PLANT,
    Notes: 'Ask sales about March.\nSaw is serviced in May.',
    Pallets: 'Item | Per pallet | Weight\nCHAIR | 12 | 4.5',
    Staff: 'Role | Phone\nPlanner | 201',
  },
};

test.each(Object.entries(VARIANTS))('%s', (_, sheets) => expectPlant(sheets));

test('a key in two columns is joined, and a code matches whether it is a number or text', async () => {
  const { data, asks } = await read({
    Styles: 'Style | Colour | Price | Cost\n100 | Red | 9 | 5\n100 | Blue | 8 | 4\n200 | Red | 7 | 3',
    Forecast: "Style | Colour | Wk 1 | Wk 2\n'100 | Blue | 1 | 2\n'200 | Red | 3 | 4",
    Stock: 'SKU | SOH\n100-RED | 6',
  });
  expect(asks).toEqual([]);
  expect(demands(data)).toEqual(['100 Blue Wk 1 1', '100 Blue Wk 2 2', '200 Red Wk 1 3', '200 Red Wk 2 4']);
  expect(cells(data, 'opening_stock', 'material', 'quantity')).toEqual(['100 Red 6']);
});

test('every sheet, column and row that is not read is listed', async () => {
  const { leftOut } = await expectPlant({
    ...VARIANTS['years above months, groups, subtotals and a note'],
    'Sales history': PLANT.Forecast,
    Items: PLANT.Items.replace('Cost', 'Cost | Colour').replace('| 4', '| 4 | brown'),
  });
  for (const part of [
    'The sheet Sales history',
    'E (Colour)',
    'Q1 total',
    'rows 1-2: above the header',
    'rows 8 and 11: totals',
    'rows 6, 9 and 13',
  ])
    expect(leftOut).toContain(part);
});

describe('another language', () => {
  const GERMAN = {
    Artikel: 'Nummer | Verkaufspreis | Einkaufspreis\nCHAIR | 50\nTABLE | 120\nWOOD | | 4',
    Stückliste: 'Erzeugnis | Teil | Menge\nCHAIR | WOOD | 2\nTABLE | WOOD | 7',
    Arbeitsplan: 'Erzeugnis | Anlage | Leistung\nCHAIR | Saw | 5\nTABLE | Saw | 2',
    Kapazität: 'Anlage | Stunden\nSaw | 100',
    Absatz: 'Erzeugnis | Januar 2027 | Februar 2027 | März 2027\nCHAIR | 100 | 200 | 300\nTABLE | 10 | 20 | 30',
  };

  test('is asked about, and not planned in part', async () => {
    expect((await read(GERMAN)).asks).toEqual([
      'sheet:Artikel',
      'sheet:Stückliste',
      'sheet:Arbeitsplan',
      'sheet:Kapazität',
    ]);
  });

  test('is read once the planner has said what it holds', async () => {
    const { data } = await expectPlant(GERMAN, {
      'sheet:Artikel': 'items',
      'column:Artikel:Verkaufspreis': 'price',
      'column:Artikel:Einkaufspreis': 'cost',
      'sheet:Stückliste': 'bom',
      'column:Stückliste:Erzeugnis': 'parent',
      'column:Stückliste:Teil': 'component',
      'sheet:Arbeitsplan': 'routing',
      'column:Arbeitsplan:Leistung': 'rate (per hour)',
      'field:Arbeitsplan:resource': 'Anlage',
      'sheet:Kapazität': 'hours',
    });
    expect(hours(data)).toEqual(['Saw 100']);
  });
});
