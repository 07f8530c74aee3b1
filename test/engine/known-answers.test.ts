import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setCells } from '../../src/index.js';
import { packagePath } from '../../src/model/package-path.js';
import { fixture, seed } from '../support/run.js';
import { about, best, load, matching, near, setting, solve, tiny } from './helpers.js';

// The answers come from a separate implementation, and equal the published optimum where there is one.
const ANSWERS = packagePath('test/engine/fixtures/seed-answers');
const CASES = [
  ...readdirSync(ANSWERS).map((file) => [file.slice(0, -5), seed(file.slice(0, -5)), `${ANSWERS}/${file}`]),
  ...readdirSync(fixture('')).map((name) => [name, fixture(name), `${fixture(name)}/expected.json`]),
];

test.each(CASES)('%s has its known answer', async (_, folder, answer) => {
  const want = JSON.parse(readFileSync(answer, 'utf8'));
  const data = await load(folder);
  const got = await solve(data, { stochastic: want.flags.includes('--stochastic') });
  const tolerance = 1e-3 + 1e-7 * Math.abs(want.objective);
  expect(got.status).toBe(want.status ?? 'optimal');
  for (const name of ['objective', 'evpi', 'vss']) if (name in want) near(got[name], want[name], name, tolerance);
  for (const [table, column] of want.blames ?? []) expect(matching(got.explanation, { table, column })).not.toEqual([]);
  for (const [scenario, objective] of Object.entries(want.scenarios ?? {}))
    near(await best(data, { scenario }), objective, scenario, tolerance);
  for (const [report, prices] of Object.entries(want.duals ?? {})) {
    const rows = got.rows(report);
    for (const { dual, ...key } of prices) near(matching(rows, key)[0].dual, dual, JSON.stringify(key), 1e-3);
  }
});

test('oversold needs 2.86 more hours, or 400 t less', async () => {
  const { explanation, mend, data } = await solve(await load(fixture('oversold')));
  expect(explanation).toHaveLength(2);
  const [promise] = matching(explanation, { column: 'sell_min' });
  const [hours] = matching(explanation, { column: 'cap_max' });
  expect(promise).toMatchObject({ key: { material: 'Coils', period: 'Week 1' }, value: 6000, mend: 5600 });
  expect(promise.message).toContain('400 t less');
  expect(hours).toMatchObject({ key: { facility: 'Mill', period: 'Week 1' }, value: 40, mend: 42.86 });
  expect(hours.message).toMatch(/2\.86 more hours.*vendor_cost/);
  expect(mend).toMatchObject([{ column: 'sell_min', from: 6000, to: 5600 }]);
  const withHours = (cap_max) => solve(setCells(data, 'facility_periods', { ...hours.key, cap_max }));
  expect((await withHours(42.86)).status).toBe('optimal');
  expect((await withHours(42.85)).status).toBe('infeasible');
});

test("money-pump's loop is named, and either maximum closes it", async () => {
  const { reason, explanation, data } = await solve(await load(fixture('money-pump')));
  expect(reason).toMatch(/gains 6 .*Buy Bands in Week 2 and Sell Bands in Week 2/);
  expect(explanation.map(({ column }) => column)).toEqual(['buy_max', 'sell_max']);
  for (const { table, key, column } of explanation)
    expect((await solve(setCells(data, table, { ...key, [column]: 100 }))).status).toBe('optimal');
});

describe("the paper's three choices of discounting", () => {
  // Ten units on hand sell for 100 now or 105 later, and interest is 10%.
  const data = setting(
    tiny(
      {
        opening_stock: [{ material: 'A', quantity: 10 }],
        material_periods: [
          { material: 'A', period: 'P1', sell_price: 100, hold_cost: 0 },
          { material: 'A', period: 'P2', sell_price: 105 },
        ],
      },
      ['P1', 'P2'],
    ),
    'interest_rate',
    0.1,
  );
  const profits = ({ rows }, discounted) => rows('profit', {}, { discounted }).map((row) => +row.profit.toFixed(2));

  test('a nominal plan waits, and is shown in nominal or discounted money', async () => {
    const solved = await solve(setting(data, 'optimize', 'nominal'));
    expect(solved.objective).toBe(1050);
    expect(profits(solved, false)).toEqual([0, 1050, 1050]);
    expect(profits(solved, true)).toEqual([0, 867.77, 867.77]);
  });

  test('a discounted plan sells now, and its prices are in the money of their period', async () => {
    const solved = await solve(data);
    near(solved.objective, 1000 / 1.1);
    expect(profits(solved, false)).toEqual([1000, 0, 1000]);
    expect(profits(solved, true)).toEqual([909.09, 0, 909.09]);
    expect(solved.row('materials', { period: 'P1' })).toMatchObject(about({ dual: 100 }));
  });
});
