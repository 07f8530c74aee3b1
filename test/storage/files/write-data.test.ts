import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { columnsOf, TABLE_NAMES } from '../../../src/model/catalogue/catalogue.js';
import { EMPTY_DATA, makeData } from '../../../src/model/data/data.js';
import { foldName, tidyName } from '../../../src/model/data/names.js';
import { FileError } from '../../../src/model/errors.js';
import { toCsv } from '../../../src/storage/files/csv.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { buildWorkbook } from '../../../src/storage/files/workbook/build-workbook.js';
import { writeFileAtomically } from '../../../src/storage/files/write-atomically.js';
import { writeData } from '../../../src/storage/files/write-data.js';
import { fileOf, folderOf } from './helpers.js';

const AWKWARD = [
  '=1+1',
  "'=x",
  "''+y",
  "'z",
  '="a"',
  '-5',
  '@A1',
  '<script>',
  '0003',
  'inf',
  'TRUE',
  '1,035',
  'Jan-27',
  'a"b',
  '"q"',
  'a,b;c\td|e',
  'two\nlines',
  'cr\r\nlf',
  'sep=;',
  '#1',
  '_x0041_',
  '<r>a&b</r>',
  '_x0041\x01',
  'März',
  '😀',
  '\ufffd',
  '__proto__',
  'constructor',
  'material',
];
const SMALL = makeData({ periods: [{ period: 'Jan' }], materials: [{ material: 'Coils' }] });
const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));

const modelOf = (names, numbers) =>
  makeData({
    settings: [
      { name: 'title', value: names[0] },
      { name: 'interest_rate', value: 1.035 },
    ],
    periods: names.map((period, i) => ({ period, commit: [true, false, undefined][i % 3] })),
    materials: names.toReversed().map((material) => ({ material, tag: material })),
    material_periods: names.map((name, i) => ({
      material: name,
      period: i % 2 ? name : undefined,
      buy_price: numbers[i],
      buy_max: Infinity,
    })),
    scenarios: [{ scenario: names[0] }],
    scenario_changes: [
      { scenario: names[0], table: 'materials', column: 'tag', value: '0003' },
      { scenario: names[0], table: 'materials', column: 'commit', value: false },
      { scenario: names[0], table: 'material_periods', column: 'buy_max', operation: 'set', value: Infinity },
    ],
  });

describe.each(['plan', 'plan.xlsx'])('export to %s', (name) => {
  async function roundTrip(data) {
    const target = join(folderOf(), name);
    await writeData(data, target);
    const loaded = await loadSource(target);
    expect(loaded.findings).toEqual([]);
    expect(loaded.data).toStrictEqual(data);
    return target;
  }

  test.each(['seeds/steel-plant', 'seeds/crop-protection', 'test/fixtures/cases/tangle-everything'])(
    'round-trips %s',
    async (folder) => {
      const { data } = await loadSource(folder);
      expect(data.material_periods.length).toBeGreaterThan(5);
      await roundTrip(data);
    },
  );

  test('round-trips awkward names and numbers', () =>
    roundTrip(modelOf(AWKWARD, [1.035, -1.035, 0.1 + 0.2, 5e-324, 1e-7, 999999999999999.9])));

  test('round-trips any names and numbers', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'\'"=+-,;\t\r\n _x01a') }),
    );
    const names = fc.uniqueArray(
      text.map(tidyName).filter((each) => each !== '' && !each.includes('\0')),
      { selector: foldName, minLength: 1 },
    );
    const numbers = fc.array(fc.double({ min: -9e14, max: 9e14, noNaN: true }).map((value) => value || 0));
    await fc.assert(
      fc.asyncProperty(names, numbers, async (a, b) => void (await roundTrip(modelOf(a, b)))),
      { seed: 3, numRuns: 60 },
    );
  });

  test('an empty plan gives a template with help on each column', async () => {
    const target = await roundTrip(EMPTY_DATA);
    const parts = name === 'plan' ? undefined : partsOf(readFileSync(target));
    for (const [i, table] of TABLE_NAMES.entries()) {
      const help =
        parts?.[`xl/worksheets/sheet${i + 2}.xml`] ?? readFileSync(join(target, 'steeltime-help.txt'), 'utf8');
      for (const column of Object.values(columnsOf(table)))
        expect(help.replaceAll('&apos;', "'")).toContain(column.help);
      if (!parts) expect(readFileSync(join(target, `${table}.csv`), 'utf8')).toBe(`${Object.keys(columnsOf(table))}\n`);
    }
  });
});

test('no name becomes a formula', async () => {
  expect(toCsv([['=1+1', '+a', '-a', '@a', '\t=a', -5, Infinity, true, null, 'a;b']])).toBe(
    `'=1+1,'+a,'-a,'@a,"'\t=a",-5,inf,yes,,"a;b"\n`,
  );
  const parts = partsOf(await buildWorkbook([{ name: 'One', rows: [['=1+1', '<script>']] }]));
  expect(parts['xl/worksheets/sheet1.xml']).not.toContain('<f>');
  expect(parts['xl/sharedStrings.xml']).toContain('<t>=1+1</t></si><si><t>&lt;script&gt;</t>');
});

test('a sheet has its filter, frozen header, number formats and text columns', async () => {
  const rows = [
    ['name', 'cost'],
    ['a', { value: 5, format: '#,##0.0' }],
    ['b', { value: null, format: '0%' }],
  ];
  const parts = partsOf(
    await buildWorkbook([{ name: 'One', rows, columns: [{ text: true }], frozenRows: 1, filterRow: 0 }]),
  );
  const sheet = parts['xl/worksheets/sheet1.xml'];
  const formatIds = [...parts['xl/styles.xml'].split('<cellXfs')[1].matchAll(/<xf numFmtId="(\d+)"/g)].map(
    (match) => match[1],
  );
  expect(sheet).toMatch(/state="frozen".*<\/sheetData><autoFilter ref="A1:B3"\/>/);
  expect(formatIds[/<col min="1"[^>]*style="(\d+)"/.exec(sheet)[1]]).toBe('49');
  expect(parts['xl/styles.xml']).toContain(
    `numFmtId="${formatIds[/r="B2" s="(\d+)"/.exec(sheet)[1]]}" formatCode="#,##0.0"`,
  );
});

test('a sheet prints landscape, one page wide, with its heading on every page', async () => {
  const rows = [['Title'], ['name', 'cost'], ['a', 5]];
  const year = { name: 'Year', rows: [Array(53).fill('Week 10')], frozenRows: 1, frozenColumns: 1 };
  const parts = partsOf(await buildWorkbook([{ name: 'One', rows, filterRow: 1 }, year]));
  expect(parts['xl/worksheets/sheet1.xml']).toMatch(
    /fitToPage="1".*<pageSetup fitToHeight="0" orientation="landscape"/,
  );
  expect(parts['xl/workbook.xml']).toContain('Print_Titles" localSheetId="0">One!$2:$2<');
  // On one page, 52 weeks could not be read.
  expect(parts['xl/worksheets/sheet2.xml']).toContain('fitToWidth="3"');
  expect(parts['xl/workbook.xml']).toContain('Year!$A:$A,Year!$1:$1');
});

describe('exporting over a folder', () => {
  test('removes stale tables, and nothing else', async () => {
    const folder = folderOf({ 'notes.txt': 'mine', 'budget.xlsx': 'mine' });
    await writeData({ ...SMALL, modes: [{ id: 1, mode: 'Fähre' }] }, folder);
    writeFileSync(join(folder, 'sales.csv'), 'mine');
    await writeData(SMALL, folder);
    expect(readdirSync(folder).sort()).toEqual([
      'budget.xlsx',
      'materials.csv',
      'notes.txt',
      'periods.csv',
      'sales.csv',
    ]);
  });

  test.each(['modes.csv', 'Materials.tsv'])('refuses when %s is in the way', async (file) => {
    const folder = folderOf({ [file]: 'mode;load\n' });
    await expect(writeData(SMALL, folder)).rejects.toThrow(file);
    expect(readdirSync(folder)).toEqual([file]);
  });

  test('a failure halfway leaves a folder that is not read, until an export finishes', async () => {
    const folder = folderOf();
    mkdirSync(join(folder, 'materials.csv'));
    await expect(writeData(SMALL, folder)).rejects.toThrow(FileError);
    await expect(loadSource(folder)).rejects.toThrow('did not finish');
    rmdirSync(join(folder, 'materials.csv'));
    await writeData(SMALL, folder);
    expect((await loadSource(folder)).data).toEqual(SMALL);
  });

  test('a file name is not taken for a folder', async () => {
    const target = join(folderOf(), 'plan.csv');
    await expect(writeData(SMALL, target)).rejects.toThrow('name a folder');
    expect(existsSync(target)).toBe(false);
  });
});

describe('an output file', () => {
  test('is replaced whole, never written in place, and keeps its permissions', () => {
    const path = fileOf('out.csv', 'old');
    chmodSync(path, 0o600);
    const { mode } = statSync(path);
    linkSync(path, `${path}.link`);
    writeFileAtomically(path, new TextEncoder().encode('new'));
    expect([readFileSync(path, 'utf8'), readFileSync(`${path}.link`, 'utf8'), statSync(path).mode]).toEqual([
      'new',
      'old',
      mode,
    ]);
  });

  test('fails in plain words, and leaves nothing behind', () => {
    const folder = folderOf();
    mkdirSync(join(folder, 'out'));
    expect(() => writeFileAtomically(join(folder, 'gone', 'a.csv'), '')).toThrow('there is no such file or folder');
    expect(() => writeFileAtomically(join(folder, 'out'), '')).toThrow(FileError);
    expect(readdirSync(folder)).toEqual(['out']);
  });
});
