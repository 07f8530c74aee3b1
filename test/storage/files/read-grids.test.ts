import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { textOf } from '../../../src/storage/files/grid.js';
import { readGrids } from '../../../src/storage/files/read-grids.js';
import { fileOf, folderOf, STYLE, workbook } from './helpers.js';

const texts = ({ lines }) => lines.map(({ cells }) => cells.map(textOf));
const firstLine = async (file, bytes) => (await readGrids(fileOf(file, bytes))).grids[0].lines[0].cells;

function saved(bookType, row) {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([row]), 'Items');
  return write(book, { bookType, type: 'buffer' });
}

test('a folder gives every sheet and text file, whatever its name and headings', async () => {
  const { grids, passedOver, findings } = await readGrids(
    folderOf({
      'ERP export.xlsx': workbook({ Items: [['SKU']], Old: [['x']] }, { states: { Old: 'hidden' } }),
      'rates.csv': 'Run rates\nSKU;Per hour\nA;1,5\nB;2,5\n',
      'stock.xls': 'SKU\tOn hand\nA\t1,200\n',
      'plan.pdf': '',
      '~$ERP export.xlsx': '',
    }),
  );
  expect(grids.map((grid) => [grid.name, grid.hidden, texts(grid).at(-1)])).toEqual([
    ['Items', undefined, ['SKU']],
    ['Old', 'hidden', ['x']],
    ['rates', undefined, ['B', '2,5']],
    ['stock', undefined, ['A', '1,200']],
  ]);
  expect([passedOver, findings]).toEqual([['plan.pdf'], []]);
});

test('a cell tells what is stored, what is shown and of which kind it is', async () => {
  const row = [
    [123, STYLE.padded],
    [0.025, STYLE.percent],
    [46388 - 1462, STYLE.monthYear],
    [46388 - 1462, STYLE.japaneseDate],
    [1.5, STYLE.hours],
  ];
  const cells = await firstLine('a.xlsx', workbook({ Items: [row] }, { properties: 'date1904="1"' }));
  expect(cells.map(({ kind, number, text, date }) => [kind, number, text, date])).toEqual([
    ['number', 123, '0123', undefined],
    ['percent', 0.025, '2.5%', undefined],
    ['date', 46388, 'Jan-27', '2027-01-01'],
    ['date', 46388, '2027-01-01', '2027-01-01'],
    ['duration', 1.5, '36:00', undefined],
  ]);
});

test.each([
  ['a.xls', 'biff8'],
  ['a.xls', 'xlml'],
  ['a.xlsb', 'xlsb'],
  ['a.ods', 'ods'],
  ['a.xls', 'xlsx'],
])('%s is read when it is saved as %s', async (file, type) => {
  const row = ['Bänder', 1.035, { t: 'n', v: 46388, z: 'yyyy/mm/dd' }];
  const [name, number, date] = await firstLine(file, saved(type, row));
  expect([name, number.number, date.number]).toEqual(['Bänder', 1.035, 46388]);
  expect(date.date).toBe('2027-01-01');
});

test('a web page that is called .xls keeps its text as it stands', async () => {
  const page = '<html><table><tr><td>007</td><td>1,035</td><td>1/2</td></tr></table></html>';
  expect(await firstLine('a.xls', page)).toEqual(['007', '1,035', '1/2']);
});

test('text is read once and whole, however its writer spells it', async () => {
  const row = [
    { type: 'inlineStr', xml: '<v>40</v><is><t>40</t></is>' },
    { type: 'inlineStr', xml: '<v>41</v>' },
    { type: 'str', xml: '<f>A1</f><v>B&#228;nder</v>' },
    '&#x20BB7;&amp;#228;',
  ];
  expect(await firstLine('a.xlsx', workbook({ Items: [row] }))).toEqual(['40', '41', 'Bänder', '𠮷&#228;']);
});

test('an .ods file that repeats a cell past the limit is refused before it is spread out', async () => {
  const parts = unzipSync(saved('ods', [1]));
  parts['content.xml'] = strToU8(
    strFromU8(parts['content.xml'])
      .replace('<table:table-row', '$& table:number-rows-repeated="1000000"')
      .replace('<table:table-cell', '$& table:number-columns-repeated="1000"'),
  );
  await expect(readGrids(fileOf('a.ods', zipSync(parts)))).rejects.toThrow('10,000,000 cells');
});
