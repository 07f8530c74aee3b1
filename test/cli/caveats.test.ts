// A figure must say what it rests on, and a command must not destroy data.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, importSource, makeData, memoryPlan, openPlan, setCells } from '../../src/index.js';
import { load, setting, solve, tiny } from '../engine/helpers.js';
import { fixture, scratch, seed, steeltime } from '../support/run.js';

async function planFrom(source) {
  const path = join(scratch(), 'plan.db');
  await importSource(path, source);
  return path;
}
const flat = ({ stdout }) => stdout.replace(/\s+/g, ' ');

test('a plan within a gap says so everywhere, until a smaller gap is asked for', async () => {
  const path = await planFrom(fixture('depots-small'));
  expect(steeltime('solve', path, '--gap', '0.1', '--json').json().gap).toBeGreaterThan(0.01);
  expect(flat(steeltime('report', path, 'profit'))).toContain('Not proven optimal: the search accepted a gap');
  expect(flat(steeltime('explain', path, 'site', 'site=DC 1'))).toContain('whatever a longer search would gain');
  expect(steeltime('history', path).stdout).toMatch(/within [\d.]+%/);
  expect(flat(steeltime('report', path, '--gap', '0'))).toContain('Total cost 536,357 USD · optimal');
  expect(flat(steeltime('report', path, 'profit'))).not.toContain('Not proven');
  expect(steeltime('solve', path, '--gap', '5')).toMatchObject({ status: 2, stderr: expect.stringContaining('0.05') });
});

test('an open plan solves again for a smaller gap', async () => {
  const plan = await openPlan(await planFrom(fixture('depots-small')));
  expect((await plan.solve({ gap: 0.1 })).solution.unproven).toMatchObject({ stopped: false });
  expect((await plan.current({ gap: 0 })).summary).toMatchObject({ gap: 0, objective: expect.closeTo(-536357, 0) });
  plan.close();
});

test('history names released limits', async () => {
  const path = await planFrom(seed('rolling-mill'));
  steeltime('solve', path, '--release', 'capacity');
  expect(steeltime('history', path).stdout).toMatch(/base \(released capacity\) +optimal +709,200/);
});

test('a report replaces a report, and never exported data', () => {
  const [model, folder] = [seed('rolling-mill'), scratch()];
  for (const [target, output, ...name] of [
    ['data.xlsx', 'data.xlsx'],
    ['data', 'data/materials.csv', 'materials'],
  ]) {
    steeltime('export', model, join(folder, target));
    const before = readFileSync(join(folder, output));
    const refused = steeltime('report', model, ...name, '--output', join(folder, output));
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("a model's tables") });
    expect(readFileSync(join(folder, output))).toEqual(before);
  }
  for (const words of [[], [], ['materials'], ['materials']]) {
    const output = join(folder, words.length > 0 ? 'materials.csv' : 'report.xlsx');
    expect(steeltime('report', model, ...words, '--output', output).status).toBe(0);
  }
});

test('a scenario that scales only blank cells gets a warning', async () => {
  const change = { scenario: 'Outage', table: 'facility_periods', column: 'reliability' };
  const tables = { ...(await load(seed('rolling-mill'))), scenarios: [{ scenario: 'Outage' }] };
  const findingsOf = (...changes) =>
    memoryPlan(makeData({ ...tables, scenario_changes: changes.map((each) => ({ ...change, ...each })) })).findings();
  const scale = { operation: 'scale', value: 0.8 };
  expect(findingsOf(scale)).toMatchObject([{ severity: 'warning', message: expect.stringContaining('does nothing') }]);
  expect(findingsOf({ operation: 'set', value: 1 }, scale)).toEqual([]);
});

test('a period called Total gets a warning, and an unknown table an error', () => {
  expect(
    memoryPlan(makeData({ periods: [{ period: 'total' }], materials: [{ material: 'Box' }] })).findings(),
  ).toMatchObject([{ column: 'period' }]);
  expect(() => makeData({ material_period: [] })).toThrow('There is no table "material_period"');
});

test('studies show the objective that was chosen, and name discounted profit', async () => {
  const path = await planFrom(seed('farmer'));
  const sweep = ['sweep', path, 'material_periods', 'sell_price', 'material=Wheat', '--from', '100', '--to', '200'];
  steeltime('set', path, 'settings', 'name=interest_rate', 'value=10%');
  expect(steeltime(...sweep).stdout).toMatch(/Value +Discounted profit/);
  steeltime('set', path, 'settings', 'name=objective', 'value=cost');
  const { goal } = steeltime('solve', path, '--json').json();
  expect(steeltime(...sweep, '--json').json().points[7].goal).toEqual({
    ...goal,
    value: expect.closeTo(goal.value, 4),
  });
  expect(steeltime(...sweep).stdout).toMatch(/Value +Objective: cost +Discounted profit/);
  expect(steeltime('compare', path, '--json').json().scenarios[0].goal.value).toBeCloseTo(goal.value, 4);
  expect(flat(steeltime('compare', path))).toMatch(/Objective: cost .* prices measure cost saved, not profit/);
});

test("a stochastic plan says that a scenario's worth is not the expected gain", async () => {
  expect(flat(steeltime('solve', seed('farmer'), '--stochastic'))).toContain(
    'Times its weight, it is the expected gain',
  );
});

test('discounted bottlenecks are ranked by their discounted worth', async () => {
  const { rows } = await solve(setting(await load(seed('rolling-mill')), 'interest_rate', 0.1));
  const worths = rows('bottlenecks', {}, { discounted: true }).map(({ worth }) => worth ?? Infinity);
  expect(worths).toEqual(worths.toSorted((a, b) => b - a));
});

test("a vehicle's worth holds as far as the report says", async () => {
  const data = await load(seed('paper-routes'));
  const { objective, row } = await solve(data);
  const { mode, period, fleet, dual, allow_up } = row('modes', { mode: 'Breakbulk 2' });
  expect(allow_up).toBeLessThan(1);
  const more = await solve(setCells(data, 'mode_periods', { mode, period, fleet: fleet + allow_up }));
  expect(more.objective - objective).toBeCloseTo(dual * allow_up, 3);
  expect(flat(steeltime('explain', seed('paper-routes'), 'mode', `mode=${mode}`))).toContain('sure only for the first');
});

const twoDepots = (most) =>
  tiny({
    sites: [
      { site: 'A', status: 'optional' },
      { site: 'B', status: 'optional' },
      { site: 'X', single_source: true },
    ],
    site_periods: [
      { site: 'A', throughput_max: most, fixed_cost: 10 },
      { site: 'B', throughput_max: most + 10, fixed_cost: 500 },
    ],
    lanes: [
      { from_site: 'A', to_site: 'X', cost: 2 },
      { from_site: 'B', to_site: 'X', cost: 1 },
    ],
    material_periods: [
      ...['A', 'B'].map((site) => ({ site, material: 'Box', buy_price: 1 })),
      { site: 'X', material: 'Box', demand: 200 },
    ],
  });

test('a limit that the choices cannot meet comes with the value that mends it', async () => {
  const { explanation } = await solve(twoDepots(150));
  expect(explanation.at(-1).message).toMatch(/throughput_max is 160.* Making it 200 would mend it/);
});

test('a comparison gives no price to the limit of a shut site', async () => {
  const change = { scenario: 'Free', table: 'site_periods', column: 'fixed_cost', site: 'B', value: 0 };
  const data = makeData({ ...twoDepots(300), scenarios: [{ scenario: 'Free' }], scenario_changes: [change] });
  const { decisions, prices } = (await compare(memoryPlan(data))).scenarios[1];
  expect(decisions[0].name).toContain('Open');
  expect(prices.filter(({ name }) => name.includes('Throughput'))).toEqual([]);
});

test('a mistyped command is named', () => {
  expect(steeltime('slove', 'plan.db')).toMatchObject({ status: 2, stderr: expect.stringContaining('"slove" is not') });
  expect(steeltime('--exampel', 'farmer')).toMatchObject({ status: 2, stderr: expect.stringContaining('exampel') });
  expect(steeltime('--get-yargs-completions', 'steeltime', 'rep').stdout).not.toContain('$0');
});
