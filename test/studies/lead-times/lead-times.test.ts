import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyLeadTimes, createPlan, leadTimeRows, leadTimes, openPlan, readHistory } from '../../../src/index.js';
import { leadTimeLines } from '../../../src/output/lead-times/lead-time-text.js';
import { widthOf } from '../../../src/output/text/width.js';
import { buildWorkbook } from '../../../src/storage/files/workbook/build-workbook.js';
import { openZip } from '../../../src/storage/files/workbook/open-zip.js';
import { revertLeadTimes } from '../../../src/studies/lead-times/apply-lead-times.js';
import { lane, trucked } from '../../support/networks.js';
import { scratch, seed, steeltime } from '../../support/run.js';

function file(lines, name = 'history.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, Array.isArray(lines) ? lines.join('\n') : lines);
  return path;
}
const rowsOf = async (lines, by?, options = {}, data = trucked()) =>
  leadTimeRows(leadTimes(data, await readHistory(file(lines), options), by));
const near = (value) => expect.closeTo(value, 9);

/** Days on the way are 2, 3, 4 and 7, where the model has 3. */
const HISTORY = [
  'from_site,to_site,mode,material,quantity,ready,shipped,received,issued',
  'Plant,Depot,Truck,Paper,10,2027-01-01,2027-01-02,2027-01-04,2027-01-09',
  'Plant,Depot,Truck,Paper,10,2027-01-10,2027-01-11,2027-01-14,2027-01-19',
  'plant,DEPOT,truck,Card,10,2027-02-01,2027-02-04,2027-02-08,2027-02-13',
  'Plant,Depot,Truck,Paper,70,2027-02-20,2027-02-23,2027-03-02,',
];

test('each part is measured and set against the model', async () => {
  const [dwell, transit, destination, total] = await rowsOf(HISTORY);
  expect(transit).toMatchObject({
    ...{ from_site: 'Plant', to_site: 'Depot', mode: 'Truck', part: 'transit' },
    ...{ count: 4, mean: 4, median: 3.5, deviation: near(Math.sqrt(14 / 3)), min: 2, max: 7 },
    ...{ assumed: 3, share_over: 0.5, weighted_mean: near(5.8) },
  });
  expect(dwell).toMatchObject({ part: 'dwell', mean: 2, assumed: 0, share_over: 1 });
  expect(destination).toMatchObject({ part: 'destination', count: 3, mean: 5 });
  expect(total).toMatchObject({ part: 'total', count: 3, min: 8, max: 12, assumed: 3 });
});

test.each([
  ['month', { '2027-01': 2.5, '2027-02': 5.5 }],
  ['material', { Card: 4, Paper: 4 }],
  ['mode', { Truck: 4 }],
])('by %s', async (by, means) => {
  const rows = (await rowsOf(HISTORY, [by])).filter(({ part }) => part === 'transit');
  expect(Object.fromEntries(rows.map((row) => [row[by], row.mean]))).toEqual(means);
});

test('an export is read under its own title, headings, separator and dates', async () => {
  const lines = [
    'Shipments, first quarter',
    'Shipment no;Origin;Ship-to;Ship date;Delivery date;Net weight (t)',
    '1;Plant;Depot;03.04.2027 06:00;05.04.2027 18:00;1,5',
    '2;Plant;Depot;25.04.2027 06:00;26.04.2027 18:00;0,5',
  ];
  expect((await rowsOf(lines))[0]).toMatchObject({ part: 'transit', mean: 2, assumed: 3, weighted_mean: 2.25 });
});

test('a workbook is read, with its dates stored as numbers', async () => {
  const date = (value) => ({ value, format: 'yyyy-mm-dd' });
  const rows = [
    ['From', 'To', 'Shipped', 'Arrived'],
    ['Plant', 'Depot', date(46450), date(46455)],
  ];
  const bytes = await buildWorkbook([{ name: 'Export', rows, columns: rows[0].map(() => ({ width: 12 })) }]);
  expect((await readHistory(file(bytes, 'history.xlsx'))).shipments).toMatchObject([{ transit: 5, month: '2027-03' }]);
});

test('the order of day and month is never guessed', async () => {
  const lines = ['from,to,shipped,received', 'Plant,Depot,01/02/2027,01/03/2027'];
  await expect(rowsOf(lines)).rejects.toThrow(/--dates dmy/);
  expect((await rowsOf(lines, [], { dates: 'dmy' }))[0].mean).toBe(28);
  expect((await rowsOf(lines, [], { dates: 'mdy' }))[0].mean).toBe(1);
});

test('a heading that is not understood is asked for', async () => {
  const lines = ['from,to,Gate out,received', 'Plant,Depot,2027-01-01,2027-01-03'];
  await expect(rowsOf(lines)).rejects.toThrow(/no column for shipped.*Gate out/);
  expect((await rowsOf(lines, [], { columns: { shipped: 'gate out' } }))[0].mean).toBe(2);
});

test('impossible dates are counted, named by line and left out of every figure', async () => {
  const lines = [
    ...HISTORY,
    'Plant,Depot,Truck,Paper,1,2027-01-01,2027-01-09,2027-01-05,2027-01-20',
    'Plant,Depot,Truck,Paper,1,2027-02-01,2027-02-02,2027-02-30,2027-03-05',
    'Plant,Depot,Truck,Paper,1,2027-02-01,2027-02-02,2027-02-03,9999-12-31',
  ];
  const { leftOut } = await readHistory(file(lines));
  expect(leftOut.map(({ line, reason }) => [line, reason])).toEqual(
    [6, 7, 8].map((line) => [line, 'impossible dates']),
  );
  expect(await rowsOf(lines)).toEqual(await rowsOf(HISTORY));
});

test('a route that the model lacks is measured, assumes nothing and gets no lane', async () => {
  const history = await readHistory(file(['from,to,shipped,received', 'Plant,Deppot,2027-01-01,2027-01-03']));
  const study = leadTimes(trucked(), history);
  expect(leadTimeRows(study)[0]).toMatchObject({ mean: 2, assumed: null, share_over: null });
  expect(study.warnings.join()).toContain('is "Deppot" Depot?');
  expect(applyLeadTimes(trucked(), history).cells).toEqual([]);
});

test('after applying, the model assumes what was measured, and reverting gives the data back', async () => {
  const history = await readHistory(file(HISTORY));
  const before = trucked();
  const { data, cells } = applyLeadTimes(before, history);
  for (const { assumed, mean } of leadTimeRows(leadTimes(data, history)).slice(0, 3)) expect(assumed).toBe(mean);
  expect(applyLeadTimes(data, history).cells).toEqual([]);
  expect(revertLeadTimes(data, cells)).toEqual(before);
});

test('applying opens no lane in a period that lacks it', async () => {
  const data = trucked({ lanes: [lane('Plant', 'Depot', { mode: 'Truck', period: 'Feb' })] });
  expect(applyLeadTimes(data, await readHistory(file(HISTORY))).data.lanes).toMatchObject([
    { period: 'Feb', transit_days: 4 },
  ]);
});

test('applying warns where days in store would be paid for twice', async () => {
  const notes = async (tables) => applyLeadTimes(trucked(tables), await readHistory(file(HISTORY))).notes.join();
  expect(await notes({})).toMatch(/hold_cost.*Depot/);
  expect(await notes({ material_periods: [] })).not.toContain('hold_cost');
});

test('the charts fit a narrow terminal, and the histogram holds every shipment', async () => {
  const study = leadTimes(trucked(), await readHistory(file(HISTORY)));
  expect(study.all.histogram.counts.reduce((a, b) => a + b)).toBe(3);
  const lines = leadTimeLines(study, 77);
  expect(lines.join('\n')).toMatch(/Cumulative[^]*Box plots[^]*▒.*median 3\.5/);
  expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(77);
});

test('--apply is one edit, and --undo takes it back', async () => {
  const path = join(scratch(), 'plan.db');
  (await createPlan(path, { data: trucked() })).close();
  const stored = async () => {
    const plan = await openPlan(path);
    plan.close();
    return plan.data;
  };
  const before = await stored();
  expect(steeltime('lead-times', path, file(HISTORY), '--apply', '--json').json()).toHaveLength(4);
  expect((await stored()).terminals).toMatchObject([
    { site: 'Plant', dwell_days: 2 },
    { site: 'Depot', storage_days: 5 },
  ]);
  expect(steeltime('lead-times', path, '--undo').status).toBe(0);
  expect(await stored()).toEqual(before);
  expect(steeltime('lead-times', path, '--undo').stderr).toContain('no applied lead times');
});

test('the example gives a page and a workbook with charts, and a history is never overwritten', () => {
  const [page, book] = ['study.html', 'study.xlsx'].map((name) => join(scratch(), name));
  const run = (history, output) => steeltime('lead-times', seed('paper-routes'), history, '--output', output);
  expect(run('example', page).stderr).toMatch(/2 rows with impossible dates[^]*line 42[^]*line 90/);
  expect(readFileSync(page, 'utf8')).toMatch(/cumulative curves[^]*<svg[^]*Box plots[^]*<svg[^]*Rows left out/);
  run('example', book);
  expect(String(openZip(book, readFileSync(book)).read('xl/charts/chart1.xml'))).toContain('barChart');
  expect(run(book, book).stderr).toContain('that is the history itself');
});
