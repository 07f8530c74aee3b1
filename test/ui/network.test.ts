import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEMAND, lane, named, trucked } from '../support/networks.js';
import { launch } from './support.js';

const TALL = { columns: 100, rows: 50 };

test('lead times are measured after a question or two, written, applied as one edit and undone', async () => {
  const ui = await launch(trucked(), TALL);
  const before = await ui.saved();
  const lines = [
    'from,to,ready,Gate out,received',
    'Plant,Depot,01/02/27,02/02/27,07/02/27',
    'Plant,Depot,05/02/27,04/02/27,09/02/27',
  ];
  writeFileSync(join(ui.cwd, 'past.csv'), lines.join('\n'));
  ui.goTo('lead times');
  await ui.see('File of past shipments');
  ui.answer('past.csv', '');
  await ui.see('The heading that holds shipped');
  ui.answer('Gate out');
  await ui.see('Which comes first');
  ui.press('Enter');
  await ui.see('1 row with impossible dates', 'line 3', '6 days on average', 'Box plots');
  ui.goTo('write lead times');
  await ui.see('Write the lead times to');
  ui.press('Enter');
  await ui.see('Wrote plan-lead-times.html');
  expect(readFileSync(join(ui.cwd, 'plan-lead-times.html'), 'utf8')).toContain('Box plots');
  ui.goTo('apply lead times');
  await ui.see('Saved: 2 measured lead times');
  expect(await ui.saved()).toMatchObject({
    lanes: [{ transit_days: 5 }, { transit_days: 2 }],
    terminals: [{ dwell_days: 1 }],
  });
  ui.press('Ctrl+Z');
  await ui.see(/Und\w+:? 2 measured/);
  expect(await ui.saved()).toEqual(before);
});

test('a mode is closed and restored in one step each', async () => {
  const lanes = [...trucked().lanes, lane('Plant', 'Town', { mode: 'Rail', cost: 1 })];
  const ui = await launch(trucked({ modes: named('mode', 'Truck', 'Rail'), lanes }), TALL);
  for (const cost of ['2,700', '1,980']) {
    ui.goTo('close or restore');
    await ui.see('Close or restore');
    ui.answer('Rail');
    await ui.see(`${cost} · draft`);
  }
});

test('charts and from-to tables have their own screens', async () => {
  const ui = await launch(trucked(), TALL);
  ui.goTo('Quantity by mode');
  await ui.see(/Truck +360 +█/, 'Quantity by material and mode');
  ui.goTo('From-to tables');
  await ui.see('Supply, all periods, in t', /Plant +180 +180/, 'Supply, Feb, in t');
});

test('connections are shown where there is no plan', async () => {
  const ui = await launch(trucked({ material_periods: [DEMAND], lanes: trucked().lanes.slice(0, 1) }), TALL);
  ui.goTo('connections report');
  await ui.see(/Plant +Depot +yes/, /Plant +Town +no/);
});
