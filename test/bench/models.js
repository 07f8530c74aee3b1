// Seeded models. At scale 1 each has about as many variables and constraints as the beverages example.
import { examplePath, makeData, openModel } from '../../dist/src/index.js';

const names = (word, count) => Array.from({ length: Math.round(count) }, (_, n) => `${word} ${n + 1}`);
const PERIODS = names('Month', 12);

/** Numbers between two limits, to two decimals, from a Lehmer generator. */
function random(seed) {
  return (low, high) =>
    Math.round(100 * (low + ((high - low) * (seed = (seed * 48271) % 2147483647)) / 2147483647)) / 100;
}

/** Collects rows by table. */
function tables() {
  const rows = { periods: PERIODS.map((period) => ({ period })) };
  return { add: (table, row) => (rows[table] ??= []).push(row), finish: () => makeData(rows) };
}

/** Packers fill depots against seasonal demand. With `hours`, lines count hours and each product has its own rate. */
export function network(scale, { seed = 1994, counts = [50, 5, 10], hours = false } = {}) {
  const between = random(seed);
  const { add, finish } = tables();
  const [products, depots, packers] = [
    names('SKU', counts[0] * scale),
    names('DC', counts[1]),
    names('Packer', counts[2]),
  ];
  // Space and capacity keep in step with demand, whatever the shape.
  const space = (scale * counts[0]) / 50;
  const capacity = (space * 2 * counts[1]) / counts[2];
  for (const site of [...depots, ...packers]) add('sites', { site });
  for (const material of products) add('materials', { material, unit: 'cases' });

  for (const site of depots) {
    const storage_area = `${site} floor`;
    add('site_periods', { site, in_cost: between(0.06, 0.12), out_cost: between(0.06, 0.12) });
    add('storage_areas', { storage_area, site });
    add('storage_periods', { storage_area, max: space * between(400_000, 600_000) });
    for (const from_site of [...depots, ...packers])
      if (from_site !== site) add('lanes', { from_site, to_site: site, cost: between(0.3, 2.5) });
    for (const material of products) {
      const mean = between(500, 7000);
      add('storage_materials', { storage_area, material });
      add('opening_stock', { material, site, quantity: mean });
      add('material_periods', { material, site, hold_cost: 0.17, cover: 1 });
      PERIODS.forEach((period, t) => {
        const season = 1 - 0.35 * Math.cos((Math.PI * t) / 6);
        add('material_periods', { material, site, period, demand: Math.round(mean * season * between(0.85, 1.15)) });
      });
    }
  }

  packers.forEach((site, p) => {
    const contract = p < 4 ? `${site} contract` : undefined;
    if (contract) add('facilities', { facility: contract, site });
    if (contract) add('facility_periods', { facility: contract, cap_min: capacity * between(20_000, 40_000) });
    for (const line of [0, 1, 2]) {
      const facility = `${site} line ${line + 1}`;
      add('facilities', { facility, site });
      add('facility_periods', {
        facility,
        cap_max: (capacity * between(30_000, 70_000)) / (hours ? 100 : 1),
        reliability: 0.96,
      });
      for (const material of products.filter((_, n) => n % 3 === line)) {
        const key = { facility, activity: `Pack ${material}` };
        add('activities', key);
        add('activity_periods', { ...key, rate: hours ? between(80, 130) : 1, cost: between(5.5, 7.5) });
        add('activity_flows', { ...key, material, direction: 'out', quantity: 1 });
        if (contract) add('activity_uses', { ...key, uses_facility: contract, capacity: 1 });
      }
    }
  });
  return finish();
}

/** 6 × `scale` lines share twenty ores. Each takes 50 grades through four stages of three facilities. */
export function plant(scale) {
  const between = random(1997);
  const { add, finish } = tables();
  const stages = ['Melt', 'Cast', 'Roll', 'Coat'];
  const raws = names('Ore', 20);
  for (const material of raws) {
    add('materials', { material, unit: 't' });
    add('material_periods', { material, buy_price: between(80, 140), buy_max: scale * between(4000, 6000) });
  }
  add('materials', { material: 'Scrap', unit: 't' });
  add('material_periods', { material: 'Scrap', sell_price: 30, sell_max: Infinity });
  const facilitiesOf = (line, stage) => names(`Line ${line + 1} ${stage}`, 3);
  for (let line = 0; line < 6 * scale; line++) {
    for (const facility of stages.flatMap((stage) => facilitiesOf(line, stage))) {
      add('facilities', { facility, unit: 'h' });
      add('facility_periods', { facility, cap_max: between(60, 90) });
    }
  }

  for (const [n, grade] of names('Grade', 300 * scale).entries()) {
    let input = raws[Math.floor(between(0, raws.length - 0.01))];
    for (const stage of stages) {
      const material = `${grade} ${stage.toLowerCase()}`;
      add('materials', { material, unit: 't' });
      for (const facility of facilitiesOf(Math.floor(n / 50), stage)) {
        const key = { facility, activity: grade };
        const kept = between(0.9, 0.99);
        add('activities', key);
        add('activity_periods', { ...key, rate: between(30, 70), cost: between(15, 40) });
        add('activity_flows', { ...key, material: input, direction: 'in', quantity: 1 });
        add('activity_flows', { ...key, material, direction: 'out', quantity: kept });
        add('activity_flows', { ...key, material: 'Scrap', direction: 'out', quantity: 0.995 - kept });
      }
      input = material;
    }
    add('material_periods', { material: input, hold_cost: between(4, 12), stock_max: between(100, 400) });
    const price = between(330, 450);
    for (const period of PERIODS)
      add('material_periods', {
        material: input,
        period,
        sell_price: price + between(-20, 20),
        sell_max: between(50, 400),
      });
  }
  return finish();
}

/** The data of each model at a scale. */
export const MODELS = {
  network,
  reseeded: (scale) => network(scale, { seed: 7 }),
  wide: (scale) => network(scale, { seed: 2024, counts: [22, 10, 8], hours: true }),
  beverages: async () => (await openModel(examplePath('beverages'))).data,
  plant,
};
