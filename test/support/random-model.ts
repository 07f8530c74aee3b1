import { TABLE_NAMES, type TableName } from '../../src/model/catalogue/catalogue.js';
import { makeData, type Cells, type Data } from '../../src/model/data/data.js';
import { addFloor, addLots } from './random-floor.js';

export interface Features {
  readonly network?: boolean;
  readonly choices?: boolean;
  readonly scenarios?: boolean;
  readonly floor?: boolean;
  readonly lots?: boolean;
}

/** Repeatable random draws. */
export function dice(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const whole = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  return {
    whole,
    /** With two decimals, so that ties are rare. */
    real: (low: number, high: number): number => Math.round(100 * (low + next() * (high - low))) / 100 + 0,
    chance: (share: number): boolean => next() < share,
    maybe: <T>(share: number, value: T): T | undefined => (next() < share ? value : undefined),
    pick: <T>(items: readonly T[]): T => items[whole(0, items.length - 1)]!,
  };
}

export type Draft = ReturnType<typeof startDraft>;

const RAW = ['Ore', 'Scrap'];
const GOODS = ['Coil', 'Plate'];
const CUSTOMERS = ['Town', 'City'];

function startDraft(seed: number, features: Features) {
  const random = dice(seed);
  const tables = Object.fromEntries(TABLE_NAMES.map((name) => [name, [] as Cells[]])) as Record<TableName, Cells[]>;
  const periods = ['Jan', 'Feb', 'Mar', 'Apr'].slice(0, random.whole(2, features.choices ? 3 : 4));
  const add = (table: TableName, row: Cells): void => void tables[table].push(row);
  /** A row for every period, and sometimes a row that overrides some of its cells in one. */
  const timed = (table: TableName, key: Cells, draw: () => Cells): void => {
    const cells = draw();
    add(table, { ...key, ...cells });
    const own = Object.entries(draw()).filter(([, value]) => value !== undefined && random.chance(0.6));
    if (own.length > 0 && random.chance(0.5))
      add(table, { ...key, period: random.pick(periods), ...Object.fromEntries(own) });
  };
  const plants = features.network ? ['North', 'South'] : [undefined];
  return { ...random, ...features, tables, periods, plants, add, timed };
}

/**
 * A small steel plant, the same for the same seed. Over many seeds it fills every table and column.
 * Minimums are low and every purchase has a maximum, so nearly all have an optimal plan.
 */
export function randomModel(seed: number, features: Features = {}): Data {
  const draft = startDraft(seed, features);
  addBasics(draft);
  for (const site of draft.plants) addTrade(draft, site);
  addFacilities(draft);
  if (features.network) addNetwork(draft);
  if (features.floor) addFloor(draft);
  if (features.lots) addLots(draft);
  if (features.scenarios) addScenarios(draft);
  return makeData(draft.tables);
}

function addBasics({ add, timed, real, whole, chance, maybe, periods, network, choices, scenarios }: Draft): void {
  if (chance(0.5)) add('settings', { name: 'title', value: 'Random works' });
  if (chance(0.5)) add('settings', { name: 'currency', value: 'USD' });
  if (chance(0.7)) add('settings', { name: 'interest_rate', value: real(0.01, 0.2) });
  if (chance(0.2)) add('settings', { name: 'optimize', value: 'nominal' });
  if (chance(0.1)) add('settings', { name: 'objective', value: 'profit' });
  for (const [t, period] of periods.entries())
    add('periods', {
      period,
      days: maybe(0.5, whole(20, 31)),
      demand_factor: maybe(0.4, real(0.7, 1.3)),
      commit: maybe(scenarios && t === 0 ? 0.5 : 0, true),
    });
  for (const [n, material] of [...RAW, 'Slab', 'Slag', ...GOODS].entries())
    add('materials', {
      material,
      tag: maybe(0.3, `00${n}`),
      status: material === 'Slag' ? 'open' : undefined,
      unit: maybe(0.8, 't'),
      type: maybe(0.5, RAW.includes(material) ? 'input' : GOODS.includes(material) ? 'output' : 'intermediate'),
      capital_cost: maybe(network ? 0.5 : 0, real(0.01, 0.3)),
      handling_factor: maybe(network ? 0.5 : 0, real(0.5, 2)),
      dwell_factor: maybe(network ? 0.5 : 0, real(0.5, 2)),
      commit: maybe(scenarios && RAW.includes(material) ? 0.4 : 0, true),
    });
  if (chance(0.5))
    timed('compositions', { material: 'Slab', element: 'Carbon' }, () => ({ min: real(0, 0.1), max: real(0.2, 0.5) }));
  if (choices) add('groups', { group: 'Options', min_open: maybe(0.4, 1), max_open: maybe(0.6, whole(1, 2)) });
}

function addTrade({ add, timed, real, chance, maybe, pick, periods }: Draft, site: string | undefined): void {
  const stock = (): Cells => ({
    stock_min: maybe(0.1, real(0.5, 2)),
    stock_max: maybe(0.6, real(15, 60)),
    hold_cost: real(0.2, 3),
  });
  for (const material of RAW)
    timed('material_periods', { material, site }, () => ({
      buy_min: maybe(0.2, real(1, 8)),
      buy_max: real(70, 220),
      buy_price: real(8, 25),
      ...(chance(0.6) && stock()),
      // An outlet at a loss, so that a minimum purchase can always be met.
      sell_price: real(0, 3),
    }));
  timed('material_periods', { material: 'Slab', site }, () => ({
    buy_max: real(40, 70),
    buy_price: real(60, 110),
    sell_price: real(5, 25),
    ...(chance(0.5) && stock()),
  }));
  timed('material_periods', { material: 'Slag', site }, () => ({ sell_price: real(-4, -0.5) }));
  for (const material of GOODS) {
    const firm = chance(0.4);
    const soft = chance(0.7);
    timed('material_periods', { material, site }, () => ({
      buy_max: real(50, 80),
      buy_price: real(170, 220),
      sell_price: real(60, 150),
      ...stock(),
      ...(firm
        ? { demand: real(15, 35), shortage_cost: soft ? real(1, 40) : undefined, cover: maybe(0.5, real(0.05, 0.25)) }
        : { sell_min: maybe(0.3, real(1, 8)), sell_max: real(25, 90) }),
    }));
  }
  if (chance(0.6)) add('opening_stock', { material: pick([...RAW, 'Slab', ...GOODS]), site, quantity: real(1, 10) });
  if (chance(0.3))
    add('scheduled_receipts', { material: pick(RAW), site, period: maybe(0.7, pick(periods)), quantity: real(1, 15) });
  for (const [material, to_material] of [['Coil', 'Plate'], ['Plate', 'Scrap'], RAW])
    if (chance(0.5))
      timed('conversions', { material, to_material, site }, () => ({
        yield: maybe(0.8, real(0.6, 0.98)),
        cost: real(0.5, 5),
      }));
  for (const name of ['Yard', 'Shed']) {
    if (chance(0.4)) continue;
    const storage_area = [site, name].filter(Boolean).join(' ');
    add('storage_areas', { storage_area, site, tag: maybe(0.3, name[0]) });
    timed('storage_periods', { storage_area }, () => ({ min: maybe(0.2, real(0.5, 2)), max: real(30, 60) }));
    for (const material of ['Ore', pick(['Slab', ...GOODS])])
      timed('storage_materials', { storage_area, material }, () => ({
        space: maybe(0.7, real(0.5, 1.6)),
        cost: real(0.1, 1.5),
      }));
  }
}

function addFacilities(draft: Draft): void {
  const { add, timed, real, chance, maybe, pick, plants, network, choices, scenarios } = draft;
  const recipes = {
    Furnace: { Smelt: ['Ore', 'Slab'], Remelt: ['Scrap', 'Slab'] },
    Mill: { Roll: ['Slab', 'Coil'], Press: ['Slab', 'Plate'] },
    Annex: { Roll: ['Slab', 'Coil'] },
    Crane: {},
  };
  for (const [n, [facility, activities]] of Object.entries(recipes).entries()) {
    const optional = choices === true && (facility === 'Annex' || chance(0.4));
    const closed = !optional && facility === 'Annex' && chance(0.25);
    // A minimum on what may be shut would only force it open.
    const least = optional || facility === 'Annex' ? 0.03 : 0.15;
    const vendored = chance(0.35);
    add('facilities', {
      facility,
      tag: maybe(0.3, `F${n}`),
      type: maybe(0.3, 'line'),
      unit: maybe(0.8, 'hours'),
      site: network ? (facility === 'Annex' ? plants[1] : pick([plants[0], ...plants])) : undefined,
      status: optional ? 'optional' : closed ? 'closed' : maybe(0.2, 'open'),
      group: maybe(optional && (facility === 'Annex' || chance(0.6)) ? 1 : 0, 'Options'),
      commit: maybe(scenarios ? 0.5 : 0, pick(['capacity', 'activities'])),
    });
    timed('facility_periods', { facility }, () => ({
      cap_min: maybe(facility === 'Crane' ? 0 : 0.25, real(0.5, 3)),
      cap_max: maybe(0.9, real(15, 50)),
      vendor_cost: vendored ? real(20, 120) : undefined,
      reliability: maybe(0.4, real(0.7, 0.99)),
      fixed_cost: maybe(optional ? 1 : 0.3, real(20, optional ? 1200 : 200)),
    }));
    if (chance(0.4)) {
      timed('capacity_tiers', { facility, tier: 'Regular' }, () => ({ size: real(6, 18), cost: real(1, 5) }));
      timed('capacity_tiers', { facility, tier: 'Overtime' }, () => ({
        size: maybe(0.6, real(5, 20)),
        cost: real(6, 20),
      }));
    }
    for (const [activity, [input, output]] of Object.entries<string[]>(activities)) {
      const key = { facility, activity };
      const flow = (material: string, direction: string, low: number, high: number): void =>
        timed('activity_flows', { ...key, material, direction }, () => ({ quantity: real(low, high) }));
      add('activities', { ...key, tag: maybe(0.3, activity[0]), unit: maybe(0.5, 't') });
      timed('activity_periods', key, () => ({
        min: maybe(least, real(0.5, 3)),
        max: maybe(0.4, real(20, 80)),
        cost: real(1, 12),
        rate: chance(0.05) ? Infinity : maybe(0.9, real(1, 3)),
      }));
      flow(input!, 'in', 1.05, 1.5);
      add('activity_flows', { ...key, material: output, direction: 'out', quantity: maybe(0.5, real(0.85, 1)) });
      if (chance(0.5)) flow(facility === 'Furnace' ? 'Slag' : 'Scrap', 'out', 0.03, 0.2);
      if (chance(0.15)) flow(input!, 'out', 0.01, 0.04);
      if (chance(0.4)) timed('activity_uses', { ...key, uses_facility: 'Crane' }, () => ({ capacity: real(0.1, 0.6) }));
      if (chance(0.3)) {
        const [material, direction] = activity === 'Remelt' || chance(0.5) ? [input, 'in'] : [output, 'out'];
        if (activity === 'Press' && direction === 'in') continue;
        timed('facility_flows', { facility, material, direction }, () => ({
          min: maybe(least, real(0.5, 3)),
          max: real(20, 70),
        }));
      }
    }
  }
}

function addNetwork({ add, timed, real, whole, chance, maybe, pick, choices, tables }: Draft): void {
  const single = choices ? maybe(0.7, pick(CUSTOMERS)) : undefined;
  for (const site of ['North', 'South', 'Depot', ...CUSTOMERS]) {
    const customer = CUSTOMERS.includes(site);
    const optional = choices === true && (site === 'Depot' || (site === 'South' && chance(0.3)));
    add('sites', {
      site,
      latitude: 40 + tables.sites.length,
      longitude: -80 - tables.sites.length ** 2,
      type: maybe(0.6, customer ? 'customer' : site === 'Depot' ? 'depot' : 'plant'),
      status: optional ? 'optional' : maybe(site === 'Depot' ? 0.1 : 0, 'closed'),
      group: maybe(site === 'Depot' && optional ? 0.6 : 0, 'Options'),
      single_source: maybe(site === single ? 1 : 0, true),
    });
    if (optional || chance(0.6))
      timed('site_periods', { site }, () => ({
        in_cost: maybe(0.5, real(0.1, 2)),
        out_cost: maybe(0.5, real(0.1, 2)),
        throughput_min: maybe(0.15, real(0.5, 3)),
        throughput_max: maybe(0.5, site === 'Depot' ? real(25, 70) : real(120, 260)),
        fixed_cost: maybe(optional ? 1 : 0.2, real(10, 250)),
      }));
    for (const material of customer ? GOODS : []) {
      // Shipments that are fixed in advance cannot meet a firm demand that differs by scenario.
      const soft = chance(0.7) || tables.periods[0]!.commit === true;
      timed('material_periods', { material, site }, () => ({
        sell_price: real(110, 190),
        demand: soft ? real(8, 25) : real(3, 8),
        shortage_cost: soft ? real(1, 40) : undefined,
      }));
    }
  }
  timed('material_periods', { material: 'Coil', site: 'Depot' }, () => ({
    hold_cost: real(0.1, 1),
    stock_max: real(10, 40),
  }));

  for (const mode of ['Truck', 'Rail']) {
    add('modes', {
      mode,
      status: mode === 'Rail' ? 'open' : undefined,
      load: mode === 'Truck' ? real(5, 12) : real(20, 40),
      deadhead_days: maybe(0.6, real(0.5, 2)),
    });
    if (chance(0.6)) timed('mode_periods', { mode }, () => ({ fleet: mode === 'Truck' ? real(1, 2.5) : real(0.2, 1) }));
    for (const site of ['North', 'South', 'Depot'])
      if (chance(0.4))
        timed('terminals', { site, mode }, () => ({
          storage_days: site === 'Depot' ? 1.5 : undefined,
          max_load: maybe(0.4, real(8, 30)),
          rate: real(2, 5),
          docks: maybe(0.4, whole(1, 2)),
          hours: maybe(0.7, real(15, 30)),
          crew_cost: maybe(0.6, real(1, 8)),
          dwell_days: maybe(0.6, real(0.2, 2)),
          dwell_cost: maybe(0.6, real(0.05, 0.5)),
        }));
  }

  const lane = (from_site: string, to_site: string, mode: string | undefined, direct = false): void => {
    const key = { from_site, to_site, mode };
    const lag = maybe(direct ? 0 : 0.2, 1);
    timed('lanes', key, () => ({
      cost: direct ? real(8, 25) : real(1, 7),
      min: maybe(direct && to_site !== single ? 0.1 : 0, real(0.5, 2)),
      max: maybe(0.4, real(25, 60)),
      transit_days: maybe(0.8, real(0.5, 3)),
      lag,
    }));
    for (const material of chance(0.3) ? [...GOODS, ...(direct ? [] : ['Slab'])] : [])
      timed('lane_materials', { ...key, material }, () => ({
        cost: maybe(0.7, real(0.1, 3)),
        min: maybe(direct && to_site !== single ? 0.15 : 0, real(0.2, 1)),
        max: maybe(0.5, real(12, 40)),
      }));
  };
  lane('North', 'South', pick(['Rail', undefined]));
  lane('South', 'North', pick(['Rail', 'Truck']));
  lane('North', 'Depot', 'Rail');
  lane('South', 'Depot', pick(['Rail', 'Truck']));
  if (chance(0.4)) lane('North', 'Depot', 'Truck');
  for (const customer of CUSTOMERS) {
    lane('North', customer, pick(['Truck', undefined]), true);
    lane('Depot', customer, 'Truck');
    if (chance(0.4)) lane('South', customer, pick(['Truck', 'Rail']));
  }
}

function addScenarios({ add, real, whole, chance, maybe, pick, periods, plants, network }: Draft): void {
  const trade = { table: 'material_periods', operation: 'scale' };
  const changes = [
    () => ({ ...trade, column: 'demand', value: real(0.8, 1.3) }),
    () => ({ ...trade, column: 'sell_max', material: pick(GOODS), value: real(0.6, 1.4) }),
    () => ({ ...trade, column: 'buy_price', material: pick(RAW), operation: 'add', value: real(1, 15) }),
    () => ({ ...trade, column: 'buy_max', material: 'Ore', site: pick(plants), operation: 'set', value: real(30, 90) }),
    () => ({ table: 'facility_periods', column: 'reliability', facility: 'Mill', value: real(0.5, 0.9) }),
    () => ({ table: 'activity_flows', column: 'quantity', direction: 'in', operation: 'scale', value: real(1, 1.2) }),
    () => ({ table: 'activity_periods', column: 'cost', activity: 'Roll', operation: 'add', value: real(1, 20) }),
    ...(network
      ? [() => ({ table: 'lanes', column: 'cost', mode: 'Rail', operation: 'scale', value: real(1, 4) })]
      : []),
  ];
  for (const scenario of ['Low', 'High', 'Odd'].slice(0, whole(2, 3))) {
    add('scenarios', { scenario, weight: maybe(scenario === 'Odd' ? 0.7 : 1, whole(1, 5)), note: maybe(0.4, 'Drawn') });
    add('scenario_changes', { scenario, ...trade, column: 'sell_price', material: pick(GOODS), value: real(0.4, 1.1) });
    for (let n = whole(1, 3); n > 0; n--)
      add('scenario_changes', { scenario, period: maybe(0.3, pick(periods)), ...pick(changes)() });
    if (chance(0.15))
      add('scenario_changes', { scenario, table: 'settings', column: 'value', name: 'interest_rate', value: 0.05 });
  }
  add('factors', {
    factor: 'Ore price',
    table: trade.table,
    column: 'buy_price',
    material: 'Ore',
    low: 0.8,
    high: 1.2,
  });
  add('factors', { factor: 'Running cost', table: 'activity_periods', column: 'cost', low: 0.9, high: real(1.1, 1.5) });
}
