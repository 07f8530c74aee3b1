import { expect, test } from 'vitest';
import { explain } from '../../src/reports/explain/explain.js';
import { about, solve, tiny } from '../engine/helpers.js';

/** A bar takes an hour of the mill and earns 10, for up to 100 bars. */
const mill = (cells, tables = {}) =>
  tiny({
    facilities: [{ facility: 'Mill', unit: 'hours' }],
    facility_periods: [{ facility: 'Mill', ...cells }],
    activity_flows: [{ facility: 'Mill', activity: 'Roll', material: 'Bar', direction: 'out' }],
    material_periods: [{ material: 'Bar', sell_price: 10, sell_max: 100 }],
    ...tables,
  });
const OPTIONAL = { facilities: [{ facility: 'Mill', unit: 'hours', status: 'optional' }] };
const TIERS = {
  capacity_tiers: [
    { facility: 'Mill', tier: 'Regular', size: 40, cost: 1 },
    { facility: 'Mill', tier: 'Overtime', size: 20, cost: 3 },
  ],
};
const SHUT = { capacity: 0, limit: 'shut', dual: 0 };

test.each([
  ['shut', mill({ cap_max: 60, fixed_cost: 2000 }, OPTIONAL), SHUT, /Mill is shut/],
  ['shut, without a cap_max', mill({ fixed_cost: 2000 }, OPTIONAL), SHUT, /Mill is shut/],
  ['shut, with tiers', mill({ fixed_cost: 2000 }, { ...OPTIONAL, ...TIERS }), SHUT, /Mill is shut/],
  [
    'held by its tiers',
    mill({ cap_max: 80 }, TIERS),
    { capacity: 60, limit: 'full', worth: 7, worth_up: 20, dual: 0, allow_up: null, allow_down: 20 },
    /Full at 60 hours, the sum of its tiers. One more hour of its last tier, Overtime, adds 7 to profit, for up to 20/,
  ],
  [
    'held by cap_max below its tiers',
    mill({ cap_max: 50 }, TIERS),
    { capacity: 50, dual: 7 },
    /Full at 50 hours\. .* adds 7/,
  ],
  ['held by both at once', mill({ cap_max: 60 }, TIERS), { capacity: 60, limit: 'full', dual: 0 }, /adds nothing/],
  [
    'helped from outside',
    mill({ cap_max: 60, vendor_cost: 4 }),
    { used: 100, capacity: 60, vendored: 40, dual: 4 },
    /Full at 60 hours.* The work comes to 100 hours, with 40 bought outside. Taken by: Roll on Mill \(100\)/,
  ],
])('a facility that is %s', async (_, data, cells, words) => {
  const { row, solution } = await solve(data);
  expect(row('facilities')).toMatchObject(about(cells));
  const [section] = explain(solution, 'capacity', { facility: 'Mill' }).sections;
  expect(section.text.join(' ')).toMatch(words);
  expect(section.gain).toBeCloseTo(cells.worth ?? cells.dual, 6);
});

test('the choices report counts tiers in what a facility could do', async () => {
  const { row } = await solve(mill({ fixed_cost: 10 }, { ...OPTIONAL, ...TIERS }));
  expect(row('choices')).toMatchObject(about({ used: 60, capacity: 60, utilization: 1 }));
});

test('no decision at a shut facility is said to pay', async () => {
  const { solution } = await solve(mill({ cap_max: 60, fixed_cost: 2000 }, OPTIONAL));
  expect(explain(solution, 'activity', {}).sections).toMatchObject([
    { gain: null, text: [expect.stringMatching(/while Mill is shut/)] },
  ]);
});
