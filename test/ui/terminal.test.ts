import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeData } from '../../src/index.js';
import { scratch, seed, steeltime } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';
import { launch } from './support.js';

const ESC = '\x1b';
const COLOR = new RegExp(`${ESC}\\[3[0-7]m`);

test.each([
  ['quitting', (ui) => ui.press('q')],
  ['being terminated', (ui) => ui.child.kill('SIGTERM')],
])('the terminal is restored after %s', async (_, end) => {
  const ui = await launch(seed('rolling-mill'));
  expect(ui.screen.buffer.active.type).toBe('alternate');
  end(ui);
  await ui.exited;
  expect(ui.screen.buffer.active.type).toBe('normal');
  expect(ui.screen.modes).toMatchObject({ bracketedPasteMode: false, wraparoundMode: true });
  expect(ui.raw().lastIndexOf(`${ESC}[?25h`)).toBeGreaterThan(ui.raw().lastIndexOf(`${ESC}[?25l`));
});

test('a key rewrites only the lines that change', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('r');
  await ui.see(/› +What needs attention/, 'Esc back');
  const before = ui.raw().length;
  ui.press('Down');
  await ui.see(/› +The plan/);
  const written = ui.raw().slice(before);
  expect(written).toContain('The plan');
  expect(written).not.toContain('Materials');
  expect(ui.raw()).not.toContain(`${ESC}[2J`);
});

test('a lone Esc, and one with a key right behind it, both go back', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('r', 'Down', 'Down', 'Enter');
  await ui.see('Revenue');
  ui.press(ESC);
  await ui.see('One by one');
  ui.press('Enter');
  await ui.see('Revenue');
  ui.press(ESC, 'j');
  await ui.see(/› +Bottlenecks/);
});

test('the screen follows the window, down to too small and back', async () => {
  const ui = await launch(seed('steel-plant'));
  ui.resize(160, 50);
  await ui.see('─'.repeat(160), 'Heavy melting scrap into Steel scrap', /q quit *$/);
  ui.resize(30, 8);
  await ui.see('Make the window larger');
  ui.resize(80, 24);
  await ui.see(/^ plan.db.*current/, /q quit *$/);
});

test('NO_COLOR leaves out color and keeps the cursor', async () => {
  const [plain, colored] = [
    await launch(seed('rolling-mill'), { env: { NO_COLOR: '1' } }),
    await launch(seed('rolling-mill')),
  ];
  expect(colored.raw()).toMatch(COLOR);
  expect(plain.raw()).not.toMatch(COLOR);
  expect(plain.raw()).toContain(`${ESC}[7m`);
});

test('wide characters line up, and control characters do nothing', async () => {
  const materials = [
    { material: '熱延コイル', unit: 'tonne' },
    { material: 'Plain', unit: 'tonne' },
    { material: `Bad${ESC}[2J\x07name`, unit: 'tonne' },
  ];
  const ui = await launch(makeData({ periods: [{ period: 'May' }], materials }));
  ui.press('D', 'Down', 'Enter');
  await ui.see('Bad␛[2J␇name');
  const columns = [4, 5, 6].map((row) =>
    Array.from({ length: 80 }, (_, x) => ui.screen.buffer.active.getLine(row).getCell(x).getChars() || ' ')
      .join('')
      .indexOf('tonne'),
  );
  expect(columns[0]).toBeGreaterThan(0);
  expect(new Set(columns).size).toBe(1);
  expect(ui.raw()).not.toContain('\x07');
});

test('without a plan it offers the examples', async () => {
  const cwd = scratch();
  const ui = openTerminal([], { cwd, env: { CI: 'true' } });
  await ui.see('An empty plan', /rolling-mill +One mill/);
  ui.press('/', 'rolling', 'Enter', 'Enter', 'Enter');
  await ui.see('515,033 · current');
  expect(existsSync(join(cwd, 'rolling-mill.db'))).toBe(true);
});

test('without a terminal it prints the summary', () => {
  const { status, stdout } = steeltime('--example', 'steel-plant');
  expect(status).toBe(0);
  expect(stdout).toContain('Discounted profit 38,508,204 USD');
  expect(steeltime().status).toBe(2);
});
