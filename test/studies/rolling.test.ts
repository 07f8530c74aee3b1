import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkData } from '../../src/engine/check-data.js';
import { errorsIn } from '../../src/model/checks/finding.js';
import { settingsOf } from '../../src/model/data/settings.js';
import { memoryPlan, openPlan } from '../../src/index.js';
import { buildReport } from '../../src/reports/build-report.js';
import { rollData } from '../../src/studies/rolling/roll-data.js';
import { rollPlan } from '../../src/studies/rolling/roll-plan.js';
import { randomModel } from '../support/random-model.js';
import { scratch, steeltime } from '../support/run.js';
import { chain, DEMAND, forSeeds, lane, named, solve, STOCK, sum } from '../support/networks.js';

const own = (period, demand) => ({ ...DEMAND, period, demand });
const SEASONS = { material_periods: [DEMAND, STOCK, own('Jan', 50), own('Feb', 130), own('Mar', 70)] };

async function roll(data, options = {}) {
  const to = join(scratch(), 'next.db');
  const rolled = await rollPlan(memoryPlan(data), { to, ...options });
  const plan = await openPlan(to);
  plan.close();
  return { ...rolled, data: plan.data, said: rolled.notes.join('\n') };
}

test.each([{}, { network: true }, { network: true, choices: true }])(
  'the rolled optimum of a random model %j is the remainder of the old one',
  async (features) => {
    const seen = { rolled: 0, stock: 0, transit: 0 };
    await forSeeds(40, async (seed) => {
      let { solution } = await solve(randomModel(seed, features));
      while (solution && solution.data.periods.length > 1) {
        const { interestRate, optimize } = settingsOf(solution.data);
        const discounted = optimize === 'discounted';
        const later = buildReport(solution, 'profit', { discounted }).rows.slice(1, -1);
        const remainder = sum(later, 'profit') * (discounted ? 1 + interestRate : 1);
        const data = rollData(solution);
        seen.rolled++;
        seen.stock += Number(data.opening_stock.length > 0);
        seen.transit += Number(data.scheduled_receipts.length > solution.data.scheduled_receipts.length);
        ({ solution } = await solve(data));
        // Choices are made afresh, which can only gain.
        if (features.choices) expect(solution.profit).toBeGreaterThan(remainder - 1e-3);
        else expect(solution.profit).toBeCloseTo(remainder, 3);
      }
    });
    expect(seen.rolled).toBeGreaterThan(40);
    expect(seen.stock).toBeGreaterThan(20);
    if (features.network) expect(seen.transit).toBeGreaterThan(3);
  },
);

test('a random model with scenarios is still sound with any period added', () =>
  forSeeds(30, async (seed) => {
    const data = randomModel(seed, { network: true, scenarios: true });
    const { solution } = await solve(data);
    const like = data.periods[seed % data.periods.length].period;
    if (solution) expect(errorsIn(checkData(rollData(solution, { add: 'Jan', like })))).toEqual([]);
  }));

test('closing stock opens the new plan, and the new period copies the last', async () => {
  const { data, opening_stock, like } = await roll(chain(SEASONS), { add: ' Apr ' });
  expect(like).toBe('Mar');
  expect(opening_stock).toEqual([{ material: 'Paper', site: 'Depot', quantity: 30 }]);
  expect(data.opening_stock).toMatchObject(opening_stock);
  expect(data.periods).toMatchObject(named('period', 'Feb', 'Mar', 'Apr'));
  expect(data.material_periods).toMatchObject([DEMAND, STOCK, own('Feb', 130), own('Mar', 70), own('Apr', 70)]);
});

test("the dropped period's name can be used again, with its data only when asked", async () => {
  const january = ({ data }) => data.material_periods.filter((row) => row.period === 'Jan');
  const plain = await roll(chain(SEASONS), { add: 'Jan' });
  expect(january(plain)).toMatchObject([{ demand: 70 }]);
  expect(plain.said).toContain('--like "Jan"');
  expect(january(await roll(chain(SEASONS), { add: 'Jan', like: 'jan' }))).toMatchObject([{ demand: 50 }]);
});

test('goods in transit add to the receipts already due, which the new period does not copy', async () => {
  const due = { material: 'Paper', site: 'Depot' };
  const { data, in_transit } = await roll(
    chain({
      lanes: [lane('Plant', 'Depot', { lag: 1 }), lane('Depot', 'Town')],
      opening_stock: [{ ...due, quantity: 55 }],
      scheduled_receipts: [
        { ...due, quantity: 5 },
        { ...due, period: 'Mar', quantity: 9 },
      ],
    }),
    { add: 'Apr' },
  );
  expect(in_transit).toEqual([{ ...due, period: 'Feb', quantity: 55 }]);
  expect(data.scheduled_receipts).toMatchObject([{ quantity: 5 }, { period: 'Mar' }, { period: 'Feb', quantity: 60 }]);
});

test('scenario changes and factors move with their periods, and the notes say so', async () => {
  const scale = { table: 'material_periods', column: 'demand' };
  const change = (cells) => ({ scenario: 'Boom', ...scale, operation: 'scale', value: 1.1, ...cells });
  const old = chain({
    ...SEASONS,
    periods: [{ period: 'Jan', commit: true }, ...named('period', 'Feb', 'Mar')],
    lanes: [...chain().lanes, lane('Plant', 'Town', { period: 'Jan', cost: 99 })],
    lane_materials: [lane('Plant', 'Town', { material: 'Paper' })],
    scenarios: [{ scenario: 'Boom' }],
    scenario_changes: [
      change({ period: 'Jan' }),
      change({ period: 'Feb' }),
      change({ period: 'Mar' }),
      change({ ...lane('Plant', 'Town'), table: 'lanes', column: 'cost', operation: 'set' }),
    ],
    factors: [{ factor: 'Early', ...scale, period: 'Jan', low: 0.9 }],
  });
  const { data, said, findings } = await roll(old, { add: 'Apr', scenario: 'Boom' });
  expect(findings).toEqual([]);
  expect(data.scenario_changes.map((row) => row.period)).toEqual(['Feb', 'Mar', 'Apr']);
  expect(data.factors).toEqual([]);
  expect(data.periods.map((row) => row.commit)).toEqual([true, undefined, undefined]);
  expect(data.opening_stock[0].quantity).toBeCloseTo(43);
  expect(data.material_periods).toContainEqual(expect.objectContaining(own('Feb', 130)));
  for (const words of ['Boom: 2 changes left behind', 'Boom: 1 change copied', 'Early: 1 row left', 'from Jan to Feb'])
    expect(said).toContain(words);
});

test('choices stay open and are named, and a closed site keeps its stock', async () => {
  const { data, said } = await roll(
    chain({
      sites: [
        ...named('site', 'Plant', 'Town'),
        { site: 'Depot', status: 'optional' },
        { site: 'Old', status: 'closed' },
      ],
      opening_stock: [{ material: 'Paper', site: 'Old', quantity: 7 }],
    }),
  );
  expect(said).toContain('The old one opened Depot.');
  expect(data.sites[2].status).toBe('optional');
  expect(data.opening_stock).toMatchObject([{ site: 'Old', quantity: 7 }]);
});

test("tiers keep their order when the dropped period's row had set it", async () => {
  const tier = (name, cells) => ({ facility: 'Machine', tier: name, ...cells });
  const capacity_tiers = [tier('Day', { period: 'Jan' }), tier('Night', { cost: 9 }), tier('Day', { size: 40 })];
  expect((await roll(chain({ capacity_tiers }))).data.capacity_tiers).toMatchObject(named('tier', 'Day', 'Night'));
});

test.each([
  [chain(), { add: 'feb' }, /already has the period Feb/],
  [chain(), { add: ' ' }, /needs a name/],
  [chain(), { like: 'Feb' }, /--add/],
  [chain(), { add: 'Apr', like: 'Fbe' }, /Did you mean "Feb"/],
  [chain({ periods: named('period', 'Jan') }), {}, /only period/],
  [chain({ lanes: [] }), {}, /plan|infeasible/],
])('a roll that cannot be done writes nothing (%#)', async (data, options, message) => {
  const to = join(scratch(), 'next.db');
  await expect(rollPlan(memoryPlan(data), { to, ...options })).rejects.toThrow(message);
  expect(existsSync(to)).toBe(false);
});

test('the command leaves the old data alone and never overwrites', async () => {
  const [old, next, taken] = ['old.db', 'next.db', 'taken.db'].map((name) => join(scratch(), name));
  const dataOf = async (path) => {
    const plan = await openPlan(path);
    plan.close();
    return plan.data;
  };
  steeltime('new', old, '--example', 'rolling-mill');
  const before = await dataOf(old);
  const result = steeltime('roll', old, '--to', next, '--add', 'Week 5', '--json');
  expect(result.json()).toMatchObject({ dropped: 'Week 1', added: 'Week 5', like: 'Week 4', findings: [] });
  expect(await dataOf(old)).toEqual(before);
  expect(steeltime('solve', next).status).toBe(0);

  writeFileSync(taken, 'mine');
  expect(steeltime('roll', old, '--to', taken)).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists/) });
  expect(readFileSync(taken, 'utf8')).toBe('mine');
});
