import type { TableName } from '../../src/model/catalogue/catalogue.js';
import type { Cells } from '../../src/model/data/data.js';
import type { Draft } from './random-model.js';

/** Changes the row for every period of each subject that `key` matches. */
function fill({ tables }: Draft, table: TableName, key: Cells, draw: () => Cells): void {
  tables[table] = tables[table].map((row) =>
    (table === 'periods' || row.period === undefined) &&
    Object.entries(key).every(([name, value]) => row[name] === value)
      ? { ...row, ...draw() }
      : row,
  );
}

/** Lead times, offers, blends, orders, backlog, shelf life, crews and rules. Crews are whole only among choices. */
export function addFloor(draft: Draft): void {
  const { add, timed, real, whole, chance, maybe, pick, periods, plants, choices, tables } = draft;
  if (chance(0.4)) add('settings', { name: 'interest_days', value: pick([90, 365]) });
  fill(draft, 'periods', { period: periods[0] }, () => ({ start: maybe(0.3, '2027-01-01') }));
  fill(draft, 'materials', {}, () => ({
    description: maybe(0.2, 'Drawn'),
    closing_value: maybe(0.3, real(0.1, 6)),
    shelf_life: maybe(0.3, whole(1, 2)),
  }));
  fill(draft, 'material_periods', { material: 'Scrap' }, () => ({ buy_lag: maybe(0.4, 1) }));
  fill(draft, 'material_periods', {}, () => ({ waste_cost: maybe(0.15, real(0, 4)) }));
  fill(draft, 'activity_periods', { activity: pick(['Press', 'Remelt', 'Roll']) }, () => ({ lag: maybe(0.5, 1) }));
  tables.material_periods = tables.material_periods.map((row) => ({
    ...row,
    ...(!row.period && row.demand !== undefined && chance(0.5) && { late_cost: real(1, 25) }),
    ...(!row.period &&
      row.hold_cost !== undefined &&
      chance(0.2) && { safety_stock: real(3, 12), safety_cost: real(0.5, 6) }),
  }));
  for (const { material, site, quantity } of tables.opening_stock)
    if (chance(0.4))
      add('expiring_stock', { material, site, period: pick(periods), quantity: real(0.1, 1) * Number(quantity) });

  for (const site of plants) {
    for (const supplier of ['Acme', 'Bolt'])
      if (chance(0.6))
        timed('offers', { supplier, material: pick(['Ore', 'Scrap']), site }, () => ({
          min: maybe(0.15, real(1, 4)),
          max: real(10, 50),
          price: real(6, 24),
          lag: maybe(0.3, 1),
        }));
    for (let n = whole(1, 3); n > 0; n--)
      add('orders', {
        order: `SO ${n}`,
        material: pick(['Coil', 'Plate', 'Slab']),
        site,
        period: pick(periods),
        customer: maybe(0.5, 'Builder'),
        quantity: real(5, 35),
        price: maybe(0.7, real(70, 180)),
        late_cost: maybe(0.7, real(1, 20)),
        shortage_cost: maybe(0.7, real(0, 30)),
        whole: maybe(choices ? 0.3 : 0, true),
      });
  }
  addBlend(draft);
  const crewed = pick(['Furnace', 'Mill', 'Annex']);
  fill(draft, 'facilities', { facility: crewed }, () => ({
    opening_units: maybe(0.6, whole(1, 3)),
    fractional: maybe(choices ? 0.2 : 1, true),
  }));
  timed('capacity_units', { facility: crewed }, () => ({
    size: real(4, 9),
    cost: real(5, 60),
    min: maybe(0.3, 1),
    max: maybe(0.7, whole(3, 5)),
    add_cost: maybe(0.6, real(5, 50)),
    drop_cost: maybe(0.5, real(5, 50)),
    add_max: maybe(0.4, whole(1, 2)),
    drop_max: maybe(0.3, whole(2, 3)),
    overtime: maybe(0.6, real(0.5, 2)),
    overtime_cost: real(5, 30),
  }));
  addRules(draft);
}

function addBlend({ add, timed, real, chance, maybe, plants }: Draft): void {
  const [site] = plants;
  const key = { facility: 'Mixer', activity: 'Mix' };
  add('materials', { material: 'Alloy', unit: 't' });
  timed('material_periods', { material: 'Alloy', site }, () => ({ sell_price: real(50, 110), sell_max: real(15, 40) }));
  add('facilities', { facility: 'Mixer', site });
  add('facility_periods', { facility: 'Mixer', cap_max: real(15, 45) });
  add('activities', key);
  add('activity_periods', { ...key, cost: real(1, 5) });
  add('activity_flows', { ...key, material: 'Alloy', direction: 'out' });
  if (chance(0.3)) add('facility_flows', { facility: 'Mixer', material: 'Ore', direction: 'in', max: real(4, 15) });
  for (const material of ['Ore', 'Scrap', 'Slab']) {
    timed('ingredients', { ...key, material }, () => ({
      min_share: maybe(0.25, real(0.05, 0.2)),
      max_share: maybe(0.5, real(0.5, 0.8)),
      yield: maybe(0.5, real(0.8, 1)),
    }));
    const low = { Ore: 1, Scrap: 4, Slab: 7 }[material]!;
    add('compositions', { material, element: 'Iron', content: real(low, low + 2) });
  }
  timed('compositions', { material: 'Alloy', element: 'Iron' }, () => ({
    min: real(3, 5),
    max: maybe(0.7, real(5, 6)),
  }));
  if (chance(0.4)) add('compositions', { material: 'Alloy', element: 'Carbon', max: real(0.03, 0.2) });
}

function addRules({ add, timed, real, chance, maybe, pick, periods, network }: Draft): void {
  const rules: Record<string, [() => Cells, ...Cells[]]> = {
    Carbon: [
      () => ({ max: real(25, 70), penalty: maybe(0.4, real(2, 30)) }),
      { measure: 'made', facility: 'Furnace', factor: real(0.5, 1.2) },
      { measure: 'used', facility: 'Mixer', factor: real(0.1, 0.5) },
      { measure: 'consumed', material: 'Ore', period: pick(periods), factor: 0.2 },
    ],
    Contract: [
      () => ({ min: real(20, 120), penalty: real(1, 15) }),
      { measure: 'bought', material: 'Scrap' },
      { measure: 'waste', material: 'Scrap', factor: -1 },
    ],
    Ramp: [
      () => ({ min: real(-6, -1), max: real(1, 6), penalty: maybe(0.4, real(5, 30)) }),
      { measure: 'level', activity: 'Mix', previous_factor: -1 },
    ],
    Mix: [
      () => ({ min: 0, penalty: maybe(0.5, real(5, 30)) }),
      { measure: 'sold', material: 'Alloy' },
      { measure: 'sold', material: 'Slab', factor: real(-0.4, -0.1) },
      { measure: 'stock', material: 'Ore', factor: 0.1 },
    ],
    Budget: [
      () => ({ max: real(1500, 5000), penalty: real(0.1, 1) }),
      { measure: 'purchases' },
      { measure: 'revenue', material: 'Alloy', factor: -0.1 },
      { measure: 'units', factor: 10 },
      ...(network ? [{ measure: 'shipped', site: 'North', to_site: 'Depot', mode: 'Rail' }] : []),
    ],
  };
  for (const [rule, [limits, ...terms]] of Object.entries(rules)) {
    if (chance(0.45)) continue;
    const horizon = rule === 'Contract' && chance(0.7);
    add('rules', { rule, unit: maybe(0.5, 't'), span: horizon ? 'horizon' : maybe(0.3, 'period') });
    if (horizon) add('rule_periods', { rule, ...limits() });
    else timed('rule_periods', { rule }, limits);
    for (const term of terms) add('rule_terms', { rule, ...term });
  }
}

/** Setups, least lots, batches, loads and price breaks. */
export function addLots(draft: Draft): void {
  const { add, real, chance, maybe, pick, plants } = draft;
  fill(draft, 'activity_periods', { facility: 'Mill' }, () => ({
    setup_cost: maybe(0.6, real(10, 300)),
    setup_time: maybe(0.4, real(1, 4)),
    min_lot: maybe(0.4, real(4, 12)),
    batch: maybe(0.25, real(2, 5)),
  }));
  fill(draft, 'material_periods', { material: 'Ore' }, () => ({
    buy_fixed_cost: maybe(0.5, real(10, 150)),
    buy_min_lot: maybe(0.3, real(10, 40)),
    buy_batch: maybe(0.2, real(5, 12)),
  }));
  fill(draft, 'offers', {}, () => ({
    fixed_cost: maybe(0.4, real(5, 60)),
    min_lot: maybe(0.3, real(4, 9)),
    batch: maybe(0.2, real(2, 5)),
  }));
  fill(draft, 'lanes', { to_site: 'Depot' }, () => ({
    fixed_cost: maybe(0.4, real(10, 80)),
    min_lot: maybe(0.3, real(5, 15)),
    load_cost: maybe(0.3, real(5, 30)),
  }));
  fill(draft, 'materials', { material: 'Scrap' }, () => ({ breaks_apply: maybe(0.6, pick(['all', 'extra'])) }));
  if (chance(0.6))
    add('price_breaks', {
      material: 'Scrap',
      site: plants[0],
      tier: 'Bulk',
      period: maybe(0.3, 'Jan'),
      quantity: real(15, 50),
      price: real(5, 12),
    });
}
