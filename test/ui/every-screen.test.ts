import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { createPlan, openModel, openPlan } from '../../src/index.js';
import { widthOf } from '../../src/output/text/width.js';
import { handle, settle } from '../../src/ui/controller.js';
import { App } from '../../src/ui/state/app.js';
import { frameOf } from '../../src/ui/view/frame.js';
import { fixture, scratch } from '../support/run.js';

const PROGRAM_FAULT = /Cannot read|is not (a function|iterable|defined)|Invalid|undefined|NaN|\[object/;

/** The application with its real worker, but without a terminal, so that thousands of keys are quick. */
async function drive(source, width, height) {
  const path = join(scratch(), 'plan.db');
  const app = Object.assign(
    new App(
      () => {},
      () => {},
    ),
    { width, height },
  );
  await app.open(await createPlan(path, { data: (await openModel(fixture(source))).data }));
  onTestFinished(() => app.close());
  const look = async () => {
    do {
      settle(app);
      await nextTurn();
    } while (app.results.progress || app.page.sheet.loading);
    settle(app);
    const lines = frameOf(app).map((line) => line.map(({ text }) => text).join(''));
    expect(lines).toHaveLength(height);
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
    expect(lines.join('\n')).not.toMatch(PROGRAM_FAULT);
    return lines.join('\n');
  };
  const press = async (...keys) => {
    for (const key of keys) {
      handle(app, { key });
      await look();
    }
    return look();
  };
  await look();
  return { app, path, press };
}

test.each([
  [80, 24, []],
  [160, 50, ['v', 'S', 't', 'o', 'Enter']],
])('every screen of the plan opens, explains and charts at %i×%i', async (width, height, view) => {
  const { app, press } = await drive('tangle-everything', width, height);
  await press(...view, 'c');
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
    app.stack.length = 1;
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
  const { app, path, press } = await drive(seed === 1 ? 'tangle-plant-2' : 'tangle-everything', 80, 24);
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
