// What a screen says must stay true as the data, the view and the period change under it.
import { expect, test } from 'vitest';
import { draftToScenario, setInScenario } from '../../src/model/edits/draft-to-scenario.js';
import { load } from '../engine/helpers.js';
import { fixture, seed, steeltime } from '../support/run.js';
import { launch } from './support.js';

test('a draft that changes a scenario is not lost to a new one, in any view', async () => {
  const ui = await launch(seed('farmer'));
  ui.press('Ctrl+U', 'F7', 'Good', 'Enter');
  ui.goTo('Land');
  ui.press('600', 'Enter');
  await ui.see('· draft');
  ui.press('F7', 'base', 'Enter');
  await ui.see('With the draft: Profit 118,600');
  ui.press('F12');
  await ui.see('already changes a scenario', 'draft: 1 change');

  const base = await load(seed('farmer'));
  const cell = { table: 'facility_periods', column: 'cap_max', key: { facility: 'Land' } };
  expect(() => draftToScenario(base, setInScenario(base, 'Good year', cell, 600), 'Big')).toThrow('cannot hold');
});

test('a comparison is marked when the view changes under it', async () => {
  const ui = await launch(seed('farmer'));
  ui.press('C');
  expect(await ui.see('Cost a unit sold')).not.toContain('Out of date');
  ui.press('F7', 'Bad', 'Enter');
  await ui.see('Out of date');
});

test('the title follows the period that is stepped to', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('Ctrl+U');
  ui.goTo('Periods');
  ui.press('Enter', 'Enter');
  await ui.see('Week 1 › Trade and stock');
  ui.press(']');
  await ui.see('Week 2 › Trade and stock');
});

test('the cursor keeps its limit and period from Optimal to Update, and a kept draft is stored as current', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('Mill');
  await ui.see('Worth of +1 hour');
  ui.press('Down', 'Right', 'Right', 'Ctrl+U', '33', 'Enter');
  await ui.see('Profit rose by 3,400 to 518,433');
  ui.press('Ctrl+S');
  await ui.see('518,433 · current', 'Change any number');
  ui.press('Ctrl+Q');
  await ui.exited;
  expect(steeltime('history', ui.path, '--json').json().at(-1)).toMatchObject({
    draft: false,
    summary: { objective: expect.closeTo(518433, 4) },
  });
});

test('an interest rate needs its % sign', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('%', '5', 'Enter');
  await ui.see('Write it with a % sign');
  ui.press('%', 'Enter');
  await ui.see('Interest rate: blank → 0.05');
});

test("a shut site's limit has no worth", async () => {
  const ui = await launch(fixture('depots-small'), { rows: 50 });
  const choices = steeltime('report', fixture('depots-small'), 'choices', '--format', 'json').json();
  ui.goTo(choices.find(({ open }) => !open).name);
  await ui.see(/In the plan +no/, /Throughput at(.*\n){2,5}.*Worth of \+1 \w+ +0\b(?!\.)/);
});
