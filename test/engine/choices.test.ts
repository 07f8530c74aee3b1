import { expect, test } from 'vitest';
import { makeData, withCells } from '../../src/model/data/data.js';
import { explain } from '../../src/reports/explain/explain.js';
import { about, best, forModels, matching, near, resolved, setting, solve, tiny } from './helpers.js';
import { LANE, route, twoSources } from './small-models.js';

const edit = (data, table, change) => ({
  ...data,
  [table]: data[table].map((row) => withCells(row, change(row) || {})),
});

// Each choice is made by plain limits, so that no yes-or-no variable takes part.
const closeLanes = (data, closes) => edit(data, 'lanes', (row) => closes(row) && { max: 0 });
function shutFacility(data, facility) {
  const shut = edit(
    data,
    'facility_periods',
    (row) => row.facility === facility && { cap_min: 0, cap_max: 0, fixed_cost: 0 },
  );
  // Work that takes no capacity stops too. It is given an input that no one supplies.
  const stopped = matching(data.activities, { facility }).flatMap(({ activity }) =>
    data.periods
      .filter(({ period }) => resolved(data, 'activity_periods', { facility, activity }, period)?.rate === Infinity)
      .map(({ period }) => ({ facility, activity, period, material: 'Nothing', direction: 'in' })),
  );
  return makeData({
    ...edit(shut, 'facilities', (row) => row.facility === facility && { group: undefined }),
    materials: [...data.materials.filter((row) => row.material !== 'Nothing'), { material: 'Nothing' }],
    activity_flows: [
      ...data.activity_flows.filter((row) => row.material !== 'Nothing' || row.facility !== facility),
      ...stopped,
    ],
  });
}
function shutSite(data, site) {
  let shut = edit(
    data,
    'site_periods',
    (row) => row.site === site && { throughput_min: 0, throughput_max: 0, fixed_cost: 0 },
  );
  shut = edit(shut, 'sites', (row) => row.site === site && { group: undefined });
  shut = closeLanes(shut, (row) => row.to_site === site);
  return matching(data.facilities, { site }).reduce((next, row) => shutFacility(next, row.facility), shut);
}

function everyChoice(data) {
  const settle = (row) => ({ single_source: undefined, status: row.status === 'optional' ? 'open' : row.status });
  let all = [edit(edit(data, 'sites', settle), 'facilities', settle)];
  for (const { facility } of matching(data.facilities, { status: 'optional' }))
    all = all.flatMap((each) => [each, shutFacility(each, facility)]);
  for (const { site } of matching(data.sites, { status: 'optional' }))
    all = all.flatMap((each) => [each, shutSite(each, site)]);
  for (const { site } of matching(data.sites, { single_source: true })) {
    const origins = [...new Set(matching(data.lanes, { to_site: site }).map((row) => row.from_site))];
    all = all.flatMap((each) =>
      origins.map((origin) => closeLanes(each, (row) => row.to_site === site && row.from_site !== origin)),
    );
  }
  return all;
}

test.each([
  [{}, {}, 10],
  [{ network: true }, {}, 5],
  [{ scenarios: true }, { stochastic: true }, 3],
])('the search of %o finds the best of all choices', (features, view, runs) =>
  forModels({ ...features, choices: true }, runs, async (data) => {
    let most = -Infinity;
    for (const fixed of everyChoice(data)) {
      const solved = await solve(fixed, { ...view, brief: true });
      expect(solved).not.toHaveProperty('gap');
      most = Math.max(most, solved.objective ?? -Infinity);
    }
    near(await best(data, view), most, 'objective', 1e-4);
  }),
);

test.each(['cost', 'revenue', 'output'])('so does a search for %s, with ties broken by profit', (goal) =>
  forModels({ choices: true }, 3, async (model) => {
    const data = setting(model, 'objective', goal);
    const all = [];
    for (const fixed of everyChoice(data)) all.push(await solve(fixed, { brief: true }));
    const plans = all.filter(({ solution }) => solution);
    const most = Math.max(...plans.map(({ solution }) => solution.goal));
    const tied = plans.filter(({ solution }) => solution.goal > most - 1e-5);
    near(await best(data), Math.max(...tied.map(({ objective }) => objective)), 'profit', 1e-3);
  }),
);

test('"why" on a site gives the cost of the other choice', async () => {
  const data = twoSources({ Far: { status: 'optional' } }, undefined, {
    site_periods: [{ site: 'Far', fixed_cost: 250 }],
  });
  const [section] = explain((await solve(data)).solution, 'site', { site: 'Far' }).sections;
  expect(section).toMatchObject(about({ level: 0, gain: 40 * 6 - 250 }));
  expect(section.text[0]).toMatch(/Opening it would cost 10 /);
});

test('a huge maximum does not let flow through a shut site', async () => {
  const data = tiny({
    sites: [{ site: 'Plant', status: 'optional' }, { site: 'Town' }],
    site_periods: [{ site: 'Plant', fixed_cost: 1000 }],
    material_periods: [
      { material: 'A', site: 'Plant', buy_price: 2, buy_max: 1e9 },
      { material: 'A', site: 'Town', sell_price: 10, sell_max: 100, hold_cost: 1 },
    ],
    lanes: [LANE],
  });
  expect(await solve(data)).toMatchObject({ status: 'optimal', objective: 0 });
});

test('a fixed cost is discounted in the variables report', async () => {
  const data = setting(
    route({ site_periods: [{ site: 'Plant', fixed_cost: 121 }] }, ['P1', 'P2']),
    'interest_rate',
    0.1,
  );
  const { row } = await solve(data);
  expect(row('variables', { kind: 'site_open' })).toMatchObject(about({ total_cost: 242 }));
  expect(row('variables', { kind: 'site_open' }, { discounted: true })).toMatchObject(about({ total_cost: 110 + 100 }));
});
