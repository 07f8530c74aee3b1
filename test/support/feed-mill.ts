import { tiny } from '../engine/helpers.js';

export const MIX = { facility: 'Mixer', activity: 'Mix' };

/**
 * Feed needs 20 of protein, from corn (10, at 100) and soy (50, at 300): a quarter soy, at 150 a tonne. A unit of
 * protein then costs 5, so fish meal (60, at 400) is worth 350. The figures are made up.
 */
export function feedMill(changes = {}, periods = ['Jan', 'Feb', 'Mar']) {
  const prices = { Corn: 100, Soy: 300, Fish: 400 };
  const tables = {
    facilities: [{ facility: 'Mixer', unit: 'hours' }],
    activity_flows: [{ ...MIX, material: 'Feed', direction: 'out' }],
    ingredients: Object.keys(prices).map((material) => ({ ...MIX, material })),
    compositions: [
      ...Object.entries({ Corn: 10, Soy: 50, Fish: 60 }).map(([material, content]) => ({
        material,
        element: 'Protein',
        content,
      })),
      { material: 'Feed', element: 'Protein', min: 20 },
    ],
    material_periods: [
      ...Object.entries(prices).map(([material, buy_price]) => ({ material, buy_price })),
      { material: 'Feed', sell_price: 200, sell_max: 100 },
    ],
  };
  // A row with the names of one that is there changes it.
  const isSame = (a, b) => ['material', 'element', 'facility', 'period'].every((name) => a[name] === b[name]);
  for (const [table, given] of Object.entries(changes)) {
    const [rows, old] = [[given].flat(), tables[table] ?? []];
    tables[table] = [
      ...old.map((row) => ({ ...row, ...rows.find((each) => isSame(each, row)) })),
      ...rows.filter((row) => !old.some((each) => isSame(each, row))),
    ];
  }
  const named = [...new Set(Object.values(tables).flatMap((rows) => rows.flatMap((row) => row.material ?? [])))];
  tables.materials = named.map((material) => ({
    material,
    unit: 't',
    ...tables.materials?.find((row) => row.material === material),
  }));
  return tiny(tables, periods);
}

export const feed = (cells) => ({ material_periods: { material: 'Feed', ...cells } });
export const order = (cells) => ({
  orders: { order: 'SO-1', material: 'Feed', period: 'Jan', quantity: 150, price: 260, ...cells },
});
export const rule = (limits, term, cells = {}) => ({
  rules: { rule: 'Cap', unit: 't', ...cells },
  rule_periods: { rule: 'Cap', ...limits },
  rule_terms: { rule: 'Cap', measure: 'bought', material: 'Soy', ...term },
});
export const crew = (cells) => ({ capacity_units: { facility: 'Mixer', size: 40, cost: 600, ...cells } });
