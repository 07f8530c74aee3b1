import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeData } from '../../src/index.js';
import { fixture, seed } from '../support/run.js';
import { find, launch } from './support.js';

test('the first screen has what needs attention and the plan, and Enter on a figure says why', async () => {
  const ui = await launch(seed('rolling-mill'), { rows: 30 });
  await ui.see(
    /Needs attention[^]*Mill: the limit "Most capacity"[^]*Week 1 +Week 2 +Week 3 +Week 4 +Total/,
    /Make *\n +Bands +Mill +t +5,990 +6,000 +1,400 +2,000 +15,390/,
  );
  ui.press('Enter');
  await ui.see('─ Why', /Capacity of Mill in Week \d/);
  ui.press(...find('make coils'), 'End', 'Left', 'Enter');
  await ui.see('Roll coils on Mill in Week 4');
  ui.press('Esc', 'Esc', 'b');
  await ui.see(/Coils *\n.*Make +Mill/);
});

test('six months fit in 80 columns, and what does not is counted', async () => {
  const ui = await launch(seed('feed-mill'));
  await ui.see(/Jan +Feb +Mar +Apr +May +Jun›/, '1 more →');
});

test('what to make in any period is three keys from the start', async () => {
  const periods = Array.from({ length: 52 }, (_, t) => ({ period: `W${t + 1}` }));
  const ui = await launch(
    makeData({
      periods,
      materials: [{ material: 'Jam' }],
      facilities: [{ facility: 'Pot' }],
      activities: [{ facility: 'Pot', activity: 'Boil' }],
      activity_flows: [{ facility: 'Pot', activity: 'Boil', material: 'Jam', direction: 'out' }],
      material_periods: periods.map(({ period }, t) => ({ material: 'Jam', period, demand: 1001 + t })),
    }),
  );
  await ui.see('Make', /\d+ more →/);
  ui.press('3', '7', 'Enter');
  await ui.see(/W37 *\n +Make *\n› +Jam +Pot +units +1,037/);
  ui.press(']');
  await ui.see('1,038');
});

test("a facility's page shows its limits, prices, why and a chart", async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('Mill');
  await ui.see(
    /Most capacity +hours +40 +40 +32 +40/,
    /Used +hours +40▲ +40▲ +32▲ +40▲/,
    /Worth of \+1 hour +2,660 +3,080 +3,400 +3,400/,
  );
  ui.press('Down', 'Right', 'w');
  await ui.see('Capacity of Mill in Week 2', 'One more hour adds 3,080 to profit');
  ui.press('c');
  await ui.see('Capacity of Mill, hours', /40 │█+ +█+ {8,}█+/);
  ui.press('5');
  await ui.see('Optimal mode only shows');
});

test("a material's page shows the price that its gain is worked out from", async () => {
  const ui = await launch(seed('rolling-mill'), { rows: 40 });
  ui.goTo('Coils');
  await ui.see(
    /Selling price +per t +30 +35 +37 +39/,
    /Worth of what it takes +per t +30 +33 +35.29 +35.29/,
    /Gain from \+1 t +0 +2 +1.71 +3.71/,
  );
});

test('the statement switches between nominal and discounted, and the rate can be changed there', async () => {
  const ui = await launch(seed('steel-plant'));
  await ui.see('Discounted profit 38,508,204 USD · 41,023,395 not discounted');
  ui.goTo('Profit statement');
  await ui.see('USD · not discounted', /Profit, not discounted +41,023,395.*\n +Profit, discounted +38,508,204/);
  ui.press('d');
  await ui.see('USD · discounted', /Profit, discounted +38,508,204.*\n +Profit, not discounted +41,023,395/);
  ui.press('w');
  await ui.see('Why (discounted)', 'Revenue in all periods', /Sell Wire rods +94,000 t/);
  ui.press('%', '0', 'Enter');
  const [, profit] = (await ui.see(/Profit ([\d,]+) · current/)).match(/Profit ([\d,]+) · current/);
  await ui.see(new RegExp(`Profit +${profit} `));
  expect(Number(profit.replaceAll(',', ''))).toBeGreaterThanOrEqual(41_023_395);
});

test('the generated problem can be browsed by its coefficients', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('Variables report');
  await ui.see('Sell Bands');
  ui.press(...find('roll bands week 1'), 'Enter');
  await ui.see(/Capacity of Mill in Week 1 +0.005 +40 +2,660/, /Balance of Bands in Week 1 +-1 /);
  ui.press('Down', 'Enter');
  await ui.see(/Roll coils on Mill in Week 1 +0.00714/);
});

test('an infeasible plan says why, jumps to the cell and offers the mend', async () => {
  const ui = await launch(fixture('oversold'));
  await ui.see('400 t less', '2.86 more hours');
  ui.press('Enter');
  await ui.see('[Update]', /› +Least to sell/);
  ui.press('Ctrl+K');
  await ui.see(/Least to sell +t +· +5,600/, /Profit [\d,]+ · draft/);
});

test('an unbounded plan names its loop', async () => {
  const ui = await launch(fixture('money-pump'));
  await ui.see('No plan: unbounded', 'Buy Bands in Week 2');
  ui.press('Enter', '100', 'Enter');
  await ui.see(/Most to buy +t +· +· +100/, /Profit [\d,]+ · draft/);
});

test('an activity can be pinned, and limits released', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('Roll coils');
  await ui.see('Roll coils on Mill');
  ui.press('p', '2000', 'Enter');
  await ui.see(/In the plan +\S+ +2,000/, '· draft');
  ui.press('Ctrl+Z', 'R', 'Enter', 'Esc');
  await ui.see('released: capacity', '709,200 · current');
  ui.goTo('Released limits');
  await ui.see(/Mill +Week 1 +Most capacity +hours +40 +58.52 +18.52/);
});

test('export, import, reports and rolling forward work from the application', async () => {
  const ui = await launch(seed('rolling-mill'));
  const before = await ui.saved();
  ui.goTo('write report');
  ui.answer('out.html');
  await ui.see('Wrote out.html');
  expect(readFileSync(join(ui.cwd, 'out.html'), 'utf8')).toContain('515,033');
  ui.goTo('export');
  ui.answer('data.xlsx');
  await ui.see('Wrote data.xlsx');
  ui.press('Ctrl+D');
  ui.goTo('Mill');
  ui.press('Right', '99', 'Enter');
  ui.goTo('import');
  ui.answer('data.xlsx', 'Replace');
  await ui.see('cap_max: 99 → 40', 'Yes: 1 cell changed');
  ui.press('Enter');
  await ui.see('Imported data.xlsx');
  expect(await ui.saved()).toEqual(before);

  ui.goTo('roll forward');
  ui.answer('Week 5', '', '');
  await ui.see('Wrote plan-next.db');
  ui.press('Enter');
  await ui.see(/^ plan-next.db.*current/);
  expect(existsSync(join(ui.cwd, 'plan-next.db'))).toBe(true);
  ui.goTo('Capacity prices');
  await ui.see(/Week 2 +Week 3 +Week 4 +Week 5/);
});
