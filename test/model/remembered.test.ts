import { expect, test, vi } from 'vitest';
import { makeData, memoryPlan, setCells } from '../../src/index.js';
import { remembered } from '../../src/model/data/remembered.js';
import { seriesOf } from '../../src/model/data/series.js';

const data = makeData({
  periods: [{ period: 'Jan' }, { period: 'Feb' }],
  materials: [{ material: 'Ore' }, { material: 'Coal' }],
  material_periods: [
    { material: 'Ore', buy_price: 1, buy_max: 10 },
    { material: 'Ore', period: 'Feb', buy_price: 2 },
    { material: 'Coal', buy_price: 3 },
  ],
});
const withStock = setCells(data, 'opening_stock', { material: 'Ore', quantity: 5 });
const withOre = (cells) => setCells(data, 'material_periods', { material: 'Ore', ...cells });

test('an answer is worked out again only when a table that it read has changed', () => {
  const work = vi.fn((seen) => seen.material_periods[0].buy_price);
  const price = remembered(work);
  expect([price(data), price(withStock)]).toEqual([1, 1]);
  expect(work).toHaveBeenCalledTimes(1);
  expect([price(withOre({ buy_price: 7 })), price(data)]).toEqual([7, 1]);
});

test('an answer that uses another one follows the tables of both, even where that one was known', () => {
  const price = remembered((seen) => seen.material_periods[0].buy_price);
  const twice = remembered((seen) => 2 * price(seen));
  price(data);
  expect([twice(data), twice(withOre({ buy_price: 7 }))]).toEqual([2, 14]);
});

test("an edit of a row for every period reaches the subject's own periods, and leaves the other subjects", () => {
  const [ore, coal] = seriesOf(data, 'material_periods').all;
  const edited = seriesOf(withOre({ buy_max: 20 }), 'material_periods');
  expect(edited.find({ material: 'Ore' }).at).toMatchObject([
    { buy_price: 1, buy_max: 20 },
    { buy_price: 2, buy_max: 20 },
  ]);
  expect(edited.all[1]).toBe(coal);
  expect(ore.at.map((row) => row.buy_max)).toEqual([10, 10]);
});

test('a program that changes a finding does not change the next check', async () => {
  const crossed = withOre({ buy_min: 50 });
  const errorsOf = async () => (await memoryPlan(crossed).check()).filter(({ severity }) => severity === 'error');
  const [first] = await errorsOf();
  first.severity = 'warning';
  expect(await errorsOf()).toMatchObject([{ column: 'buy_min' }]);
});
