import { expect, test } from 'vitest';
import { makeData, openPlan } from '../../src/index.js';
import { tiny } from '../engine/helpers.js';
import { sauceTables } from '../support/sauce-tables.js';
import { launch } from './support.js';

const GAP = /at most [\d.]+% \([\d,]+\) from the best possible/;

test('a first plan shows while the search goes on, a stop keeps it, and a small edit gets no credit', async () => {
  const ui = await launch(makeData(sauceTables({ products: 36, lines: 3 })));
  await ui.see(/Total cost [\d,]+ · improving/, GAP, 'Ctrl+C stop');
  ui.goTo('Lots');
  await ui.see('Cook Base 01', 'Setups');
  ui.press('Ctrl+C');
  const [, cost] = /Total cost ([\d,]+) · not proven/.exec(await ui.see('· not proven', GAP));
  await expect
    .poll(
      async () => {
        const plan = await openPlan(ui.path);
        const stored = (await plan.session()).stored(plan.data, plan.file.revision, {});
        plan.close();
        return stored && Math.round(-stored.summary.objective).toLocaleString('en');
      },
      { timeout: 120_000, interval: 300 },
    )
    .toBe(cost);

  ui.press('Ctrl+U');
  ui.goTo('Kettles');
  await ui.see('Capacity');
  ui.press('Right', '+1', 'Enter');
  await ui.see(`against ${cost} before`, /cannot\s+be\s+put\s+down\s+to\s+the\s+change/, '· improving');
  expect(ui.text()).not.toMatch(/Total cost (rose|fell) by/);
});

test('why this lot, and forcing it off', async () => {
  const roll = { facility: 'Mill', activity: 'Roll' };
  const tables = {
    material_periods: [{ material: 'Coil', demand: 10, hold_cost: 1 }],
    activity_flows: [{ ...roll, material: 'Coil', direction: 'out' }],
    activity_periods: [{ ...roll, setup_cost: 4 }],
  };
  const ui = await launch(tiny(tables, ['P1', 'P2']));
  ui.goTo('Lots');
  await ui.see('Roll', 'P2');
  ui.press('Down', 'w');
  await ui.see('It costs 4 and saves 10 in the rest of the plan.', 'Press F to force it.');
  ui.press('F');
  await ui.see('Force it off');
  ui.press('Enter');
  await ui.see('Total cost 14 · draft');
});
