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

test('the manual has every report', () => {
  const manual = readFileSync(packagePath('docs/reports.md'), 'utf8');
  expect(REPORT_NAMES.filter((name) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
});
