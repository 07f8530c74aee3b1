import { expect, test } from 'vitest';
import { makeData } from '../../src/index.js';
import { seed } from '../support/run.js';
import { drive } from './drive.js';

const answers = (...texts) => texts.flatMap((text) => [...text, 'Enter']);
const open = (name) => ['Ctrl+D', ':', ...answers(name)];
const withoutIds = (rows) => rows.map(({ id, ...row }) => row);

test('a recipe takes a time for one unit, adds what it names, and is one step to undo', async () => {
  const { app, press } = await drive(makeData({ periods: [{ period: 'May' }] }));
  const before = app.data;
  await press(
    ...open('add a recipe'),
    ...answers('Jam', 'jars', '5', '', 'Pot', '8*20', '90 s', '', 'Plums', 'kg', '1/4', '2', '', ''),
    'Esc',
  );
  expect(app.data.activity_periods).toMatchObject([{ facility: 'Pot', activity: 'Make Jam', rate: 40 }]);
  expect(app.data.activity_flows).toMatchObject([
    { material: 'Jam', direction: 'out', quantity: 1 },
    { material: 'Plums', direction: 'in', quantity: 0.25 },
  ]);
  expect(app.data.material_periods).toMatchObject([
    { material: 'Jam', sell_price: 5 },
    { material: 'Plums', buy_price: 2 },
  ]);
  expect(app.data.materials.map(({ unit }) => unit)).toEqual(['jars', 'kg']);
  expect(app.data.facility_periods).toMatchObject([{ facility: 'Pot', cap_max: 160 }]);
  await press('Ctrl+Z');
  expect(app.data).toEqual(before);
});

test('a form refuses a bad answer at its field, and saves nothing when it is closed', async () => {
  const { app, press } = await drive(seed('rolling-mill'));
  const before = app.data;
  expect(await press(...open('add a product'), ...answers('coils'))).toContain('There is already a material');
  expect(await press('Ctrl+U', ...answers('Plate', 't', ''))).toContain('Selling price is needed');
  expect(await press(...answers('40', '-5'))).toContain('Most to sell is -5');
  expect(await press('Esc')).toContain('That one was not added');
  expect(app.data).toBe(before);
});

test('a cell takes a sum, and periods go on as a series', async () => {
  const { app, press } = await drive(seed('rolling-mill'));
  await press(...open('Mill'), ...answers('5*8*22', '+10%'));
  expect(app.data.facility_periods.find((row) => row.period === undefined).cap_max).toBe(968);
  await press(...open('add periods'), ...answers('2 weeks'));
  expect(app.data.periods.slice(4).map((row) => row.period)).toEqual(['Week 5', 'Week 6']);
});

test('an order is entered with a form, once, and crews are added from their facility', async () => {
  const { app, press } = await drive(seed('rolling-mill'));
  const order = answers('SO-1', 'Coils', 'Week 3');
  await press(...open('add an order'), ...order, ...answers('200', '45'), 'Ctrl+S');
  expect(await press(...order)).toContain('Customer orders already has SO-1 / Coils / Week 3');
  expect(withoutIds(app.data.orders)).toEqual([
    { order: 'SO-1', material: 'Coils', period: 'Week 3', quantity: 200, price: 45 },
  ]);
  await press('Esc', ...open('Mill'), 'Ctrl+N', ...answers('crews', '8'));
  expect(withoutIds(app.data.capacity_units)).toEqual([{ facility: 'Mill', size: 8 }]);
});

test('a rule is entered with a form, and read back as a sentence', async () => {
  const { app, press } = await drive(seed('rolling-mill'), 120, 30);
  const sentence = 'In each period, Bands sold minus 2 × Coils sold must be at most 0 t.';
  await press(...open('add a rule'), ...answers('Mix', 't', 'each', '', '0', ''));
  expect(await press(...answers('sold', 'Bands', '', '', 'sold', 'Coils', '-2'))).toContain(sentence);
  expect(await press('Ctrl+S', 'Esc', ...open('Mix'))).toContain(sentence);
  expect(withoutIds(app.data.rule_terms)).toEqual([
    { rule: 'Mix', measure: 'sold', material: 'Bands' },
    { rule: 'Mix', measure: 'sold', material: 'Coils', factor: -2 },
  ]);
  expect(await press(...open('Rules'))).toContain('In each period, Bands sold minus');
});

test('a rule without a limit, or with one term twice, is not saved', async () => {
  const { app, press } = await drive(seed('rolling-mill'));
  await press(...open('add a rule'), ...answers('Cap', '', '', '', '', '', 'sold', ''));
  expect(await press('Ctrl+S')).toContain('Give "At least" or "At most"');
  await press('Esc', ...open('add a rule'), ...answers('Cap', '', '', '', '9', '', 'sold', '', '', '', 'sold', ''));
  expect(await press('Ctrl+S')).toContain('is there twice');
  expect(app.data.rules).toEqual([]);
});
