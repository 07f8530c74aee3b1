import { tiny } from './helpers.js';

export const ROLL = { facility: 'Mill', activity: 'Roll' };
export const LANE = { from_site: 'Plant', to_site: 'Town' };

/** Ore at 2 is rolled into Coil, which sells 100 at 10: a margin of 8 a unit and 800 in all. */
export const mill = (tables = {}, periods = undefined) =>
  tiny(
    {
      material_periods: [
        { material: 'Ore', buy_price: 2 },
        { material: 'Coil', sell_price: 10, sell_max: 100 },
      ],
      activity_flows: [
        { ...ROLL, material: 'Ore', direction: 'in' },
        { ...ROLL, material: 'Coil', direction: 'out' },
      ],
      ...tables,
    },
    periods,
  );

/** A is bought at Plant for 2, shipped for 1, and sells 100 at Town for 10: a margin of 7 and 700 in all. */
export const route = (tables = {}, periods = undefined) =>
  tiny(
    {
      material_periods: [
        { material: 'A', site: 'Plant', buy_price: 2 },
        { material: 'A', site: 'Town', sell_price: 10, sell_max: 100 },
      ],
      lanes: [{ ...LANE, cost: 1 }],
      ...tables,
    },
    periods,
  );

/** Town takes up to 100 of A at 10. Near has 60 at 2, and Far has 70 at 4. */
export const twoSources = (sites = {}, town = { sell_max: 100 }, tables = {}) =>
  tiny({
    sites: ['Near', 'Far', 'Town'].map((site) => ({ site, ...sites[site] })),
    material_periods: [
      { material: 'A', site: 'Near', buy_price: 2, buy_max: 60 },
      { material: 'A', site: 'Far', buy_price: 4, buy_max: 70 },
      { material: 'A', site: 'Town', sell_price: 10, ...town },
    ],
    lanes: ['Near', 'Far'].map((from_site) => ({ from_site, to_site: 'Town' })),
    ...tables,
  });

/** A costs 2 in P1 and 7 in P2, when 100 sell at 10: each unit stocked saves 5. */
export const season = (first = {}, tables = {}, second = { sell_max: 100 }) =>
  tiny(
    {
      material_periods: [
        { material: 'A', period: 'P1', buy_price: 2, ...first },
        { material: 'A', period: 'P2', buy_price: 7, sell_price: 10, ...second },
      ],
      ...tables,
    },
    ['P1', 'P2'],
  );

export const trader = (cells, tables = {}) => tiny({ material_periods: [{ material: 'A', ...cells }], ...tables });
