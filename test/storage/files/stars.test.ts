import { expect, test } from 'vitest';
import { makeData } from '../../../src/model/data/data.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { fileOf, load, places, said } from './helpers.js';

const rows = ({ data }, table) =>
  data[table].map((row) =>
    Object.values({ ...row, id: '' })
      .filter(String)
      .join(' '),
  );
const SITES = { 'sites.csv': 'site\nNorth\nSouth' };

test.each(['*,1,2\nbands,,3', 'bands,,3\n*,1,2'])(
  '* is every name, and a row that names one wins: %j',
  async (text) => {
    const loaded = await load({ 'material_periods.csv': `material,buy_price,sell_price\n${text}` });
    expect(rows(loaded, 'material_periods').sort()).toEqual(['Bands 3', 'Coils 1 2']);
    expect(loaded).toMatchObject({ findings: [], starredRows: 1 });
  },
);

test('fewer stars win, and two lines that are as exact must be settled by a third', async () => {
  const stock = (text) => load({ ...SITES, 'opening_stock.csv': `material,site,quantity\n*,*,1\nCoils,*,2\n${text}` });
  expect(rows(await stock(''), 'opening_stock')).toEqual([
    'Bands North 1',
    'Bands South 1',
    'Coils North 2',
    'Coils South 2',
  ]);
  expect(said(await stock('*,North,3'))).toContain('Lines 3 and 4 both reach this row');
  expect((await stock('*,North,3\nCoils,North,4')).findings).toEqual([]);
});

test('in the wide layout a line wins only for its own value', async () => {
  const loaded = await load({
    'material_periods.csv': 'material,column,*,Feb\n*,sell_price,5,6\n*,demand,1,\nCoils,demand,2,',
  });
  expect(loaded.data.material_periods).toMatchObject([
    { material: 'Bands', sell_price: 5, demand: 1 },
    { material: 'Bands', period: 'Feb', sell_price: 6 },
    { material: 'Coils', sell_price: 5, demand: 2 },
    { material: 'Coils', period: 'Feb', sell_price: 6 },
  ]);
});

test('it makes no lane from a site to itself, and no activity that a facility lacks', async () => {
  const loaded = await load({
    ...SITES,
    'lanes.csv': 'from_site,to_site\n*,*',
    'facilities.csv': 'facility\nMill\nSaw',
    'activities.csv': 'facility,activity\n*,Run\nSaw,Cut',
    'activity_periods.csv': 'facility,activity,cost\n*,*,1\n*,Cut,2',
  });
  expect(rows(loaded, 'lanes')).toEqual(['North South', 'South North']);
  expect(rows(loaded, 'activity_periods')).toEqual(['Mill Run 1', 'Saw Run 1', 'Saw Cut 2']);
});

test("in a merge it reaches the plan's own names", async () => {
  const { data: base } = await load({});
  expect(
    rows(await loadSource(fileOf('materials.csv', 'material,unit\n*,t'), { base, mode: 'merge' }), 'materials'),
  ).toEqual(['Coils t', 'Bands t']);
});

test('a fault in its line is told once, and so is a * that stands for nothing', async () => {
  const loaded = await load({
    'opening_stock.csv': 'material,quantity\n*,-1',
    'material_periods.csv': 'material,demand\n*,many',
    'mode_periods.csv': 'mode\n*',
  });
  expect(places(loaded)).toEqual([
    ['error', 'material_periods.csv', 2, 'demand'],
    ['error', 'opening_stock.csv', 2, 'quantity'],
    ['warning', 'mode_periods.csv', 2, 'mode'],
  ]);
});

test('a thing that is really called * is only itself', async () => {
  const loaded = await load({ 'materials.csv': 'material\nCoils\n*', 'opening_stock.csv': 'material,quantity\n*,1' });
  expect(rows(loaded, 'opening_stock')).toEqual(['* 1']);
  expect(said(loaded)).toContain('declares the name *');
});

test('too many rows are refused before they are made', async () => {
  const base = makeData({ materials: Array.from({ length: 1001 }, (_, i) => ({ material: `M${i}` })) });
  await expect(loadSource(fileOf('conversions.csv', 'material,to_material\n*,*'), { base })).rejects.toThrow(
    'at most 1,000,000',
  );
});
