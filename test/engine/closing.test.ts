import { expect, test } from 'vitest';
import { makeData, remove, setCells } from '../../src/index.js';
import { buildReport, reportsFor } from '../../src/reports/build-report.js';
import { randomModel } from '../support/random-model.js';
import { chain, DEMAND, forSeeds, lane, solve, trucked } from '../support/networks.js';

const objective = async (data, options = {}) => (await solve(data, options)).summary.objective;
const near = (value) => expect.closeTo(value, 6);

const withRail = (tables = {}) =>
  trucked({
    modes: [{ mode: 'Truck' }, { mode: 'Rail' }],
    lanes: [...trucked().lanes, lane('Plant', 'Town', { mode: 'Rail', cost: 1, min: 5 })],
    ...tables,
  });

test('one cell closes a mode, with the minimums of its lanes, and restores it', async () => {
  const closed = setCells(withRail(), 'modes', { mode: 'Rail', status: 'closed' });
  expect(await objective(closed)).toEqual(near(-180 * 15));
  expect(await objective(setCells(closed, 'modes', { mode: 'Rail', status: 'open' }))).toEqual(near(-180 * 11));
});

test('a scenario can close a mode', async () => {
  const data = withRail({
    scenarios: [{ scenario: 'Strike' }],
    scenario_changes: [{ scenario: 'Strike', table: 'modes', column: 'status', mode: 'Rail', value: 'closed' }],
  });
  expect(await objective(data, { scenario: 'Strike' })).toEqual(near(-180 * 15));
});

test('a closed product takes its demand, stock, minimums and recipes with it', async () => {
  const data = chain({
    materials: [{ material: 'Paper', status: 'closed' }],
    opening_stock: [{ material: 'Paper', site: 'Depot', quantity: 9 }],
    activity_periods: [{ facility: 'Machine', activity: 'Make', cost: 10, min: 3 }],
    lane_materials: [lane('Plant', 'Depot', { material: 'Paper', min: 4 })],
  });
  const { summary, solution } = await solve(data);
  expect(summary).toMatchObject({ status: 'optimal', objective: near(0) });
  expect(buildReport(solution, 'materials').rows).toEqual([]);
});

test('what needs a closed material cannot run, and a recipe that takes none of it still can', async () => {
  const needing = (quantity) =>
    chain({
      materials: [{ material: 'Paper' }, { material: 'Dye', status: 'closed' }],
      material_periods: [
        { ...DEMAND, shortage_cost: 100 },
        { material: 'Dye', site: 'Plant', buy_price: 1 },
      ],
      activity_flows: [
        { facility: 'Machine', activity: 'Make', material: 'Paper', direction: 'out' },
        { facility: 'Machine', activity: 'Make', material: 'Dye', direction: 'in', quantity },
      ],
    });
  expect(await objective(needing(1))).toEqual(near(-180 * 100));
  expect(await objective(needing(0))).toEqual(near(-180 * 15));
});

test('in random networks, closing a mode is removing it, and every report stands a closed material', async () => {
  let solved = 0;
  await forSeeds(12, async (seed) => {
    const data = makeData({ ...randomModel(seed, { network: true }), scenarios: [], scenario_changes: [] });
    const { material } = data.materials[seed % data.materials.length];
    const { solution } = await solve(setCells(data, 'materials', { material, status: 'closed' }));
    for (const name of solution ? reportsFor(solution) : []) buildReport(solution, name);
    expect(solution?.lp.variables.filter(({ subject }) => subject.key.material === material) ?? []).toEqual([]);
    for (const { mode } of data.modes.slice(0, 1)) {
      const closed = await solve(setCells(data, 'modes', { mode, status: 'closed' }));
      const removed = await solve(remove(data, 'modes', { mode }));
      expect(closed.summary.status).toBe(removed.summary.status);
      if (!closed.solution) return;
      expect(closed.summary.objective).toBeCloseTo(removed.summary.objective, 3);
      solved++;
    }
  });
  expect(solved).toBeGreaterThan(2);
});

test('days stored on arrival add lead time, storage and capital, and keep no vehicle waiting', async () => {
  const data = trucked({
    materials: [{ material: 'Paper', capital_cost: 0.1, dwell_factor: 2 }],
    terminals: [{ site: 'Depot', mode: 'Truck', storage_days: 4, dwell_cost: 0.25 }],
  });
  const { solution } = await solve(data);
  const rows = (name) => buildReport(solution, name, { period: 'Jan' }).rows;
  expect(rows('lanes').map((row) => row.lead_days)).toEqual([7, 2]);
  expect(rows('shipments')).toMatchObject([
    { dwell: near(60 * 2 * 0.25 * 4), capital: near(60 * 0.1 * 7) },
    { dwell: 0, capital: near(60 * 0.1 * 2) },
  ]);
  expect(rows('modes')).toMatchObject([{ vehicle_days: near(6 * 5) }]);
});
