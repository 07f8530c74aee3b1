import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkData } from '../../src/engine/check-data.js';
import { memoryPlan, splitPlan } from '../../src/index.js';
import { CATALOGUE, isTimed, TABLE_NAMES, valuesOf } from '../../src/model/catalogue/catalogue.js';
import { errorsIn } from '../../src/model/checks/finding.js';
import { withCells } from '../../src/model/data/data.js';
import { discountFactors } from '../../src/model/data/settings.js';
import { seriesOf } from '../../src/model/data/series.js';
import { setCells } from '../../src/model/edits/set-cells.js';
import { applyScenario } from '../../src/model/scenarios/apply-changes.js';
import { splitText } from '../../src/output/text/split-text.js';
import { settleDivision } from '../../src/studies/splitting/division.js';
import { splitData } from '../../src/studies/splitting/split-data.js';
import { tiny } from '../engine/helpers.js';
import { forSeeds, solve } from '../support/networks.js';
import { randomModel } from '../support/random-model.js';
import { scratch, steeltime } from '../support/run.js';

const MONTHS = ['Jan', 'Feb', 'Mar'];
const COIL = { material: 'Coil' };
const split = (data, period, into) => splitData(data, settleDivision(data, { period, into }));
const cells = (data, table, column, n = 0) => seriesOf(data, table).all[n].at.map((row) => row?.[column]);
const named = ({ inexact }) => inexact.flatMap(({ columns }) => columns);
const anyPeriod = (data, seed) => data.periods[seed % data.periods.length].period;

/** Without what a split cannot keep: costs on what is left, interest, lives, and goods that come or go all at once. */
function withoutInexact(data) {
  const next = { ...setCells(data, 'settings', { name: 'interest_rate', value: 0 }), orders: [], expiring_stock: [] };
  for (const table of TABLE_NAMES)
    for (const [column, { overTime }] of Object.entries(CATALOGUE[table].values))
      if (['held', 'lag', 'life'].includes(overTime))
        next[table] = next[table].map((row) =>
          row[column] === undefined ? row : withCells(row, { [column]: overTime === 'life' ? undefined : 0 }),
        );
  return next;
}

test.each([{}, { network: true }, { network: true, choices: true }])(
  'a random model %j earns the same with a period in parts',
  async (features) => {
    let compared = 0;
    await forSeeds(features.choices ? 12 : 30, async (seed) => {
      const data = withoutInexact(randomModel(seed, features));
      const { solution: whole } = await solve(data);
      if (!whole) return;
      const { solution } = await solve(split(data, anyPeriod(data, seed), 2 + (seed % 3)).data);
      expect(solution.profit).toBeCloseTo(whole.profit, 3);
      compared++;
    });
    expect(compared).toBeGreaterThan(features.choices ? 8 : 20);
  },
);

test('a random plant floor loses nothing by a split, once what cannot be kept is taken out', async () => {
  let compared = 0;
  await forSeeds(30, async (seed) => {
    const data = withoutInexact(randomModel(seed, { floor: true, network: seed % 3 === 0 }));
    const { solution: whole } = await solve(data);
    if (!whole) return;
    const { solution } = await solve(split(data, anyPeriod(data, seed), 2 + (seed % 3)).data);
    // Ramps and backlog have more steps to use.
    expect(solution.profit).toBeGreaterThan(whole.profit - 1e-3);
    compared++;
  });
  expect(compared).toBeGreaterThan(20);
});

test('a scenario of the split plan is the split of the scenario', () =>
  forSeeds(20, (seed) => {
    const data = randomModel(seed, { network: seed % 2 === 0, scenarios: true, floor: true, lots: seed % 4 === 1 });
    const period = anyPeriod(data, seed);
    const next = split(data, period, 3).data;
    expect(errorsIn(checkData(next))).toEqual([]);
    for (const { scenario } of data.scenarios) {
      const wanted = split({ ...applyScenario(data, scenario), scenario_changes: [] }, period, 3).data;
      const got = applyScenario(next, scenario);
      for (const table of TABLE_NAMES.filter(isTimed))
        for (const { key, at } of seriesOf(wanted, table).all)
          at.forEach((row, t) => {
            for (const column of valuesOf(table)) {
              const value = seriesOf(got, table).find(key).at[t]?.[column];
              expect(value).toEqual(Number.isFinite(row?.[column]) ? expect.closeTo(row[column], 7) : row?.[column]);
            }
          });
    }
  }));

test('totals are shared out, and prices stay', () => {
  const result = split(
    tiny({ material_periods: [{ ...COIL, demand: 100, buy_price: 7, hold_cost: 2, stock_max: 50 }] }, MONTHS),
    'feb',
    4,
  );
  const of = (column) => cells(result.data, 'material_periods', column);
  expect(result.data.periods.map(({ period, days }) => [period, days]).slice(0, 3)).toEqual([
    ['Jan', undefined],
    ['Feb (1)', 7.5],
    ['Feb (2)', 7.5],
  ]);
  expect(of('demand')).toEqual([100, 25, 25, 25, 25, 100]);
  expect(of('hold_cost')).toEqual([2, 0.5, 0.5, 0.5, 0.5, 2]);
  expect(of('buy_price')).toEqual([7, 7, 7, 7, 7, 7]);
  expect(of('stock_max')).toEqual([50, 50, 50, 50, 50, 50]);
  expect(named(result)).toEqual(['material_periods.hold_cost']);
});

test('a target for closing stock holds at the end, and cover asks for the same stock', () => {
  const rows = [
    { ...COIL, demand: 100, buy_price: 1, cover: 0.5 },
    { ...COIL, period: 'Feb', stock_min: 80 },
  ];
  const { data } = split(tiny({ material_periods: rows }, MONTHS), 'Feb', 2);
  expect(cells(data, 'material_periods', 'stock_min')).toEqual([undefined, 0, 80, undefined]);
  expect(cells(data, 'material_periods', 'cover')).toEqual([1, 1, 0.5, 0.5]);
});

test('shipments arrive when they did, and may wait where they cannot be stocked', async () => {
  const lane = { from_site: 'Mill', to_site: 'Town' };
  const model = (lag) =>
    tiny(
      {
        material_periods: [
          { ...COIL, site: 'Mill', buy_price: 1 },
          { ...COIL, site: 'Town', period: 'Feb', demand: 90 },
        ],
        lanes: [{ ...lane, lag, max: 90 }],
      },
      MONTHS,
    );
  expect(cells(split(model(2), 'Feb', 3).data, 'lanes', 'lag')).toEqual([4, 4, 3, 2, 2]);
  const result = split(model(1), 'Feb', 3);
  expect(cells(result.data, 'lanes', 'lag')).toEqual([1, 3, 2, 1, 1]);
  expect(named(result)).toEqual(['lanes.lag', 'material_periods.stock_max']);
  expect((await solve(result.data)).solution.profit).toBeCloseTo(-90, 6);
});

test('every quantity that varies by period says what it means over time, or is known to be steady', () => {
  const unsaid = TABLE_NAMES.filter(isTimed).flatMap((table) =>
    Object.entries(CATALOGUE[table].values)
      .filter(([, { type, unit, overTime }]) => type === 'number' && !overTime && !/[/×]|^per |^days$|^$/.test(unit))
      .map(([name]) => `${table}.${name}`),
  );
  expect(unsaid.sort()).toEqual([
    'activity_flows.quantity',
    'activity_uses.capacity',
    'capacity_units.max',
    'capacity_units.min',
    'mode_periods.fleet',
    'terminals.docks',
    'terminals.max_load',
  ]);
});

test('interest goes by the day, and the parts have dates', () => {
  const periods = MONTHS.map((period, t) => ({ period, start: `2027-0${t + 1}-01` }));
  const old = tiny({ periods, settings: [{ name: 'interest_rate', value: 0.1 }], materials: [COIL] });
  const { data } = split(old, 'Feb', 4);
  const [jan, , , , feb, mar] = discountFactors(data);
  expect([jan, feb, mar]).toEqual(discountFactors(old).map((factor) => expect.closeTo(factor, 12)));
  expect(data.periods.map(({ start }) => start.slice(5))).toEqual([
    '01-01',
    '02-01',
    '02-08',
    '02-15',
    '02-22',
    '03-01',
  ]);
});

test('orders fall due in the last part, lots stay whole, and crews change at the start', () => {
  const result = split(
    tiny(
      {
        material_periods: [{ ...COIL, buy_price: 5, buy_min_lot: 30, buy_fixed_cost: 9, hold_cost: 0 }],
        price_breaks: [{ ...COIL, tier: 'Bulk', quantity: 100, price: 4 }],
        orders: [{ order: 'A', ...COIL, period: 'Feb', quantity: 40, late_cost: 2 }],
        capacity_units: [{ facility: 'Mill', size: 160, cost: 3000, max: 4, add_max: 1 }],
      },
      MONTHS,
    ),
    'Feb',
    2,
  );
  const { data } = result;
  expect(data.orders).toMatchObject([{ period: 'Feb (2)', quantity: 40, late_cost: 2 }]);
  expect(cells(data, 'material_periods', 'buy_min_lot')).toEqual([30, 30, 30, 30]);
  expect(cells(data, 'price_breaks', 'quantity')).toEqual([100, 50, 50, 100]);
  expect(seriesOf(data, 'capacity_units').all[0].at.slice(1, 3)).toMatchObject(
    [1, 0].map((add_max) => ({ size: 80, cost: 1500, max: 4, add_max })),
  );
  expect(named(result)).toEqual([
    'material_periods.buy_fixed_cost',
    'material_periods.buy_min_lot',
    'price_breaks.quantity',
    'capacity_units.add_max',
  ]);
});

test.each([
  ['Jan', 3, 5, []],
  ['Jan', 2, 2, [{ period: 'Feb', quantity: 8 }]],
  ['Mar', 2, 4, [{ period: 'Feb', quantity: 8 }]],
  ['Mar', 1, 1, []],
])('splitting %s, a life of %d becomes %d, and opening stock expires when it did', (period, life, becomes, dated) => {
  const tables = {
    materials: [{ ...COIL, shelf_life: life }],
    opening_stock: [{ ...COIL, quantity: 8 }],
    material_periods: [{ ...COIL, hold_cost: 0, sell_price: 1 }],
  };
  const result = split(tiny(tables, MONTHS), period, 3);
  expect(result.data.materials[0].shelf_life).toBe(becomes);
  expect(result.data.expiring_stock).toMatchObject(dated);
  expect(named(result)).toEqual(becomes === life ? ['materials.shelf_life'] : []);
});

test('a rule on flows is shared out, and one on stock or on the horizon is not', () => {
  const rules = { Flow: 'bought', Level: 'stock', Year: 'bought' };
  const { data } = split(
    tiny(
      {
        material_periods: [{ ...COIL, buy_price: 1, hold_cost: 0 }],
        rules: [{ rule: 'Flow' }, { rule: 'Level' }, { rule: 'Year', span: 'horizon' }],
        rule_periods: Object.keys(rules).map((rule) => ({ rule, max: 60, penalty: 8 })),
        rule_terms: Object.entries(rules).map(([rule, measure]) => ({ rule, measure })),
      },
      MONTHS,
    ),
    'Feb',
    2,
  );
  expect(seriesOf(data, 'rule_periods').all.map(({ at }) => at[1])).toMatchObject([
    { max: 30, penalty: 8 },
    { max: 60, penalty: 4 },
    { max: 60, penalty: 8 },
  ]);
});

test('it says when a plan does not divide', async () => {
  const data = tiny(
    {
      material_periods: [
        { ...COIL, site: 'Mill', buy_price: 1 },
        { ...COIL, site: 'Town', period: 'Feb', demand: 90, stock_max: 10 },
      ],
      lanes: [{ from_site: 'Mill', to_site: 'Town', lag: 1 }],
    },
    MONTHS,
  );
  const result = await splitPlan(memoryPlan(data), { period: 'Feb', into: 3, to: join(scratch(), 'weeks.db') });
  expect(result).toMatchObject({ before: { objective: -90 }, after: { status: 'infeasible' } });
  expect(splitText(result)[1]).toMatch(/^The plan for Feb does not divide/);
});

test('the command writes the new plan, leaves the old one alone, and refuses what makes no sense', () => {
  const [plan, to] = ['months.db', 'weeks.db'].map((name) => join(scratch(), name));
  steeltime('new', plan, '--example', 'steel-plant');
  const bytes = readFileSync(plan);
  for (const [words, said] of [
    [['Jna', '--into', '4'], 'Did you mean "Jan"'],
    [['Jan', '--into', '1'], 'from 2 to 366'],
    [['Jan', '--into', '2.5'], 'whole number'],
    [['Jan', '--into', '2', '--names', 'a'], '2 parts need 2 names'],
    [['Jan', '--into', '2', '--names', 'a,feb'], 'Two periods would be called feb'],
  ])
    expect(steeltime('split', plan, ...words, '--to', to)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(said),
    });
  expect(existsSync(to)).toBe(false);
  const result = steeltime('split', plan, 'Jan', '--into', '2', '--names', 'Early,Late', '--to', to, '--json').json();
  expect(result).toMatchObject({ periods: ['Early', 'Late', 'Feb', 'Mar'], after: { status: 'optimal' } });
  expect(steeltime('solve', to, '--json').json().objective).toBeCloseTo(result.after.objective, 3);
  expect(steeltime('split', plan, 'Jan', '--into', '2', '--to', to).stderr).toContain('already exists');
  expect(readFileSync(plan).equals(bytes)).toBe(true);
});
