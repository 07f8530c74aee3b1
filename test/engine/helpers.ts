import fc from 'fast-check';
import { expect } from 'vitest';
import { makeData, memoryPlan, openModel, setCells } from '../../src/index.js';
import { buildReport } from '../../src/reports/build-report.js';
import { dice, randomModel } from '../support/random-model.js';

/** Solves from cold. `rows` and `row` read a report, filtered by cell values. */
export async function solve(data, options = {}) {
  const plan = memoryPlan(data);
  try {
    const { summary, solution } = await plan.solve(options);
    const rows = (name, where = {}, reportOptions = {}) =>
      matching(buildReport(solution, name, reportOptions).rows, where);
    const row = (...query) => {
      const found = rows(...query);
      expect(found, JSON.stringify(query)).toHaveLength(1);
      return found[0];
    };
    return { ...summary, data, solution, rows, row };
  } finally {
    plan.close();
  }
}

/** The best objective, or -Infinity when there is no plan. */
export async function best(data, options = {}) {
  const { status, objective } = await solve(data, { brief: true, ...options });
  return status === 'unbounded' ? Infinity : (objective ?? -Infinity);
}

export async function load(path) {
  const plan = await openModel(path);
  plan.close();
  return plan.data;
}

export const matching = (rows, where) =>
  rows.filter((row) => Object.entries(where).every(([name, value]) => (row[name] ?? null) === (value ?? null)));
export const sum = (items, amountOf = (item) => item) => items.reduce((total, item, n) => total + amountOf(item, n), 0);
export const pick = (row, names) => Object.fromEntries(names.map((name) => [name, row[name] ?? undefined]));
export const setting = (data, name, value) => setCells(data, 'settings', { name, value });

export function near(got, want, what = '', tolerance = 1e-5) {
  if (got !== want)
    expect(Math.abs(got - want), `${what}: ${got} is not ${want}`).toBeLessThan(tolerance + 1e-9 * Math.abs(want));
}

/** Matches numbers to six decimals, and all else exactly. */
export const about = (cells) =>
  Object.fromEntries(
    Object.entries(cells).map(([name, value]) => [name, typeof value === 'number' ? expect.closeTo(value, 6) : value]),
  );

/** A model from tables, which declares the periods, materials, facilities and activities that its rows name. */
export function tiny(tables, periods = ['P1']) {
  const rows = Object.values(tables).flat();
  const names = (...columns) => [...new Set(rows.flatMap((row) => columns.flatMap((column) => row[column] ?? [])))];
  const activities = new Map(
    rows.filter((row) => row.activity).map(({ facility, activity }) => [facility + activity, { facility, activity }]),
  );
  return makeData({
    periods: periods.map((period) => ({ period })),
    materials: names('material', 'to_material').map((material) => ({ material })),
    facilities: names('facility', 'uses_facility').map((facility) => ({ facility })),
    activities: [...activities.values()],
    sites: names('site', 'from_site', 'to_site').map((site) => ({ site })),
    modes: names('mode').map((mode) => ({ mode })),
    storage_areas: names('storage_area').map((storage_area) => ({ storage_area })),
    ...tables,
  });
}

/** Runs `check` on seeded random models. `STEELTIME_RUNS=10` makes a ten times longer hunt. */
export function forModels(features, runs, check) {
  return fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.nat(1e6)),
      async (seed) => void (await check(randomModel(seed, features), dice(seed))),
    ),
    {
      seed: 1997,
      numRuns: runs * Number(process.env.STEELTIME_RUNS ?? 1),
      endOnFailure: true,
      includeErrorInReport: true,
    },
  );
}

/** The same on those that have a plan, solved. */
export function forPlans(features, runs, check, options = {}) {
  return forModels(features, runs, async (data, random) => {
    const solved = await solve(data, { brief: true, ...options });
    fc.pre(solved.status === 'optimal');
    await check(solved, random);
  });
}

export const sample = (random, items, count) =>
  items
    .map((item) => [random.real(0, 1000), item])
    .sort((a, b) => a[0] - b[0])
    .slice(0, count)
    .map(([, item]) => item);

/** The cells that hold for a subject in a period, worked out without the product's own resolver. */
export function resolved(data, table, key, period) {
  const rows = matching(data[table], data.sites.length === 0 ? { ...key, site: undefined } : key);
  const found = [...rows.filter((row) => !row.period), ...rows.filter((row) => row.period === period)];
  return found.length > 0 ? Object.assign({}, ...found) : undefined;
}

const valueOf = (data, name) => data.settings.find((row) => row.name === name)?.value;
export function discountOf(data, period) {
  const upTo = data.periods.slice(0, 1 + data.periods.findIndex((row) => row.period === period));
  const days = valueOf(data, 'interest_days');
  return 1 / (1 + (valueOf(data, 'interest_rate') ?? 0)) ** sum(upTo, (row) => (days ? (row.days ?? 30) / days : 1));
}
/** What a unit of a period's money counts in the objective. */
export const weightOf = (data, period) => (valueOf(data, 'optimize') === 'nominal' ? 1 : discountOf(data, period));
