import { describe, expect, test } from 'vitest';
import { explain } from '../../src/reports/explain/explain.js';
import { makeData, memoryPlan, pin, RELEASES, remove, REPORT_NAMES, setCells } from '../../src/index.js';
import { fixture, seed } from '../support/run.js';
import { about, best, forPlans, load, near, pick, setting, solve, tiny } from './helpers.js';
import { LANE, mill, ROLL, route, season, trader } from './small-models.js';

const TRUCK = { lanes: [{ ...LANE, mode: 'Truck', cost: 1, transit_days: 3 }], modes: [{ mode: 'Truck', load: 5 }] };

describe('releasing limits', () => {
  /** A model, its objective with the limit and without, and how the limit is then exceeded. */
  const RELEASED = {
    capacity: [mill({ facility_periods: [{ facility: 'Mill', cap_max: 60 }] }), 480, 800, 'cap_max', 40],
    minimums: [trader({ buy_price: 12, sell_price: 10, sell_min: 5 }), -10, 0, 'sell_min', 5],
    storage: [season({ stock_max: 40 }), 500, 800, 'stock_max', 60],
    cover: [season({ cover: 0.25, hold_cost: 6 }, {}, { demand: 80 }), 220, 240, 'cover', 20],
    'activity-limits': [mill({ activity_periods: [{ ...ROLL, max: 30 }] }), 240, 800, 'max', 70],
    fleet: [route({ ...TRUCK, mode_periods: [{ mode: 'Truck', fleet: 1 }] }), 350, 700, 'fleet', 30],
    terminals: [
      route({ ...TRUCK, terminals: [{ site: 'Town', mode: 'Truck', rate: 2, hours: 10 }] }),
      140,
      700,
      'hours',
      80,
    ],
    'lane-limits': [route({ lanes: [{ ...LANE, cost: 1, max: 10 }] }), 70, 700, 'max', 90],
    throughput: [route({ site_periods: [{ site: 'Plant', throughput_max: 20 }] }), 140, 700, 'throughput_max', 80],
  };

  test.each(RELEASES)('%s drops its own limits and no others', async (name) => {
    const [data, held, free, column, by] = RELEASED[name];
    const solved = await solve(data, { release: [name] });
    near(solved.objective, free);
    expect(solved.rows('exceeded')).toMatchObject([about({ column, by })]);
    near(await best(data, { release: RELEASES.filter((other) => other !== name) }), held);
  });

  test('released capacity still needs its facility open, and is charged at the last tier', async () => {
    const data = (fixed_cost) =>
      mill({
        facilities: [{ facility: 'Mill', status: 'optional' }],
        facility_periods: [{ facility: 'Mill', cap_max: 10, fixed_cost }],
        capacity_tiers: [{ facility: 'Mill', tier: 'Day', size: 5, cost: 1 }],
      });
    near(await best(data(600), { release: ['capacity'] }), 100);
    near(await best(data(701), { release: ['capacity'] }), 0);
  });

  test('never makes a random plan worse, and reports an excess whenever it helps', () =>
    forPlans({ network: true, choices: true }, 8, async ({ data, objective }, random) => {
      const freed = await solve(data, { release: [random.pick(RELEASES), random.pick(RELEASES)] });
      expect(freed.objective).toBeGreaterThan(objective - 1e-5);
      if (freed.objective > objective + 1e-5) expect(freed.rows('exceeded')).not.toEqual([]);
    }));
});

test('closing a site or facility plans as deleting it does', () =>
  forPlans({ network: true }, 10, async ({ data }, random) => {
    const site = random.pick(['South', 'Depot', 'City']);
    const facility = random.pick(['Annex', 'Furnace']);
    const emptied = ['facilities', 'storage_areas'].reduce(
      (next, table) =>
        data[table].filter((row) => row.site === site).reduce((rest, row) => remove(rest, table, row), next),
      data,
    );
    near(
      await best(setCells(data, 'sites', { site, status: 'closed' })),
      await best(remove(emptied, 'sites', { site })),
    );
    near(
      await best(setCells(data, 'facilities', { facility, status: 'closed' })),
      await best(remove(data, 'facilities', { facility })),
    );
  }));

test('an activity cannot run while a facility that it uses is closed', async () => {
  const data = mill({ activity_uses: [{ ...ROLL, uses_facility: 'Crane' }] });
  expect(await best(setCells(data, 'facilities', { facility: 'Crane', status: 'closed' }))).toBe(0);
});

test('a pin holds a decision: for nothing at its own level, and at no gain elsewhere', () =>
  forPlans({ network: true }, 8, async ({ data, rows, objective }, random) => {
    for (const [kind, names] of [
      ['activity', ['facility', 'activity', 'period']],
      ['ship', ['from_site', 'to_site', 'mode', 'material', 'period']],
    ]) {
      const row = random.pick(rows('variables', { kind }));
      const key = pick(row, names);
      near(await best(pin(data, kind, key, row.value)), objective);
      const moved = await solve(pin(data, kind, key, row.value + 1), { brief: true });
      // A pin replaces the decision's own maximum.
      if (moved.status === 'infeasible' || row.value + 1 > (row.upper ?? Infinity)) continue;
      near(moved.row('variables', { kind, ...key }).value, row.value + 1);
      expect(moved.objective).toBeLessThan(objective + 1e-5);
    }
  }));

describe('other objectives', () => {
  // Ten ore, bought at 1, become ten of any one product, or twenty Nails. Five must be bought.
  const products = {
    Nails: [2, 3, 1],
    Pins: [2, 2, 1],
    Bars: [1, 10, 0],
    Rods: [1, 12, 5],
    Wire: [1, 12, 4],
    Dust: [1, 1, 0],
  };
  const data = tiny({
    material_periods: [
      { material: 'Ore', buy_min: 5, buy_max: 10, buy_price: 1 },
      ...Object.entries(products).map(([material, [, sell_price]]) => ({ material, sell_price })),
    ],
    conversions: Object.entries(products).map(([to_material, [share, , cost]]) => ({
      material: 'Ore',
      to_material,
      yield: share,
      cost,
    })),
  });

  test.each([
    ['profit', 'Bars', undefined, 90],
    ['cost', 'Bars', 5, 45],
    ['revenue', 'Wire', 120, 70],
    ['output', 'Nails', 20, 40],
  ])('%s sells %s, since profit breaks ties', async (name, material, value, profit) => {
    const { goal, objective, rows } = await solve(setting(data, 'objective', name));
    expect(rows('trade', { action: 'sell' }).filter((row) => row.level > 0)).toMatchObject([{ material }]);
    expect([goal?.value, objective]).toEqual([value, profit]);
  });

  test('no range is claimed for a price that only breaks ties', async () => {
    const { row } = await solve(setting(data, 'objective', 'output'));
    // At 3.5, Pins would replace Nails.
    expect(row('trade', { material: 'Pins' })).toMatchObject({ allow_up: 0, allow_down: 0 });
    expect(row('trade', { material: 'Ore' })).toMatchObject({ allow_up: 0, allow_down: 0, reduced_cost: 2 });
  });
});

describe('stopping', () => {
  test.each([{ timeLimit: 0 }, { cancelled: () => true }])(
    'a linear solve stopped by %o works again after',
    async (stop) => {
      const plan = memoryPlan(await load(seed('paper-routes')));
      const { summary, solution } = await plan.solve(stop);
      expect([summary.status, summary.objective, solution]).toEqual(['stopped', null, undefined]);
      near((await plan.solve()).summary.objective, -1837894.20922, 'cold', 0.01);

      plan.edit((data) => ({ ...data, lanes: data.lanes.map((row, n) => ({ ...row, cost: (n * 7) % 50 })) }));
      expect((await plan.solve(stop)).summary.status).toBe('stopped');
      near((await plan.solve()).summary.objective, await best(plan.data), 'warm', 0.01);
      plan.close();
    },
  );

  test.each([{ timeLimit: 0 }, { cancelled: () => true }])(
    'a search stopped by %o before any plan works again after',
    async (stop) => {
      const plan = memoryPlan(await load(fixture('depots-small')));
      expect((await plan.solve(stop)).summary).toMatchObject({ status: 'stopped', objective: null });
      near((await plan.solve()).summary.objective, -536356.78714, 'objective', 0.01);
      plan.close();
    },
  );

  test('a cancelled search keeps its best plan, as not proven', async () => {
    let found = false;
    const { status, objective, gap, solution, row } = await solve(await load(seed('depots')), {
      onProgress: ({ best }) => (found ||= best !== undefined),
      cancelled: () => found,
    });
    const optimum = -5344102.58;
    expect(status).toBe('stopped');
    expect(objective).toBeLessThan(optimum + 0.01);
    expect(objective + gap * Math.abs(objective)).toBeGreaterThan(optimum - 0.01);
    expect(solution.notes[0]).toMatch(/^Not proven optimal/);
    near(row('profit', { period: 'Total' }).profit, objective);
  });
});

describe('a model with nothing to decide', () => {
  const bare = { periods: [{ period: 'P1' }], materials: [{ material: 'A' }], facilities: [{ facility: 'Idle' }] };

  test('earns 0, and has every report', async () => {
    const { status, objective, variables, rows, solution } = await solve(makeData(bare));
    expect([status, objective, variables]).toEqual(['optimal', 0, 0]);
    for (const name of REPORT_NAMES) expect(rows(name)).toBeInstanceOf(Array);
    expect(explain(solution, 'facility', {}).sections).toMatchObject([{ level: 0, gain: 0 }]);
  });

  test('is infeasible when its opening stock has nowhere to go', async () => {
    const { status, explanation } = await solve(makeData({ ...bare, opening_stock: [{ material: 'A', quantity: 5 }] }));
    expect(status).toBe('infeasible');
    expect(explanation.map(({ column }) => column)).toEqual(['quantity', 'sell_price']);
  });
});
