import { expect, test } from 'vitest';
import { examplePath, openModel, setCells } from '../../src/index.js';
import { buildReport, reportsFor } from '../../src/reports/build-report.js';
import { randomModel } from '../support/random-model.js';
import { chain, DEMAND, forSeeds, lane, named, solve, STOCK, sum, trucked } from '../support/networks.js';

const NETWORK = [
  'choices',
  'sites',
  'stock',
  'shipments',
  'lanes',
  'modes',
  'terminals',
  'service',
  'routes',
  'sources',
];
const near = (value) => expect.closeTo(value, 6);

async function reportsOf(data, options = {}) {
  const { solution } = await solve(data, options);
  return (name, view = {}) => buildReport(solution, name, view).rows;
}

test('a one-site plan lists no network report, and each is safe to ask for', async () => {
  const { solution } = await (await openModel(examplePath('rolling-mill'))).solve();
  expect(reportsFor(solution).filter((name) => NETWORK.includes(name))).toEqual([]);
  expect(buildReport(solution, 'shipments').rows).toEqual([]);
  for (const name of NETWORK) expect(() => buildReport(solution, name)).not.toThrow();
});

test('an idle depot has its lanes priced by the whole detour', async () => {
  const lanes = [...chain().lanes, lane('Plant', 'Town', { cost: 1 })];
  const report = await reportsOf(chain({ lanes }));
  for (const name of ['shipments', 'lanes'])
    expect(report(name, { period: 'Jan' }).map((row) => row.cheaper_by)).toEqual([near(4), near(4), null]);
});

test('a lane that no price would bring into use is blocked', async () => {
  const lanes = [...chain().lanes, lane('Plant', 'Town', { cost: 1, max: 0 })];
  const report = await reportsOf(chain({ lanes }));
  expect(report('shipments').at(-1)).toMatchObject({ limit: 'blocked', cheaper_by: null });
});

test('a fleet is counted and priced in vehicles', async () => {
  const data = trucked({
    material_periods: [{ ...DEMAND, shortage_cost: 25 }],
    mode_periods: [{ mode: 'Truck', fleet: 0.5 }],
  });
  // A vehicle has 30 days, and a tonne takes half a day and gains 25 − 15.
  expect((await reportsOf(data))('modes')[0]).toMatchObject({ used: near(0.5), limit: 'full', dual: near(600) });
  const released = await reportsOf(data, { release: ['fleet'] });
  expect(released('modes', { period: 'total' })).toMatchObject([
    { used: near(1), fleet: 0.5, trips: near(36), limit: 'exceeded' },
  ]);
});

test('a total still marks a limit exceeded in one period', async () => {
  const terminal = { site: 'Depot', mode: 'Truck', rate: 10 };
  const terminals = [
    { ...terminal, hours: 50 },
    { ...terminal, period: 'Feb', hours: 10 },
  ];
  const report = await reportsOf(trucked({ terminals }), { release: ['terminals'] });
  expect(report('terminals').map((row) => row.limit)).toEqual([null, 'exceeded', null]);
  expect(report('terminals', { period: 'total' })).toMatchObject([
    { loaded: 180, unloaded: 180, capacity: 1100, excess: 20, limit: 'exceeded' },
  ]);
});

test('goods are traced through stock, lags, opening stock and receipts', async () => {
  const atDepot = { material: 'Paper', site: 'Depot' };
  const report = await reportsOf(
    chain({
      lanes: [
        lane('Plant', 'Depot', { cost: 2, lag: 1, transit_days: 20 }),
        lane('Depot', 'Town', { cost: 3, transit_days: 1 }),
      ],
      material_periods: [DEMAND, { ...STOCK, stock_max: 15 }],
      opening_stock: [{ ...atDepot, quantity: 75 }],
      scheduled_receipts: [{ ...atDepot, period: 'Feb', quantity: 15 }],
    }),
  );
  expect(report('routes', { period: 'Feb' })).toMatchObject([
    { source: 'made', route: 'Plant → Depot → Town', quantity: near(30), lead_days: near(21), unit_cost: near(5) },
    { source: 'receipt', route: 'Depot → Town', quantity: near(15) },
    { source: 'opening stock', route: 'Depot → Town', quantity: near(15) },
  ]);
  expect(report('service', { period: 'Feb' })).toMatchObject([
    { delivered_cost: near((30 * 12 + 15) / 60 + 3), lead_days: near(11), marginal_cost: near(15) },
  ]);
  expect(report('sites').filter((row) => row.site === 'Depot')).toMatchObject([
    { received: 0, handled: 60, stock: 15 },
    { received: 45 },
    { received: 60 },
  ]);
  expect(report('stock')[0]).toMatchObject({ site: 'Depot', stock: 15, capacity: 15, limit: 'full' });
});

test('goods forced round a loop are paid for, and left out of the route', async () => {
  const report = await reportsOf(chain({ lanes: [...chain().lanes, lane('Depot', 'Plant', { cost: 1, min: 6000 })] }));
  expect(report('routes', { period: 'Jan' })).toMatchObject([{ route: 'Plant → Depot → Town', quantity: near(60) }]);
  expect(report('service')[0].delivered_cost).toBeCloseTo(15 + (6000 * 3) / 60, 6);
});

test('choices and sources say what is open and who serves whom', async () => {
  const report = await reportsOf(
    chain({
      settings: [{ name: 'interest_rate', value: 1 }],
      sites: [...named('site', 'Plant', 'Town'), ...['Depot', 'Annex'].map((site) => ({ site, status: 'optional' }))],
      site_periods: [
        { site: 'Depot', fixed_cost: 8, throughput_max: 80 },
        { site: 'Annex', fixed_cost: 900, throughput_min: 5 },
      ],
      lanes: [...chain().lanes, lane('Plant', 'Annex'), lane('Annex', 'Town')],
    }),
  );
  expect(report('choices')).toMatchObject([
    { name: 'Depot', open: true, paid: 24, used: near(180), utilization: near(0.75) },
    { name: 'Annex', open: false, fixed_cost: 2700, paid: 0, used: 0 },
  ]);
  expect(report('choices', { discounted: true })[0].paid).toBe(7);
  expect(report('sites').at(-1)).toMatchObject({ site: 'Annex', open: false, limit: null });
  expect(report('sources', { active: true })).toMatchObject([
    { to_site: 'Town', from_site: 'Depot', share: 1 },
    { to_site: 'Depot', from_site: 'Plant', share: 1 },
  ]);
});

test('in random networks, the reports add up to the statement and to each other', () =>
  forSeeds(40, async (seed) => {
    const stochastic = seed % 3 === 0;
    const data = randomModel(seed, { network: true, choices: seed % 2 === 0, scenarios: stochastic });
    const { solution } = await solve(data, { stochastic });
    if (!solution) return;
    const all = (name) =>
      buildReport(solution, name).rows.filter((row) => !stochastic || row.scenario === '(expected)');
    const total = all('profit').at(-1);
    for (const line of ['freight', 'dwell', 'capital'])
      expect(sum(all('shipments'), line)).toBeCloseTo(total[line] ?? 0, 4);
    expect(sum(all('lanes'), 'cost')).toBeCloseTo(sum(all('shipments'), 'cost'), 4);
    expect(sum(all('sites'), 'shipped')).toBeCloseTo(sum(all('sources'), 'shipped'), 4);
    expect(sum(all('routes'), 'quantity')).toBeCloseTo(sum(all('materials'), 'sold'), 4);
    // Every cost reaches a customer, unless it is fixed, a penalty, or in the last period's stock.
    const variable = total.revenue - total.profit - (total.fixed ?? 0) - (total.shortage ?? 0);
    const left = all('materials').some((row) => row.period === data.periods.at(-1).period && row.stock > 0);
    if (left) expect(sum(all('service'), 'cost')).toBeLessThan(variable);
    else expect(sum(all('service'), 'cost')).toBeCloseTo(variable, 3);
  }));

test('an unused lane stays unused until it is as much cheaper as reported, and is then mostly used', async () => {
  const count = { tried: 0, exact: 0 };
  await forSeeds(25, async (seed) => {
    const data = randomModel(seed, { network: true });
    const { solution, summary } = await solve(data);
    for (const row of solution ? buildReport(solution, 'lanes').rows : []) {
      if (row.shipped !== 0 || row.period !== 'Feb') continue;
      const key = { from_site: row.from_site, to_site: row.to_site, mode: row.mode ?? undefined };
      const own = data.lanes.filter((each) => Object.entries(key).every(([name, value]) => each[name] === value));
      const cost = own.find((each) => each.period === 'Feb')?.cost ?? own[0].cost;
      const gainFrom = async (cut) =>
        (await solve(setCells(data, 'lanes', { ...key, period: 'Feb', cost: cost - cut }))).summary.objective -
        summary.objective;
      expect(await gainFrom(row.blocked ? 1000 : (row.cheaper_by as number))).toBeCloseTo(0, 4);
      if (row.blocked) continue;
      count.tried++;
      if ((await gainFrom((row.cheaper_by as number) + 0.01)) > 1e-6) count.exact++;
    }
  });
  expect(count.tried).toBeGreaterThan(30);
  expect(count.exact / count.tried).toBeGreaterThan(0.7);
});
