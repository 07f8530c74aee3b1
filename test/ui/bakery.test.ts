// One small bakery, with made-up figures, entered key by key. Every character below is one key.
// RELEASE_BIN names the main.js of a built release 3acd8ed, to run its keys too.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, scratch, steeltime } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';

const NAMED = { '⏎': 'Enter', '⎋': 'Esc', '↑': 'Up', '↓': 'Down', '→': 'Right', '⇤': 'Home', '✓': 'Ctrl+S' };

/** The recipe form adds what it names, so it is enough by itself. */
const BY_RECIPES = [
  '⏎6 months from Jan⏎↓↓↓⏎',
  'Bread⏎⏎3⏎6000⏎Oven⏎176⏎60⏎⏎Flour⏎kg⏎.5⏎.8⏎Yeast⏎⏎.01⏎4⏎⏎Mixer⏎176⏎200✓',
  'Buns⏎⏎1.2⏎9000⏎⏎150⏎⏎f⏎.1⏎Sugar⏎⏎.02⏎1.1⏎⏎m⏎400✓',
  'Cake⏎⏎14⏎800⏎⏎12⏎⏎f⏎.3⏎s⏎.2⏎Butter⏎⏎.2⏎6⏎⏎m⏎20✓⎋',
].join('');

const WITH_FORMS = [
  '⏎6 months from Jan⏎',
  '⏎Flour⏎kg⏎.8✓Sugar⏎⏎1.1✓Butter⏎⏎6✓Yeast⏎⏎4✓⎋',
  '⏎Bread⏎⏎3⏎6000✓Buns⏎⏎1.2⏎9000✓Cake⏎⏎14⏎800✓⎋',
  '⏎Oven⏎⏎176⏎Mixer⏎⏎176⏎⎋',
  '⏎⏎⏎60⏎⏎f⏎.5⏎y⏎.01⏎⏎m⏎200✓',
  '⏎⏎150⏎⏎f⏎.1⏎s⏎.02⏎⏎m⏎400✓',
  '⏎⏎12⏎⏎f⏎.3⏎s⏎.2⏎but⏎.2⏎⏎m⏎20✓⎋',
].join('');

/** The shortest way that was found in release 3acd8ed, with no wrong turn. It takes capacity as hours a unit. */
const IN_THE_RELEASE = [
  '⏎aJan⏎Feb⏎Mar⏎Apr⏎May⏎Jun⏎⎋⎋',
  '↓⏎aFlour⏎Sugar⏎Butter⏎Yeast⏎Bread⏎Buns⏎Cake⏎⎋',
  'g→→ekg↓ekg↓ekg↓ekg⏎',
  '⇤g⏎↓↓.8⏎]1.1⏎]6⏎]4⏎]↓↓6000↓3⏎]1.2↑9000⏎]800↓14⏎⎋⎋',
  '↓⏎aOven⏎Mixer⏎⎋→→→ehours↑ehours⏎⇤⏎↓176⏎]176⏎⎋⎋',
  '↓⏎a⏎Bread⏎Buns⏎Cake⏎⎋g⏎',
  '↓↓↓60↓abr⏎o⏎a⏎⏎.5⏎ay⏎⏎.01⏎↓↓am⏎.005⏎',
  ']g↓↓↓150↓abun⏎o⏎a⏎⏎.1⏎as⏎⏎.02⏎↓↓am⏎.0025⏎',
  ']g↓↓↓12↓ac⏎o⏎a⏎⏎.3⏎as⏎⏎.2⏎abut⏎⏎.2⏎↓↓am⏎.05⏎',
].join('');

/** All keys, and those among them that type no character. */
const countsOf = (keys) => ({ keys: [...keys].length, steering: [...keys].filter((key) => key in NAMED).length });

async function profitAfter(keys, bin) {
  const cwd = scratch();
  spawnSync(process.execPath, [bin, 'new', 'bakery.db'], { cwd });
  const ui = openTerminal(['bakery.db'], { cwd, bin });
  await ui.see('An empty plan');
  ui.press(...[...keys].map((key) => NAMED[key] ?? key), 'O');
  await ui.see('· current');
  return steeltime('solve', join(cwd, 'bakery.db'), '--json').json().objective;
}

// An oven hour earns 165 on buns, 153.6 on bread and 148.08 on cake. All buns take 60 hours and all bread 100.
const PROFIT = 6 * (9000 * 1.098 + 6000 * 2.56 + 16 * 12 * 12.34);

test('the recipe form alone enters the bakery', async () => {
  expect(await profitAfter(BY_RECIPES, BIN)).toBeCloseTo(PROFIT, 4);
  expect(countsOf(BY_RECIPES)).toEqual({ keys: 189, steering: 61 });
});

test('the four forms enter it too, in far fewer keys than the release took', async () => {
  expect(await profitAfter(WITH_FORMS, BIN)).toBeCloseTo(PROFIT, 4);
  expect(countsOf(WITH_FORMS)).toEqual({ keys: 210, steering: 75 });
  expect(countsOf(IN_THE_RELEASE)).toEqual({ keys: 331, steering: 119 });
});

test.runIf(process.env.RELEASE_BIN)("the release's keys enter the same bakery", async () => {
  expect(await profitAfter(IN_THE_RELEASE, process.env.RELEASE_BIN)).toBeCloseTo(PROFIT, 4);
});
