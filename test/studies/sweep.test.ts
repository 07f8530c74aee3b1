import { expect, test } from 'vitest';
import { memoryPlan, openModel, setCells, sweep } from '../../src/index.js';
import { sweepLines } from '../../src/output/text/study-text.js';
import { tiny } from '../engine/helpers.js';
import { fixture, seed, steeltime } from '../support/run.js';

const dataOf = async (path) => (await openModel(path)).data;

test('each point equals a cold solve of the same edit', async () => {
  const data = await dataOf(seed('steel-plant'));
  const key = { material: 'Steel scrap' };
  const { points } = await sweep(data, {
    table: 'material_periods',
    column: 'buy_price',
    key,
    from: 300,
    to: 600,
    steps: 4,
  });
  expect(points.map(({ value }) => value)).toEqual([300, 400, 500, 600]);
  for (const { value, objective } of points) {
    const { summary } = await memoryPlan(setCells(data, 'material_periods', { ...key, buy_price: value })).solve();
    expect(objective).toBeCloseTo(summary.objective, 3);
  }
});

test('it finds the price at which one scrap gives way to another', async () => {
  const { breakpoints } = await sweep(await dataOf(seed('steel-plant')), {
    table: 'material_periods',
    column: 'buy_price',
    key: { material: 'Steel scrap' },
    from: 300,
    to: 400,
  });
  // Price plus conversion cost, over the yield.
  expect(breakpoints.map(({ from }) => from)).toEqual([
    expect.closeTo((349 + 6) / 0.98, 3),
    expect.closeTo((318 + 13) / 0.91, 3),
  ]);
  expect(breakpoints[1].changes).toContain('Buy Light melting scrap in Jan starts');
});

test('it finds where a plan becomes possible, and follows the chosen decision', async () => {
  const key = { facility: 'Mill', period: 'Week 1' };
  const show = [{ kind: 'sell', key: { material: 'coils', period: 'week 1' } }];
  const { points, breakpoints } = await sweep(await dataOf(fixture('oversold')), {
    table: 'facility_periods',
    column: 'cap_max',
    key,
    from: 40,
    to: 44,
    steps: 3,
    show,
  });
  expect(points.map(({ status, decisions }) => [status, decisions['Sell Coils / Week 1']])).toEqual([
    ['infeasible', null],
    ['infeasible', null],
    ['optimal', expect.closeTo(6000)],
  ]);
  expect(breakpoints[0]).toMatchObject({ from: expect.closeTo(6000 / 140, 4), changes: ['a plan becomes possible'] });
});

test('a selection can be scaled, also on top of a scenario', async () => {
  const options = { table: 'activity_flows', column: 'quantity', operation: 'scale', steps: 2 };
  const data = await dataOf(seed('farmer'));
  expect(
    (await sweep(data, { ...options, from: 0.8, to: 1.2 })).points.map(({ objective }) => Math.round(objective)),
  ).toEqual([59950, 167667]);
  expect(
    (await sweep(data, { ...options, scenario: 'Bad year', from: 1, to: 1.25 })).points.map(({ objective }) =>
      Math.round(objective),
    ),
  ).toEqual([59950, 118600]);
});

test('an impossible value is a point with a reason, and a cancel keeps the points so far', async () => {
  const data = await dataOf(seed('rolling-mill'));
  const options = {
    table: 'activity_periods',
    column: 'rate',
    key: { activity: 'Roll bands' },
    from: 0,
    to: 200,
    steps: 3,
  };
  const { points } = await sweep(data, options);
  expect(points[0]).toMatchObject({ status: 'error', reason: expect.stringContaining('must be above 0') });
  expect(points[2].objective).toBeCloseTo(515033);
  let done = 0;
  const cut = await sweep(data, {
    ...options,
    from: 100,
    onProgress: (progress) => (done = progress.done),
    cancelled: () => done === 2,
  });
  expect(cut).toMatchObject({ stopped: true, points: [{ value: 100 }] });
});

test.each([
  [['materials', 'unit', '--from', '1', '--to', '2'], 'not a number'],
  [['material_periods', 'sel_price', '--from', '1', '--to', '2'], 'Did you mean "sell_price"?'],
  [['material_periods', 'sell_price', 'material=Coil', '--from', '1', '--to', '2'], 'Did you mean "Coils"?'],
  [['material_periods', 'buy_price', '--operation', 'scale', '--from', '1', '--to', '2'], 'nothing to scale'],
  [['material_periods', 'sell_price', '--from', '1', '--to', '1'], 'two different numbers'],
  [['material_periods', 'sell_price', '--from', 'low', '--to', '1'], '--from must be a number'],
])('the command refuses %j', (words, reason) => {
  expect(steeltime('sweep', seed('rolling-mill'), ...words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
});

test('the command prints a table, the changes and a chart', () => {
  const { status, stdout } = steeltime(
    'sweep',
    seed('rolling-mill'),
    'facility_periods',
    'cap_max',
    'period=Week 3',
    '--from',
    '32',
    '--to',
    '52',
    '--show',
    'sell,material=Bands',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/Value +Profit +Sell Bands\n.*\n +32 +515,033/);
  expect(stdout).toContain('At 45: Stock Coils in Week 3 starts and Sell Bands in Week 3 reaches its limit.');
  expect(stdout).toContain('╯');
});

test('a decision that jumps between two steps is charted as a jump', async () => {
  const data = tiny({ material_periods: [{ material: 'Bar', buy_price: 1, sell_price: 7, sell_max: 100 }] });
  const result = await sweep(data, { table: 'material_periods', column: 'buy_price', from: 0, to: 20, steps: 3 });
  expect(result.trace.map(({ value, decisions }) => [value, decisions['Buy Bar']])).toEqual([
    [0, 100],
    [expect.closeTo(7, 4), 100],
    [expect.closeTo(7, 4), 0],
    [10, 0],
    [20, 0],
  ]);
  const lines = sweepLines(result, 80);
  const chart = lines.slice(lines.indexOf('Buy Bar') + 1, lines.indexOf('Sell Bar') - 2);
  expect(new Set(chart.map((line) => line.search(/[╮│╰]/))).size).toBe(1);
});
