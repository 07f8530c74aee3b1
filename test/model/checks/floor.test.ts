import { expect, test } from 'vitest';
import { memoryPlan } from '../../../src/index.js';
import { tiny } from '../../engine/helpers.js';
import { crew, feed, feedMill, MIX, order, rule } from '../../support/feed-mill.js';

const said = async (data) =>
  (await memoryPlan(data).check()).map(
    ({ severity, table, column, message }) => `${severity} ${table}.${column}: ${message}`,
  );
const protein = (material, cells) => ({ compositions: { material, element: 'Protein', ...cells } });
const shares = (cells) => ({
  ingredients: ['Corn', 'Soy', 'Fish'].map((material) => ({ ...MIX, material, ...cells })),
});
const soy = (cells) => ({ material_periods: { material: 'Soy', ...cells } });

// prettier-ignore
test.each([
  [{ activity_flows: { ...MIX, material: 'Dust', direction: 'out' }, material_periods: { material: 'Dust', waste_cost: 0 }, ...protein('Dust', { max: 5 }) }, 'error activity_flows.material: Mix is a blend, and its outputs Feed and Dust each have'],
  [feed({ safety_stock: 5 }), 'error material_periods.safety_cost: Feed has a safety_stock but no safety_cost.'],
  [feed({ period: 'Feb', safety_cost: 5 }), 'error material_periods.safety_stock: Feed has a safety_cost but no safety_stock in Feb.'],
  [{ opening_stock: { material: 'Feed', quantity: 5 }, expiring_stock: { material: 'Feed', period: 'Jan', quantity: 8 } }, 'error expiring_stock.quantity: The expiring stock of Feed adds up to 8, but its opening stock is 5.'],
  [crew({ period: 'Jan' }), 'error capacity_units.size: Mixer has capacity units, but no size for them in Feb and Mar.'],
  [crew({ min: 3, max: 2 }), 'error capacity_units.min: min (3) is above max (2).'],
  [rule({ max: 5 }, { facility: 'Mixer' }), 'error rule_terms.facility: bought is not counted by facility.'],
  [{ ...order(), facility_periods: { facility: 'Mixer', cap_max: 100 } }, 'error orders.quantity: In Jan, the plan needs 150 t of Feed, but at most 100 can be had: 50 short.'],
  [{ ...order(), ...crew({ max: 2 }) }, 'Capacity of the units of Mixer, 80 (capacity_units.max)'],
  [{ ...order(), activity_periods: { ...MIX, lag: 1 } }, 'arrives too late: activity_periods.lag is 1 period for Mixer / Mix'],
  [shares({ min_share: 0.4 }), 'warning ingredients.min_share: The least shares of Mix add up to 120%, so it cannot run.'],
  [shares({ max_share: 0.3 }), 'warning ingredients.max_share: The most shares of Mix add up to 90%, so it cannot run.'],
  [{ ...shares({ max_share: 0.5 }), ...protein('Feed', { min: 56 }) }, 'warning compositions.min: No mix of Corn, Soy and Fish has more than 55 of Protein, so Mix cannot make Feed.'],
  [protein('Soy', { max: 60 }), 'warning compositions.max: No blend makes Soy or counts on these limits'],
  [{ ingredients: { ...MIX, material: 'Bran' } }, 'warning ingredients.material: Bran has no source, so it never goes into Mix.'],
  [soy({ buy_lag: 1, buy_min: 2 }), 'warning material_periods.buy_min: This minimum lapses in Mar'],
  [{ offers: { supplier: 'Acme', material: 'Soy', price: 9, min: 1, max: 5, lag: 2 } }, 'warning offers.min: This minimum lapses in Feb and Mar'],
  [{ offers: { supplier: 'Acme', material: 'Soy', max: 5 } }, 'warning offers.price: It has no price, so Soy is free.'],
  [feed({ buy_lag: 1 }), 'warning material_periods.buy_lag: Feed has a buy_lag but no buy_price'],
  [{ price_breaks: { material: 'Feed', tier: 'Bulk', quantity: 5, price: 1 } }, 'warning price_breaks.material: Feed has no buy_price for this break'],
  [order({ material: 'Soy', price: undefined }), 'warning orders.price: SO-1 has no price, and Soy has no sell_price'],
  [order({ quantity: undefined }), 'warning orders.quantity: SO-1 has no quantity'],
  [order({ period: undefined }), 'warning orders.period: SO-1 names no period'],
  [order({ material: 'Bran', shortage_cost: 1 }), 'warning orders.material: Bran is ordered but has no source.'],
  [feed({ late_cost: 2 }), 'warning material_periods.late_cost: Feed has a late_cost but no demand'],
  [{ material_periods: [{ material: 'Feed', demand: 9, late_cost: 2 }, { material: 'Feed', period: 'Mar', sell_price: 205 }] }, 'warning material_periods.late_cost: The sell_price of Feed rises by 5 after Feb, more than its late_cost of 2.'],
  [{ materials: { material: 'Feed', closing_value: 9 } }, 'warning materials.closing_value: Feed cannot be stocked'],
  [feed({ safety_stock: 9, safety_cost: 1, stock_max: 5 }), 'warning material_periods.safety_stock: safety_stock is above stock_max'],
  [{ facilities: { facility: 'Mixer', opening_units: 2 } }, 'warning facilities.opening_units: Mixer has no row in capacity_units'],
  [{ ...crew(), facilities: { facility: 'Mixer', opening_units: 2.5 } }, 'warning facilities.opening_units: Mixer starts with a part of a unit'],
  [crew({ overtime_cost: 5 }), 'warning capacity_units.overtime_cost: overtime_cost has no effect without overtime.'],
  [crew({ overtime: 5 }), 'warning capacity_units.overtime_cost: Overtime has no cost'],
  [{ settings: { name: 'interest_days', value: 365 } }, 'warning settings.value: interest_days has no effect'],
  [rule({ max: 5 }, { material: 'Feed' }), 'warning rule_terms.material: The model has no bought for Feed, so this term adds nothing to Cap.'],
  [{ ...rule({ max: 5 }), rule_terms: [] }, 'warning rules.rule: Cap counts nothing.'],
  [rule({ penalty: 5 }), 'warning rules.rule: Cap has no limit'],
  [{ ...rule({}, {}, { span: 'horizon' }), rule_periods: [{ rule: 'Cap', max: 5 }, { rule: 'Cap', period: 'Feb', max: 1 }] }, 'warning rule_periods.period: Cap holds once for the whole horizon'],
])('check names the cell in %j', async (changes, text) => {
  expect(await said(feedMill(changes))).toEqual([expect.stringContaining(text)]);
});

// prettier-ignore
test.each([
  {},
  { ...order({ late_cost: 1 }), facility_periods: { facility: 'Mixer', cap_max: 100 } },
  { ...order(), ...crew({ max: 3, overtime: 10, overtime_cost: 1 }) },
  { ...order({ period: 'Feb' }), activity_periods: { ...MIX, lag: 1 } },
  { ...soy({ buy_price: undefined }), offers: { supplier: 'Acme', material: 'Soy', price: 9 } },
  { ...feed({ demand: 50, late_cost: 1 }), facility_periods: [{ facility: 'Mixer', cap_max: 100 }, { facility: 'Mixer', period: 'Jan', cap_max: 0 }] },
  { facility_flows: { facility: 'Mixer', material: 'Soy', direction: 'in', max: 9 } },
  { compositions: [{ material: 'Corn', element: 'Energy', min: 3000 }, { material: 'Feed', element: 'Energy', min: 2000 }] },
  { ...crew(), facility_periods: { facility: 'Mixer', period: 'Feb', cap_max: 10 } },
  rule({ min: -5, max: 5 }, { measure: 'consumed', activity: 'Mix', facility: 'Mixer', previous_factor: -1 }),
])('check finds nothing in %j', async (changes) => expect(await said(feedMill(changes))).toEqual([]));

test('a load cost needs a load', async () => {
  const data = tiny({
    lanes: [{ from_site: 'A', to_site: 'B', load_cost: 5 }],
    material_periods: [{ material: 'Bar', site: 'A', buy_price: 1 }],
  });
  expect(await said(data)).toEqual([
    expect.stringContaining('error lanes.load_cost: The lane has a load_cost, but no load'),
  ]);
});

test('a plant without blends hears once, and only from check, that its compositions steer nothing', async () => {
  const data = tiny({ compositions: ['Ore', 'Slab'].map((material) => ({ material, element: 'Iron', min: 50 })) });
  expect(await said(data)).toEqual([expect.stringContaining('warning compositions.min: No blend reads')]);
  expect(memoryPlan(data).findings()).toEqual([]);
});
