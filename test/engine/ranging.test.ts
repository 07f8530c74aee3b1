import { expect, test } from 'vitest';
import { buildReport } from '../../src/reports/build-report.js';
import { plant } from '../bench/models.js';
import { forPlans, near, solve, tiny } from './helpers.js';

/** Holds the ranges that are found limit by limit against those of HiGHS, and counts the ones that needed no more. */
async function compare({ data, solution }) {
  const [few, all] = [solution.findRanges(true), (await solve(data)).solution.findRanges(false)];
  const needsAll = new Error();
  solution.beforeRanging = () => {
    throw needsAll;
  };
  let finite = 0;
  for (const [name, items] of [
    ['variableBound', solution.lp.variables],
    ['constraintBound', solution.lp.constraints],
  ])
    for (const i of items.keys())
      for (const side of ['lower', 'upper']) {
        let found;
        try {
          found = few[name](i, side);
        } catch (error) {
          if (error === needsAll) continue;
          throw error;
        }
        const wanted = all[name](i, side);
        for (const way of ['up', 'down']) near(found[way], wanted[way], `${name} ${i} ${side} ${way}`);
        finite += Number(found.up > 0 && found.down > 0 && found.up + found.down < Infinity);
      }
  return finite;
}

test.each([{}, { network: true }, { floor: true }, { choices: true }])(
  'the limits of a random model %j have the same ranges alone as among all',
  async (features) => {
    let finite = 0;
    await forPlans(features, 25, async (solved) => void (finite += await compare(solved)));
    expect(finite).toBeGreaterThan(25);
  },
);

test('so have those of a model that must be scaled', async () => {
  const roll = { facility: 'Mill', activity: 'Roll' };
  const data = tiny({
    material_periods: [
      { material: 'Dust', buy_price: 1e6, buy_max: 1e-6 },
      { material: 'Coil', sell_price: 10, sell_max: 500 },
    ],
    facility_periods: [{ facility: 'Mill', cap_max: 400 }],
    activity_periods: [{ ...roll, rate: 1 }],
    activity_flows: [
      { ...roll, material: 'Dust', direction: 'in', quantity: 1e-9 },
      { ...roll, material: 'Coil', direction: 'out', quantity: 1 },
    ],
  });
  expect(await compare(await solve(data))).toBeGreaterThan(0);
});

test("a large plant's bottlenecks need only its limits ranged, and a report on prices then gets the rest", async () => {
  const data = plant(1 / 6);
  const [{ solution }, { solution: ranged }] = [await solve(data), await solve(data)];
  ranged.findRanges(false);
  const asked = [];
  solution.beforeRanging = ({ limitsOnly }) => asked.push(limitsOnly ? 'limits' : 'all');
  const worths = (of) => buildReport(of, 'bottlenecks').rows.map(({ worth }) => worth);

  const wanted = worths(ranged);
  expect(wanted.length).toBeGreaterThan(100);
  expect(worths(solution)).toEqual(wanted.map((worth) => expect.closeTo(worth, 3)));
  buildReport(solution, 'attention');
  expect(asked).toEqual(['limits']);
  expect(buildReport(solution, 'variables')).toEqual(buildReport(ranged, 'variables'));
  expect(asked).toEqual(['limits', 'all']);
});
