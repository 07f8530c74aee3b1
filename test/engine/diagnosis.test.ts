import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyMend } from '../../src/engine/diagnosis/apply-mend.js';
import { setCells } from '../../src/index.js';
import { forModels, matching, pick, setting, solve, tiny } from './helpers.js';
import { LANE, mill, ROLL, route, trader, twoSources } from './small-models.js';

const cellsOf = ({ explanation }) => explanation.map(({ table, column }) => `${table}.${column}`).sort();

/** Asks for too much in one to three places. */
function overreach(data, random) {
  const demands = [
    ['material_periods', ['material', 'site'], { sell_min: 700, sell_max: 900 }],
    ['material_periods', ['material', 'site'], { demand: 700 }],
    ['material_periods', ['material', 'site'], { stock_min: 300, stock_max: 400 }],
    ['activity_periods', ['facility', 'activity'], { min: 400, max: 500 }],
    ['facility_periods', ['facility'], { cap_min: 600, cap_max: 700 }],
    ['storage_periods', ['storage_area'], { min: 900, max: 950 }],
    ['lanes', ['from_site', 'to_site', 'mode'], { min: 400, max: 500 }],
    ['site_periods', ['site'], { throughput_min: 2000, throughput_max: 2500 }],
    ['orders', ['order', 'material', 'site'], { quantity: 900 }],
    ['offers', ['supplier', 'material', 'site'], { min: 800, max: 900 }],
    ['capacity_units', ['facility'], { min: 9, max: 12, add_max: 1 }],
    ['rule_periods', ['rule'], { min: 9000, max: 9500 }],
    ['ingredients', ['facility', 'activity', 'material'], { min_share: 0.95, max_share: 1 }],
  ].filter(([table]) => data[table].length > 0);
  let next = data;
  for (let n = random.whole(1, 3); n > 0; n--) {
    const [table, names, cells] = random.pick(demands);
    next = setCells(next, table, {
      ...pick(random.pick(data[table]), names),
      period: random.pick(data.periods).period,
      ...cells,
    });
  }
  return next;
}

test.each([
  [{}, {}, 20],
  [{ network: true }, {}, 12],
  [{ choices: true }, {}, 12],
  [{ network: true, choices: true }, {}, 8],
  [{ floor: true }, {}, 12],
  [{ floor: true, network: true }, {}, 4],
  [{ floor: true, choices: true, lots: true }, {}, 6],
  [{ floor: true, scenarios: true }, { stochastic: true }, 3],
  [{ scenarios: true }, { scenario: 'High' }, 8],
  [{ scenarios: true }, { stochastic: true }, 8],
  [{ scenarios: true, choices: true }, { stochastic: true }, 4],
])('the mend of an infeasible model with %o %o gives a plan', (features, view, runs) =>
  forModels(features, runs, async (model, random) => {
    const { status, data, mend, explanation } = await solve(overreach(model, random), view);
    fc.pre(status === 'infeasible');
    expect(explanation).not.toEqual([]);
    const after = await solve(applyMend(data, mend), { ...view, brief: true });
    expect(after.status, JSON.stringify({ explanation, mend })).toBe('optimal');
    for (const blame of explanation.filter((each) => each.mend !== undefined).slice(0, 2))
      expect(
        (await solve(applyMend(data, [{ ...blame, to: blame.mend }]), { ...view, brief: true })).status,
        blame.message,
      ).toBe('optimal');
  }),
);

test('a material with no source, or no outlet, is named', async () => {
  const unsourced = await solve(trader({ demand: 5 }));
  expect(cellsOf(unsourced)).toEqual(['material_periods.buy_price', 'material_periods.demand']);
  const slag = await solve(
    mill({
      activity_periods: [{ ...ROLL, min: 1 }],
      activity_flows: [...mill().activity_flows, { ...ROLL, material: 'Slag', direction: 'out' }],
    }),
  );
  expect(matching(slag.explanation, { column: 'sell_price' })[0].message).toMatch(/^Slag has no outlet/);
});

test('a network conflict is told in lanes and fleets', async () => {
  const solved = await solve(
    route({
      material_periods: [
        { material: 'A', site: 'Plant', buy_price: 2 },
        { material: 'A', site: 'Town', demand: 100 },
      ],
      lanes: [
        { ...LANE, mode: 'Truck', transit_days: 3 },
        { ...LANE, mode: 'Rail', max: 25 },
      ],
      modes: [{ mode: 'Truck', load: 5 }, { mode: 'Rail' }],
      mode_periods: [{ mode: 'Truck', fleet: 1 }],
    }),
  );
  // One truck moves 50 in 30 days.
  expect(Object.fromEntries(solved.explanation.map(({ column, mend }) => [column, mend]))).toEqual({
    max: 50,
    fleet: 1.5,
    demand: 75,
  });
  expect(matching(solved.explanation, { column: 'fleet' })[0].message).toContain('fleet is 1 vehicle.');
});

test('a conflict that only the choices cause names their rule', async () => {
  const member = { status: 'optional', group: 'G' };
  const single = await solve(twoSources({ Town: { single_source: true } }, { demand: 100 }));
  expect(single.mend).toMatchObject([{ table: 'sites', column: 'single_source', from: true, to: false }]);
  const few = await solve(
    twoSources({ Near: member, Far: member }, { demand: 100 }, { groups: [{ group: 'G', max_open: 1 }] }),
  );
  expect(few.mend).toMatchObject([{ table: 'groups', column: 'max_open', from: 1, to: 2 }]);
  for (const { data, mend } of [single, few]) expect((await solve(applyMend(data, mend))).status).toBe('optimal');
});

test('the mend covers a limit and a rule on choices that both stand in the way', async () => {
  const { data, mend, explanation } = await solve(twoSources({ Town: { single_source: true } }, { demand: 200 }));
  expect((await solve(applyMend(data, mend))).status).toBe('optimal');
  // Lowering demand to 130 is not enough alone, so it must not be offered as if it were.
  expect(explanation.filter((blame) => blame.mend === 130)).toEqual([]);
});

test('a loop of conversions that gains material is named', async () => {
  const { status, reason } = await solve(
    tiny({
      material_periods: [{ material: 'A', sell_price: 10 }],
      conversions: [
        { material: 'A', to_material: 'B', yield: 2 },
        { material: 'B', to_material: 'A' },
      ],
    }),
  );
  expect(status).toBe('unbounded');
  expect(reason).toMatch(/gains 10 .*Convert A to B in P1, Convert B to A in P1 and Sell A in P1/);
});

test('an endless loop is found beside choices too', async () => {
  const data = twoSources({ Far: { status: 'optional' } }, { sell_price: 10, buy_price: 9 });
  expect(cellsOf(await solve(data))).toEqual(['material_periods.buy_max', 'material_periods.sell_max']);
});

test('scenarios that disagree on a committed purchase are named', async () => {
  const change = { table: 'material_periods', material: 'A' };
  const data = trader(
    { buy_price: 2, sell_price: 1 },
    {
      materials: [{ material: 'A', commit: true }],
      scenarios: ['Contract', 'Strike'].map((scenario) => ({ scenario, weight: 1 })),
      scenario_changes: [
        { ...change, scenario: 'Contract', column: 'buy_min', value: 50 },
        { ...change, scenario: 'Strike', column: 'buy_max', value: 40 },
      ],
    },
  );
  const { explanation, mend } = await solve(data, { stochastic: true });
  expect(explanation).toMatchObject([
    { column: 'buy_min', value: 50 },
    { column: 'buy_max', value: 40 },
  ]);
  expect(mend).toMatchObject([{ scenario: 'Contract', column: 'buy_min', from: 50, to: 40 }]);
  expect((await solve(applyMend(data, mend), { stochastic: true })).objective).toBe(-40);
});

test('one maximum typed far too low is raised, rather than every demand dropped', async () => {
  const materials = ['A', 'B', 'C', 'D', 'E', 'F'];
  const data = route(
    {
      material_periods: materials.flatMap((material) => [
        { material, site: 'Plant', buy_price: 2 },
        { material, site: 'Town', demand: 500 },
      ]),
      lanes: [{ ...LANE, max: 3 }],
    },
    ['P1', 'P2'],
  );
  const { mend, reason, explanation } = await solve(data);
  expect(mend).toMatchObject([
    { table: 'lanes', from: 3, to: 3000 },
    { table: 'lanes', from: 3, to: 3000 },
  ]);
  expect(reason).toContain('max in lanes');
  expect(explanation[0].table).toBe('lanes');
  expect(explanation.length).toBeLessThan(8);
});

test('an endless loop names the objective, and a maximum that is only released', async () => {
  const data = mill({
    material_periods: [
      { material: 'Ore', buy_price: 2 },
      { material: 'Coil', sell_price: 10 },
    ],
    activity_periods: [{ ...ROLL, max: 5 }],
  });
  const { reason, explanation } = await solve(setting(data, 'objective', 'revenue'), { release: ['activity-limits'] });
  expect(reason).toMatch(/^Revenue has no limit. This loop gains 10 /);
  expect(matching(explanation, { column: 'max' })).toMatchObject([
    { value: 5, message: expect.stringContaining('releases it') },
  ]);
});
