import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { markup } from '../../src/output/page/markup.js';
import { writeDocument, writeExtras } from '../../src/output/documents/write-document.js';
import { rename } from '../../src/model/edits/rename.js';
import { setCells } from '../../src/model/edits/set-cells.js';
import { buildReport, reportsFor } from '../../src/reports/build-report.js';
import { REPORTS } from '../../src/reports/reports.js';
import { Solution } from '../../src/engine/solution/solution.js';
import { fixture, scratch, seed } from '../support/run.js';
import { sum } from '../support/networks.js';
import { documentsOf, readBook, readPage, rowOf, solve } from './helpers.js';

describe('a plant', () => {
  test('both documents give the headline, and the statement on both bases', async () => {
    const outcome = await solve(seed('steel-plant'));
    const { page, book } = await documentsOf(outcome);
    expect(page.lead).toContain('Discounted profit38,508,204 USD');
    const [statement] = page.sections['Profit statement'].tables;
    expect(statement[0]).toEqual(['USD, not discounted', 'Jan', 'Feb', 'Mar', 'Total']);
    expect(statement.slice(-3)).toEqual([
      ['Nominal profit', '2,226,114', '13,321,288', '25,475,992', '41,023,395'],
      ['Discounting at 2.5%', '-54,295', '-641,894', '-1,819,001', '-2,515,191'],
      ['Discounted profit', '2,171,819', '12,679,394', '23,656,991', '38,508,204'],
    ]);
    const figure = (label) => rowOf(book.Summary.rows, label)[1];
    expect(figure('Discounted profit')).toBeCloseTo(38_508_204, 0);
    expect(figure('Nominal revenue') - figure('Nominal costs')).toBeCloseTo(41_023_395, 0);

    const discounted = await documentsOf(outcome, { discounted: true });
    expect(discounted.page.sections['Profit statement'].tables[0].slice(-3).map((row) => row.at(-1))).toEqual([
      '38,508,204',
      '2,515,191',
      '41,023,395',
    ]);
    expect(discounted.book['Costs by period'].list.at(-1).Total).toBeCloseTo(114_416_574, 0);
  });

  test('both documents lead with what needs attention and the plan', async () => {
    const { page, book } = await documentsOf(await solve(seed('steel-plant')));
    expect(Object.keys(page.sections).slice(0, 2)).toEqual(['What needs attention', 'The plan']);
    expect(page.sections['The plan'].tables[0][1]).toEqual([
      'Make',
      'Coke',
      'Coke ovens',
      't',
      '33,000.00',
      '33,000.00',
      '33,000.00',
      '99,000.00',
    ]);
    expect(Object.keys(book).slice(0, 4)).toEqual(['Plan', 'Charts', 'Summary', 'Contents']);
    expect(book.Plan.text).toContain('Merchant mill 1: capacity is bought outside in Mar, 288.37 hours in all.');
    expect(book.Plan.list[0]).toMatchObject({ Action: 'Make', Material: 'Coke', Total: expect.closeTo(99_000) });
    expect(rowOf(book.Charts.rows, 'Profit').slice(1).map(Math.round)).toEqual([2_226_114, 13_321_288, 25_475_992]);
    expect(rowOf(book.Charts.rows, 'Coke ovens').slice(1)).toEqual([1, 1, 1].map((use) => expect.closeTo(use)));
    expect(book.Charts.xml).toContain('<drawing');
    for (const [name, { xml }] of Object.entries(book)) {
      expect(xml, name).toMatch(/fitToPage="1".*orientation="landscape"/s);
      // One page wide is the default, and goes unsaid.
      expect(xml, name).not.toContain('fitToWidth');
    }
  });

  test('cross-tabs hold numbers with formats, and stock has no total', async () => {
    const { book } = await documentsOf(await solve(seed('steel-plant')));
    const use = book['Utilization by period'];
    expect(use.list[0].Facility).toBe('Blast furnace');
    expect(use.list[0].Total).toBeCloseTo(252_641.18 / 264_000, 6);
    expect(use.formatAt(`B${use.header + 1}`)).toMatch(/^0\.0%/);
    const [slack, full] = ['B', 'D'].map((column) => use.styleAt(`${column}${use.header + 1}`).includes('applyFill'));
    expect([slack, full]).toEqual([false, true]);
    expect(book['Production by period'].list.find((row) => row.Material === 'Coke').Total).toBeCloseTo(99_000);
    expect(book['Stock by period'].list.at(-1)).toEqual({
      Material: 'Wire rods',
      Unit: 't',
      Opening: 1200,
      Jan: expect.closeTo(6600),
      Feb: expect.closeTo(5000),
      Mar: expect.closeTo(1200),
    });
    expect(book.Costs.formatAt(`C${book.Costs.header + 1}`)).toMatch(/^#,##0_/);
  });

  test('the page draws flows that balance, prices and use, and needs nothing from outside', async () => {
    const { page } = await documentsOf(await solve(seed('steel-plant')));
    expect(page.sections['Material flow'].text).toContain('Coalbought 126,160 tfrom stock 6,500 t');
    expect(page.sections['Material flow'].text).toContain('132,660 t');
    expect(rowOf(page.sections.Prices.tables[0], 'Coal')).toEqual(['Coal', 't', '205.00', '221.00', '238.00']);
    expect(page.sections.Prices.html).toMatch(/rgba\(66[^>]*>205\.00<\/td><td>221\.00<\/td><td[^>]*rgba\(232/);
    expect(page.sections['Use against capacity'].text).toContain('Mar: 430 hours of 430, and 288.37 outside');
    expect(page.sections.Stock.text).toContain('Jan: 26,250 t');
    expect(page.sections.Bottlenecks.tables[0][1].join('|')).toBe(
      'Merchant mill 1|Most capacity|Jan to Mar|Mar|430|hours|higher|3,900.00|288.37|1,124,633',
    );
    expect(page.sections.Bottlenecks.text).toContain('The first 15 of 16 rows are shown. The workbook has them all.');
    expect(page.html).not.toMatch(/<script|<link|src=|url\(|https?:/);
  });

  test('a released plan says so everywhere, and marks what it exceeds', async () => {
    const { page, book } = await documentsOf(await solve(seed('rolling-mill'), { release: ['capacity'] }));
    expect(page.lead).toContain('Released limits: capacity.');
    // 5,990 t of bands at 200 an hour, and 4,000 t of coils at 140.
    expect(page.sections['Released limits that are exceeded'].tables[0][1].slice(-3)).toEqual(['40', '58.52', '18.52']);
    expect(page.sections.Facilities.html).toContain('<td class="over">146.3%</td>');
    expect(book.Facilities.list[0].Limit).toBe('exceeded');
    for (const name of ['Summary', 'Facilities', 'Costs by period'])
      expect(book[name].text).toContain('Released limits');
  });
});

test.each([
  ['tangle-network-1', { release: ['fleet', 'capacity'] }],
  ['tangle-choices', {}],
  ['tangle-everything', { stochastic: true }],
])('%s has every report whole in the workbook, and a section for each', async (name, options) => {
  const outcome = await solve(fixture(name), options);
  const { page, book } = await documentsOf(outcome);
  for (const report of reportsFor(outcome.solution)) {
    if (report === 'attention' || report === 'plan') continue;
    const names = { profit: 'Statement', bottlenecks: 'Every bottleneck' };
    const sheet = book[names[report] ?? report[0].toUpperCase() + report.slice(1)];
    expect(sheet.list, report).toHaveLength(buildReport(outcome.solution, report).rows.length);
    expect(sheet.xml).toContain(`ySplit="${sheet.header}"`);
    if (!['scenarios', 'decisions'].includes(report)) expect(page.sections).toHaveProperty([REPORTS[report].title]);
  }
  const shipped = (sheet, column) => book[sheet].list.reduce((sum, row) => sum + row[column], 0);
  expect(shipped('Shipments', 'Shipped')).toBeGreaterThan(0);
  expect(shipped('Shipments in total', 'Shipped')).toBeCloseTo(shipped('Shipments', 'Shipped'));
  expect(shipped('Lane use by period', 'Total')).toBeCloseTo(shipped('Shipments', 'Shipped'));
  expect(shipped('Throughput by period', 'Total')).toBeCloseTo(shipped('Sites', 'Handled'));
  expect(
    sum(
      book.Plan.list.filter((row) => row.Action === 'Ship'),
      'Total',
    ),
  ).toBeCloseTo(
    sum(
      book.Shipments.list.filter((row) => (row.Scenario ?? '(expected)') === '(expected)'),
      'Shipped',
    ),
  );
  expect(book['Storage use by period'].list[0]).not.toHaveProperty('Total');
  expect(book.Contents.rows.slice(2).map(([sheet]) => sheet)).toEqual(Object.keys(book).slice(4));
  expect(page.html).not.toMatch(/NaN|undefined|Infinity|\[object/);
});

test('a model with costs only has a total cost, and its sites are drawn', async () => {
  const { page, book } = await documentsOf(await solve(seed('three-mills')));
  expect(page.lead).toContain('Total cost1,392,175');
  expect(page.sections['Cost statement'].tables[0].at(-1)).toEqual(['Total cost', '1,392,175']);
  expect(book.Statement.list.at(-1)['Total cost']).toBeCloseTo(1_392_175);
  expect(page.lead + page.sections['Cost statement'].text + book.Summary.text + book.Statement.text).not.toMatch(
    /profit/i,
  );
  const arrows = [...page.sections['Flows between sites'].html.matchAll(/>([\d,]+) t</g)];
  expect(arrows.reduce((sum, [, tons]) => sum + Number(tons.replace(',', '')), 0)).toBe(6900);
});

test('a stochastic plan gives EVPI, VSS, and the decisions for now and later', async () => {
  const { page, book } = await documentsOf(await solve(seed('farmer'), { stochastic: true }));
  expect(page.lead).toMatch(/Expected profit108,390.*\(EVPI\)7,015\.56.*\(VSS\)1,150/);
  const [scenarios, now, later] = page.sections['Scenarios and decisions'].tables;
  expect(rowOf(scenarios, 'Bad year').slice(-3)).toEqual(['118,980', '48,820', 'yes']);
  expect(now.slice(1).map((row) => row.at(-1))).toEqual(['170', '80', '250']);
  expect(rowOf(later, 'Sell Wheat').slice(-3)).toEqual(['310', '225', '140']);
  expect(book.Summary.text).toContain('EVPI 7,015.56');
  const bought = book['Purchases by period'].list.map((row) => [row.Scenario, Math.round(row.Season)]);
  expect(bought).toEqual([
    ['Bad year', 48],
    ['(expected)', 16],
  ]);
});

test('a plan that is not proven is never called optimal', async () => {
  const { summary, solution } = await solve(fixture('depots-small'));
  const stopped = new Solution(solution.highs, solution.lp, solution.optimum, { status: 'stopped', gap: 0.03 });
  const { page, book } = await documentsOf({
    summary: { ...summary, status: 'stopped', gap: 0.03 },
    solution: stopped,
  });
  for (const text of [page.lead, book.Summary.text]) {
    expect(text).toMatch(/this plan is at most 3% \([\d,]+\) from the best possible/);
    expect(text).not.toContain('Optimal plan');
  }
  const opened = book.Choices.list.filter((row) => row.Open === 'yes').map((row) => row.Name);
  expect(opened).not.toEqual([]);
  expect(page.sections['What is open'].tables[0].slice(1).map((row) => row[1])).toEqual(opened);
  const loose = await documentsOf({ summary: { ...summary, gap: 0.01 }, solution });
  expect(loose.page.lead).toContain('Within 1.00% of optimal');
});

test('a very long list leaves out its idle rows, and says how many', async () => {
  const outcome = await solve(seed('rolling-mill'), {}, (data) => ({
    ...data,
    materials: [...data.materials, ...Array.from({ length: 1300 }, (_, n) => ({ material: `Spare ${n}` }))],
  }));
  const { book } = await documentsOf(outcome);
  expect(book.Materials.list).toHaveLength(8);
  expect(book.Materials.text).toContain('Left out: 5,200 rows in which nothing happens.');
});

test('names stay text', async () => {
  const [script, quoted] = ['<script>alert(1)</script>', '"><img src=x>&amp;'];
  const outcome = await solve(seed('rolling-mill'), {}, (data) =>
    [
      ['materials', { material: 'Bands' }, '=1+1'],
      ['materials', { material: 'Coils' }, script],
      ['facilities', { facility: 'Mill' }, quoted],
      ['periods', { period: 'Week 1' }, '<b>__proto__'],
    ].reduce(
      (next, edit) => rename(next, ...edit),
      setCells(data, 'settings', { name: 'title', value: '</title><script>' }),
    ),
  );
  const { page, book } = await documentsOf(outcome);
  expect(page.html).not.toMatch(/<script|<img|<b>__/);
  expect(page.lead).toContain('</title><script>');
  expect(page.sections.Prices.tables[0].map(([name]) => name)).toEqual(['Material', '=1+1', script]);
  expect(page.sections['Use against capacity'].text).toContain(quoted);
  expect(book['Production by period'].list.map((row) => [row.Facility, row.Material])).toEqual([
    [quoted, '=1+1'],
    [quoted, script],
  ]);
  for (const sheet of Object.values(book)) expect(sheet.xml).not.toContain('<f>');
});

test('extras join a plan, or stand alone', async () => {
  const extras = [
    { title: 'A & B', html: markup`<p>${'1 < 2'}</p>`.text, sheets: [{ name: 'Costs', rows: [['mine']] }] },
  ];
  const { page, book } = await documentsOf(await solve(seed('rolling-mill')), { extras });
  expect(page.sections['A & B'].text).toBe('1 < 2');
  expect(book['Costs (2)'].rows).toEqual([['mine']]);
  const path = join(scratch(), 'alone');
  await writeExtras('Study', extras, `${path}.HTML`);
  await writeExtras('Study', extras, `${path}.xlsx`);
  expect(Object.keys(readPage(`${path}.HTML`).sections)).toEqual(['A & B']);
  expect(Object.keys(readBook(`${path}.xlsx`))).toEqual(['Costs']);
});

test('without a plan, the reason is given and the old file stays', async () => {
  const path = join(scratch(), 'plan.html');
  writeFileSync(path, 'old');
  await expect(writeDocument(await solve(fixture('oversold')), path)).rejects.toMatchObject({ exitCode: 3 });
  expect(readFileSync(path, 'utf8')).toBe('old');
});
