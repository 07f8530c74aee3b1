import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as sheetJs from '@e965/xlsx';
import { expect, test } from 'vitest';
import { importSource } from '../../../src/library/import-source.js';
import { openPlan } from '../../../src/library/open-plan.js';
import { rename } from '../../../src/model/edits/rename.js';
import { writeTemplate } from '../../../src/storage/sheets/template.js';
import { scratch, steeltime } from '../../support/run.js';
import { cells, demands, exportOf, PLANT, rates, workbookOf } from './helpers.js';

const JANUARY = {
  ...PLANT,
  Rates: PLANT.Rates.replace('Units/hr', 'Rate'),
  Orders: 'Order | Item | Qty | Due\nA | CHAIR | 5 | 2027-01-05\nB | CHAIR | 6 | 2027-02-05',
};
const FEBRUARY = {
  ...JANUARY,
  Items: PLANT.Items.replace('50', '60'),
  Forecast: 'Item | Feb 2027 | Mar 2027 | Apr 2027\nCHAIR | 206 | 300 | 400\nTABLE | 20 | 30 | 40',
  Orders: 'Order | Item | Qty | Due\nB | CHAIR | 6 | 2027-02-05',
};
const ANSWER = 'column:Rates:Rate=rate (per hour)';

async function january(change?) {
  const path = join(scratch(), 'plan.db');
  await importSource(path, workbookOf(JANUARY), { answers: { 'column:Rates:Rate': 'rate (per hour)' } });
  const plan = await openPlan(path);
  change?.(plan);
  plan.close();
  return path;
}
const merge = (path, sheets, answers?) => importSource(path, workbookOf(sheets), { mode: 'merge', answers });

test('a script gets exit code 2 and the option that answers, and nothing is made', () => {
  const [path, source] = [join(scratch(), 'plan.db'), workbookOf(JANUARY)];
  const asked = steeltime('import', path, source);
  expect([asked.status, existsSync(path)]).toEqual([2, false]);
  expect(asked.stderr).toContain(`--answer "${ANSWER}"`);
  expect(steeltime('solve', source, '--json').json().questions).toMatchObject([{ id: 'column:Rates:Rate' }]);
  const { status, stdout } = steeltime('import', path, source, '--answer', ANSWER, '--answer', 'start=2027-02-01');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Rates: routing, 2 rows[^]*Rate +rate \(per hour\)[^]*Forecast, Jan 2027: before the start[^]*Assumed/,
  );
});

test('a reading is saved with its open questions, edited, and given again', () => {
  const [folder, source] = [scratch(), workbookOf(JANUARY)];
  const [path, file] = [join(folder, 'plan.db'), join(folder, 'reading.json')];
  expect(steeltime('import', path, source, '--save-reading', file).status).toBe(2);
  const reading = JSON.parse(readFileSync(file, 'utf8'));
  expect(reading.sheets.BOM).toEqual({
    kind: 'bom',
    columns: { Parent: 'parent', Component: 'component', Qty: 'quantity per' },
  });
  reading.answers['column:Rates:Rate'] = 'run time (minutes)';
  writeFileSync(file, JSON.stringify(reading));
  expect(steeltime('import', path, source, '--reading', file).stdout).toContain('run time (minutes)');
  writeFileSync(file, '{ "sheet": {} }');
  expect(steeltime('check', source, '--reading', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "sheets"?'),
  });
});

test('the same file again changes nothing', async () => {
  expect((await merge(await january(), JANUARY)).changes).toEqual([]);
});

test('next month uses the stored reading, drops what has gone, and keeps what the planner added', async () => {
  const path = await january((plan) => {
    plan.set('rules', { rule: 'Timber' });
    plan.set('rule_periods', { rule: 'Timber', max: 900 });
    plan.set('rule_periods', { rule: 'Timber', period: 'Jan 2027', max: 500 });
    plan.set('rule_terms', { rule: 'Timber', measure: 'bought', material: 'WOOD' });
    plan.set('scenarios', { scenario: 'Boom' });
    plan.set('material_periods', { material: 'CHAIR', shortage_cost: 7, sell_price: 1, stock_max: 80 });
    plan.set('material_periods', { material: 'TABLE', shortage_cost: undefined });
    plan.set('orders', { order: 'B', material: 'CHAIR', period: 'Feb 2027', late_cost: 9 });
    plan.edit((data) => rename(data, 'materials', { material: 'WOOD' }, 'Oak'));
  });
  const { data, findings } = await merge(path, FEBRUARY);
  expect(cells(data, 'periods', 'period')).toEqual(['Feb 2027', 'Mar 2027', 'Apr 2027']);
  expect(demands(data).slice(0, 3)).toEqual(['CHAIR Feb 2027 200', 'CHAIR Mar 2027 300', 'CHAIR Apr 2027 400']);
  expect(rates(data)).toEqual(['Saw CHAIR 5', 'Saw TABLE 2']);
  expect(data.material_periods[0]).toMatchObject({ sell_price: 60, shortage_cost: 7, stock_max: 80 });
  expect(cells(data, 'material_periods', 'material', 'shortage_cost')).toEqual(['CHAIR 7']);
  expect(data.orders).toMatchObject([{ order: 'B', late_cost: 9, shortage_cost: 60 }]);
  expect([data.rule_periods, data.rule_terms, data.scenarios]).toMatchObject([
    [{ max: 900 }],
    [{ material: 'WOOD' }],
    [{ scenario: 'Boom' }],
  ]);
  expect(findings).toContainEqual(
    expect.objectContaining({ table: 'rule_periods', message: expect.stringContaining('was removed') }),
  );
  expect((await merge(path, FEBRUARY)).changes).toEqual([]);
});

test('an item that has gone is removed, unless a row of the planner names it', async () => {
  const without = Object.fromEntries(
    Object.entries(JANUARY).map(([name, text]) => [name, text.replace(/\n *TABLE.*/, '')]),
  );
  expect(cells((await merge(await january(), without)).data, 'materials', 'material')).toEqual(['CHAIR', 'WOOD']);
  const path = await january((plan) => plan.set('conversions', { material: 'TABLE', to_material: 'WOOD' }));
  const { data } = await merge(path, without);
  expect([cells(data, 'materials', 'material'), rates(data)]).toEqual([['CHAIR', 'WOOD', 'TABLE'], ['Saw CHAIR 5']]);
});

test('a renamed sheet keeps its reading, and a missing one is asked about', async () => {
  const { Rates, Orders, ...rest } = FEBRUARY;
  expect(rates((await merge(await january(), { ...rest, Orders, 'Rates Feb': Rates })).data)).toEqual([
    'Saw CHAIR 5',
    'Saw TABLE 2',
  ]);
  await expect(merge(await january(), { ...rest, Rates })).rejects.toMatchObject({
    questions: [{ id: 'missing sheet:Orders' }],
  });
  expect((await merge(await january(), { ...rest, Rates }, { 'missing sheet:Orders': 'drop' })).data.orders).toEqual(
    [],
  );
  const { data } = await merge(await january(), { Forecast: FEBRUARY.Forecast }, { 'missing sheet:*': 'keep' });
  expect([cells(data, 'orders', 'order', 'period'), rates(data)]).toEqual([
    ['A Feb 2027', 'B Feb 2027'],
    ['Saw CHAIR 5', 'Saw TABLE 2'],
  ]);
});

test("a later check of the plan still points into the planner's file", () => {
  const path = join(scratch(), 'plan.db');
  steeltime('import', path, workbookOf({ ...PLANT, Items: PLANT.Items.replace('| 4', '|') }));
  expect(steeltime('check', path).stdout).toContain('plant.xlsx sheet BOM cell B2 (Component)');
});

test("steeltime's own tables with a slip still get their error", () => {
  const source = exportOf({
    periods: 'period\nJan',
    materials: 'material\nBox',
    material_period: 'material | demand\nBox | 1',
  });
  expect(steeltime('check', source).stdout).toContain('Did you mean "material_periods"?');
});

test('the filled template solves without a question, and the blank one says what it lacks', () => {
  const [blank, filled] = ['blank.xlsx', 'filled.xlsx'].map((name) => join(scratch(), name));
  steeltime('template', blank);
  steeltime('template', filled, '--filled');
  const solved = steeltime('solve', filled, '--json');
  expect(solved.json()).toMatchObject({ status: 'optimal' });
  expect(solved.stderr).not.toMatch(/warning|column/);
  expect(steeltime('solve', blank)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No sheet holds a forecast or orders'),
  });
  expect(steeltime('template', filled)).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
});

test("the reason why there is no plan names the planner's cells", () => {
  const source = workbookOf({ ...PLANT, Items: PLANT.Items.replace('50', ''), Hours: 'Line | Hours\nSaw | 10' });
  const { explanation } = steeltime('solve', source, '--json').json();
  const placeOf = (column, period) =>
    explanation.find((each) => each.column === column && each.key.period === period).message.split('See ')[1];
  expect([placeOf('cap_max', 'Mar 2027'), placeOf('demand', 'Mar 2027')]).toEqual([
    'plant.xlsx sheet Hours cell B2.',
    'plant.xlsx sheet Forecast cell D2.',
  ]);
});

test('the sheets of the blank workbook that stay empty raise no question', async () => {
  const path = join(scratch(), 'blank.xlsx');
  await writeTemplate(path, { today: new Date('2026-12-15') });
  const book = sheetJs.read(readFileSync(path));
  sheetJs.utils.sheet_add_aoa(book.Sheets.Items, [['NAIL', null, null, 3, 1]], { origin: 'A4' });
  sheetJs.utils.sheet_add_aoa(book.Sheets.Forecast, [['NAIL', 10, 20]], { origin: 'A4' });
  writeFileSync(path, sheetJs.write(book, { type: 'buffer', bookType: 'xlsx' }));
  expect(steeltime('solve', path, '--json').json()).toMatchObject({ status: 'optimal', objective: 60 });
});
