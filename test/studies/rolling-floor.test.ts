import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkData } from '../../src/engine/check-data.js';
import { memoryPlan, openPlan, rollPlan } from '../../src/index.js';
import { errorsIn } from '../../src/model/checks/finding.js';
import { discountFactors, settingsOf } from '../../src/model/data/settings.js';
import { rolledText } from '../../src/output/text/rolled-text.js';
import { buildReport } from '../../src/reports/build-report.js';
import { nextStart } from '../../src/studies/period-starts.js';
import { closingPosition } from '../../src/studies/rolling/closing-position.js';
import { rollData } from '../../src/studies/rolling/roll-data.js';
import { tiny } from '../engine/helpers.js';
import { forSeeds, solve, sum } from '../support/networks.js';
import { randomModel } from '../support/random-model.js';
import { scratch } from '../support/run.js';

const MONTHS = ['Jan', 'Feb', 'Mar'];
const MILK = { material: 'Milk' };
const RUNS = Number(process.env.STEELTIME_RUNS ?? 1);

async function roll(tables, options = {}) {
  const to = join(scratch(), 'next.db');
  const rolled = await rollPlan(memoryPlan(tiny(tables, MONTHS)), { to, ...options });
  const plan = await openPlan(to);
  const { objective } = (await plan.solve()).summary;
  plan.close();
  return { data: plan.data, objective, said: rolledText(rolled).join('\n') };
}

/** The ways in which the new plan may do better: it can still give up what is late, and receipts are fresh. */
function isFreer(data, { owed, late, agingInTransit }) {
  const mayLose = (table, goods) =>
    goods.some(({ material }) =>
      data[table].some((row) => row.material === material && row.shortage_cost !== undefined),
    );
  return mayLose('material_periods', owed) || mayLose('orders', late) || agingInTransit.length > 0;
}

test.each([
  [{ floor: true }, 60],
  [{ floor: true, network: true }, 40],
  [{ floor: true, lots: true }, 8],
])('a rolled plan of a random model %j continues the old one', async (features, seeds) => {
  const seen = { exact: 0, ages: 0, inTransit: 0, late: 0, units: 0 };
  await forSeeds(seeds * RUNS, async (seed) => {
    let { solution } = await solve(randomModel(seed, features));
    while (solution && solution.data.periods.length > 1) {
      const old = solution.data;
      const discounted = settingsOf(old).optimize === 'discounted';
      const later = buildReport(solution, 'profit', { discounted }).rows.slice(1, -1);
      const remainder = sum(later, 'profit') / (discounted ? discountFactors(old)[0] : 1);
      const position = closingPosition(solution);
      ({ solution } = await solve(rollData(solution)));
      expect(solution.profit).toBeGreaterThan(remainder - 1e-3);
      if (!isFreer(old, position)) {
        expect(solution.profit).toBeCloseTo(remainder, 3);
        seen.exact++;
      }
      for (const name of ['ages', 'inTransit', 'late', 'units']) seen[name] += Number(position[name].length > 0);
    }
  });
  expect(seen.exact).toBeGreaterThan(seeds / 2);
  if (!features.lots) for (const count of Object.values(seen)) expect(count).toBeGreaterThan(1);
});

test('a random plant floor with scenarios is still sound with a period added', () =>
  forSeeds(15 * RUNS, async (seed) => {
    const data = randomModel(seed, { floor: true, scenarios: true });
    const { solution } = await solve(data, { stochastic: seed % 2 === 1 });
    const like = data.periods[seed % data.periods.length].period;
    if (solution) expect(errorsIn(checkData(rollData(solution, { add: 'May', like })))).toEqual([]);
  }));

test('what is owed joins the demand, whatever the demand factor', async () => {
  const backlog = (demand_factor) => ({
    periods: [{ period: 'Jan' }, { period: 'Feb', demand_factor }, { period: 'Mar' }],
    material_periods: [
      { ...MILK, demand: 10, late_cost: 1, buy_price: 2, sell_price: 5 },
      { ...MILK, period: 'Jan', buy_max: 4 },
    ],
  });
  const doubled = await roll(backlog(2));
  expect(doubled.data.material_periods.at(-1)).toMatchObject({ period: 'Feb', demand: 13 });
  expect(doubled.said).toContain('Owed, now due in Feb: Milk 6.');
  expect(doubled.objective).toBeCloseTo(3 * (26 + 10));
  expect((await roll(backlog(0))).objective).toBeCloseTo(3 * (6 + 10));
});

test('a late order keeps its price, and a new period copies no order', async () => {
  const { data } = await roll(
    {
      material_periods: [
        { ...MILK, buy_price: 2, sell_price: 9, sell_max: 0 },
        { ...MILK, period: 'Jan', buy_max: 4, sell_price: 5 },
      ],
      orders: MONTHS.map((period) => ({ order: 'A', ...MILK, period, quantity: 10, late_cost: 1 })),
    },
    { add: 'Apr' },
  );
  expect(data.orders).toMatchObject([
    { order: 'A', period: 'Feb', quantity: 10 },
    { order: 'A', period: 'Mar' },
    { order: 'A (from Jan)', period: 'Feb', quantity: 6, price: 5, late_cost: 1 },
  ]);
});

test('stock keeps its age', async () => {
  const { data, objective, said } = await roll({
    materials: [{ ...MILK, shelf_life: 2 }],
    opening_stock: [{ ...MILK, quantity: 30 }],
    material_periods: [
      { ...MILK, demand: 10, buy_price: 7, hold_cost: 0 },
      { ...MILK, period: 'Jan', buy_max: 5, stock_min: 25 },
    ],
  });
  expect(data.opening_stock).toMatchObject([{ quantity: 25 }]);
  expect(data.expiring_stock).toMatchObject([{ period: 'Feb', quantity: 20 }]);
  expect(said).toContain('Of that, not fresh: Milk 20 until Feb.');
  expect(objective).toBeCloseTo(-35);
});

test('crews open the new plan, a budget has less left, and a ramp starts from what was run', async () => {
  const run = { facility: 'Vat', activity: 'Fill' };
  const { data, objective } = await roll({
    facilities: [{ facility: 'Vat', opening_units: 1 }],
    capacity_units: [{ facility: 'Vat', size: 10, cost: 1, add_max: 1 }],
    activity_flows: [{ ...run, ...MILK, direction: 'out' }],
    material_periods: [
      { ...MILK, sell_price: 1 },
      { ...MILK, period: 'Jan', sell_price: 9 },
      { ...MILK, period: 'Feb', sell_price: 5 },
    ],
    rules: [{ rule: 'Quota', span: 'horizon' }, { rule: 'Ramp' }],
    rule_periods: [
      { rule: 'Quota', max: 55 },
      { rule: 'Ramp', max: 5 },
    ],
    rule_terms: [
      { rule: 'Quota', measure: 'sold' },
      { rule: 'Ramp', measure: 'level', previous_factor: -1 },
    ],
  });
  expect(data.facilities).toMatchObject([{ opening_units: 2 }]);
  expect(data.rule_periods).toMatchObject([
    { max: 35 },
    { max: 5 },
    { rule: 'Ramp (from Jan)', period: 'Feb', max: 25 },
  ]);
  expect(objective).toBeCloseTo(5 * 25 - 3 + 10 - 1);
});

test.each([
  [[{ start: '2027-01-01' }, { start: '2027-02-01' }], '2027-03-01'],
  [[{ start: '2027-10-01', days: 92 }], '2028-01-01'],
  [[{ start: '2027-01-25' }, { start: '2027-02-01' }], '2027-02-08'],
  [[{}], undefined],
])('after %j the new period starts on %s', (periods, start) => expect(nextStart(periods)).toBe(start));
