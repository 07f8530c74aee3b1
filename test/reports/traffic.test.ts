import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createPlan } from '../../src/index.js';
import { barsOf, matricesByPeriod, matricesOf } from '../../src/output/documents/report-views.js';
import { viewLines } from '../../src/output/text/view-text.js';
import { buildDataReport, buildReport } from '../../src/reports/build-report.js';
import { chain, DEMAND, forSeeds, lane, named, solve, sum, trucked } from '../support/networks.js';
import { randomModel } from '../support/random-model.js';
import { scratch, steeltime } from '../support/run.js';

const near = (value) => expect.closeTo(value, 6);
const grid = ({ tab }) => [
  tab.columns,
  ...tab.rows.map((row) => [...row.labels, ...row.cells.map((cell) => cell.value)]),
];

/** Each month the town gets 20 t straight by rail, and 40 t by truck through two depots. */
const network = (tables = {}) =>
  trucked({
    sites: named('site', 'Plant', 'Depot', 'Hub', 'Town'),
    modes: named('mode', 'Truck', 'Rail'),
    material_periods: [DEMAND],
    site_periods: [{ site: 'Hub', in_cost: 0.5, out_cost: 0.25 }],
    lanes: [
      lane('Plant', 'Depot', { mode: 'Rail', cost: 2, transit_days: 3 }),
      lane('Depot', 'Hub', { mode: 'Truck', cost: 1, transit_days: 1 }),
      lane('Hub', 'Town', { mode: 'Truck', cost: 3, transit_days: 2 }),
      lane('Plant', 'Town', { mode: 'Rail', cost: 4, transit_days: 9, max: 20 }),
    ],
    ...tables,
  });
async function reportsOf(data, options = {}) {
  const { solution } = await solve(data, options);
  return (name, view = {}) => buildReport(solution, name, view);
}

test('from-to keeps supply, transshipment and delivery apart, for the year and for each period', async () => {
  const report = (await reportsOf(network()))('from-to');
  const year = matricesOf(report);
  expect(year.map(({ title }) => title)).toEqual(
    ['Supply', 'Transshipment', 'Delivery'].map((kind) => `${kind}, all periods, in t`),
  );
  expect(grid(year[0])).toEqual([
    ['Depot', 'Town', 'Total'],
    ['Plant', 120, 60, 180],
    ['Total', 120, 60, 180],
  ]);
  const february = matricesByPeriod(report, ['Jan', 'Feb', 'Mar']).find(
    ({ title }) => title === 'Transshipment, Feb, in t',
  );
  expect(grid(february)[1]).toEqual(['Depot', 40, 40]);
});

test('a period keeps the column of a site that gets nothing in it', async () => {
  const lanes = [...network().lanes, lane('Plant', 'Town', { mode: 'Rail', period: 'Feb', max: 0 })];
  const [supply] = matricesByPeriod((await reportsOf(network({ lanes })))('from-to'), ['Feb', 'Mar']);
  expect(grid(supply).slice(0, 2)).toEqual([
    ['Depot', 'Town', 'Total'],
    ['Plant', 60, undefined, 60],
  ]);
});

test('freight in is apart from freight out, and from the freight of the lanes', async () => {
  const { rows } = (await reportsOf(network()))('freight', { period: 'Jan' });
  expect(rows.find(({ site }) => site === 'Hub')).toMatchObject({
    supply: 0,
    transshipment: 40,
    freight_in: 20,
    freight_out: 10,
    cost: 70,
  });
  expect(rows.find(({ site }) => site === 'Town')).toMatchObject({ supply: 80, delivery: 120 });
});

test('the last mode has the days and cost of the whole way', async () => {
  const report = await reportsOf(network());
  expect(report('last-modes', { period: 'total' }).rows).toMatchObject([
    { mode: 'Truck', quantity: near(120), lead_days: near(6), unit_cost: near(6.75) },
    { mode: 'Rail', quantity: near(60), lead_days: near(9), unit_cost: near(4) },
  ]);
  expect(report('deliveries', { period: 'Jan' }).rows).toMatchObject([
    { material: 'Paper', from_site: 'Hub', to_site: 'Town', mode: 'Truck', quantity: near(40) },
    { material: 'Paper', from_site: 'Plant', to_site: 'Town', mode: 'Rail', quantity: near(20) },
  ]);
});

test('the charts give cost by component, quantity by mode and quantity at each site', async () => {
  const report = await reportsOf(network());
  const bars = (name) => barsOf(report(name))[0].bars.map((bar) => [bar.name, ...bar.values]);
  expect(bars('costs')).toEqual([
    ['activities', 1800],
    ['freight', 960],
    ['handling', 90],
  ]);
  expect(bars('carried')).toEqual([
    ['Truck', 240],
    ['Rail', 180],
  ]);
  expect(bars('handled')).toEqual([
    ['Depot', 120, 120],
    ['Hub', 120, 120],
    ['Plant', 0, 180],
    ['Town', 180, 0],
  ]);
});

test('different units are never added up, and scenarios count by their weight', async () => {
  const data = network({
    materials: [
      { material: 'Paper', unit: 't' },
      { material: 'Ink', unit: 'l' },
    ],
    material_periods: [
      DEMAND,
      { material: 'Ink', site: 'Hub', buy_price: 1 },
      { material: 'Ink', site: 'Town', demand: 7 },
    ],
    scenarios: [
      { scenario: 'Same', weight: 1 },
      { scenario: 'More', weight: 1 },
    ],
    scenario_changes: [
      { scenario: 'More', table: 'material_periods', column: 'demand', material: 'Ink', site: 'Town', value: 9 },
    ],
  });
  const charts = barsOf((await reportsOf(data, { stochastic: true }))('carried'));
  expect(charts.map(({ unit, bars }) => [unit, sum(bars, 'total')])).toEqual([
    ['t', near(420)],
    ['l', near(24)],
  ]);
});

test('a table too wide for the screen goes on below', async () => {
  const lines = viewLines((await reportsOf(network()))('from-to'), 26);
  expect(lines.filter((line) => line.startsWith('Plant')).map((line) => line.split(/ +/))).toEqual([
    ['Plant', '120', '60'],
    ['Plant', '180'],
  ]);
});

test('in random networks, the traffic adds up to the shipments and the statement', async () => {
  let shipping = 0;
  await forSeeds(15, async (seed) => {
    const { solution } = await solve(randomModel(seed, { network: true }));
    if (!solution) return;
    const total = (name, ...columns) =>
      columns.reduce((all, column) => all + sum(buildReport(solution, name).rows, column), 0);
    const shipped = total('shipments', 'shipped');
    for (const [name, column] of [
      ['from-to', 'shipped'],
      ['carried', 'shipped'],
      ['handled', 'arrived'],
      ['handled', 'left'],
    ])
      expect(total(name, column)).toBeCloseTo(shipped, 4);
    expect(total('freight', 'supply', 'transshipment', 'delivery')).toBeCloseTo(total('shipments', 'freight'), 4);
    expect(total('last-modes', 'unit_days')).toBeCloseTo(total('service', 'unit_days'), 4);
    expect(total('deliveries', 'quantity')).toBeLessThanOrEqual(total('service', 'sold') + 1e-6);
    shipping += Number(shipped > 0);
  });
  expect(shipping).toBeGreaterThan(5);
});

test('connections follow lanes, what they carry and what is closed', () => {
  const toTown = (tables) => buildDataReport(network(tables), 'connections').rows.find(({ site }) => site === 'Town');
  expect(toTown({})).toMatchObject({ source: 'Plant', connected: true, way: 'direct', materials: 'Paper' });
  expect(toTown({ modes: [{ mode: 'Truck' }, { mode: 'Rail', status: 'closed' }] })).toMatchObject({
    connected: false,
    count: 0,
  });
  const inkOnly = {
    materials: named('material', 'Paper', 'Ink'),
    lane_materials: [lane('Plant', 'Town', { mode: 'Rail', material: 'Ink' })],
  };
  expect(toTown(inkOnly)).toMatchObject({ way: 'via Depot, Hub', materials: 'Paper' });
});

test('the command gives connections where there is no plan, and for a scenario', async () => {
  const path = join(scratch(), 'plan.db');
  const data = chain({
    material_periods: [{ ...DEMAND, demand: 5000 }],
    scenarios: [{ scenario: 'Flood' }],
    scenario_changes: [{ scenario: 'Flood', table: 'sites', column: 'status', site: 'Depot', value: 'closed' }],
  });
  (await createPlan(path, { data })).close();
  expect(steeltime('report', path, 'connections')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Plant +Town +yes +via Depot/),
  });
  expect(steeltime('report', path, 'connections', '--scenario', 'flood', '--format', 'json').json()).toMatchObject([
    { site: 'Town', connected: false },
  ]);
});
