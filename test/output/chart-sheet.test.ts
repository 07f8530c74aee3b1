import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chartSheet } from '../../src/output/workbook/chart-sheet.js';
import { fitSheets } from '../../src/output/workbook/fit-sheets.js';
import { buildWorkbook } from '../../src/storage/files/workbook/build-workbook.js';

test("charts are Excel's own, and are drawn from cells of their sheet whatever it comes to be called", async () => {
  const series = [
    { name: 'A!B1', values: [3, 4] },
    { name: 'Limit', values: [5, null], line: true },
  ];
  const charts = [
    { title: 'Empty', kind: 'lines', labels: [], series: [] },
    { title: 'Use', kind: 'stacked', labels: ['Jan', 'Feb'], series },
  ];
  const sheets = fitSheets([{ name: 'Charts', rows: [['taken']] }, chartSheet('Charts', [], charts)]);
  const parts = unzipSync(await buildWorkbook(sheets));
  expect(Object.keys(parts).filter((name) => name.startsWith('xl/charts/'))).toEqual(['xl/charts/chart1.xml']);
  const xml = strFromU8(parts['xl/charts/chart1.xml']);
  expect(xml).toMatch(/<c:barChart>.*stacked.*<c:lineChart>/);
  expect(xml).toContain("'Charts (2)'!$B$21:$C$21");
  expect(xml).toContain('<c:min val="0"/>');
  const cached = [...xml.matchAll(/<c:v>(.+?)<\/c:v>/g)].map(([, value]) => value);
  expect(cached.slice(0, 7)).toEqual(['Use', 'A!B1', 'Jan', 'Feb', '3', '4', 'Limit']);
});
