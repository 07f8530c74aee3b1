const names = (word, count) => Array.from({ length: count }, (_, n) => `${word} ${String(n + 1).padStart(2, '0')}`);

/**
 * The tables of a made-up sauce plant, the same for the same seed. Kettles cook bases in batches, and lines fill
 * products from them after a changeover. Demand has a season, and the lines are nearly full at its peak.
 */
export function sauceTables({ seed = 1, products = 60, lines = 4, weeks = 13 } = {}) {
  let state = 7919 * seed;
  const between = (low, high, decimals = 0) =>
    Number((low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647).toFixed(decimals));
  const oneOf = (items) => items[Math.floor(between(0, items.length - 0.001, 3))];
  const periods = names('Week', weeks);
  const [raws, bases, fillers] = [names('Raw', 12), names('Base', Math.ceil(products / 6)), names('Line', lines)];
  const tables = { periods: periods.map((period) => ({ period })) };
  const add = (table, row) => (tables[table] ??= []).push(row);
  const addActivity = (key, terms, inputs, output) => {
    add('activities', key);
    add('activity_periods', { ...key, ...terms });
    for (const [material, quantity] of inputs) add('activity_flows', { ...key, material, direction: 'in', quantity });
    add('activity_flows', { ...key, material: output, direction: 'out' });
  };

  for (const material of raws) {
    add('materials', { material, unit: 'kg' });
    add('material_periods', { material, buy_price: between(0.6, 2.4, 2), hold_cost: 0.004 });
  }
  for (const material of bases) {
    add('materials', { material, unit: 'kg' });
    add('material_periods', { material, hold_cost: 0.03, waste_cost: 0.1 });
    const inputs = new Map([0, 1, 2].map(() => [oneOf(raws), between(0.2, 0.4, 2)]));
    const terms = { rate: 1500, setup_time: 1, setup_cost: between(150, 400), batch: 1000 };
    addActivity({ facility: 'Kettles', activity: `Cook ${material}` }, terms, inputs, material);
  }
  let [hours, kilograms] = [0, 0];
  names('Sauce', products).forEach((material, n) => {
    const [usual, content] = [Math.round(80 * 14 ** between(0, 1, 3)), between(4, 6, 1)];
    add('materials', { material, unit: 'cases' });
    add('material_periods', { material, hold_cost: between(0.04, 0.09, 2), shortage_cost: between(18, 30, 1) });
    add('opening_stock', { material, quantity: Math.round(usual * between(1, 3, 2)) });
    periods.forEach((period, t) => {
      const season = 1 + 0.25 * Math.sin((2 * Math.PI * t) / weeks);
      add('material_periods', { material, period, demand: Math.round(usual * season * between(0.75, 1.25, 2)) });
    });
    for (const facility of new Set([fillers[n % lines], oneOf(fillers)])) {
      const terms = {
        rate: oneOf([240, 300, 400, 500]),
        cost: between(0.55, 0.9, 2),
        setup_time: between(0.6, 1.8, 1),
        setup_cost: between(150, 450),
        min_lot: oneOf([300, 400, 600]),
      };
      addActivity({ facility, activity: `Fill ${material}` }, terms, [[bases[n % bases.length], content]], material);
    }
    hours += usual / 350 + 0.55;
    kilograms += usual * content;
  });
  for (const facility of [...fillers, 'Kettles']) {
    add('facilities', { facility, unit: 'hours' });
    add('facility_periods', {
      facility,
      cap_max: Math.ceil(facility === 'Kettles' ? (1.6 * kilograms) / 1500 + bases.length : (1.05 * hours) / lines),
    });
  }
  return tables;
}
