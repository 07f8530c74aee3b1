import { expect, test } from 'vitest';
import { ticksUpTo } from '../../src/output/page/bar-chart.js';
import { htmlCrossTab } from '../../src/output/page/html-cross-tab.js';
import { htmlTable } from '../../src/output/page/html-table.js';
import { fitSheets } from '../../src/output/workbook/fit-sheets.js';
import { field } from '../../src/reports/report.js';

test('a list past the row limit goes on in further sheets, each under its header', () => {
  const rows = Array.from({ length: 7 }, (_, n) => [n]);
  const sheets = fitSheets([{ name: 'List', rows: [['N'], ...rows], frozenRows: 1, filterRow: 0 }], 5);
  expect(sheets.map(({ name }) => name)).toEqual(['List', 'List (2)', 'List (3)']);
  expect(sheets.map((sheet) => sheet.rows.length)).toEqual([5, 5, 3]);
  expect(sheets.map((sheet) => sheet.rows[sheet.filterRow])).toEqual([['N'], ['N'], ['N']]);
  expect(sheets.flatMap((sheet) => sheet.rows.slice(sheet.frozenRows))).toEqual(rows);
  expect(sheets[1].rows[0][0]).toContain('Part 2 of 3');
});

test('sheets get names that Excel accepts', () => {
  const names = ['a/b [c]', 'History', 'x'.repeat(40), 'X'.repeat(40), '?'];
  expect(fitSheets(names.map((name) => ({ name, rows: [] }))).map(({ name }) => name)).toEqual([
    'a b  c',
    'History (2)',
    'x'.repeat(31),
    `${'X'.repeat(27)} (2)`,
    'Sheet',
  ]);
});

test('a cut table keeps the rows past a limit, and says that it is cut', () => {
  const rows = [null, 'full', null, 'exceeded'].map((limit, n) => ({ name: `Row ${n}`, limit }));
  const { text } = htmlTable({ fields: [field('name', 'key'), field('limit', 'text')], rows }, { most: 1 });
  expect(text.match(/Row \d/g)).toEqual(['Row 3']);
  expect(text).toContain('class="t over">exceeded');
  expect(text).toContain('1 of 4 rows are shown');
});

test('a year of weeks is set out in blocks that lose no column', () => {
  const columns = [...Array.from({ length: 52 }, (_, t) => `W${t + 1}`), 'Total'];
  const rows = [{ labels: ['Coal'], cells: columns.map((_, value) => ({ value })) }];
  const { text } = htmlCrossTab({ field: field('made', 'quantity'), headings: ['Material'], columns, totals: 1, rows });
  expect(text.match(/<table>/g)).toHaveLength(5);
  expect(text.match(/(?<=>)(W\d+|Total)(?=<)/g)).toEqual(columns);
  expect(text.match(/(?<=>)\d+(?=<)/g).map(Number)).toEqual([...columns.keys()]);
});

test('an axis reaches its largest value in round steps', () => {
  expect(ticksUpTo(88_000)).toEqual([0, 20_000, 40_000, 60_000, 80_000, 100_000]);
  expect(ticksUpTo(40 + 1e-10).at(-1)).toBe(40);
  for (let most = 0.0013; most < 1e10; most *= 1.37) expect(ticksUpTo(most).at(-1)).toBeGreaterThanOrEqual(most);
  expect(ticksUpTo(40)).toEqual([0, 10, 20, 30, 40]);
  expect(ticksUpTo(0).at(-1)).toBe(1);
});
