import { describe, expect, test } from 'vitest';
import { CATALOGUE, TABLE_NAMES } from '../../src/index.js';
import { applyScenario } from '../../src/model/scenarios/apply-changes.js';
import { randomModel } from '../support/random-model.js';
import { audit } from './audit.js';
import { discountOf, forPlans, matching, near, resolved, sum, weightOf } from './helpers.js';

const ALL = { network: true, choices: true, scenarios: true };

test('random models fill every column', () => {
  const models = Array.from({ length: 40 }, (_, seed) => randomModel(seed, { ...ALL, floor: true, lots: true }));
  const blank = TABLE_NAMES.flatMap((table) =>
    Object.keys(CATALOGUE[table].values)
      .filter((column) => !models.some((data) => data[table].some((row) => row[column] !== undefined)))
      .map((column) => `${table}.${column}`),
  );
  expect(blank).toEqual([]);
});

function expectStatements(data, statements, reportOf) {
  for (const discounted of [false, true]) {
    const rows = reportOf({ discounted });
    const factor = (t) => (discounted ? discountOf(data, data.periods[t].period) : 1);
    for (const line of new Set(statements.flatMap(Object.keys))) {
      const amounts = statements.map((statement, t) => (statement[line] ?? 0) * factor(t));
      [...amounts, sum(amounts)].forEach((amount, t) => near(rows[t][line] ?? 0, amount, line));
    }
  }
  return sum(statements, ({ profit }, t) => profit * weightOf(data, data.periods[t].period));
}

describe.each([{}, { network: true }, { network: true, choices: true }])('a random plan with %o', (features) => {
  test('keeps every rule, and its statement adds up to the objective', () =>
    forPlans(features, 12, ({ data, rows, objective }) => {
      const statements = audit(data, rows('variables'));
      near(
        expectStatements(data, statements, (options) => rows('profit', {}, options)),
        objective,
        'objective',
      );
    }));

  test('balances in the materials report', () =>
    forPlans(features, 8, ({ data, rows }) => {
      rows('materials').forEach((row, n, all) => {
        const key = { material: row.material, site: row.site };
        const before = row.period === 'Jan' ? resolved(data, 'opening_stock', key)?.quantity : all[n - 1].stock;
        const received = resolved(data, 'scheduled_receipts', key, row.period)?.quantity;
        near(
          (before ?? 0) + (received ?? 0) + row.bought + row.made + row.arrived,
          row.sold + row.consumed + row.shipped + row.stock,
        );
      });
    }));
});

test("the manual's formulas give the gain of buying, selling and stocking", () =>
  forPlans({}, 25, ({ data, rows }) => {
    rows('materials').forEach((row, n, all) => {
      const { material, period, dual } = row;
      const cells = resolved(data, 'material_periods', { material }, period);
      if (cells.buy_price !== undefined) near(row.buy_reduced_cost, dual - cells.buy_price, 'buy');
      if (cells.demand === undefined) near(row.sell_reduced_cost, cells.sell_price - dual, 'sell');
      if (cells.hold_cost === undefined || matching(data.storage_materials, { material }).length > 0) return;
      const next = all[n + 1]?.material === material ? all[n + 1] : undefined;
      const later = next ? (next.dual * weightOf(data, next.period)) / weightOf(data, period) : 0;
      near(row.stock_reduced_cost, later - dual - cells.hold_cost, 'stock');
    });
  }));

test.each([{ scenarios: true }, ALL])('a stochastic plan with %o keeps every rule in every scenario', (features) =>
  forPlans(
    features,
    6,
    ({ data, rows, objective, worst }) => {
      const weighted = data.scenarios.filter((row) => row.weight);
      const share = (row) => row.weight / sum(weighted, (each) => each.weight);
      const decisions = rows('variables');
      const objectives = weighted.map(({ scenario }) => {
        const seen = applyScenario(data, scenario);
        const own = decisions.filter((row) => row.scenario === null || row.scenario === scenario);
        return expectStatements(seen, audit(seen, own), (options) => rows('profit', { scenario }, options));
      });
      near(
        sum(weighted, (row, s) => share(row) * objectives[s]),
        objective,
        'objective',
      );
      near(worst.objective, Math.min(...objectives), 'worst');

      for (const [report, name] of [
        ['profit', 'profit'],
        ['materials', 'sold'],
        ['facilities', 'used'],
      ]) {
        const total = (scenario) => sum(rows(report, { scenario }), (row) => row[name]);
        near(
          total('(expected)'),
          sum(weighted, (row) => share(row) * total(row.scenario)),
          report,
        );
      }

      for (const { kind, scenario, period, material, facility } of decisions) {
        const commit = matching(data.facilities, { facility })[0]?.commit;
        const shared =
          period === null ||
          (['tier', 'vendor'].includes(kind) && commit !== undefined) ||
          (kind === 'activity' && commit === 'activities') ||
          (kind === 'buy' && matching(data.materials, { material })[0].commit === true) ||
          (['buy', 'activity', 'convert', 'ship'].includes(kind) &&
            matching(data.periods, { period })[0].commit === true);
        expect(scenario === null, kind).toBe(shared);
      }
    },
    { stochastic: true },
  ),
);
