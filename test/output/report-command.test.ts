import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPORT_NAMES } from '../../src/reports/reports.js';
import { packagePath } from '../../src/model/package-path.js';
import { scratch, seed, steeltime } from '../support/run.js';
import { readBook, readPage, rowOf } from './helpers.js';

const report = (name, ...words) => steeltime('report', seed(name), ...words);

test("the file's ending chooses what is written", () => {
  const path = join(scratch(), 'plan');
  for (const ending of ['html', 'xlsx', 'csv', 'json'])
    expect(report('rolling-mill', '--output', `${path}.${ending}`).stdout).toBe(`Wrote ${path}.${ending}.\n`);
  expect(readPage(`${path}.html`).lead).toContain('Profit515,033');
  expect(rowOf(readBook(`${path}.xlsx`).Summary.rows, 'Profit')[1]).toBeCloseTo(515_033);
  expect(readFileSync(`${path}.csv`, 'utf8')).toMatch(/^period,revenue,.*\nTotal,[^\n]*\n$/s);
  expect(JSON.parse(readFileSync(`${path}.json`, 'utf8')).at(-1).profit).toBeCloseTo(515_033);
  expect(report('rolling-mill', '--output', `${path}.pdf`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('print the .html'),
  });
});

test('a report never replaces data', () => {
  const [folder, plan, book] = ['model', 'other.plan', 'model.xlsx'].map((name) => join(scratch(), name));
  cpSync(seed('rolling-mill'), folder, { recursive: true });
  steeltime('new', plan);
  steeltime('export', folder, book);
  for (const [model, target, why] of [
    [book, book, 'the model itself'],
    [folder, join(folder, 'materials.csv'), "one of the model's tables"],
    [folder, plan, 'holds a plan'],
  ]) {
    const before = readFileSync(target);
    expect(steeltime('report', model, '--output', target)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(why),
    });
    expect(readFileSync(target).equals(before)).toBe(true);
  }
});

test('a table says what it leaves out, and why it is empty', () => {
  expect(report('three-mills', 'shipments').stdout).toMatch(/Left out: \d+ rows in which nothing happens/);
  expect(report('three-mills', 'shipments', '--all').stdout).not.toContain('Left out');
  expect(report('farmer', 'scenarios').stdout).toContain('needs --stochastic');
});

test('costs alone are printed as a total cost, and stay a profit for scripts', () => {
  const { stdout } = report('three-mills', 'profit');
  expect(stdout).toMatch(/Total cost +1,392,175/);
  expect(stdout).not.toMatch(/profit/i);
  expect(report('three-mills', 'profit', '--format', 'json').json().at(-1).profit).toBeCloseTo(-1_392_175);
});

test('the plan has the periods across, by action, material or facility', () => {
  const { stdout } = report('rolling-mill', 'plan');
  expect(stdout).toMatch(/^What needs attention\n +76,500 to gain +Mill: /);
  expect(stdout).toMatch(/\nAction +Material +Where +Unit +Week 1 +Week 2 +Week 3 +Week 4 +Total\n/);
  expect(stdout).toMatch(/\nMake +Bands +Mill +t +5,990 +6,000 +1,400 +2,000 +15,390\n/);
  expect(report('rolling-mill', 'plan', '--by', 'material').stdout).toMatch(/\nBands +Make +Mill +t +5,990/);
  expect(report('rolling-mill', 'plan', '--by', 'facility').stdout).toMatch(/\nMill +Make +Bands +t +5,990/);
  expect(report('rolling-mill', 'plan', '--period', 'week 3').stdout).toMatch(
    /Unit +Week 3\n.*\nMake +Bands +Mill +t +1,400\n/,
  );
  expect(report('rolling-mill', 'plan', '--period', 'total').stdout).toMatch(
    /Unit +Total\n.*\nMake +Bands +Mill +t +15,390\n/,
  );
  expect(report('rolling-mill', 'profit', '--by', 'material')).toMatchObject({ status: 2, stdout: '' });
});

test('bottlenecks are grouped for people, and have a row for each period for scripts', () => {
  const rows = report('steel-plant', 'bottlenecks', '--format', 'json').json();
  expect(rows).toHaveLength(40);
  expect(rows[0]).toMatchObject({
    name: 'Capacity of Merchant mill 1',
    period: 'Mar',
    column: 'cap_max',
    ease: 'raise',
  });
  const lines = (...words) => report('steel-plant', 'bottlenecks', ...words).stdout.match(/ (higher|lower) /g);
  expect([lines().length, lines('--all').length]).toEqual([16, 40]);
});

test('the manual has every report', () => {
  const manual = readFileSync(packagePath('docs/reports.md'), 'utf8');
  expect(REPORT_NAMES.filter((name) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
});
