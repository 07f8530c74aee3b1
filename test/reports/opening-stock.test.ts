import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, seed, scratch, steeltime } from '../support/run.js';
import { launch } from '../ui/support.js';

const rowsOf = (...words) => steeltime('report', ...words, '--format', 'json').json();

test('each period opens with what the last one left, and the total with the opening stock', () => {
  const bands = (...words) =>
    rowsOf(seed('rolling-mill'), 'materials', ...words).filter((row) => row.material === 'Bands');
  const rows = bands();
  expect(rows.map((row) => row.opening_stock)).toEqual([10, ...rows.slice(0, -1).map((row) => row.stock)]);
  const [total] = bands('--period', 'total');
  expect(total.opening_stock).toBe(10);
  expect(total.opening_stock + total.made - total.sold).toBeCloseTo(total.stock, 6);
});

test('the sites open with all the opening stock', () => {
  const sum = (name) =>
    rowsOf(fixture('tangle-network-1'), name, '--period', 'total').reduce((all, row) => all + row.opening_stock, 0);
  const materials = sum('materials');
  expect(materials).toBeGreaterThan(0);
  expect(sum('stock')).toBeCloseTo(materials, 6);
});

test('stock by period begins with the opening, on the page and in the terminal', async () => {
  const page = join(scratch(), 'plan.html');
  steeltime('report', seed('rolling-mill'), '--output', page);
  const words = readFileSync(page, 'utf8').replace(/<[^>]*>/g, ' ');
  expect(words).toMatch(/Stock by period[^]{0,80}Opening\s+Week 1[^]{0,80}Bands\s+t\s+10\s/);
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('In stock');
  await ui.see(/Opening +Week 1/, /Bands +t +10 /);
});
