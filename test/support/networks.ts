import fc from 'fast-check';
import { makeData, memoryPlan, type Data } from '../../src/index.js';

export async function solve(data: Data, options = {}) {
  const plan = memoryPlan(data);
  try {
    return await plan.solve({ brief: true, ...options });
  } finally {
    plan.close();
  }
}

export const forSeeds = (numRuns: number, check: (seed: number) => Promise<unknown>) =>
  fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.noShrink(fc.integer({ min: 1, max: 1e9 }))),
      async (seed) => void (await check(seed)),
    ),
    { seed: 5, numRuns },
  );

export const named = (column: string, ...names: string[]) => names.map((name) => ({ [column]: name }));
export const lane = (from_site: string, to_site: string, cells = {}) => ({ from_site, to_site, ...cells });
export const sum = (rows, name: string) => rows.reduce((total, row) => total + (row[name] ?? 0), 0);

/** A plant that makes 100 t of paper a month at 10 a tonne, a depot, and a town that wants 60 t a month. */
export const chain = (tables = {}) =>
  makeData({
    periods: named('period', 'Jan', 'Feb', 'Mar'),
    materials: [{ material: 'Paper', unit: 't' }],
    sites: named('site', 'Plant', 'Depot', 'Town'),
    facilities: [{ facility: 'Machine', site: 'Plant', unit: 'hours' }],
    facility_periods: [{ facility: 'Machine', cap_max: 100 }],
    activities: [{ facility: 'Machine', activity: 'Make' }],
    activity_periods: [{ facility: 'Machine', activity: 'Make', cost: 10 }],
    activity_flows: [{ facility: 'Machine', activity: 'Make', material: 'Paper', direction: 'out' }],
    material_periods: [DEMAND, STOCK],
    lanes: [lane('Plant', 'Depot', { cost: 2 }), lane('Depot', 'Town', { cost: 3 })],
    ...tables,
  });
export const DEMAND = { material: 'Paper', site: 'Town', demand: 60 };
export const STOCK = { material: 'Paper', site: 'Depot', hold_cost: 1 };

/** The same by truck: a trip carries 10 t and takes 3 days on the first lane and 2 on the second. */
export const trucked = (tables = {}) =>
  chain({
    modes: [{ mode: 'Truck', load: 10 }],
    lanes: [
      lane('Plant', 'Depot', { mode: 'Truck', cost: 2, transit_days: 3 }),
      lane('Depot', 'Town', { mode: 'Truck', cost: 3, transit_days: 2 }),
    ],
    ...tables,
  });
