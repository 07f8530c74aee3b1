import { expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { fileOf, load, places, said, STYLE, workbook } from './helpers.js';

const THINGS = { Periods: [['Period'], ['Jan'], ['Feb']], MATERIALS: [['material'], ['Coils'], ['Bands']] };
const read = (sheets, extras, options) =>
  loadSource(fileOf('plan.xlsx', workbook({ ...THINGS, ...sheets }, extras)), options);
const [JAN_2027, FEB_2027] = [46388, 46419];

test('formulas, formats and flags give their stored values', async () => {
  const { data, findings } = await read({
    settings: [
      ['name', 'value'],
      ['Interest Rate', [0.025, STYLE.percent]],
      ['title', 2027],
    ],
    MATERIALS: [
      ['material', 'tag', 'commit'],
      ['Coils', [3, STYLE.padded], { type: 'b', xml: '<v>1</v>' }],
      ['Bands', '0004', 0],
      [304, 1.5],
    ],
    'Material Periods': [
      [],
      [null, 'material', 'sell price', 'sell max', 'demand'],
      [
        null,
        { type: 'str', xml: '<f>A1</f><v>Coils</v>' },
        [25.126, STYLE.currency],
        { xml: '<f>2*3</f><v>6</v>' },
        { type: 'str', xml: '<f>""</f><v></v>' },
      ],
      [null, 304, '1,5', 'inf', 1.035],
    ],
    Sheet3: [],
  });
  expect(findings).toEqual([]);
  expect(data).toEqual(
    makeData({
      settings: [
        { name: 'interest_rate', value: 0.025 },
        { name: 'title', value: '2027' },
      ],
      periods: [{ period: 'Jan' }, { period: 'Feb' }],
      materials: [
        { material: 'Coils', tag: '0003', commit: true },
        { material: 'Bands', tag: '0004', commit: false },
        { material: '304', tag: '1.5' },
      ],
      material_periods: [
        { material: 'Coils', sell_price: 25.126, sell_max: 6 },
        { material: '304', sell_price: 1.5, sell_max: Infinity, demand: 1.035 },
      ],
    }),
  );
});

test.each([
  ['the same format', [JAN_2027, STYLE.monthYear], [JAN_2027, STYLE.monthYear], 'Jan-27'],
  ['another format', [JAN_2027, STYLE.monthYear], [JAN_2027, STYLE.shortDate], 'Jan-27'],
  ['text', [JAN_2027, STYLE.monthYear], 'jan-27', 'Jan-27'],
  ['a date, declared as text', 'Jan-27', [JAN_2027, STYLE.shortDate], 'Jan-27'],
  ['a day of the month, declared as text', 'Jan-27', [JAN_2027 + 26, STYLE.dayMonth], 'Jan-27'],
  ['an ISO date', [JAN_2027, STYLE.shortDate], { type: 'd', xml: '<v>2027-01-01T00:00:00</v>' }, '2027-01-01'],
])('a period that Excel made a date is found by %s', async (_, declared, used, period) => {
  const { data, findings } = await read({
    Periods: [['period'], [declared], [[FEB_2027, STYLE.monthYear]]],
    material_periods: [
      ['material', 'period', 'demand'],
      ['Coils', used, 1],
    ],
    compositions: [
      ['material', 'element', 'column', used],
      ['Coils', 'C', 'max', 2],
    ],
  });
  expect(findings).toEqual([]);
  expect([data.periods[0], data.material_periods[0], data.compositions[0]]).toMatchObject([
    { period },
    { period },
    { period },
  ]);
});

test('a workbook saved by LibreOffice, with a title, dates, formulas and merged cells in the wide layout', async () => {
  const loaded = await loadSource('test/storage/files/saved-by-libreoffice.xlsx');
  expect(places(loaded)).toEqual([['warning', 'saved-by-libreoffice.xlsx sheet Periods', 1, null]]);
  expect(loaded.data).toEqual(
    makeData({
      periods: [
        { period: 'Jan-27', days: 31 },
        { period: 'Feb-27', days: 28 },
      ],
      materials: [
        { material: 'Coils', tag: '0003', commit: true },
        { material: 'Bänder', tag: '0004', commit: true },
      ],
      material_periods: [
        { material: 'Coils', period: 'Jan-27', sell_price: 25.126, cover: 0.025 },
        { material: 'Coils', period: 'Feb-27', sell_price: 50.252 },
      ],
    }),
  );
});

test('dates that count from 1904', async () => {
  const { data } = await read(
    { Periods: [['period'], [[JAN_2027 - 1462, STYLE.monthYear]]] },
    { properties: 'date1904="1"' },
  );
  expect(data.periods[0].period).toBe('Jan-27');
});

test("a merged date updates the plan's own period", async () => {
  const base = makeData({ periods: [{ period: 'Jan-27' }] });
  const { data } = await read(
    {
      Periods: [
        ['period', 'days'],
        [[JAN_2027, STYLE.shortDate], 31],
      ],
    },
    {},
    { base, mode: 'merge' },
  );
  expect(data.periods).toEqual([{ id: 1, period: 'Jan-27', days: 31 }]);
});

test('rich text is joined, without its phonetic guide', async () => {
  const strings = '<si><r><t>Hot </t></r><r><t>R&amp;D</t></r><rPh><t>ho</t></rPh></si>';
  const { data } = await read({ MATERIALS: [['material'], [{ type: 's', xml: '<v>0</v>' }]] }, { strings });
  expect(data.materials[0].material).toBe('Hot R&D');
});

test('a merged cell holds for all the rows that it covers', async () => {
  const { data } = await read(
    {
      material_periods: [
        ['material', 'period', 'demand'],
        ['Coils', 'Feb', 1],
        ['Bands', null, 2],
      ],
    },
    { after: { material_periods: '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>' } },
  );
  expect(data.material_periods.map((row) => row.period)).toEqual(['Feb', 'Feb']);
});

test('errors name the sheet, line and column', async () => {
  const loaded = await read({
    material_periods: [
      ['material', 'period', 'demand'],
      ['Coils', null, { type: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>' }],
      ['Coils', { type: 'e', xml: '<v>#REF!</v>' }, 1],
      ['Bands', 'Jan', { xml: '<f>1+1</f><v/>' }],
      ['Bands', 'Feb', [JAN_2027, STYLE.dayMonth]],
    ],
    Prices: [['Coils', 4]],
  });
  const sheet = 'plan.xlsx sheet material_periods';
  expect(places(loaded)).toEqual([
    ['error', 'plan.xlsx sheet Prices', 1, null],
    ['error', sheet, 2, 'demand'],
    ['error', sheet, 3, 'period'],
    ['error', sheet, 4, 'demand'],
    ['error', sheet, 5, 'demand'],
  ]);
  expect(said(loaded)).toMatch(/#DIV\/0!.*#REF!.*no stored result.*"1-Jan" is a date/s);
});

test("a workbook can be one table's file", async () => {
  const base = makeData({ periods: [{ period: 'Jan' }] });
  const bytes = workbook({ Sheet1: [['material'], ['Wire']] });
  const wire = [{ id: 1, material: 'Wire' }];
  expect((await loadSource(fileOf('materials.xlsx', bytes), { base })).data).toEqual({ ...base, materials: wire });
  expect((await loadSource(fileOf('Book1.xlsx', bytes), { base, table: 'materials' })).data).toEqual({
    ...base,
    materials: wire,
  });
  expect(said(await loadSource(fileOf('Book1.xlsx', bytes)))).toContain('--table materials');
  expect((await read({}, {}, { base, table: 'materials' })).data.periods).toBe(base.periods);
  expect((await load({ 'modes.xlsx': workbook({ Sheet1: [['mode'], ['Rail']] }) })).data.modes).toEqual([
    { id: 1, mode: 'Rail' },
  ]);
});

const whole = workbook(THINGS);
const flipped = Buffer.from(whole);
flipped[whole.indexOf('xl/s1.xml') + 20] ^= 1;
test.each([
  ['plan.xlsx', 'period\nJan', 'not an .xlsx workbook'],
  ['cut.xlsx', whole.subarray(0, 900), 'damaged'],
  ['flipped.xlsx', flipped, 'damaged'],
  ['locked.xlsx', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'password'],
  ['plan.numbers', whole, 'Save it as .xlsx'],
  ['periods.csv', whole, 'not text'],
])('%s is refused', async (file, content, words) => {
  const loaded = await loadSource(fileOf(file, content));
  expect(loaded.findings).toMatchObject([{ severity: 'error', file }]);
  expect(said(loaded)).toContain(words);
});
