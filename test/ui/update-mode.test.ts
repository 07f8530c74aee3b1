import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, scratch, seed, steeltime } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';
import { find, launch } from './support.js';

async function raiseWeekThree() {
  const ui = await launch(seed('rolling-mill'));
  ui.press('Ctrl+U');
  ui.goTo('Mill');
  ui.press('Right', 'Right', 'Right', '33', 'Enter');
  await ui.see('Profit rose by 3,400 to 518,433', '518,433 · draft');
  const hours = async () => (await ui.saved()).facility_periods.find((row) => row.period === 'Week 3').cap_max;
  return { ui, hours };
}

test("raising Week 3's hours from 32 to 33 shows +3,400, and what moved", async () => {
  const { ui, hours } = await raiseWeekThree();
  await ui.see(
    'Revenue rose by 5,400. Spending rose by 2,000 on activities.',
    'Sales of Bands in Week 3 rose from 1,400 to 1,600 t, earning 5,400 more.',
  );
  ui.press('Ctrl+E');
  await ui.see(
    'What rose',
    /Roll bands on Mill in Week 3 rose from 1,400 to 1,600 t, costing 2,000/,
    /\d+ iterations?, \d+ ms/,
  );
  ui.press('Esc');
  expect(await hours()).toBe(32);
  ui.press('Ctrl+Z');
  await ui.see('Profit fell by 3,400 to 515,033', '515,033 · current');
  ui.press('Ctrl+R', 'Ctrl+S');
  await ui.see('518,433 · current');
  expect(await hours()).toBe(33);
});

test('a plan that was solved before it was opened gives the same change', async () => {
  const cwd = scratch();
  const path = join(cwd, 'plan.db');
  steeltime('new', path, '--example', 'rolling-mill');
  steeltime('solve', path);
  const ui = openTerminal(['plan.db'], { cwd });
  await ui.see('515,033 · current');
  ui.press('Ctrl+U');
  ui.goTo('Mill');
  await ui.see('[Update]', 'Most capacity');
  ui.press('Right', 'Right', 'Right', '33', 'Enter');
  await ui.see('Profit rose by 3,400 to 518,433', 'Week 3 rose from 1,400 to 1,600');
});

test('quitting asks about the draft, and discarding leaves the plan as it was', async () => {
  const { ui, hours } = await raiseWeekThree();
  ui.press('Ctrl+Q');
  await ui.see('The draft has 1 change');
  ui.press('Down', 'Enter');
  expect(await ui.exited).toBe(0);
  expect(await hours()).toBe(32);
  expect(steeltime('report', ui.path, 'profit', '--format', 'json').json().at(-1).profit).toBeCloseTo(515033, 6);
});

test('a crash with a draft leaves the saved data whole', async () => {
  const { ui, hours } = await raiseWeekThree();
  ui.child.kill('SIGKILL');
  await ui.exited;
  expect(await hours()).toBe(32);
  expect(steeltime('report', ui.path, 'profit', '--format', 'json').json().at(-1).profit).toBeCloseTo(515033, 6);
});

test("another program's change is noticed, and the draft laid over it", async () => {
  const { ui } = await raiseWeekThree();
  expect(steeltime('set', ui.path, 'facility_periods', 'facility=Mill', 'period=Week 1', 'cap_max=41').status).toBe(0);
  await ui.see('Another program changed the plan', /41 +40 +33 +40/, '521,093 · draft');
});

test('a draft becomes a scenario, which can be viewed, edited and compared', async () => {
  const { ui, hours } = await raiseWeekThree();
  ui.press('F12', 'Extra hour', 'Enter');
  await ui.see('515,033 · current');
  ui.press('F7', 'Extra', 'Enter');
  await ui.see('scenario Extra hour', '33*', '518,433 · current');
  ui.press('Ctrl+O');
  await ui.see(/Most capacity +hours +40 +40 +33\* +40/);
  ui.press('Ctrl+D', '34', 'Enter');
  await ui.see('34*');
  expect(await hours()).toBe(32);
  expect((await ui.saved()).scenario_changes).toMatchObject([
    { table: 'facility_periods', column: 'cap_max', period: 'Week 3', operation: 'set', value: 34 },
  ]);
  ui.press('F7', 'base', 'Enter', ':compare', 'Enter');
  await ui.see(/Profit +515,033 +521,833 +\+6,800/);
});

test('a sweep finds the price at which the plan changes', async () => {
  const ui = await launch(seed('farmer'), { rows: 40 });
  ui.press('Ctrl+U');
  ui.goTo('Corn');
  ui.press(...find('buy_price'), 'F9');
  ui.answer('', '155', '200');
  await ui.see('Sweep of buy_price of Corn', 'At 168.333', /Buy Corn in Season\s+stops/);
});

test('the stochastic plan can be read and updated', async () => {
  const ui = await launch(seed('farmer'));
  ui.press('F7', 'Stochastic', 'Enter');
  await ui.see('Expected profit 108,390 · current', 'EVPI 7,015.56', 'VSS 1,150');
  ui.press('Ctrl+U');
  ui.goTo('Land');
  ui.press('501', 'Enter');
  await ui.see('Expected profit rose by 275 to 108,665');
  ui.press('Ctrl+O');
  ui.goTo('Home');
  await ui.see('108,665 · draft', 'worked out when the draft is kept');
  ui.press('Ctrl+S');
  await ui.see('108,665 · current', /EVPI [\d,]+/, /VSS [\d,]+/);
});

test('a site says why it is open or shut, and factors made in bulk feed an experiment', async () => {
  const ui = await launch(fixture('depots-small'), { rows: 50, columns: 120 });
  const { factors } = await ui.saved();
  ui.goTo('DC 1');
  await ui.see('In the plan');
  ui.press('w');
  await ui.see(/(Shutting|Opening) it would cost [\d,]+/);
  ui.press('Ctrl+D');
  ui.goTo('Factors');
  ui.press('Ctrl+N');
  ui.answer('group', 'site_periods', 'throughput_max', 'any', 'any', '', 'dc');
  await ui.see('Saved: add factors on throughput_max');
  expect((await ui.saved()).factors.length).toBeGreaterThan(factors.length);
  ui.press('Ctrl+Z', ':experiment', 'Enter');
  await ui.see('suggested: ');
  ui.answer('', '');
  await ui.see('Experiment', 'West fixed cost', '█');
});

test('Ctrl+C stops a long search before it quits', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('open another');
  await ui.see('A copy of an example');
  ui.press(...find('depots'), 'Enter', 'Enter');
  await ui.see(/depots.db.*(Solving|Searching)/);
  ui.press('Ctrl+C');
  await ui.see(/not proven|No plan: stopped/);
  ui.press('F5');
  await ui.see('5,344,103 · current');
  ui.press('Ctrl+C');
  expect(await ui.exited).toBe(0);
});
