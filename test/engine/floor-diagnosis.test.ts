import { expect, test } from 'vitest';
import { applyMend } from '../../src/engine/diagnosis/apply-mend.js';
import { crew, feed, feedMill, MIX, order, rule } from '../support/feed-mill.js';
import { solve } from './helpers.js';

const mixer = (...rows) => ({ facility_periods: rows.map((cells) => ({ facility: 'Mixer', ...cells })) });
const needed = feed({ demand: 100 });
const protein = (cells) => ({ compositions: { material: 'Feed', element: 'Protein', ...cells } });

// prettier-ignore
test.each([
  ['an order', { ...order(), ...mixer({ cap_max: 100 }) }, 'orders.quantity', 100],
  ['a whole order', { ...order({ whole: true, late_cost: 1 }), ...mixer({ cap_max: 100 }) }, 'orders.whole', false],
  ['a specification', { ...order(), ...protein({ min: 65 }) }, 'compositions.min', 60],
  ['a share', { ...order(), ingredients: ['Soy', 'Fish'].map((material) => ({ ...MIX, material, max_share: material === 'Soy' ? 0.1 : 0 })) }, 'ingredients.max_share', 0.25],
  ['whole crews', { ...order(), ...crew({ max: 2 }) }, 'capacity_units.max', 4],
  ['the pace of hiring', { ...order(), ...crew({ add_max: 1 }) }, 'capacity_units.add_max', 4],
  ['a rule', { ...order(), ...rule({ max: 90 }, { measure: 'made', material: 'Feed' }) }, 'rule_periods.max', 150],
  ['a rule whose least must go below 0', { ...order(), ...rule({ min: 0 }, { measure: 'sold', material: 'Feed', factor: -1 }) }, 'rule_periods.min', -150],
  ['a rule for the horizon', { ...needed, ...rule({ max: 250 }, { measure: 'sold', material: 'Feed' }, { span: 'horizon' }) }, 'rule_periods.max', 300],
  ['an offer', { offers: { supplier: 'Acme', material: 'Soy', period: 'Jan', min: 500, price: 1 } }, 'offers.min', 100],
  ['a shelf life', { ...order({ period: 'Mar' }), ...feed({ hold_cost: 1 }), materials: { material: 'Feed', shelf_life: 1 }, ...mixer({ cap_max: 0 }, { period: 'Jan', cap_max: 500 }) }, 'materials.shelf_life', 2],
])('%s that leaves no plan is named, with a mend', async (_, changes, cell, to) => {
  const { status, data, explanation, mend } = await solve(feedMill(changes));
  expect(status).toBe('infeasible');
  const named = explanation.filter(({ table, column }) => `${table}.${column}` === cell);
  expect(named.map((blame) => blame.mend), JSON.stringify(explanation)).toContain(to);
  expect((await solve(applyMend(data, mend))).status, JSON.stringify(mend)).toBe('optimal');
});

test('a lead time that makes an order impossible is named', async () => {
  const { explanation } = await solve(feedMill({ ...order(), activity_periods: { ...MIX, lag: 1 } }));
  expect(explanation).toContainEqual(expect.objectContaining({ table: 'activity_periods', column: 'lag' }));
});

test.each([
  ['crews', { ...crew(), ...rule({ min: 1.2, max: 1.8 }, { measure: 'units', material: undefined }) }],
  ['batches', { ...needed, activity_periods: { ...MIX, batch: 30 } }],
])('whole %s that fit no limit get a mend', async (_, changes) => {
  const { data, explanation, mend } = await solve(feedMill(changes, ['Jan']));
  expect(explanation).not.toEqual([]);
  expect((await solve(applyMend(data, mend))).status).toBe('optimal');
});
