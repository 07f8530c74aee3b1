import { expect, test } from 'vitest';
import { explain, explainItems } from '../../src/reports/explain/explain.js';
import { setCells } from '../../src/index.js';
import { seed } from '../support/run.js';
import { about, forPlans, load, near, solve, sum } from '../engine/helpers.js';
import { mill, ROLL, trader, twoSources } from '../engine/small-models.js';

const sectionOf = async (data, topic, key = {}) => explain((await solve(data)).solution, topic, key).sections[0];

test("an hour of the rolling mill's third week is worth 3,400, for 13 more", async () => {
  const { text } = await sectionOf(await load(seed('rolling-mill')), 'facility', { period: 'week 3' });
  // The 2,600 t of bands left unsold take 13 hours at 200 t an hour.
  expect(text[0]).toBe('Full at 32 hours. One more hour adds 3,400 to profit, for up to 13 more hours.');
});

test('an idle activity shows its arithmetic and the cost at which it starts', async () => {
  const section = await sectionOf(mill({ activity_periods: [{ ...ROLL, cost: 11 }] }), 'activity');
  expect(section).toMatchObject(about({ level: 0, gain: -3, break_even: 8 }));
  expect(section.terms.map(({ label, amount }) => [label, amount + 0])).toEqual([
    ['Gives Coil', 10],
    ['Uses Ore', -2],
    ['Capacity of Mill', 0],
    ['Its cost', -11],
  ]);
});

test('where a price turns, both sides are given', async () => {
  const { gain, text } = await sectionOf(mill({ facility_periods: [{ facility: 'Mill', cap_max: 100 }] }), 'facility');
  expect(gain).toBe(0);
  expect(text.at(-1)).toMatch(/one unit less costs 8\./);
});

test('one of anything is singular', async () => {
  const { text, terms } = await sectionOf(trader({ buy_price: 2, buy_max: 1, sell_price: 10 }), 'purchase');
  expect(text[0]).toBe('1 unit, at its buy_max. One more unit would add 8.');
  expect(terms.map(({ unit }) => unit)).toEqual(['unit', 'unit']);
});

test('an activity without a unit takes that of a flow that it matches one for one', async () => {
  const data = mill({
    materials: [
      { material: 'Ore', unit: 't' },
      { material: 'Coil', unit: 'coils' },
    ],
  });
  const halved = (from, material, direction) =>
    setCells(from, 'activity_flows', { ...ROLL, material, direction, quantity: 0.5 });
  const unitOf = async (model) => (await solve(model)).row('activities').unit;
  expect(await unitOf(data)).toBe('coils');
  expect(await unitOf(halved(data, 'Coil', 'out'))).toBe('t');
  expect(await unitOf(halved(halved(data, 'Coil', 'out'), 'Ore', 'in'))).toBe('units');
  expect(await unitOf(setCells(data, 'activities', { ...ROLL, unit: 'heats' }))).toBe('heats');
});

test.each([
  [{ network: true, choices: true, scenarios: true }, {}],
  [{ network: true, choices: true, scenarios: true }, { stochastic: true }],
  [{ floor: true, network: true }, {}],
  [{ floor: true, choices: true, lots: true }, {}],
  [{ floor: true, scenarios: true }, { stochastic: true }],
])('everything in a random plan %o with %o can be explained', (features, view) =>
  forPlans(
    features,
    1,
    ({ solution }) => {
      const { variables, constraints } = solution.lp;
      const items = [
        ...variables.map((_, index) => ({ variable: true, index })),
        ...constraints.map((_, index) => ({ variable: false, index })),
      ];
      for (const { title, text, terms, gain } of explainItems(solution, items).sections) {
        expect([title, ...text].join(' ')).not.toMatch(/undefined|NaN|null|no limit| 1 units|: \./);
        if (terms.length > 0)
          near(
            sum(terms, ({ amount }) => amount),
            gain,
            title,
          );
      }
    },
    view,
  ),
);

test('a site with nothing to explain says why', async () => {
  const data = twoSources({ Far: { status: 'closed' } });
  await expect(sectionOf(data, 'site', { site: 'far' })).rejects.toThrow('Far is closed');
  await expect(sectionOf(data, 'shipment', { from_site: 'Far' })).rejects.toThrow('Far is closed');
  await expect(sectionOf(data, 'site', { site: 'Near' })).rejects.toThrow('Near is always open');
  await expect(sectionOf(data, 'purchase', { site: 'Town' })).rejects.toThrow('does not allow one');
});

test('an activity asked for without its closed facility is not blamed on the data alone', async () => {
  const data = mill({ facilities: [{ facility: 'Mill', status: 'closed' }] });
  await expect(sectionOf(data, 'activity', { activity: 'Roll' })).rejects.toThrow('or it is closed');
});
