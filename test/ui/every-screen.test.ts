import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openPlan } from '../../src/index.js';
import { CATALOGUE, isThing, subjectKeysOf, TABLE_NAMES } from '../../src/model/catalogue/catalogue.js';
import { describeKey, pickKey } from '../../src/model/data/keys.js';
import { fixture, seed } from '../support/run.js';
import { drive } from './drive.js';

test.each([
  [80, 24, 'tangle-everything', []],
  [160, 50, 'tangle-everything', ['v', 'S', 't', 'o', 'Enter']],
  [80, 24, 'tangle-lots-1', []],
])('every screen of the plan opens, explains and charts at %i×%i, in %s', async (width, height, name, view) => {
  const { app, press } = await drive(fixture(name), width, height);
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

test.each(['tangle-floor-1', 'tangle-lots-1'])(
  'every table of %s has a page in each mode, and each row a why',
  async (name) => {
    const { app, press } = await drive(fixture(name), 100, 40);
    const faults = [];
    const explained = new Set();
    const explainRows = async (where) => {
      for (const [r, make] of app.page.rows.entries()) {
        const { cells } = make();
        const c = cells.findLastIndex(({ why, text }) => why && text !== '·');
        if (c < 0 || explained.size === explained.add(where + cells[c].why.kinds).size) continue;
        Object.assign(app.page, { row: r, column: c });
        if (!(await press('Enter')).includes('─ Why'))
          faults.push(`${where}, ${cells[c].why.kinds}: ${app.message?.text}`);
        await press('Esc');
      }
    };
    await explainRows('home');
    for (const table of TABLE_NAMES.filter(
      (each) => app.data[each].length > 0 && each !== 'settings' && each !== 'periods',
    )) {
      const keys = new Map(
        app.data[table].map((row) => pickKey(row, subjectKeysOf(table))).map((key) => [describeKey(key), key]),
      );
      for (const key of [...keys.values()].slice(0, isThing(table) ? undefined : 1)) {
        app.go({ screen: 'page', table, key });
        for (const mode of ['Ctrl+D', 'Ctrl+U', 'Ctrl+O']) {
          await press(mode);
          const cells = app.page.rows.flatMap((make) => make().cells);
          if (
            !cells.some(
              mode === 'Ctrl+O'
                ? ({ why }) => why
                : ({ target }) => target && (isThing(table) || target.table === table),
            )
          )
            faults.push(`${table} ${describeKey(key)} after ${mode}`);
        }
        await explainRows('page');
        app.stack.length = 1;
      }
    }
    expect(explained.size).toBeGreaterThan(25);
    expect(faults).toEqual([]);
  },
);

test("a simple plant's first screens show none of what it does not use", async () => {
  const { app, press } = await drive(seed('rolling-mill'), 120, 80);
  const screens = [
    await press('Ctrl+D'),
    await press(':', ...'Coils', 'Enter'),
    await press(':', ...'Mill', 'Enter'),
  ].join();
  const unused = TABLE_NAMES.filter((table) => app.data[table].length === 0 && CATALOGUE[table].shown !== 'always');
  expect(
    unused.map((table) => CATALOGUE[table].title).filter((title) => new RegExp(`^.\\s+${title} `, 'm').test(screens)),
  ).toEqual([]);
  expect(screens).not.toMatch(/Lead time|Shelf life|Safety stock/);
  expect(await press('Ctrl+A')).toContain('Crews and shifts');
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
