import { expect, test } from 'vitest';
import { seed } from '../support/run.js';
import { drive } from './drive.js';

async function optimal(name, height = 24) {
  const { app, press } = await drive(seed(name), 80, height);
  await press('Ctrl+O');
  const show = (route) => (app.go(route), press());
  const across = (kind, figure) => show({ screen: 'across', title: kind, kind, figure });
  const why = (row, ...keys) => press('/', ...row, 'Enter', ...keys, 'w');
  return { press, show, across, why };
}

test('Bought has the offers of suppliers, and Sold the deliveries of orders', async () => {
  expect(await (await optimal('feed-mill')).across('buy', 'level')).toMatch(
    /Maize +t +754\.96.*\n +Maize .*ative +t +350▲/,
  );
  expect(await (await optimal('dairy')).across('sell', 'level')).toMatch(/Yogurt, order SO-1042 +t +45 /);
});

test('a line that its shifts hold back shows their worth, and no price for a whole shift', async () => {
  const { across, show } = await optimal('dairy', 80);
  const prices = await across('capacity', 'price');
  expect(prices).toMatch(/Filling.*units +hours +158\.41 +176\.43 +210 +210 +458\.45/);
  expect(prices).not.toMatch(/Filling line +hours/);
  expect(await show({ screen: 'page', table: 'facilities', key: { facility: 'Filling line' } })).not.toContain(
    '819.62',
  );
});

test("a broken rule's page has what the plan really counts", async () => {
  const { press, show } = await optimal('feed-mill');
  const page = await show({ screen: 'page', table: 'rules', key: { rule: 'Barley contract' } });
  expect(page).toMatch(/In the plan +t +1,260\.21!\s+At least +t +2,000[^]*Fall short[^]*739\.79/);
  expect(await press('Enter')).toContain('It is broken by 739.79');
});

test('why keeps its figures in view beside long names, and calls cells by their labels', async () => {
  const { press, why } = await optimal('feed-mill');
  expect(await why('make broiler')).toMatch(/Gives Broiler feed +1 t +× 420\.54 +\+420\.54/);
  await press('Esc', 'Esc');
  expect(await why('buy wheat', 'End', '←')).toContain('900 t, at its "Most to buy"');
});

test('late orders and whole routes are in view at 80 columns', async () => {
  expect(await (await optimal('dairy')).show({ screen: 'report', name: 'orders' })).toMatch(
    /SO-1044 +Yogurt +Week 4 +t +70 +26\.67 +43\.33 +2/,
  );
  expect(await (await optimal('three-mills')).show({ screen: 'report', name: 'routes' })).toContain(
    'Pittsburgh → Framingham',
  );
});

test('a sum is explained by what it adds up', async () => {
  const { press, show, why } = await optimal('feed-mill', 60);
  const both = /Buy Maize in Jan[^]*Buy Maize from Farm cooperative in Jan/;
  expect(await why('buy maize all')).toMatch(both);
  await press('Esc', 'Esc');
  await show({ screen: 'report', name: 'materials' });
  expect(await press('Home', '→', '→', '→', '→', 'w')).toMatch(both);
  await press('Esc');
  await show({ screen: 'statement' });
  expect(await why('closing')).toContain('Closing stock in all periods');
});
