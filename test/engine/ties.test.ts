// With another objective than profit, the most profitable of the plans with whole numbers that tie is the answer.
import { expect, test } from 'vitest';
import { about, setting, solve, tiny } from './helpers.js';

test('the most revenue buys no pack that it does not sell', async () => {
  const data = tiny(
    {
      material_periods: [
        { material: 'Salt', site: 'South', sell_price: 51.31 },
        { material: 'Flour', site: 'North', sell_price: 53.2, demand: 15, shortage_cost: 26, hold_cost: 0 },
        { material: 'Flour', site: 'South', sell_price: 22.63 },
      ],
      offers: [
        { supplier: 'Trader', material: 'Salt', site: 'South', max: 32 },
        { supplier: 'Trader', material: 'Flour', site: 'North', price: 17.86, max: 40, batch: 5 },
      ],
      lanes: [{ from_site: 'North', to_site: 'South', period: 'P3', max: 25 }],
    },
    ['P1', 'P2', 'P3'],
  );
  const revenue = 96 * 51.31 + 45 * 53.2 + 25 * 22.63;
  expect(await solve(setting(data, 'objective', 'revenue'))).toMatchObject(
    about({ status: 'optimal', objective: revenue - 70 * 17.86 }),
  );
});

test('the least cost is proven where a little more cost would earn much more', async () => {
  const data = tiny({
    material_periods: [
      { material: 'Flour', buy_price: 1, buy_fixed_cost: 900, sell_price: 500, sell_min: 1, sell_max: 9 },
    ],
  });
  expect(await solve(setting(data, 'objective', 'cost'))).toMatchObject(about({ status: 'optimal', objective: -401 }));
});
