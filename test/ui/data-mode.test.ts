import { expect, test } from 'vitest';
import { makeData } from '../../src/index.js';
import { fixture, seed, steeltime } from '../support/run.js';
import { find, launch } from './support.js';

const across = (...values) => values.flatMap((value) => [String(value), 'Tab']);

test('the rolling mill can be typed in from an empty plan, and its profit and hour prices read off', async () => {
  const ui = await launch();
  ui.answer('', '4 weeks');
  ui.goTo('Materials');
  ui.press('Ctrl+N');
  ui.answer('names', 'Bands', 'Coils', '');
  for (const [material, prices, limits, holding] of [
    ['Bands', [25, 26, 27, 27], [6000, 6000, 4000, 6500], 2.5],
    ['Coils', [30, 35, 37, 39], [4000, 2500, 3500, 4200], 3],
  ]) {
    ui.goTo(material);
    ui.press('Down', 'Down', 'Right', ...across(...limits), 'Down', 'Home', 'Right', ...across(...prices));
    ui.press('Down', 'Down', 'Home', String(holding), 'Enter');
  }
  ui.goTo('Bands');
  ui.press(...find('on hand'), '10', 'Enter');

  ui.goTo('Facilities');
  ui.press('Ctrl+N');
  ui.answer('names', 'Mill', '', '');
  ui.press('40', 'Tab', 'Right', 'Right', '32', 'Enter');
  await ui.see(/Most capacity +units +40 +·40 +·40 +32 +·40/);
  ui.press(...find('activities'), 'Ctrl+N');
  ui.answer('Roll bands', 'Roll coils', '');
  for (const [activity, material, cost, rate] of [
    ['Roll bands', 'Bands', '10', '200'],
    ['Roll coils', 'Coils', '11', '140'],
  ]) {
    ui.goTo(activity);
    ui.press('Down', cost, 'Down', rate, 'Enter', 'Ctrl+N');
    ui.answer('Recipes', material, 'out');
  }

  ui.press('Ctrl+O');
  await ui.see('Profit 515,033 · current');
  ui.goTo('Capacity prices');
  await ui.see(/Mill +units +2,660 +3,080 +3,400 +3,400/);
  ui.press('Ctrl+Q');
  expect(await ui.exited).toBe(0);
  expect(steeltime('solve', ui.path, '--json').json().objective).toBeCloseTo(515033, 6);
});

test('deleting a material shows what goes with it, and undo brings it all back', async () => {
  const ui = await launch(seed('rolling-mill'));
  const before = await ui.saved();
  ui.press('Ctrl+D');
  ui.goTo('Materials');
  ui.press('Ctrl+X');
  await ui.see('Delete Bands?', '5 rows of Trade and stock', '1 row of Opening stock');
  ui.press('Enter');
  await ui.see('Saved: delete Bands', 'Plan out of date');
  const without = await ui.saved();
  expect(without.materials.map((row) => row.material)).toEqual(['Coils']);
  expect(without.activity_flows).toHaveLength(1);

  ui.press('Ctrl+Z');
  await ui.see('Undone: delete Bands', /Bands +t/);
  expect(await ui.saved()).toEqual(before);
  ui.press('Ctrl+R');
  await ui.see('Redone: delete Bands');
  expect(await ui.saved()).toEqual(without);
  ui.press('Ctrl+Z', 'Ctrl+O');
  await ui.see('515,033 · current');
});

test('a bad value is refused at the cell with its reason, and nothing is saved', async () => {
  const ui = await launch(seed('rolling-mill'));
  const before = await ui.saved();
  ui.press('Ctrl+D');
  ui.goTo('Roll bands');
  ui.press(...find('rate'), '0', 'Enter');
  await ui.see('rate is 0, but must be above 0');
  ui.press('Esc', 'Enter', 'fast', 'Enter');
  await ui.see('"fast" is not a number');
  ui.press('Esc', '1,035', 'Enter');
  await ui.see('could be 1035 or 1.035');
  expect(await ui.saved()).toEqual(before);
});

test('a row can be scaled, filled and pasted over, each as one step to undo', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('Ctrl+D');
  ui.goTo('Coils');
  ui.press('Down', 'Down', 'Down', 'Ctrl+L', '+10%', 'Enter');
  await ui.see(/Selling price +per t +· +33 +38.5 +40.7 +42.9/);
  ui.press('Right', 'Right', 'Right', 'Ctrl+L', '50', 'Enter');
  await ui.see(/Selling price +per t +· +33 +38.5 +50 +50/);
  ui.press('Up');
  ui.paste([
    ['1.000,5', '2.000'],
    ['41,5', '42'],
  ]);
  await ui.see(/Most to sell +t +· +4,000 +2,500 +1,000.5 +2,000/, /33 +38.5 +41.5 +42/);
  ui.paste([['1', '2', '3']]);
  await ui.see('Nothing was pasted. Row 1, cell 3');
  ui.press('Ctrl+Z');
  await ui.see(/3,500 +4,200/, /33 +38.5 +50 +50/);
});

test('things can be renamed and copied, periods reordered, and a period stepped through', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.press('Ctrl+D');
  ui.goTo('Coils');
  ui.press('F3', 'Sheet', 'Enter', 'F4', 'Plate', 'Enter');
  ui.goTo('Periods');
  ui.press('>');
  await ui.see(/Week 2.*\n› Week 1/);
  ui.press('Enter', 'Enter', 'End');
  await ui.see(/Week 1\n/, /Plate.*·3/);
  ui.press(']');
  await ui.see(/Week 3\n/);
  const data = await ui.saved();
  expect(data.periods.map((row) => row.period)).toEqual(['Week 2', 'Week 1', 'Week 3', 'Week 4']);
  expect(data.activity_flows.map((row) => row.material)).toEqual(['Bands', 'Sheet']);
  expect(data.material_periods.filter((row) => row.material === 'Plate')).toHaveLength(5);
});

test('a finding jumps to its cell', async () => {
  const ui = await launch(fixture('oversold'));
  ui.press('Ctrl+D');
  ui.goTo('Coils');
  ui.press(...find('sell_max'), 'Right', '5000', 'Enter');
  ui.goTo('Findings');
  await ui.see('sell_min (6,000) is above sell_max (5,000)');
  ui.press('Enter', '4000', 'Enter');
  await ui.see('Saved: Coils / Week 1, Least to sell: 6,000 → 4,000');
});

test('a small network can be entered, solved and updated', async () => {
  const ui = await launch();
  for (const [list, ...names] of [
    ['Periods', 'May'],
    ['Materials', 'names only', 'Paper'],
    ['Sites', 'Mill', 'Depot', 'City'],
  ]) {
    ui.goTo(list);
    ui.press('Ctrl+N');
    ui.answer(...names, '');
  }
  ui.goTo('Lanes');
  for (const [from, to, cost] of [
    ['Mill', 'City', '9'],
    ['Mill', 'Depot', '2'],
    ['Depot', 'City', '3'],
  ]) {
    ui.press('Ctrl+N');
    ui.answer(from, to);
    ui.press('Home', 'Right', 'Right', 'Right', cost, 'Enter');
  }
  for (const [site, column, value] of [
    ['Mill', 'buy_price', '10'],
    ['City', 'demand', '100'],
  ]) {
    ui.goTo('Paper');
    ui.press('Ctrl+N', site, 'Enter', ...find(column), value, 'Enter');
  }
  ui.press('Ctrl+U');
  await ui.see('Total cost 1,500 · current');
  ui.goTo('Lanes');
  ui.press('Right', 'Right', 'Right', '4', 'Enter');
  await ui.see('Total cost fell by 100 to 1,400');
});

test('lists sort and filter, and the end of a 50,000-row table is one key away', async () => {
  const materials = Array.from({ length: 50_000 }, (_, n) => ({ material: `Item ${n + 1}` }));
  const ui = await launch(makeData({ periods: [{ period: 'May' }], materials }));
  ui.press('Ctrl+D', 'Down', 'Enter', 'Ctrl+Down');
  await ui.see('› Item 50000', '50,000/50,000');
  ui.press('Ctrl+T', 'Ctrl+T');
  await ui.see(/Material *↓.*\n› Item 50000.*\n {2}Item 49999/);
  ui.press(...find('item 4321'));
  await ui.see('filter "item 4321"', /Unit *\n {2}Item 44321/, '› Item 4321 ');
});

test('a filter keeps the heading of each row that it finds, and a paste passes over those', async () => {
  const ui = await launch(seed('rolling-mill'));
  await ui.see('Needs attention');
  ui.press(...find('coils'));
  await ui.see(/ Make\n.*Coils.*\n *Sell\n.*Coils/);
  ui.press('Esc', 'Ctrl+D');
  ui.goTo('Coils');
  ui.press('Ctrl+F', 'most', 'Enter');
  await ui.see(/Buying\n.*Most to buy.*\n *Selling\n.*Most to sell/);
  ui.paste([['7'], ['8']]);
  await ui.see(/Most to buy +t +7 /, /Most to sell +t +8 +4,000/);
});
