import { expect, test } from 'vitest';
import { planTable } from '../../src/output/documents/plan-table.js';
import { crossTabLines } from '../../src/output/text/cross-tab-text.js';
import { buildReport, EXPECTED } from '../../src/reports/build-report.js';
import { about, forPlans, load, near, solve, sum, tiny } from '../engine/helpers.js';
import { chain, lane, named } from '../support/networks.js';
import { fixture } from '../support/run.js';

/** Each action, with the report and the field that it must agree with, and the keys that the two share. */
const AGREES = [
  ['make', 'production', 'made', ['facility', 'material', 'site']],
  ['convert', 'conversions', 'level', ['material', 'to_material', 'site']],
  ['buy', 'materials', 'bought', ['material', 'site']],
  ['ship', 'shipments', 'shipped', ['material', 'from_site', 'to_site', 'mode']],
  ['sell', 'materials', 'sold', ['material', 'site']],
  ['short', 'materials', 'lost', ['material', 'site']],
  ['stock', 'materials', 'stock', ['material', 'site']],
] as const;

function agrees({ rows }) {
  for (const view of [{}, { period: 'total' }])
    for (const [action, report, figure, keys] of AGREES) {
      const own = rows('plan', { action }, view);
      const others = rows(report, {}, view);
      const id = (row) => [...keys, 'period', 'scenario'].map((key) => row[key]).join();
      expect(own.filter((row) => !(row.quantity > 0))).toEqual([]);
      for (const each of new Set([...own, ...others].map(id))) {
        const total = (list, name) =>
          sum(
            list.filter((row) => id(row) === each),
            (row) => row[name],
          );
        near(total(own, 'quantity'), total(others, figure), `${action} ${each}`);
      }
    }
}

test('the plan agrees with the other reports, in a plant', () => forPlans({}, 15, agrees));
test('in a network with choices', () => forPlans({ network: true, choices: true }, 10, agrees));
test('and in each scenario', () => forPlans({ scenarios: true }, 6, agrees, { stochastic: true }));

test.each(['tangle-floor-1', 'tangle-floor-2', 'tangle-lots-1'])(
  'in %s, goods arrive and leave as the materials report says',
  async (name) => {
    const { rows } = await solve(await load(fixture(name)));
    for (const { material, site, period, bought, sold, lost, wasted, stock } of rows('materials')) {
      const own = rows('plan', { material, site }).filter((row) => (row.arrives ?? row.period) === period);
      const planned = (action) =>
        sum(
          own.filter((row) => row.action === action),
          (row) => row.quantity,
        );
      expect(['buy', 'sell', 'short', 'waste', 'stock'].map(planned)).toEqual(
        [bought, sold, lost, wasted ?? 0, stock].map((n) => expect.closeTo(n, 5)),
      );
    }
  },
);

test('a purchase stands where it is placed, and again where it arrives', async () => {
  const trade = [
    { material: 'Flour', buy_price: 1, buy_lag: 2 },
    { material: 'Flour', period: 'Mar', sell_price: 3, demand: 40 },
  ];
  const { rows, solution } = await solve(tiny({ material_periods: trade }, ['Jan', 'Feb', 'Mar']));
  expect(rows('plan', { action: 'buy' })).toMatchObject([about({ period: 'Jan', arrives: 'Mar', quantity: 40 })]);
  const table = planTable(buildReport(solution, 'plan'), ['Jan', 'Feb', 'Mar']);
  expect(table.rows.slice(0, 2).map(({ labels, cells }) => [labels[1], ...cells.map(({ value }) => value)])).toEqual([
    ['Flour', 40, undefined, undefined, 40],
    ['Flour, arrives', undefined, undefined, 40, 40],
  ]);
});

const slow = () =>
  chain({
    material_periods: [{ material: 'Paper', site: 'Town', demand: 60, shortage_cost: 50 }],
    lanes: [lane('Plant', 'Town', { cost: 2, lag: 1 })],
  });

test('what is sent stands in the period of leaving, and says when it arrives', async () => {
  const { row, solution } = await solve(slow());
  expect(row('plan', { action: 'ship', period: 'Jan' })).toMatchObject(
    about({ material: 'Paper', place: 'Plant to Town', quantity: 60, unit: 't', arrives: 'Feb' }),
  );
  const lines = crossTabLines(planTable(buildReport(solution, 'plan'), ['Jan', 'Feb', 'Mar']), 100);
  expect(lines.toSpliced(1, 1).map((line) => line.trimEnd())).toEqual([
    'Action  Material  Where                   Unit  Jan  Feb  Mar  Total',
    'Make    Paper     Machine                 t      60   60         120',
    'Ship    Paper     Plant to Town           t      60   60         120',
    '                  Plant to Town, arrives  t           60   60    120',
    'Sell    Paper     Town                    t           60   60    120',
    'Short   Paper     Town                    t      60               60',
  ]);
});

test('periods that do not fit go on below, and none is lost', async () => {
  const periods = Array.from({ length: 12 }, (_, t) => `M${t + 1}`);
  const { solution } = await solve(chain({ periods: named('period', ...periods) }));
  const lines = crossTabLines(planTable(buildReport(solution, 'plan'), periods), 70);
  expect(lines.join('\n').match(/M\d+|Total/g)).toEqual([...periods, 'Total']);
  expect(lines.filter((line) => line.startsWith('Action')).length).toBeGreaterThan(1);
});

test('a table for people shows the mean of the scenarios once', () =>
  forPlans(
    { scenarios: true },
    3,
    ({ solution, rows, data }) => {
      const periods = data.periods.map((row) => row.period);
      const tab = planTable(buildReport(solution, 'plan'), periods, { flat: true });
      const sold = tab.rows.filter(({ labels }) => labels[0] === 'Sell');
      near(
        sum(sold, ({ cells }) => cells.at(-1).value),
        sum(rows('materials', { scenario: EXPECTED }), (row) => row.sold),
      );
    },
    { stochastic: true },
  ));
