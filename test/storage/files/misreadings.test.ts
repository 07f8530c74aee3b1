import { describe, expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { fileOf, load, places, said, STYLE, workbook } from './helpers.js';

const THINGS = { periods: [['period'], ['Jan']], materials: [['material'], ['Coils']] };
const read = (sheets, extras, options) =>
  loadSource(fileOf('plan.xlsx', workbook({ ...THINGS, ...sheets }, extras)), options);
const [FEB_8, AUG_2] = [46426, 46601];

describe('lines with the same keys', () => {
  const MILL = { 'facilities.csv': 'facility\nMill', 'activities.csv': 'facility,activity\nMill,Roll' };
  const FLOWS = 'facility,activity,material,direction,quantity\n';

  test.each([
    [
      'activity_flows',
      `${FLOWS}Mill,Roll,Coils,in,2\nMill,Roll,Bands,out,1\nMill,Roll,coils,in,3`,
      /Lines 2 and 4 .* sum, quantity 5\./,
    ],
    ['activity_flows', `${FLOWS}Mill,Roll,Coils,in,2\nMill,Roll,Coils,in,`, /sum, quantity 3\./],
    ['opening_stock', 'material,quantity\nCoils,0.1\nCoils,0.2\nCoils,0.3', /Lines 2, 3 and 4 .* quantity 0.6\./],
    ['material_periods', 'material,demand,sell_price\nCoils,5,2\nCoils,5,3', /demand 10\..* sell_price \(2 and 3\)/],
    ['material_periods', 'material,buy_price,sell_price\nCoils,5,\nCoils,,3', /Lines 2 and 3 .* Make them one line/],
    ['material_periods', 'material,column,Jan\nCoils,demand,5\nCoils,demand,3', /Lines 2 and 3 .* their sum/],
  ])('of %s are all named, with a remedy that loses nothing', async (table, text, words) => {
    expect(said(await load({ ...MILL, [`${table}.csv`]: text }))).toMatch(words);
  });
});

describe('a formula stored as 0', () => {
  const sheets = {
    opening_stock: [
      ['material', 'quantity'],
      ['Coils', { xml: '<f>8*1.25</f><v>0</v>' }],
    ],
  };

  test('has no result when its writer asks Excel to calculate', async () => {
    expect(said(await read(sheets, { calculation: 'fullCalcOnLoad="1"' }))).toContain('no stored result');
  });

  test('is 0 otherwise', async () => {
    expect((await read(sheets)).data.opening_stock[0].quantity).toBe(0);
  });
});

describe('a stored date counts before its shown text', () => {
  const demands = (style) => [
    ['material', 'period', 'demand'],
    ['Coils', [FEB_8, style], 1],
    ['Coils', [AUG_2, style], 2],
  ];
  const periodsOf = ({ data }) => data.material_periods.map(({ period }) => period);
  const periods = [['period'], [[FEB_8, STYLE.dayFirst]], [[AUG_2, STYLE.dayFirst]]];

  test('in a column of periods and in headings', async () => {
    const compositions = [
      ['material', 'element', 'column', [AUG_2, STYLE.monthFirst]],
      ['Coils', 'C', 'max', 2],
    ];
    const loaded = await read({ periods, material_periods: demands(STYLE.monthFirst), compositions });
    expect([...periodsOf(loaded), loaded.data.compositions[0].period]).toEqual([
      '08/02/2027',
      '02/08/2027',
      '02/08/2027',
    ]);
  });

  test('in a merge, where the plan has only the names', async () => {
    const base = makeData({
      periods: [{ period: '08/02/2027' }, { period: '02/08/2027' }],
      materials: [{ material: 'Coils' }],
    });
    const file = fileOf('new.xlsx', workbook({ material_periods: demands(STYLE.monthFirst) }));
    expect(periodsOf(await loadSource(file, { base, mode: 'merge' }))).toEqual(['08/02/2027', '02/08/2027']);
  });

  test('when it only looks like a period', async () => {
    const loaded = await read({ periods: periods.slice(0, 2), material_periods: demands(STYLE.monthFirst) });
    expect(said(loaded)).toContain('There is no period "2027-08-02"');
  });
});

test.each([
  ['padded', [123, STYLE.padded], 123, '0123'],
  ['plain', 123, [123, STYLE.padded], '123'],
  ['padded, and text elsewhere', [123, STYLE.padded], '123', '0123'],
  ['text with zeros', '00123', 123, '00123'],
  ['a date', [FEB_8, STYLE.dayMonth], [FEB_8, STYLE.shortDate], '8-Feb'],
])('a code that is %s where it is declared is one name', async (_, declared, used, name) => {
  const { data, findings } = await read({
    materials: [['material'], [declared]],
    material_periods: [
      ['material', 'site'],
      [used, used],
    ],
    sites: [['site'], [declared]],
  });
  expect([findings, data.material_periods]).toEqual([[], [{ id: 1, material: name, site: name }]]);
});

test('a number that could be either of two codes is not guessed', async () => {
  const loaded = await read({ materials: [['material'], ['07'], ['007']], opening_stock: [['material'], [7]] });
  expect(said(loaded)).toContain('There is no material "7"');
});

test.each([[[40.5 / 24, STYLE.hours]], ['40:30']])('a time such as %j says what to type', async (cell) => {
  const loaded = await read({
    opening_stock: [
      ['material', 'quantity'],
      ['Coils', cell],
    ],
  });
  expect(said(loaded)).toMatch(/"40:30" is a length of time.*Type 40.5 for hours/);
});

test.each([
  ['opening_stock (1).xlsx', 'rename it opening_stock.xlsx'],
  ['Copy of opening stock.xls', 'rename it opening_stock.xls'],
  ['Book1.ods', 'was not read'],
  ['opening_stock', 'save it as opening_stock.csv'],
  ['Notes.txt', 'holds remarks'],
  ['planner comments.csv', 'holds remarks'],
])('%s in a folder is named, and not passed over', async (file, words) => {
  const loaded = await load({ [file]: '"', 'photo.png': '' });
  expect(places(loaded)).toEqual([['warning', file, undefined, null]]);
  expect(said(loaded)).toContain(words);
});

test('columns and sheets of remarks, and hidden sheets of add-ins, are skipped with a warning', async () => {
  const { data, findings } = await read(
    {
      materials: [
        ['material', 'Notes', 'Comment', 'Planner remarks (2)'],
        ['Coils', 'a', 'b', 'c'],
      ],
      material_periods: [
        ['material', 'column', 'Jan', 'Remarks'],
        ['Coils', 'demand', 1, 'd'],
      ],
      Instructions: [['Fill in the yellow cells']],
      _addin: [['x']],
      Lists: [['y']],
    },
    { states: { _addin: 'veryHidden', Lists: 'hidden', periods: 'veryHidden' } },
  );
  expect(findings.map(({ severity, column, table }) => `${severity} ${column ?? table}`)).toEqual(
    ['Instructions', '_addin', 'Lists', 'Notes', 'Comment', 'Planner remarks (2)', 'Remarks'].map(
      (name) => `warning ${name}`,
    ),
  );
  expect([data.periods.length, data.material_periods[0].demand]).toEqual([1, 1]);
});

describe('a line under the table', () => {
  test.each([
    'Source: SAP export 12 Jan',
    'Printed on 12 Jan, 09:30',
    '* provisional\nAsk the planner',
    '(2 rows)\n\nPage 1 of 1',
  ])('such as %j is skipped with a warning', async (footer) => {
    const loaded = await load({
      'periods.csv': `period\nJan\nFeb\n\n${footer}`,
      'opening_stock.csv': `material,quantity\nCoils,1\n\n${footer}`,
    });
    expect([loaded.data.periods.length, loaded.data.opening_stock.length]).toEqual([2, 1]);
    expect(new Set(loaded.findings.map(({ severity, file }) => `${severity} ${file}`))).toEqual(
      new Set(['warning periods.csv', 'warning opening_stock.csv']),
    );
  });

  test.each(['Source: SAP', '\nFrom the ERP', 'figures taken from the old system'])(
    'such as %j, which could be a name, is warned of',
    async (footer) => {
      expect(said(await load({ 'periods.csv': `period\nJan\nFeb\n${footer}` }))).toContain(
        'was read as one of the periods',
      );
    },
  );

  test.each(['```', '-----', '======'])(
    'that is drawn with signs, %s, is no row, nor one under the header',
    async (rule) => {
      const { data, findings } = await load({
        'periods.csv': `period\n${rule}\nJan\nFeb\n${rule}`,
        'opening_stock.csv': `material,quantity\n${rule},${rule}\nCoils,1\n${rule}`,
      });
      expect([data.periods.map((row) => row.period), data.opening_stock.length, findings]).toEqual([
        ['Jan', 'Feb'],
        1,
        [],
      ]);
    },
  );

  test('that is like the others is a row', async () => {
    const { data, findings } = await load({ 'periods.csv': 'period\nJan\nFeb\n\nMar' });
    expect([data.periods.length, findings]).toEqual([3, []]);
  });
});

describe('a number that its comma has split', () => {
  const HEADER = 'material,sell_price,sell_max,hold_cost\n';

  test.each(['Coils,2,6,000', 'Coils,2,6,050.5', 'Coils,2,6,500\nBands,2,4000,', 'Coils,2,6,500,\nBands,2,40,1'])(
    'in %j is named by its cell',
    async (rows) => {
      const loaded = await load({ 'material_periods.csv': HEADER + rows });
      expect(places(loaded)).toEqual([['warning', 'material_periods.csv', 2, 'sell_max']]);
      expect(said(loaded)).toContain('cell C2');
    },
  );

  test('is not seen in ordinary figures', async () => {
    expect((await load({ 'material_periods.csv': `${HEADER}Coils,25,600,0\nBands,30,400,0.05` })).findings).toEqual([]);
  });
});
