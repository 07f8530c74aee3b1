import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkData } from '../../src/engine/check-data.js';
import { memoryPlan, splitPlan } from '../../src/index.js';
import { isTimed, TABLE_NAMES, valuesOf } from '../../src/model/catalogue/catalogue.js';
import { errorsIn } from '../../src/model/checks/finding.js';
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

/** Without what a split cannot keep: costs on closing stock, interest, and goods that arrive all at once. */
function withoutInexact(data) {
  const blank = (rows, column) => rows.map((row) => (row[column] === undefined ? row : { ...row, [column]: 0 }));
  return {
    ...setCells(data, 'settings', { name: 'interest_rate', value: 0 }),
    material_periods: blank(data.material_periods, 'hold_cost'),
    storage_materials: blank(data.storage_materials, 'cost'),
    lanes: blank(data.lanes, 'lag'),
  };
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

test('a scenario of the split plan is the split of the scenario', () =>
  forSeeds(20, (seed) => {
    const data = randomModel(seed, { network: true, scenarios: true });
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
