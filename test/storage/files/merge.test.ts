import { expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { diffData } from '../../../src/storage/files/diff-data.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { fileOf, folderOf, load, places, THINGS } from './helpers.js';

const change = { scenario: 'Boom', table: 'material_periods', column: 'demand', operation: 'scale' };
const base = {
  ...makeData({
    periods: [{ period: 'Jan' }, { period: 'Feb' }],
    materials: [{ material: 'Coils', unit: 't' }, { material: 'Bands' }],
    scenarios: [{ scenario: 'Boom' }],
    scenario_changes: [
      { ...change, value: 2 },
      { ...change, value: 3 },
    ],
  }),
  material_periods: [
    { id: 4, material: 'Coils', period: 'Jan', demand: 5, sell_price: 30 },
    { id: 9, material: 'Bands', demand: 7 },
  ],
};
const merge = (name, text, into = base) => loadSource(fileOf(name, text), { base: into, mode: 'merge' });

test('a folder replaces everything', async () => {
  expect((await load({}, { base, mode: 'replace' })).data).toEqual((await loadSource(folderOf(THINGS))).data);
});

test("one table's file replaces only that table", async () => {
  const { data, findings } = await loadSource(fileOf('material_periods.csv', 'material,demand\ncoils,1'), { base });
  expect(findings).toEqual([]);
  expect(data).toEqual({ ...base, material_periods: [{ id: 1, material: 'Coils', demand: 1 }] });
  expect(data.materials).toBe(base.materials);
});

test('replacing names respells the rows that use them, and refuses to orphan any', async () => {
  const { data, findings } = await loadSource(fileOf('materials.csv', 'material\nCOILS'), { base });
  expect(data.material_periods[0].material).toBe('COILS');
  expect(findings).toMatchObject([{ table: 'material_periods', row: 9, message: 'There is no material "Bands".' }]);
});

test('a merge keeps ids and absent columns, clears blank cells and adds new rows last', async () => {
  const { data, findings, locate } = await merge(
    'material_periods.csv',
    'material,site,period,demand\nBands,,Feb,1\nCOILS,Main,jan,6\nBands,,,',
  );
  expect(findings).toEqual([]);
  expect(data.material_periods).toStrictEqual([
    { id: 4, material: 'Coils', period: 'Jan', demand: 6, sell_price: 30 },
    { id: 9, material: 'Bands' },
    { id: 10, material: 'Bands', period: 'Feb', demand: 1 },
  ]);
  expect(locate({ table: 'material_periods', row: 4 }).line).toBe(3);
  expect(diffData(base, data)).toEqual([
    {
      table: 'material_periods',
      key: { material: 'Coils', period: 'Jan' },
      kind: 'changed',
      column: 'demand',
      from: 5,
      to: 6,
    },
    { table: 'material_periods', key: { material: 'Bands' }, kind: 'changed', column: 'demand', from: 7 },
    { table: 'material_periods', key: { material: 'Bands', period: 'Feb' }, kind: 'added' },
  ]);
});

test('a blank site merges with the only site', async () => {
  const sited = { ...base, sites: [{ id: 1, site: 'Linz' }] };
  const { data } = await merge('material_periods.csv', 'material,site,demand\nBands,linz,8', sited);
  expect(data.material_periods.slice(1)).toEqual([{ id: 9, material: 'Bands', demand: 8 }]);
});

test('a wide merge clears cells, but adds no blank rows', async () => {
  const { data } = await merge('material_periods.csv', 'material,column,Jan,Feb\nCoils,demand,,2\nBands,cover,,1');
  expect(data.material_periods).toEqual([
    { id: 4, material: 'Coils', period: 'Jan', sell_price: 30 },
    base.material_periods[1],
    { id: 10, material: 'Coils', period: 'Feb', demand: 2 },
    { id: 11, material: 'Bands', period: 'Feb', cover: 1 },
  ]);
});

test('a key twice in a merged file is an error', async () => {
  expect(places(await merge('materials.csv', 'material,unit\nCoils,kg\ncoils,lb'))).toEqual([
    ['error', 'materials.csv', 3, 'material'],
  ]);
});

test('repeated scenario changes pair up in order, so merging twice changes no more', async () => {
  const text = `scenario,table,column,operation,value${[2, 4, 5].map((value) => `\nBoom,material_periods,demand,scale,${value}`).join('')}`;
  const { data } = await merge('scenario_changes.csv', text);
  expect(data.scenario_changes.map((row) => [row.id, row.value])).toEqual([
    [1, 2],
    [2, 4],
    [3, 5],
  ]);
  expect((await merge('scenario_changes.csv', text, data)).data).toEqual(data);
});

test('a merge says that it cannot put a period first', async () => {
  const loaded = await merge('periods.csv', 'period\nDec\nJan\nFeb');
  expect(loaded.data.periods.map((row) => row.period)).toEqual(['Jan', 'Feb', 'Dec']);
  expect(places(loaded)).toEqual([['warning', 'periods.csv', 2, 'period']]);
});

test('a difference ignores ids, and order except where it has a meaning', () => {
  const periods = (...names) => makeData({ periods: names.map((period) => ({ period })) });
  const moves = (after) =>
    diffData(periods('A', 'B', 'C'), after).map((each) =>
      [each.key.period, each.kind, each.from, each.to].join(' ').trim(),
    );
  expect(
    diffData(base, { ...base, materials: base.materials.toReversed().map((row, id) => ({ ...row, id })) }),
  ).toEqual([]);
  expect(moves(periods('B', 'A', 'C'))).toEqual(['B changed 2 1', 'A changed 1 2']);
  expect(moves(periods('B', 'C', 'D'))).toEqual(['A removed', 'D added']);
  expect(moves(periods('C', 'B'))).toEqual(['A removed', 'C changed 3 1']);
});
