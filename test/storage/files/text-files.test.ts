import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { DataError, FileError } from '../../../src/model/errors.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { fileOf, folderOf, load, places, said } from './helpers.js';

const CLEAN = {
  periods: 'period,commit\nJan,yes\nMärz,no\n',
  materials: 'material,tag\nCoils,0003\nBänder,\n',
  material_periods: 'material,period,sell_price,sell_max\nCoils,,25.5,6000\nBänder,März,-120,1035\n',
};
const MODEL = makeData({
  periods: [
    { period: 'Jan', commit: true },
    { period: 'März', commit: false },
  ],
  materials: [{ material: 'Coils', tag: '0003' }, { material: 'Bänder' }],
  material_periods: [
    { material: 'Coils', sell_price: 25.5, sell_max: 6000 },
    { material: 'Bänder', period: 'März', sell_price: -120, sell_max: 1035 },
  ],
});
const saved = (change, name = (table) => `${table}.csv`) =>
  folderOf(Object.fromEntries(Object.entries(CLEAN).map(([table, text]) => [name(table), change(text, table)])));
const trade = (text) => (clean, table) => (table === 'material_periods' ? text : clean);
const eachLine = (change) => (text) => text.replace(/.+/g, change);

describe('the same model as the clean file', () => {
  test.each(
    Object.entries({
      clean: (text) => text,
      semicolons: (text) => text.replaceAll(',', ';'),
      tabs: (text) => text.replaceAll(',', '\t'),
      'a sep= line': (text) => `sep=^\r\n${text.replaceAll(',', '^')}`,
      'a UTF-8 mark': (text) => `\ufeff${text}`,
      ...Object.fromEntries(
        ['utf-16le', 'utf-16be'].flatMap((name) => [
          [name, (text) => iconv.encode(text, name, { addBOM: true })],
          [`${name} without a mark`, (text) => iconv.encode(text, name)],
        ]),
      ),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      CR: (text) => text.replaceAll('\n', '\r'),
      'no last line end': (text) => text.trim(),
      'Ctrl-Z': (text) => `${text}\x1a`,
      'decimal commas': (text) => text.replaceAll(',', ';').replace('.', ','),
      'quotes and padding': eachLine((line) => ` "${line.replaceAll(',', ' " , " ')}" `),
      'headers in capitals, with spaces': (text) =>
        text.replace(/.+/, (line) => line.toUpperCase().replaceAll('_', ' ')),
      'columns in reverse': eachLine((line) => line.split(',').reverse().join(',')),
      'blank rows': (text) => `\n${text.replaceAll('\n', '\n,,\n \n')}`,
      'empty columns at both ends': eachLine((line) => `,${line},,`),
      'empty columns after the rows only': (text) => text.replace(/(?<=\n).+/g, '$&,'),
      'x and 0': (text) => text.replace('yes', 'X').replace('no', '0'),
      'a tag guarded for Excel': (text) => text.replace('0003', '="0003"'),
      'formatted numbers': trade(
        'material,period,sell_price,sell_max\nCoils,,2550%,"6,000"\nBänder,März,($120.00),"1,035"\n',
      ),
      'German numbers': trade(
        'material;period;sell_price;sell_max\nCoils;;25,50 €;6.000\nBänder;März;-120,00 €;1.035\n',
      ),
      'names in another case and form': trade(CLEAN.material_periods.replace('Coils', ' COILS\u00a0').normalize('NFD')),
      'the only site spelled out': trade(
        'material,site,period,sell_price,sell_max\nCoils,Main,,25.5,6000\nBänder,main,März,-120,1035\n',
      ),
      'the wide layout': trade(
        'Material,Column,All,Jan,MÄRZ\nCoils,sell_price,25.5,,\nBänder,Sell Price,,,-120\ncoils,sell_max,6000\nBänder,sell_max,,,1035\n',
      ),
    }),
  )('%s', async (_, change) => {
    const { data, findings } = await loadSource(saved(change));
    expect(findings).toEqual([]);
    expect(data).toEqual(MODEL);
  });

  test.each(['.TSV', '.txt'])('file names in capitals, with spaces and %s', async (ending) => {
    const folder = saved(
      (text) => text,
      (table) => table.toUpperCase().replace('_', ' ') + ending,
    );
    expect(await loadSource(folder)).toMatchObject({ data: MODEL, findings: [] });
  });

  test('title rows, with one warning for them all', async () => {
    const loaded = await loadSource(saved((text) => `Plan, first quarter; draft\n\n${text}`));
    expect(loaded.data).toEqual(MODEL);
    expect(places(loaded)).toEqual([['warning', 'periods.csv', 1, null]]);
    expect(said(loaded)).toContain('2 other places');
  });

  test('an assumed code page, with a warning that names the flag', async () => {
    const loaded = await loadSource(saved((text) => iconv.encode(text, 'windows-1252')));
    expect(loaded.data).toEqual(MODEL);
    expect(places(loaded)).toEqual([['warning', 'material_periods.csv', 3, null]]);
    expect(said(loaded)).toMatch(/"Bänder".*--encoding/);
  });

  test('a named code page, beside a file in UTF-8', async () => {
    const files = { 'materials.csv': iconv.encode('material\nСталь\n', 'cp1251'), 'periods.csv': 'period\nМай\n' };
    const { data, findings } = await load(files, { encoding: 'windows-1251' });
    expect([data.materials[0].material, data.periods[0].period, findings]).toEqual(['Сталь', 'Май', []]);
    await expect(load(files, { encoding: 'klingon' })).rejects.toThrow(DataError);
  });

  test('a real model saved in the German way', async () => {
    const files = readdirSync('seeds/steel-plant').map((file) => {
      const text = readFileSync(join('seeds/steel-plant', file), 'utf8');
      return [
        file,
        text
          .replaceAll(',', ';')
          .replace(/(?<=\d)\.(?=\d)/g, ',')
          .replaceAll('\n', '\r\n'),
      ];
    });
    const { data } = await loadSource('seeds/steel-plant');
    expect(data.activity_flows[0].quantity).toBe(1.34);
    const german = await loadSource(folderOf(Object.fromEntries(files)));
    expect([german.data, german.findings]).toEqual([data, []]);
  });

  test('quotation marks inside a name stay', async () => {
    const { data } = await load({ 'materials.csv': 'material,unit\n12" pipe,m\n"A" grade,t\n"6"" pipe",m' });
    expect(data.materials.map((row) => row.material)).toEqual(['12" pipe', '"A" grade', '6" pipe']);
  });

  test('a file of one column takes the separator of its neighbors', async () => {
    const { data, findings } = await load({
      'materials.csv': 'material\nSteel, hot\n',
      'opening_stock.csv': 'material;quantity\nSteel, hot;1\n',
    });
    expect([data.materials[0].material, findings]).toEqual(['Steel, hot', []]);
  });

  test('activities, tiers, elements, factors and selectors take one spelling', async () => {
    const { data, findings } = await load({
      'facilities.csv': 'facility\nMill\nOven\n',
      'activities.csv': 'facility,activity\nMILL,Roll\nOven,ROLL\n',
      'activity_periods.csv': 'facility,activity\nmill,roll\noven,roll\n',
      'capacity_tiers.csv': 'facility,tier,period\nMill,Overtime,Jan\nMill,OVERTIME,Feb\n',
      'compositions.csv': 'material,element\nCoils,Si\nBands,SI\n',
      'factors.csv':
        'factor,table,column,tier,activity\nWage,Capacity Tiers,Cost,overtime,\nWAGE,activity_periods,cost,,roll\n',
    });
    expect(findings).toEqual([]);
    expect(data.activity_periods.map((row) => `${row.facility} ${row.activity}`)).toEqual(['Mill Roll', 'Oven ROLL']);
    expect([data.capacity_tiers[1].tier, data.compositions[1].element]).toEqual(['Overtime', 'Si']);
    expect(data.factors).toMatchObject([
      { table: 'capacity_tiers', tier: 'Overtime' },
      { factor: 'Wage', activity: 'Roll' },
    ]);
  });
});

describe('the decimal sign', () => {
  const stock = (text, options, more) => load({ 'opening_stock.csv': text, ...more }, options);
  const quantity = async (...given) => {
    const { data, findings } = await stock(...given);
    expect(findings).toEqual([]);
    return data.opening_stock[0].quantity;
  };

  test.each([
    'material,quantity\nCoils,"1,035"',
    'material;quantity\nCoils;1,035',
    'material;quantity\nCoils;1.035',
    'material\tquantity\nCoils\t1.035',
  ])('is never guessed: %j', async (text) => {
    const loaded = await stock(text);
    expect(places(loaded)).toEqual([['error', 'opening_stock.csv', 2, 'quantity']]);
    expect(said(loaded)).toMatch(/--decimal point.*--decimal comma/);
  });

  test('comes from the flag, the file, or files saved like it', async () => {
    const text = 'material;quantity\nCoils;1,035\n';
    expect(await quantity(text, { decimal: 'point' })).toBe(1035);
    expect(await quantity(text, { decimal: 'comma' })).toBe(1.035);
    expect(await quantity(`${text}Bands;2,5`)).toBe(1.035);
    expect(await quantity(`${text}Bands;2.5`)).toBe(1035);
    expect(await quantity(text, {}, { 'periods.csv': 'period;days\nJan;7,5' })).toBe(1.035);
    expect(await quantity('material,quantity\nCoils,1.035')).toBe(1.035);
    expect(said(await stock(text, {}, { 'periods.csv': 'period,days\nJan,7.5' }))).toContain('could be');
  });

  test('cannot be both in one file, or go against the flag', async () => {
    const error = [['error', 'opening_stock.csv', 3, 'quantity']];
    expect(places(await stock('material;quantity\nCoils;1,5\nBands;2.5'))).toEqual(error);
    expect(places(await stock('material;quantity\nCoils;1\nBands;2.5', { decimal: 'comma' }))).toEqual(error);
  });
});

describe('faults', () => {
  test('come all at once, each with file, line and column', async () => {
    const loaded = await load({
      'materials.csv': 'material,unit,commit\nCoils,"two\r\nlines",maybe\n\nBands,t\ncoils\n',
      'material_periods.csv':
        'material,period,sell_max,sell_prise\nCoil,Jan,5,1\nBands,Feb,lots\nBands,Jan,-1\n,Jan,2\n',
    });
    expect(places(loaded)).toEqual([
      ['error', 'materials.csv', 2, 'commit'],
      ['error', 'materials.csv', 6, 'material'],
      ['error', 'material_periods.csv', 1, 'sell_prise'],
      ['error', 'material_periods.csv', 2, 'material'],
      ['error', 'material_periods.csv', 3, 'sell_max'],
      ['error', 'material_periods.csv', 4, 'sell_max'],
      ['error', 'material_periods.csv', 5, 'material'],
    ]);
    expect(said(loaded)).toContain('Did you mean "sell_price"?');
    expect(loaded.findings[4]).toMatchObject({ key: { material: 'Bands', period: 'Feb' }, value: 'lots' });
  });

  const STOCK = 'material,quantity\nCoils,1\nBands,2\n';
  test.each([
    ['a misspelled key', 'materials.csv', 'materal,unit\nCoils,t\nBands,t', 1, 'Did you mean "material"?'],
    ['a missing key', 'materials.csv', 'unit\nt\nt', 1, 'The column material is missing'],
    ['no header', 'materials.csv', 'Coils\nBands', 1, 'No header'],
    ['an open quote', 'materials.csv', 'material\nCoils\n"Bands\n', 3, 'never closes'],
    [
      'bytes that are no text',
      'materials.csv',
      Buffer.from([137, 80, 78, 71, 1, 2, 3, 4, 5, 6, 0, 7]),
      1,
      'not a text file',
    ],
    ['broken UTF-8', 'materials.csv', Buffer.from('\xef\xbb\xbfmaterial\nB\xe4nder', 'latin1'), 2, '--encoding'],
    [
      'a stray byte in UTF-8',
      'materials.csv',
      Buffer.from('material\nB\xc3\xa4nder\nCoils\xa0', 'latin1'),
      3,
      'not utf-8',
    ],
    ['a column twice', 'opening_stock.csv', 'material,quantity,Quantity\nCoils,1,2', 1, 'Columns B and C'],
    ['a cell under no heading', 'opening_stock.csv', 'material,quantity\nCoils,1\nBands,1,500', 3, 'column C'],
    ['a row above the header', 'opening_stock.csv', 'Bands,2\nmaterial,quantity\nCoils,1', 1, 'above the header'],
    ['a table twice', 'opening_stock.txt', STOCK, 1, 'opening_stock.csv also holds'],
    ['an unknown table', 'prices.txt', 'what,price\nCoils,1', 1, 'There is no table "prices"'],
    [
      'a misspelled period key',
      'material_periods.csv',
      'material,perod,demand\nCoils,Jan,1\nCoils,Feb,2',
      1,
      '"period"',
    ],
    ['periods as columns, without "column"', 'material_periods.csv', 'material,Jan\nCoils,1', 1, 'headed "column"'],
    [
      'wide: an unknown period',
      'material_periods.csv',
      'material,column,Jan,Fbe\nCoils,demand,1,2\nBands,demand,1,2',
      1,
      '"Feb"',
    ],
    ['wide: an unknown name', 'material_periods.csv', 'material,column,Jan,Feb\nCoil,demand,1,2', 2, '"Coils"'],
    ['wide: an unknown value', 'material_periods.csv', 'material,column,Jan\nCoils,demnd,1', 2, '"demand"'],
    [
      'wide: a value twice',
      'material_periods.csv',
      'material,column,Jan\nCoils,demand,1\nCoils,demand,2',
      3,
      'Lines 2 and 3 both',
    ],
    [
      'wide: a bad number',
      'material_periods.csv',
      'material,column,Jan\nCoils,demand,1\nCoils,cover,x',
      3,
      'not a number',
    ],
  ])('%s is one error', async (_, file, text, line, words) => {
    const loaded = await load({ 'opening_stock.csv': STOCK, [file]: text });
    expect(loaded.findings).toMatchObject([{ severity: 'error', file, line }]);
    expect(said(loaded)).toContain(words);
  });

  test('a misspelled file name is one error, with the nearest table', async () => {
    const loaded = await loadSource(
      folderOf({ 'materiels.csv': 'material\nCoils\nBands', 'opening_stock.csv': STOCK }),
    );
    expect(places(loaded)).toEqual([['error', 'materiels.csv', 1, null]]);
    expect(said(loaded)).toContain('Did you mean "materials"?');
  });

  test.each([
    ['an empty unknown column', 'opening_stock.csv', 'material,quantity,owner\nCoils,1,', 1],
    ['a column of remarks', 'opening_stock.csv', 'material,quantity,# why\nCoils,1,counted', 1],
    ['a file of remarks', '#ideas.txt', 'More coils', 1],
    ['a line of totals', 'periods.csv', 'period,days\nJan,31\nTotal,31', 3],
    ['an empty file', 'opening_stock.csv', '', 1],
    ['a repeated header', 'opening_stock.csv', 'material,quantity\nCoils,1\nmaterial,quantity\nBands,1', 3],
    ['a wide line without values', 'material_periods.csv', 'material,column,Jan\nCoils,demand,', 2],
    [
      'a comma that may have split a number',
      'material_periods.csv',
      'material,sell_max,demand\nCoils,1,500,\nBands,1,2',
      2,
    ],
  ])('%s is a warning', async (_, file, text, line) => {
    expect((await load({ [file]: text })).findings).toMatchObject([{ severity: 'warning', file, line }]);
  });

  test('files that are no tables are left alone', async () => {
    const others = ['expected.json', 'README.txt', '.materials.csv', '~$materials.csv', 'report.pdf'];
    expect((await load(Object.fromEntries(others.map((file) => [file, 'anything'])))).findings).toEqual([]);
  });

  test('a folder without tables is an error, and a missing one cannot be read', async () => {
    expect(said(await loadSource(folderOf()))).toContain('There are no tables');
    await expect(loadSource(join(folderOf(), 'gone'))).rejects.toThrow(FileError);
  });

  test('a lone file is named by --table, and cannot be empty', async () => {
    const path = fileOf('list.csv', 'material,unit\nCoils,t');
    expect(said(await loadSource(path))).toContain('--table materials');
    expect((await loadSource(path, { table: 'Materials' })).data.materials).toEqual([
      { id: 1, material: 'Coils', unit: 't' },
    ]);
    await expect(loadSource(path, { table: 'materiel' })).rejects.toThrow('Did you mean "materials"?');
    expect(places(await loadSource(fileOf('materials.csv', '')))).toEqual([['error', 'materials.csv', 1, null]]);
  });
});

test('a later finding is located, by its column in the wide layout', async () => {
  const { locate } = await load({
    'material_periods.csv': 'material,column,Jan,Feb\nCoils,buy_min,1,9\n\nCoils,buy_max,2,3',
  });
  const later = { table: 'material_periods', row: 2, key: {} };
  expect(locate({ ...later, column: 'buy_max' })).toMatchObject({ file: 'material_periods.csv', line: 4 });
  expect(locate({ ...later, column: 'buy_min' }).line).toBe(2);
  expect(locate({ ...later, table: 'lanes' }).file).toBeUndefined();
});
