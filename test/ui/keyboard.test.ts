import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { COMMANDS } from '../../src/ui/commands/commands.js';
import { isTyping } from '../../src/ui/input/input.js';
import { readKeyboard } from '../../src/ui/input/keyboard.js';
import { seed } from '../support/run.js';
import { find, launch } from './support.js';

/** What the keyboard makes of these reads. A number is a pause. */
function inputsOf(...reads) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [stream, inputs] = [new PassThrough(), []];
  readKeyboard(stream, (input) => inputs.push(input.key ?? input));
  for (const read of [...reads, 100]) {
    if (typeof read === 'number') vi.advanceTimersByTime(read);
    else stream.emit('data', read);
  }
  return inputs;
}

test('no command has a key that could start a name or a number', () => {
  expect(COMMANDS.flatMap(({ keys }) => keys).filter(isTyping)).toEqual([]);
  expect([...'hZ7é熱.+-*=($€'].every(isTyping)).toBe(true);
});

test('a paste is whole wherever a slow line cuts it, and the keys work after it', () => {
  const bytes = '\x1b[200~1\t2\x1b[201~';
  for (let cut = 1; cut < bytes.length; cut++)
    expect(inputsOf(bytes.slice(0, cut), 500, bytes.slice(cut), '\x1b[B').slice(-2)).toEqual([{ pasted: '1\t2' }, '↓']);
});

test('a paste that never ends is dropped, and frees the keys', () => {
  expect(inputsOf('\x1b[200~12', 5000, '\x1b[B', '34\x1b[201~')).toEqual([{ broken: true }, '↓', { broken: true }]);
});

test('Esc before [ or O swallows no key, and an unmarked paste may come in several reads', () => {
  expect(inputsOf('\x1b[', 100, 'A', '\x1bO', 100, '\x1b\x1b[A')).toEqual(['Esc', '[', 'A', 'Esc', 'O', 'Esc', '↑']);
  expect(inputsOf('1\t2\r3', 5, '0\t4\r')).toMatchObject([{ burst: '1\t2\r30\t4\r' }]);
});

test('a word typed on a cell is an edit, Alt+Backspace takes back a word, and Ctrl+Z undoes', async () => {
  const ui = await launch(seed('rolling-mill'));
  const before = await ui.saved();
  ui.press('D');
  ui.goTo('Mill');
  ui.press(...find('unit'), 'Ctrl+Down', 'shifts für Öfen', 'Alt+Backspace', 'Alt+Backspace');
  await ui.see(/: shifts *$/);
  expect(await ui.saved()).toEqual(before);
  ui.press('Enter', 'Alt+Backspace');
  await ui.see('Alt+Backspace does nothing here');
  expect(await ui.saved()).toEqual({ ...before, facilities: [{ ...before.facilities[0], unit: 'shifts' }] });
  ui.press('Ctrl+Z');
  await ui.see('Undone');
  expect(await ui.saved()).toEqual(before);
});

test('a word typed on a cell that Optimal mode only shows undoes nothing, and ? has every key', async () => {
  const ui = await launch(seed('rolling-mill'), { rows: 160 });
  ui.press('D');
  ui.goTo('Facilities');
  ui.press('Right', 'shifts', 'Enter', 'Ctrl+O', 'u');
  await ui.see('Optimal mode only shows');
  expect((await ui.saved()).facilities[0].unit).toBe('shifts');
  ui.press('?');
  const listed = (await ui.see('While typing', ...COMMANDS.map(({ help }) => help.slice(0, 40))))
    .split('\n')
    .flatMap((line) => line.trim().split('  ')[0].split(' '));
  expect(
    COMMANDS.flatMap(({ keys, letters = [] }) => [...keys, ...letters]).filter((key) => !listed.includes(key)),
  ).toEqual([]);
});

test('an unmarked paste fills cells as one step, and runs no command where nothing can be edited', async () => {
  const ui = await launch(seed('rolling-mill'));
  const before = await ui.saved();
  ui.child.write('Dough\t5\rquark\t6\r');
  await ui.see('[Optimal]', 'Optimal mode only shows');
  ui.press('D');
  ui.goTo('Coils');
  ui.press(...find('sell_'), 'Right', 'Enter');
  await ui.see(/Week 1.*: 4000/);
  ui.child.write('100\t200\r31\t32\r');
  await ui.see('Saved: paste 2 rows of 2 cells', /100 +200 +3,500/, /31 +32 +37/);
  ui.press('Ctrl+Z');
  await ui.see('Undone: paste');
  expect(await ui.saved()).toEqual(before);
});

test('Esc after stepping goes back to the thing that was stepped to', async () => {
  const ui = await launch(seed('steel-plant'));
  ui.press('D');
  ui.goTo('Facilities');
  ui.press('Enter', ']', ']', 'Esc');
  await ui.see(/\n Facilities {2}/, '› Basic oxygen furnace');
  ui.goTo('Periods');
  ui.press('Enter', 'Enter', ']', 'Esc');
  await ui.see('Everything in Feb');
  ui.press('Esc');
  await ui.see(/\n› Feb/);
});
