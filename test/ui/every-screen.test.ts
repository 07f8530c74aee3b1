import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openPlan } from '../../src/index.js';
import { fixture } from '../support/run.js';
import { drive } from './drive.js';

test.each([
  [80, 24, []],
  [160, 50, ['v', 'S', 't', 'o', 'Enter']],
])('every screen of the plan opens, explains and charts at %i×%i', async (width, height, view) => {
  const { app, press } = await drive(fixture('tangle-everything'), width, height);
  await press(...view, 'r');
  app.chart = 'bars';
  const unexplained = [];
  let opened = 0;
  for (let row = -1; row !== app.page.row; await press('↓')) {
    row = app.page.row;
    if (!app.page.current.open) continue;
    opened++;
    await press('Enter', 'End');
    if (app.page.cell?.why && !(await press('w')).includes('─ Why'))
      unexplained.push(`${app.page.route.name}: ${app.message?.text}`);
    await press('Home', 'Enter', '↓');
    app.stack.length = 2;
    app.mode = 'Optimal';
    await press();
  }
  expect(opened).toBeGreaterThan(35);
  expect(unexplained).toEqual([]);
});

const KEYS = [
  '↑',
  '↓',
  '↓',
  '↓',
  '←',
  '→',
  '→',
  'Enter',
  'Enter',
  'Enter',
  'Enter',
  'Esc',
  'Tab',
  'D',
  'O',
  'U',
  'Ctrl+↓',
  'End',
  'Del',
  '[',
  ']',
  '>',
  '1',
  '0',
  '7',
  '2',
  'Del',
  'Enter',
  ...[...'DOUNLXZATEGWKS'].map((letter) => `Ctrl+${letter}`),
  ...[2, 3, 4, 6, 7, 8, 12].map((n) => `F${n}`),
  ...'adp!?/',
];

test.each([1, 2, 3])('random keys never break a screen, and undo leads back to the start (seed %i)', async (seed) => {
  const { app, path, press } = await drive(fixture(seed === 1 ? 'tangle-plant-2' : 'tangle-everything'), 80, 24);
  const start = app.data;
  const places = [
    'Mat 0',
    'Fac 1',
    'Periods',
    'Materials',
    'conversions',
    'Settings',
    'Activities',
    'Sites',
    'Lanes',
    'Scenarios',
  ];
  for (const [place, keys] of fc.sample(
    fc.tuple(fc.constantFrom(...places), fc.array(fc.constantFrom(...KEYS), { minLength: 20, maxLength: 30 })),
    { seed, numRuns: 20 },
  )) {
    await press('Esc', 'Esc');
    app.workbench.discard();
    await press(keys.length % 3 === 0 ? 'Ctrl+U' : 'Ctrl+D', ':', ...place, 'Enter', ...keys);
  }
  await press('Esc', 'Esc');
  app.workbench.discard();
  expect(app.data).not.toEqual(start);
  while (app.workbench.step('undo', false));
  const stored = await openPlan(path);
  stored.close();
  expect(stored.data).toEqual(start);
});
