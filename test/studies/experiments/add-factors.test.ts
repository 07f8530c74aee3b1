import { expect, test } from 'vitest';
import { addFactors } from '../../../src/studies/experiments/add-factors.js';
import { runExperiment } from '../../../src/studies/experiments/run-experiment.js';
import { memoryPlan } from '../../../src/library/open-plan.js';
import { coefficients, depots, shop } from './models.js';

const FIXED = { table: 'site_periods', column: 'fixed_cost', spread: 0.1, by: 'each' };
const rows = (data) => data.factors.map(({ factor, site, low, high }) => [factor, site, low, high]);

test('one factor for each site of a type', () => {
  expect(rows(addFactors(depots([]), { ...FIXED, type: 'Depot' }))).toEqual([
    ['North fixed cost', 'North', 0.9, 1.1],
    ['South fixed cost', 'South', 0.9, 1.1],
    ['Far fixed cost', 'Far', 0.9, 1.1],
  ]);
});

test('one for each group, or one for all', () => {
  expect(addFactors(depots([]), { ...FIXED, by: 'group' }).factors.map((row) => `${row.factor}: ${row.site}`)).toEqual([
    'Near fixed cost: North',
    'Near fixed cost: South',
    'Ungrouped fixed cost: Far',
    'Ungrouped fixed cost: Town',
  ]);
  expect(rows(addFactors(depots([]), { ...FIXED, by: 'all' }))).toEqual([['Fixed cost', undefined, 0.9, 1.1]]);
});

test('asking again changes the range, and adds nothing', () => {
  const request = { ...FIXED, key: { site: 'north' } };
  expect(rows(addFactors(addFactors(depots([]), request), { ...request, spread: 0.3 }))).toEqual([
    ['North fixed cost', 'North', 0.7, 1.3],
  ]);
});

test('the factors run, in a model without sites too', async () => {
  const data = addFactors(shop([10, 0, 30], []), { ...FIXED, table: 'material_periods', column: 'buy_price' });
  expect(coefficients(await runExperiment(memoryPlan(data)))).toMatchObject({ 'M1 buy price': -1, 'M3 buy price': -3 });
  expect(data.factors).toHaveLength(2);
});

test('a lane with and without a mode is not multiplied twice', () => {
  const lane = { from_site: 'North', to_site: 'Town', cost: 2 };
  const data = depots([], { modes: [{ mode: 'Rail' }], lanes: [lane, { ...lane, mode: 'Rail' }] });
  const { factors } = addFactors(data, { ...FIXED, table: 'lanes', column: 'cost' });
  expect(factors.map((row) => row.factor)).toEqual(['North → Town lane cost']);
});

test.each([
  [{ column: 'fixed_costs' }, 'Did you mean "fixed_cost"'],
  [{ column: 'in_cost' }, 'has no in_cost to multiply'],
  [{ key: { site: 'Nort' } }, 'Did you mean "North"'],
  [{ key: { material: 'Goods' } }, 'no key of site_periods'],
  [{ type: 'dc' }, 'The types there are depot and customer'],
  [{ spread: 10 }, 'Ten percent is 10% or 0.1'],
  [{ by: 'group', type: 'customer' }, 'belongs to a group'],
])('%o is refused', (change, message) => {
  expect(() => addFactors(depots([]), { ...FIXED, ...change })).toThrow(message);
});
