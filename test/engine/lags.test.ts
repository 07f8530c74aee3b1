import { describe, expect, test } from 'vitest';
import { memoryPlan } from '../../src/library/open-plan.js';
import { keysOf, subjectKeysOf, valuesOf } from '../../src/model/catalogue/catalogue.js';
import { FAMILIES } from '../../src/engine/formulation/families.js';
import { LAGS } from '../../src/model/data/lags.js';
import { pin } from '../../src/model/edits/pin.js';
import { solve, tiny } from './helpers.js';

const LANE = { from_site: 'Port', to_site: 'Shop' };
const SOLD = { material: 'Box', site: 'Shop', sell_price: 10, demand: 10, hold_cost: 0.1 };
const BOUGHT = { material: 'Box', site: 'Port', buy_price: 2 };
const shop = (tables) =>
  tiny({ lanes: [{ ...LANE, lag: 1 }], material_periods: [BOUGHT, { ...SOLD, shortage_cost: 1 }], ...tables }, [
    'P1',
    'P2',
    'P3',
  ]);
const check = (data) => memoryPlan(data).check();

test.each(Object.entries(LAGS))('the lag of %s names a family, and columns that exist', (kind, lag) => {
  expect(FAMILIES[kind].keys).toEqual(expect.arrayContaining([...subjectKeysOf(lag.table)]));
  expect(valuesOf(lag.table)).toContain(lag.column);
  for (const [table, column] of Object.entries(lag.minimums)) {
    expect(valuesOf(table)).toContain(column);
    expect(keysOf(table)).toEqual(expect.arrayContaining([...keysOf(lag.table)]));
  }
});

describe('a minimum that would arrive after the horizon', () => {
  const lanes = (...more) => ({ lanes: [{ ...LANE, lag: 1 }, ...more] });
  const change = { scenario: 'Slow', table: 'lanes', column: 'lag', value: 2 };
  test.each([
    ['in its own period', lanes({ ...LANE, period: 'P3', min: 50 }), { table: 'lanes', key: { period: 'P3' } }, 'P3'],
    ['for every period', { lanes: [{ ...LANE, lag: 2, min: 5 }] }, { table: 'lanes', value: 5 }, 'P2 and P3'],
    ['of one material', { lane_materials: [{ ...LANE, material: 'Box', min: 5 }] }, { table: 'lane_materials' }, 'P3'],
    [
      'in a scenario',
      { ...lanes({ ...LANE, period: 'P2', min: 5 }), scenarios: [{ scenario: 'Slow' }], scenario_changes: [change] },
      { scenario: 'Slow' },
      'P2',
    ],
  ])('%s is a warning on its cell', async (_, tables, cell, periods) => {
    const message = expect.stringContaining(`lapses in ${periods}: lanes.lag is`);
    expect(await check(shop(tables))).toMatchObject([{ severity: 'warning', column: 'min', message, ...cell }]);
  });

  test('is silent once it is 0 there', async () => {
    const data = shop({
      lanes: [
        { ...LANE, lag: 1, min: 5 },
        { ...LANE, period: 'P3', min: 0 },
      ],
    });
    expect(await check(data)).toEqual([]);
  });

  test('cannot be made by a pin', async () => {
    const key = { ...LANE, material: 'Box' };
    expect(() => pin(shop({}), 'ship', { ...key, period: 'P3' }, 5)).toThrow(/pinned in P3: lanes.lag is 1 period/);
    const { rows } = await solve(pin(shop({}), 'ship', key, 5));
    expect(rows('shipments').map((row) => row.shipped)).toEqual([5, 5]);
  });
});

describe('a source that is too late', () => {
  const firm = { material_periods: [BOUGHT, SOLD] };
  const opening = (quantity) => ({ opening_stock: [{ material: 'Box', site: 'Shop', quantity }] });
  const twoLegs = [
    { from_site: 'Port', to_site: 'Hub', lag: 1 },
    { from_site: 'Hub', to_site: 'Shop' },
  ];
  test.each([
    ['with nothing on hand', firm, 'Port / Shop'],
    ['with too little on hand', { ...firm, ...opening(10), lanes: [{ ...LANE, lag: 2 }] }, 'Port / Shop'],
    ['on an earlier leg', { ...firm, lanes: twoLegs }, 'Port / Hub'],
  ])('%s is named by check and by solve', async (_, tables, lane) => {
    const named = expect.stringMatching(`lanes.lag is . periods? for ${lane}`);
    expect(await check(shop(tables))).toMatchObject([{ severity: 'error', message: named }]);
    const { explanation } = await solve(shop(tables));
    expect(explanation).toContainEqual(expect.objectContaining({ table: 'lanes', column: 'lag', message: named }));
  });

  test('is not blamed for a shortage that would be there anyway', async () => {
    const data = shop({ ...opening(10), material_periods: [{ ...BOUGHT, buy_max: 0 }, SOLD] });
    expect((await check(data))[0]).toMatchObject({ severity: 'error', message: expect.not.stringContaining('lag') });
  });
});
