import { describe, expect, test } from 'vitest';
import { cells, demands, exportOf, hours, inputs, PLANT, rates, read } from './helpers.js';

const WEEKLY = { ...PLANT, Forecast: 'Item | 2027-01-04 | 2027-01-11 | 2027-01-25\nCHAIR | 1 | 2 | 3' };
const periods = (data) => cells(data, 'periods', 'period', 'start', 'days');
const withItems = (headings, chair, wood = '', sheets = PLANT) => ({
  ...sheets,
  Items: `Item | Price | Cost | ${headings}\nCHAIR | 50 | 30 | ${chair}\nTABLE | 120\nWOOD | | 4 | ${wood}`,
});
async function dataOf(sheets, answers?) {
  const { data, asks, findings } = await read(sheets, answers);
  expect([asks, findings.filter(({ severity }) => severity === 'error')]).toEqual([[], []]);
  return data;
}

describe('periods', () => {
  test.each([
    [
      '2027-01-04 | 2027-01-11 | 2027-01-25',
      ['4 Jan 2027 2027-01-04 7', '11 Jan 2027 2027-01-11 7', '18 Jan 2027 2027-01-18 7', '25 Jan 2027 2027-01-25 7'],
    ],
    ['2027-01-31 | 2027-02-28', ['Jan 2027 2027-01-01 31', 'Feb 2027 2027-02-01 28']],
    ['2026-W53 | 2027-W01', ['28 Dec 2026 2026-12-28 7', '4 Jan 2027 2027-01-04 7']],
    ['w/e 10 Jan 2027 | w/e 17 Jan 2027', ['4 Jan 2027 2027-01-04 7', '11 Jan 2027 2027-01-11 7']],
    ['Q1 2027 | Q2 2027', ['Q1 2027 2027-01-01 90', 'Q2 2027 2027-04-01 91']],
    [
      '2027-01-18 | 2027-01-25 | Feb 2027',
      ['18 Jan 2027 2027-01-18 7', '25 Jan 2027 2027-01-25 7', 'Feb 2027 2027-02-01 28'],
    ],
    ['Nov | Dec | Jan', ['Nov 30', 'Dec 31', 'Jan 31']],
    ['Wk 52 | Wk 1', ['Wk 52 7', 'Wk 1 7']],
    ['4-Jan | 11-Jan | 18-Jan', ['4-Jan 7', '11-Jan 7', '18-Jan 7']],
  ])('%s', async (headings, wanted) => {
    expect(
      periods(
        await dataOf({ ...PLANT, Forecast: `Item | ${headings}\nCHAIR${' | 5'.repeat(headings.split('|').length)}` }),
      ),
    ).toEqual(wanted);
  });

  test('months without a year take it from the other dates', async () => {
    const data = await dataOf({
      ...PLANT,
      Forecast: 'Item | Dec | Jan\nCHAIR | 5 | 6',
      'Open POs': 'PO | Item | Qty | Due\n1 | WOOD | 9 | 2027-01-15',
    });
    expect([periods(data), cells(data, 'scheduled_receipts', 'period', 'quantity')]).toEqual([
      ['Dec 2026-12-01 31', 'Jan 2027-01-01 31'],
      ['Jan 9'],
    ]);
  });

  test('with orders and no forecast it asks, and reaches the last due date', async () => {
    const sheets = {
      ...PLANT,
      Forecast: '',
      Orders: 'Order | Customer | Item | Qty | Due\n1 | A | CHAIR | 5 | 2026-12-30\n2 | B | CHAIR | 7 | 2027-01-19',
    };
    expect((await read(sheets)).asks).toEqual(['periods', 'start']);
    const data = await dataOf(sheets, { periods: 'weeks', start: '2027-01-04' });
    expect(cells(data, 'periods', 'start')).toEqual(['2027-01-04', '2027-01-11', '2027-01-18']);
    expect(cells(data, 'orders', 'period', 'quantity')).toEqual(['4 Jan 2027 5', '18 Jan 2027 7']);
    expect(cells(data, 'material_periods', 'material', 'demand')).toEqual(['CHAIR 0', 'TABLE 0']);
  });
});

describe('what is asked', () => {
  const due = (...dates) => ({
    ...PLANT,
    Receipts: `PO | Item | Qty | Due\n${dates.map((date) => `1 | WOOD | 9 | ${date}`).join('\n')}`,
  });

  test('03/02 is March or February, unless another date tells', async () => {
    expect((await read(due('03/02/2027'))).asks).toEqual(['dates']);
    expect((await dataOf(due('03/02/2027'), { dates: 'month first' })).scheduled_receipts[0].period).toBe('Mar 2027');
    expect(cells(await dataOf(due('03/02/2027', '15/02/2027')), 'scheduled_receipts', 'period', 'quantity')).toEqual([
      'Feb 2027 18',
    ]);
  });

  test('a bare rate is units an hour, or minutes a unit', async () => {
    const sheets = { ...PLANT, Rates: PLANT.Rates.replace('Units/hr', 'Rate') };
    expect((await read(sheets)).asks).toEqual(['column:Rates:Rate']);
    expect(rates(await dataOf(sheets, { 'column:Rates:Rate': 'run time (minutes)' }))).toEqual([
      'Saw CHAIR 12',
      'Saw TABLE 30',
    ]);
  });

  test('plain numbers under % are hundredths, unless all are below 1', async () => {
    const scrap = (a, b) => ({
      ...PLANT,
      BOM: `Parent | Component | Qty | Scrap %\nCHAIR | WOOD | 2 | ${a}\nTABLE | WOOD | 10 | ${b}`,
    });
    expect(inputs(await dataOf(scrap(0.5, 3)))).toEqual(['CHAIR WOOD 2.01', 'TABLE WOOD 10.3']);
    expect(inputs(await dataOf(scrap('0.5%', '3%')))).toEqual(['CHAIR WOOD 2.01', 'TABLE WOOD 10.3']);
    expect((await read(scrap(0.5, 0.03))).asks).toEqual(['column:BOM:Scrap %']);
    expect(inputs(await dataOf(scrap(0.5, 0.03), { 'column:BOM:Scrap %': 'scrap (fraction)' }))).toEqual([
      'CHAIR WOOD 3',
      'TABLE WOOD 10.3',
    ]);
    expect(inputs(await dataOf(scrap(0.5, 0.03), { 'column:BOM:Scrap %': 'scrap (hundredths)' }))).toEqual([
      'CHAIR WOOD 2.01',
      'TABLE WOOD 10.003',
    ]);
  });

  test.each([
    ['a lead time without a unit', withItems('Lead time', '', 2), 'column:Items:Lead time'],
    ['a percentage without a length of time', withItems('Holding cost', '20%'), 'column:Items:Holding cost'],
    ['two forecasts of the same periods', { ...PLANT, 'Forecast v2': PLANT.Forecast }, 'sheet:Forecast'],
    ['a name that is nearly on the list', { ...PLANT, BOM: PLANT.BOM.replace('WOOD', 'WOODS') }, 'item:WOODS'],
    [
      'demand for what no other sheet has',
      { ...PLANT, Forecast: PLANT.Forecast.replace('TABLE', 'SOFA') },
      'item:SOFA',
    ],
    ['a resource without hours', { ...PLANT, Rates: `${PLANT.Rates}\nTABLE | Lathe | 1` }, 'hours:Lathe'],
    ['a month without hours', { ...PLANT, Hours: 'Line | Jan 2027 | Feb 2027\nSaw | 1 | 2' }, 'missing hours:Saw'],
    [
      'a status that is not known',
      { ...PLANT, Orders: 'Order | Item | Qty | Due | Status\n1 | CHAIR | 5 | 2027-01-05 | X7' },
      'status:Orders:X7',
    ],
    [
      'lines that could be bought or sold',
      { ...PLANT, List: 'Item | Qty | Date\nCHAIR | 5 | 2027-01-05' },
      'sheet:List',
    ],
    ['1,200', exportOf.bind(null, { ...PLANT, Hours: 'Line | Hours\nSaw | 1,200' }, ';'), 'decimal'],
  ])('%s', async (_, sheets, id) => {
    expect((await read(typeof sheets === 'function' ? sheets() : sheets)).asks).toContain(id);
  });

  test('an answer that fits no question is refused', async () => {
    await expect(read(PLANT, { 'column:Items:Prise': 'cost' })).rejects.toThrow('Did you mean "Price"?');
    await expect(read(PLANT, { strat: '2027-02-01' })).rejects.toThrow('Did you mean "start"?');
  });
});

describe('items', () => {
  test('a lead time rounds to the nearest period, a half up, and a shelf life down', async () => {
    const data = await dataOf(withItems('Lead time (days) | Shelf life (days)', ' | 89', '45'));
    expect([cells(data, 'material_periods', 'buy_lag'), cells(data, 'materials', 'shelf_life')]).toEqual([
      ['2'],
      ['2'],
    ]);
    expect(cells(await dataOf(withItems('LT (wks)', '', 3, WEEKLY)), 'material_periods', 'buy_lag')).toEqual(['3']);
  });

  test.each([
    ['Holding $/mo', 0.3, PLANT, 0.3],
    ['Holding cost per week', 0.7, PLANT, 3],
    ['Holding % a year', 36.5, PLANT, 0.9],
    ['Carrying cost p.a.', '36.5%', WEEKLY, 0.21],
  ])('%s of %s', async (heading, cell, sheets, wanted) => {
    expect((await dataOf(withItems(heading, cell, '', sheets))).material_periods[0].hold_cost).toBeCloseTo(wanted, 9);
  });

  test('safety stock costs holding plus 5% of the price, or else of the cost', async () => {
    const data = await dataOf(withItems('Safety stock | Holding cost', '10 | 1', '20'));
    expect(cells(data, 'material_periods', 'material', 'safety_stock', 'safety_cost')).toEqual([
      'CHAIR 10 3.5',
      'WOOD 20 0.2',
    ]);
  });

  test('an item without a price must meet its forecast', async () => {
    const data = await dataOf({ ...PLANT, Items: PLANT.Items.replace('120', '') });
    expect(cells(data, 'material_periods', 'material', 'shortage_cost')).toEqual(['CHAIR 0']);
  });

  test('several suppliers are offers, and take what they leave blank from the item', async () => {
    const data = await dataOf({
      ...PLANT,
      Suppliers:
        'Item | Supplier | Price | MOQ | Lead time (wks) | Max per month\nWOOD | Near | | | 0 | 500\n | Far | 3 | 900 | 8',
    });
    expect(data.offers).toMatchObject([
      { supplier: 'Near', price: 4, max: 500 },
      { supplier: 'Far', price: 3, min_lot: 900, lag: 2 },
    ]);
    expect(cells(data, 'material_periods', 'buy_price')).toEqual([]);
  });

  test('grams in a recipe become the kilograms that are priced', async () => {
    const data = await dataOf({
      ...PLANT,
      Items: 'Item | UoM | Price | Cost\nCHAIR | ea | 50\nTABLE | ea | 120\nWOOD | kg | | 4',
      BOM: 'Parent | Component | Qty | UoM\nCHAIR | WOOD | 2500 | g\nTABLE | WOOD | 7 | kg',
    });
    expect(inputs(data)).toEqual(['CHAIR WOOD 2.5', 'TABLE WOOD 7']);
  });
});

describe('making', () => {
  const routed = (rows) => ({
    ...PLANT,
    Rates: `Item | Step | Line | Min/unit | Setup (min) | $/hr\n${rows}`,
    Hours: 'Line | Hours\nSaw | 100\nSander | 80',
  });

  test('different steps are all needed, and the cost an hour is paid for running and changeovers', async () => {
    const data = await dataOf(routed('CHAIR | 10 | Saw | 6 | | 100\nCHAIR | 20 | Sander | 12 | 30 | 50'));
    expect(data.activity_periods).toMatchObject([
      { facility: 'Sander', rate: 5, cost: 20, setup_time: 0.5, setup_cost: 25 },
      { activity: 'TABLE', rate: Infinity },
    ]);
    expect(data.activity_uses).toMatchObject([{ uses_facility: 'Saw', capacity: 0.1 }]);
  });

  test('with a changeover at each step, each step is an activity', async () => {
    const data = await dataOf(routed('CHAIR | 10 | Saw | 6 | 60\nCHAIR | 20 | Sander | 12 | 30'));
    expect(cells(data, 'activity_periods', 'facility', 'rate', 'setup_time')).toEqual(['Saw 10 1', 'Sander 5 0.5']);
    expect(inputs(data).slice(0, 2)).toEqual(['CHAIR step 1 WOOD 2', 'CHAIR step 2 CHAIR after step 1 1']);
  });

  test('overtime makes two tiers', async () => {
    const data = await dataOf({
      ...PLANT,
      Hours: 'Line | Hours | No. of machines | OT hrs | OT $/hr\nSaw | 100 | 2 | 10 | 60',
    });
    expect([hours(data), data.capacity_tiers]).toMatchObject([[], [{ size: 200 }, { size: 20, cost: 60 }]]);
  });

  test.each([
    ['Line | Hours per week\nSaw | 70', ['Saw 300']],
    ['Line | Hours/day | Days/week\nSaw | 14 | 5', ['Saw 300']],
    [
      'Line | Date | Hours\nSaw | 2027-01-30 | 8\nSaw | 2027-01-31 | 8\nSaw | 2027-02-01 | 6\nSaw | 2027-03-01 | 4',
      ['Saw Jan 2027 16', 'Saw Feb 2027 6', 'Saw Mar 2027 4'],
    ],
  ])('hours: %j', async (Hours, wanted) => expect(hours(await dataOf({ ...PLANT, Hours }))).toEqual(wanted));

  test('operations join their materials and resources', async () => {
    const sheets = {
      Items: PLANT.Items,
      Operations:
        'Name | Item | Duration per unit (min) | Owner\nBuild | CHAIR\nCut | | 6 | Build\nGlue | | 12 | Build',
      'Operation materials': 'Operation | Item | Quantity\nCut | WOOD | -2\nGlue | CHAIR | 1',
      'Operation resources': 'Operation | Resource\nCut | Saw\nCut | Crew\nGlue | Crew',
      Hours: 'Resource | Hours\nSaw | 100\nCrew | 200',
      Forecast: 'Item | Jan 2027 | Feb 2027\nCHAIR | 1 | 2',
    };
    expect((await read(sheets)).asks).toEqual(['resources']);
    const data = await dataOf(sheets, { resources: 'all' });
    expect([rates(data), inputs(data), cells(data, 'activity_uses', 'uses_facility', 'capacity')]).toEqual([
      ['Saw Build 10'],
      ['Build WOOD 2'],
      ['Crew 0.3'],
    ]);
  });
});

describe('orders, stock and sites', () => {
  test('open orders come off the forecast, and the others are listed', async () => {
    const { data, leftOut } = await read({
      ...PLANT,
      'Order book': `
        SO | Customer | Item  | Ordered | Shipped | Price | Order date | Due date   | Status
        1  | A        | CHAIR | 50      | 20      |       | 2026-11-01 | 2026-12-20 | Open
        2  | B        | CHAIR | 250     |         | 40    | 2026-11-01 | 2027-02-28 | Open
        3  | B        | CHAIR | 9       |         |       | 2026-11-01 | 2027-02-01 | Cancelled
        4  | B        | CHAIR | 9       |         |       | 2026-11-01 | 2027-04-01 | Open`,
    });
    expect(cells(data, 'orders', 'order', 'period', 'quantity', 'late_cost', 'shortage_cost')).toEqual([
      '1 Jan 2027 30 1 50',
      '2 Feb 2027 250 0.8 40',
    ]);
    expect(demands(data).slice(0, 2)).toEqual(['CHAIR Jan 2027 70', 'CHAIR Mar 2027 300']);
    expect(leftOut).toMatch(/row 4: the status is Cancelled[^]*row 5: past the horizon/);
  });

  test('bins are added up, a lot lasts through the period of its expiry, and stock below zero is none', async () => {
    const Stock =
      'Item | Bin | Lot | Qty | Best before\nCHAIR | A | L1 | 5 | 2027-02-10\nCHAIR | B | L2 | 7\nCHAIR | B | L0 | 9 | 2026-12-31\nWOOD | A | | -3';
    const data = await dataOf({ ...withItems('Shelf life (days)', 200), Stock });
    expect([
      cells(data, 'opening_stock', 'material', 'quantity'),
      cells(data, 'expiring_stock', 'period', 'quantity'),
      data.sites,
    ]).toEqual([['CHAIR 12', 'WOOD 0'], ['Feb 2027 5'], []]);
  });

  test('lanes make locations sites', async () => {
    const data = await dataOf({
      ...PLANT,
      Forecast: 'Item | Depot | Jan 2027 | Feb 2027\nCHAIR | North | 1 | 2\nCHAIR | South | 3 | 4',
      Transport: 'From | To | Transit days | Cost\nWorks | North | 2 | 1.5\nWorks | South | 20 | 2.5',
      Stock: 'Item | Location | On hand\nCHAIR | South | 5',
    });
    expect(cells(data, 'lanes', 'to_site', 'lag', 'cost')).toEqual(['North 1.5', 'South 1 2.5']);
    expect(demands(data)).toEqual([
      'CHAIR North Jan 2027 1',
      'CHAIR North Feb 2027 2',
      'CHAIR South Jan 2027 3',
      'CHAIR South Feb 2027 4',
    ]);
    expect([cells(data, 'facilities', 'site'), cells(data, 'material_periods', 'site', 'buy_price')]).toEqual([
      ['Works'],
      ['Works 4'],
    ]);
  });
});

describe("findings point into the planner's file", () => {
  test.each([
    [
      'a word for a number',
      { Rates: PLANT.Rates.replace('2', 'tbc') },
      'error',
      'Rates',
      'C3',
      'Units/hr',
      '"tbc" is not a number',
    ],
    ['a blank quantity', { BOM: PLANT.BOM.replace('7', '') }, 'error', 'BOM', 'C3', 'Qty', 'is blank'],
    [
      'two prices',
      { Items: `${PLANT.Items}\nCHAIR | Oak chair | 55` },
      'error',
      'Items',
      'C5',
      'Price',
      '50 at Items C2',
    ],
    [
      'no date',
      { Orders: 'Order | Item | Qty | Due\n1 | CHAIR | 5 | 2027-01-05\n2 | CHAIR | 5 | soon' },
      'error',
      'Orders',
      'D3',
      'Due',
      '"soon"',
    ],
    [
      'a circle',
      { BOM: `${PLANT.BOM}\nCHAIR | TABLE | 1\nTABLE | CHAIR | 1` },
      'warning',
      'BOM',
      'B5',
      'Component',
      'CHAIR needs TABLE needs CHAIR',
    ],
    [
      'a component that nothing supplies',
      { Items: PLANT.Items.replace('| 4', '|') },
      'warning',
      'BOM',
      'B2',
      'Component',
      'nothing supplies it',
    ],
    [
      'demand with no way to get it',
      { BOM: PLANT.BOM.replace(/TABLE.*/, ''), Rates: PLANT.Rates.replace(/TABLE.*/, '') },
      'warning',
      'Forecast',
      'B3',
      'Jan 2027',
      'no way to get it',
    ],
  ])('%s', async (_, sheets, severity, sheet, cell, heading, message) => {
    expect((await read({ ...PLANT, ...sheets })).findings).toMatchObject([
      { severity, file: `plant.xlsx sheet ${sheet}`, cell, heading, message: expect.stringContaining(message) },
    ]);
  });
});

describe('the words of other trades', () => {
  test('a brewery counts by the brew', async () => {
    const data = await dataOf({
      Beers: 'Beer | Trade price (£/keg) | Best before (weeks)\nStout | 105 | 16',
      Ingredients: 'Ingredient | £/kg\nMalt | 0.9',
      Recipes: 'Beer | Ingredient | kg per brew\nStout | Malt | 440',
      Brewhouse: 'Beer | Vessel | Kegs per brew | Hours per brew | CIP (mins)\nStout | Kit | 40 | 8 | 90',
      Availability: 'Vessel | w/c 04/01/2027 | w/c 18/01/2027 | w/c 11/01/2027\nKit | 40 | 32 | 40',
      'Sales plan': 'Beer | w/c 04/01/2027 | w/c 11/01/2027 | w/c 18/01/2027\nStout | 30 | 30 | 35',
    });
    expect([
      inputs(data),
      cells(data, 'activity_periods', 'rate', 'setup_time', 'batch'),
      cells(data, 'materials', 'shelf_life'),
    ]).toEqual([['Stout Malt 11'], ['5 1.5 40'], ['16']]);
  });

  test("a chemical works has its units in the matrices' corners", async () => {
    const sheets = {
      Products: 'Grade | Net revenue €/t\nPX | 1450',
      Feedstocks: 'Feedstock | Contract price €/t | Max t/month\nMonomer | 800 | 3000\nAdditive | 5200',
      Formulations: 'wt % | Monomer | Additive\nPX | 98.5 | 1.5',
      Rates: 't/h | Reactor A | Reactor B\nPX | 2.5 | 1.8',
      Uptime: 'Operating days | Jan | Feb\nReactor A | 30 | 27\nReactor B | 31 | 28',
      'S&OP volumes': 'Grade | Jan | Feb\nPX | 1500 | 1400',
    };
    const data = await dataOf(sheets, { 'hours in a day': '24' });
    expect([inputs(data).slice(0, 2), rates(data), hours(data)[0]]).toEqual([
      ['PX Monomer 0.985', 'PX Additive 0.015'],
      ['Reactor A PX 2.5', 'Reactor B PX 1.8'],
      'Reactor A Jan 720',
    ]);
    expect(cells(data, 'material_periods', 'buy_price', 'buy_max')).toEqual(['800 3000']);
  });

  test('a bakery has the minutes of each resource beside its products', async () => {
    const sheets = {
      Sheet1:
        'Product | Price | Ingredient cost | Oven mins | Labour mins | Wk 1 | Wk 2\nCake | 12 | 4 | 6 | 15 | 100 | 120\n\nResource | Hours per week\nOven | 60\nLabour | 120',
    };
    expect((await read(sheets)).asks).toEqual(['resources:Sheet1 / list 1']);
    const data = await dataOf(sheets, { 'resources:Sheet1 / list 1': 'all' });
    expect([
      cells(data, 'activity_periods', 'facility', 'rate', 'cost'),
      cells(data, 'activity_uses', 'uses_facility', 'capacity'),
    ]).toEqual([['Oven 10 4'], ['Labour 0.25']]);
  });

  test('a molder names a second press on the same row', async () => {
    const data = await dataOf({
      ...PLANT,
      Rates: 'Part # | Press | Cycle (s) | Alt Press | Alt Pcs/Hr\nCHAIR | 150T | 12 | 300T | 200',
      Hours: 'Press | Hours\n150T | 9\n300T | 8',
    });
    expect(rates(data).slice(0, 2)).toEqual(['150T CHAIR 300', '300T CHAIR 200']);
  });
});

test('a planning grid gives its opening stock once, and leaves out its own plan', async () => {
  const { data, leftOut, asks } = await read({
    ...PLANT,
    Forecast: '',
    Grid: 'Item | | Jan 2027 | Feb 2027\nCHAIR | Opening stock | 7 | 9\n | Forecast | 1 | 2\n | Production | 3 | 0\n | Closing stock | 9 | 7',
  });
  expect(asks).toEqual([]);
  expect([cells(data, 'opening_stock', 'quantity'), demands(data)]).toEqual([
    ['7'],
    ['CHAIR Jan 2027 1', 'CHAIR Feb 2027 2'],
  ]);
  expect(leftOut).toMatch(/Grid \/ Production[^]*Grid \/ Closing stock/);
});
