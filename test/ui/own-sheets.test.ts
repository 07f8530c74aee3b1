import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPlan } from '../../src/library/open-plan.js';
import { cells, PLANT, rates, workbookOf } from '../storage/sheets/helpers.js';
import { scratch, steeltime } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';

async function saved(cwd) {
  const plan = await openPlan(join(cwd, 'plant.db'));
  const found = { data: plan.data, reading: JSON.parse(plan.file.keptImport().reading) };
  plan.close();
  return found;
}

test('a workbook becomes a plan through its questions and the mapping screen', async () => {
  const cwd = scratch();
  const Items = PLANT.Items.replace('Price', 'Tarif');
  workbookOf(
    { ...PLANT, Items, Rates: PLANT.Rates.replace('Units/hr', 'Rate'), BOM: PLANT.BOM.replace('WOOD', 'WOODS') },
    'plant.xlsx',
    cwd,
  );
  const terminal = openTerminal(['plant.xlsx'], { cwd, columns: 100, rows: 30 });
  await terminal.see('Which item is "WOODS" (BOM B2)?', 'Oak plank');
  terminal.press('Enter');
  await terminal.see('What does 5 mean, under "Rate" (Rates C2)?', /Rate +rate +5 +2/);
  terminal.answer('run time (minutes)');
  await terminal.see('Accept this reading', 'column C (Tarif)');
  terminal.press('Down', 'Enter');
  await terminal.see(/Tarif +left out +50 +120/);
  terminal.press('Down', 'Down', 'Down', 'Down', 'Enter');
  await terminal.see('Tarif holds');
  terminal.answer('price');
  await terminal.see(/Tarif +price/);
  terminal.press('Esc', 'g', 'Enter');
  // 600 chairs at 50 less 8 of wood, and 60 tables at 120 less 28.
  await terminal.see('Profit 30,720 · current');
  expect(rates((await saved(cwd)).data)).toEqual(['Saw CHAIR 12', 'Saw TABLE 30']);
});

test('the stored reading is changed on its screen, and an undo takes that back', async () => {
  const cwd = scratch();
  steeltime('import', join(cwd, 'plant.db'), workbookOf(PLANT, 'plant.xlsx', cwd));
  const terminal = openTerminal(['plant.db'], { cwd, columns: 100, rows: 30 });
  await terminal.see('· current');
  terminal.press('Ctrl+D');
  terminal.goTo('reading');
  await terminal.see('Accept this reading');
  terminal.press('Down', 'Enter', 'Down', 'Down', 'Down', 'Enter');
  await terminal.see('Description holds');
  terminal.answer('left out');
  await terminal.see(/Description +left out/);
  terminal.press('Esc', 'g', 'Enter');
  await terminal.see('Yes: 3 cells changed');
  terminal.press('Enter');
  await terminal.see('Ctrl+Z undoes it');
  expect((await saved(cwd)).reading.sheets.Items.columns.Description).toBe('left out');
  terminal.press('Ctrl+Z');
  await terminal.see(/Undid|Undone/i);
  const { data, reading } = await saved(cwd);
  expect([reading.sheets.Items.columns.Description, cells(data, 'materials', 'description')[0]]).toEqual([
    'description',
    'Oak chair',
  ]);
});

test('a long reading shows its progress, and can be cancelled', async () => {
  const cwd = scratch();
  const rows = Array.from({ length: 30_000 }, (_, n) => `P${n}X | 1 | 2 | 3`);
  workbookOf({ Forecast: ['Item | Jan 2027 | Feb 2027 | Mar 2027', ...rows].join('\n') }, 'plant.xlsx', cwd);
  const terminal = openTerminal(['plant.xlsx'], { cwd });
  await terminal.see(/… \d+ s/, 'Cancel');
  terminal.press('Ctrl+C');
  await terminal.see('The reading was cancelled');
  terminal.press('q');
  expect([await terminal.exited, existsSync(join(cwd, 'plant.db'))]).toEqual([0, false]);
});

test('the import command asks when it runs in a terminal', async () => {
  const cwd = scratch();
  workbookOf({ ...PLANT, Rates: PLANT.Rates.replace('Units/hr', 'Rate') }, 'plant.xlsx', cwd);
  const terminal = openTerminal(['import', 'plant.db', 'plant.xlsx'], { cwd, rows: 80 });
  await terminal.see('b) rate (per minute)', 'Type its letter');
  terminal.child.write('b\r');
  expect(await terminal.exited).toBe(0);
  expect(rates((await saved(cwd)).data)).toEqual(['Saw CHAIR 300', 'Saw TABLE 120']);
});
