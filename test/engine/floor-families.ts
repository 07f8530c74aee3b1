// A model for each family of the plant floor, in the form that families.test.ts takes.
import { tiny } from './helpers.js';
import { LANE, mill, ROLL, route } from './small-models.js';

const TWO = ['P1', 'P2'];
const [P1, P2] = TWO.map((period) => ({ period }));

/** Several families that one model and its objective show, each with its figures and its key. */
const shown = (data, objective, families) =>
  Object.fromEntries(Object.entries(families).map(([kind, [figures, key]]) => [kind, [data, objective, figures, key]]));
const at = (value, key) => [{ value }, key];
const goods = (cells, tables = {}, periods = undefined) =>
  tiny({ material_periods: [{ material: 'A', ...cells }], ...tables }, periods);
const SHUT = {
  facilities: [{ facility: 'Mill', status: 'optional' }],
  facility_periods: [{ facility: 'Mill', fixed_cost: 900 }],
};
const crew = (cells, tables = {}, periods = undefined) =>
  mill({ capacity_units: [{ facility: 'Mill', size: 30, cost: 50, ...cells }], ...tables }, periods);
const ruled = (span, limits) =>
  mill({
    rules: [{ rule: 'R', span }],
    rule_periods: [{ rule: 'R', ...limits }],
    rule_terms: [{ rule: 'R', measure: 'level' }],
  });

const blend = (shares, limits) =>
  mill({
    material_periods: [
      { material: 'Ore', buy_price: 2 },
      { material: 'Scrap', buy_price: 4 },
      { material: 'Coil', sell_price: 10, sell_max: 100 },
    ],
    activity_flows: [{ ...ROLL, material: 'Coil', direction: 'out' }],
    ingredients: ['Ore', 'Scrap'].map((material) => ({ ...ROLL, material, ...shares[material] })),
    compositions: [
      { material: 'Ore', element: 'Sulphur', content: 5 },
      { material: 'Scrap', element: 'Iron', content: 10 },
      ...limits.map((cells) => ({ material: 'Coil', ...cells })),
    ],
  });

const BREAKS = [
  { material: 'A', tier: 'Pallet', quantity: 10, price: 8 },
  { material: 'A', tier: 'Lorry', quantity: 20, price: 5 },
];
const PALLET = { tier: 'Pallet' };

/** 10 come in P1. 4 are sold then, and 3 a period later, when the rest has to go. */
const perishable = (site, tables = {}) =>
  tiny(
    {
      materials: [{ material: 'A', shelf_life: 1 }],
      scheduled_receipts: [{ material: 'A', site: 'Plant', ...P1, quantity: 10 }],
      material_periods: [
        { material: 'A', site, sell_price: 10, sell_max: 3, hold_cost: 0, waste_cost: 1 },
        { material: 'A', site, ...P1, sell_max: 4, waste_cost: 2 },
      ],
      ...tables,
    },
    TWO,
  );
const TOWN = { site: 'Town' };

export const FLOOR_FAMILIES = {
  ...shown(
    goods(
      { demand: 10, hold_cost: 0 },
      { offers: [{ supplier: 'S', material: 'A', price: 2, fixed_cost: 5, min_lot: 11, batch: 4 }] },
    ),
    -29,
    {
      offer: at(12),
      offer_placed: at(1),
      offer_packs: at(3),
      offer_link: at(12),
      least_offer: [{ value: 12, lower: 11 }],
      whole_offer: at(0),
    },
  ),
  ...shown(goods({ demand: 10, hold_cost: 0, buy_price: 2, buy_fixed_cost: 5, buy_min_lot: 11, buy_batch: 4 }), -29, {
    buy_placed: at(1),
    buy_packs: at(3),
    buy_link: at(12),
    least_buy: [{ value: 12, lower: 11 }],
    whole_buy: at(0),
  }),
  ...shown(mill({ activity_periods: [{ ...ROLL, setup_cost: 50, min_lot: 20, batch: 30 }] }), 90 * 8 - 50, {
    setup: at(1),
    batches: at(3),
    setup_link: at(90),
    least_run: [{ value: 90, lower: 20 }],
    whole_batches: at(0),
  }),
  ...shown(
    route({
      modes: [{ mode: 'Truck', load: 40 }],
      lanes: [{ ...LANE, mode: 'Truck', cost: 1, fixed_cost: 9, min_lot: 20, load_cost: 100 }],
    }),
    700 - 9 - 300,
    {
      lane_used: at(1),
      loads: at(3),
      lane_link: at(100),
      least_shipment: [{ value: 100, lower: 20 }],
      whole_loads: at(-20),
    },
  ),
  ...shown(goods({ demand: 15, buy_price: 10 }, { price_breaks: BREAKS }), -120, {
    break_reached: at(1, PALLET),
    break_bought: at(15, PALLET),
    break_from: [{ value: 15, lower: 10 }, PALLET],
    break_to: at(-5),
    break_link: at(0),
    one_break: at(1),
    break_within: at(0),
    below_breaks: at(10),
  }),
  ...shown(
    goods(
      { buy_price: 2, buy_max: 6 },
      { orders: [{ order: 'O', material: 'A', ...P1, quantity: 10, price: 5, shortage_cost: 1 }] },
    ),
    18 - 4,
    {
      deliver: at(6),
      undelivered: at(4),
      order: [{ value: 10, dual: -1 }],
    },
  ),
  ...shown(
    goods({ buy_price: 2 }, { orders: [{ order: 'O', material: 'A', ...P1, quantity: 10, price: 5, whole: true }] }),
    30,
    {
      deliver_whole: at(1),
      whole_order: at(0),
    },
  ),
  ...shown(
    goods(
      { buy_price: 0, buy_max: 4, demand: 10, late_cost: 1, shortage_cost: 9 },
      { periods: [P1, { ...P2, demand_factor: 0 }] },
    ),
    -4 - 18,
    {
      owed: at(4),
      still_owed: at(0),
    },
  ),
  ...shown(goods({ buy_price: 1, buy_max: 6, safety_stock: 10, safety_cost: 3 }), -6 - 12, {
    below_safety: at(4),
    safety: [{ value: 10, dual: -3 }],
  }),
  ...shown(blend({ Ore: { max_share: 0.7 } }, []), 800 - 30 * 2, {
    ingredient: at(70, { material: 'Ore' }),
    blend: at(0),
    most_share: [{ value: 70, dual: 2 }],
  }),
  ...shown(blend({ Scrap: { min_share: 0.4 } }, []), 800 - 40 * 2, { least_share: [{ value: 40, dual: -2 }] }),
  ...shown(blend({}, [{ element: 'Iron', min: 2 }]), 800 - 20 * 2, { least_content: [{ value: 200, dual: -0.2 }] }),
  ...shown(blend({}, [{ element: 'Sulphur', max: 1 }]), 800 - 80 * 2, { most_content: [{ value: 100, dual: 0.4 }] }),
  ...shown(crew({ add_cost: 5, overtime: 4, overtime_cost: 1 }), 800 - 150 - 15 - 10, {
    units: at(3),
    units_added: at(3),
    overtime: at(10),
    unit_capacity: [{ value: 90, dual: 1 }],
    overtime_limit: [{ value: 10, upper: 12 }],
    unit_change: at(0),
  }),
  ...shown(crew({ drop_cost: 5 }, { facilities: [{ facility: 'Mill', opening_units: 6 }] }), 800 - 200 - 10, {
    units_dropped: at(2),
  }),
  ...shown(crew({ min: 2 }, SHUT), 0, { least_units: at(0), units_link: at(0) }),
  ...shown(mill({ ...SHUT, activity_periods: [{ ...ROLL, rate: Infinity }] }), 0, { activity_link: at(0) }),
  ...shown(perishable('Plant'), 70 - 3, { waste: at(3, P2), shelf_life: at(0) }),
  ...shown(perishable('Town', { lanes: [{ ...LANE, cost: 1 }] }), 70 - 7, {
    aged_stock: at(3, { ...P1, expires: 'P2' }),
    aged_shipment: at(7, { ...P1, expires: 'P2' }),
    aged_use: at(3, { ...TOWN, ...P2 }),
    age_balance: at(0, TOWN),
    stock_ages: at(0, P1),
    shipment_ages: at(0, P1),
  }),
  // Of the 8 that arrive, none can go. So the 2 with a date go, and 8 - 3 are held at 1 each.
  ...shown(
    goods(
      { sell_price: 10, sell_max: 3, hold_cost: 1 },
      {
        opening_stock: [{ material: 'A', quantity: 2 }],
        expiring_stock: [{ material: 'A', ...P1, quantity: 2 }],
        scheduled_receipts: [{ material: 'A', ...P1, quantity: 8 }],
      },
    ),
    30 - 5,
    { dated_waste: [{ value: 0, dual: 1 }] },
  ),
  ...shown(ruled('period', { max: 60, penalty: 3 }), 800 - 120, { rule: [{ value: 60, dual: 3 }], rule_over: at(40) }),
  ...shown(ruled('horizon', { min: 130, penalty: 3 }), 800 - 90, {
    horizon_rule: [{ value: 130, dual: -3 }],
    rule_under: at(30),
  }),
};
