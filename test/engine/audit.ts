import { expect } from 'vitest';
import { matching, near, pick, resolved, sum } from './helpers.js';

const LANE = ['from_site', 'to_site', 'mode'];
const subjects = (rows, names) => [
  ...new Map(rows.map((row) => pick(row, names)).map((key) => [JSON.stringify(key), key])).values(),
];

/**
 * Checks a plan against the rules of the manual, from the tables and the reported decisions alone.
 * Returns each period's statement, in nominal money.
 */
export function audit(data, decisions) {
  const periods = data.periods.map((row) => row.period);
  const sites = data.sites.length > 0 ? data.sites : [{ site: 'Main' }];
  const level = (kind, where) => sum(matching(decisions, { kind, ...where }), (row) => row.value);
  const within = (value, min, max, what) => {
    expect(value, what).toBeGreaterThan((min ?? 0) - 1e-5);
    expect(value, what).toBeLessThan((max ?? Infinity) + 1e-5);
  };
  const isOpen = (kind, key, status) => (status === 'optional' ? level(kind, key) === 1 : status !== 'closed');
  const siteOpen = (site) => isOpen('site_open', { site }, matching(sites, { site })[0].status);
  const facilityOpen = ({ facility, site = 'Main', status }) =>
    siteOpen(site) && isOpen('facility_open', { facility }, status);

  for (const { group, min_open, max_open } of data.groups) {
    const open = [
      ...matching(sites, { group }).filter((row) => siteOpen(row.site)),
      ...matching(data.facilities, { group }).filter(facilityOpen),
    ];
    within(open.length, min_open, max_open, group);
  }
  const moved = matching(decisions, { kind: 'ship' }).filter((row) => row.value > 1e-6);
  for (const { site } of sites.filter((row) => row.single_source))
    expect(subjects(matching(moved, { to_site: site }), ['from_site']).length).toBeLessThan(2);
  for (const row of moved) expect(siteOpen(row.from_site) && siteOpen(row.to_site)).toBe(true);

  const net = new Map();
  const gain = (material, site, t, amount) => {
    const id = [material, site ?? 'Main', t].join();
    net.set(id, (net.get(id) ?? 0) + amount);
  };
  for (const row of data.opening_stock) gain(row.material, row.site, 0, row.quantity);

  const statements = periods.map((period, t) => {
    const lines = {};
    const book = (line, amount = 0) => (lines[line] = (lines[line] ?? 0) + amount);
    const at = (table, key, when = period) => resolved(data, table, key, when);
    const now = (kind, key) => level(kind, { ...key, period });
    const each = (table, names, where = {}) =>
      subjects(matching(data[table], where), names).flatMap((key) => (at(table, key) ? [[key, at(table, key)]] : []));

    for (const { site } of sites.filter((row) => row.status !== 'closed')) {
      const place = at('site_periods', { site }) ?? {};
      for (const { material } of data.materials) {
        const key = { material, site };
        const cells = at('material_periods', key) ?? {};
        const [buy, sell, stock, lost] = ['buy', 'sell', 'stock', 'lost'].map((kind) => now(kind, key));
        within(buy, cells.buy_min, cells.buy_max, 'buy');
        within(sell, cells.sell_min, cells.sell_max, 'sell');
        within(stock, cells.stock_min, cells.stock_max, 'stock');
        if (cells.demand !== undefined)
          near(sell + lost, cells.demand * (data.periods[t].demand_factor ?? 1), 'demand');
        if (cells.shortage_cost === undefined) expect(lost).toBe(0);
        if (cells.cover && t + 1 < periods.length) {
          const next = at('material_periods', key, periods[t + 1]).demand * (data.periods[t + 1].demand_factor ?? 1);
          within(stock, cells.cover * next, Infinity, 'cover');
        }
        gain(material, site, t, buy - sell - stock + (at('scheduled_receipts', key)?.quantity ?? 0));
        if (t + 1 < periods.length) gain(material, site, t + 1, stock);
        book('revenue', sell * (cells.sell_price ?? 0));
        book('purchases', buy * (cells.buy_price ?? 0));
        book('inventory', stock * (cells.hold_cost ?? 0));
        book('shortage', lost * (cells.shortage_cost ?? 0));
        book('handling', sell * (place.out_cost ?? 0));
        const areas = data.storage_areas
          .filter((row) => (row.site ?? 'Main') === site)
          .map(({ storage_area }) => ({ storage_area, material }))
          .filter((listed) => at('storage_materials', listed));
        if (areas.length > 0)
          near(
            sum(areas, (listed) => now('stored', listed)),
            stock,
            'stored',
          );
      }
      const throughput = now('sell', { site }) + now('ship', { from_site: site });
      if (siteOpen(site)) within(throughput, place.throughput_min, place.throughput_max, 'throughput');
      else near(throughput, 0, 'a shut site');
      if (siteOpen(site)) book('fixed', place.fixed_cost);
    }

    for (const [key, cells] of each('conversions', ['material', 'to_material', 'site'])) {
      const amount = now('convert', { ...key, site: key.site ?? 'Main' });
      gain(key.material, key.site, t, -amount);
      gain(key.to_material, key.site, t, amount * (cells.yield ?? 1));
      book('conversions', amount * (cells.cost ?? 0));
    }
    for (const { storage_area } of data.storage_areas) {
      const held = each('storage_materials', ['storage_area', 'material'], { storage_area });
      const { min, max } = at('storage_periods', { storage_area }) ?? {};
      within(
        sum(held, ([key, { space = 1 }]) => space * now('stored', key)),
        min,
        max,
        'storage',
      );
      book(
        'inventory',
        sum(held, ([key, { cost = 0 }]) => cost * now('stored', key)),
      );
    }

    for (const row of data.facilities.filter(({ status }) => status !== 'closed')) {
      const { facility, site } = row;
      let used = sum(
        each('activity_uses', ['facility', 'activity', 'uses_facility'], { uses_facility: facility }),
        ([key, { capacity = 1 }]) => capacity * now('activity', pick(key, ['facility', 'activity'])),
      );
      const flows = [];
      for (const { activity } of matching(data.activities, { facility })) {
        const amount = now('activity', { facility, activity });
        const { min, max, cost = 0, rate = 1 } = at('activity_periods', { facility, activity }) ?? {};
        within(amount, min, max, 'activity');
        used += amount / rate;
        book('activities', amount * cost);
        const recipe = each('activity_flows', ['facility', 'activity', 'material', 'direction'], {
          facility,
          activity,
        });
        for (const [key, { quantity = 1 }] of recipe) {
          flows.push({ ...key, amount: amount * quantity });
          gain(key.material, site, t, (key.direction === 'in' ? -1 : 1) * amount * quantity);
        }
      }
      for (const [key, { min, max }] of each('facility_flows', ['facility', 'material', 'direction'], { facility }))
        within(
          sum(matching(flows, key), (flow) => flow.amount),
          min,
          max,
          'flow',
        );
      const cells = at('facility_periods', { facility }) ?? {};
      const vendored = now('vendor', { facility });
      const capacity = facilityOpen(row) ? (cells.reliability ?? 1) * (cells.cap_max ?? Infinity) : 0;
      within(used - vendored, -Infinity, capacity, 'capacity');
      if (facilityOpen(row)) within(used, cells.cap_min, Infinity, 'cap_min');
      if (facilityOpen(row)) book('fixed', cells.fixed_cost);
      book('outsourcing', vendored && vendored * cells.vendor_cost);
      const tiers = each('capacity_tiers', ['facility', 'tier'], { facility });
      if (tiers.length > 0) near(now('tier', { facility }), used - vendored, 'tiers');
      for (const [key, { size, cost = 0 }] of tiers) {
        within(now('tier', key), 0, size, 'tier');
        book('activities', now('tier', key) * cost);
      }
    }

    const vehicleDays = [];
    for (const [key, lane] of each('lanes', LANE)) {
      if (t + (lane.lag ?? 0) >= periods.length) expect(now('ship', key)).toBe(0);
      else within(now('ship', key), lane.min, lane.max, 'lane');
      const mode = matching(data.modes, { mode: key.mode })[0] ?? {};
      const [a, b] = [key.from_site, key.to_site].map((site) => at('terminals', { site, mode: key.mode }) ?? {});
      const load = Math.min(mode.load ?? Infinity, a.max_load ?? Infinity, b.max_load ?? Infinity);
      const moving = sum([a, b], ({ rate }) => (rate ? load / rate / 24 : 0)) + (lane.transit_days ?? 0);
      const crew = sum([a, b], ({ rate, crew_cost = 0 }) => (rate ? crew_cost / rate : 0));
      const handling =
        (at('site_periods', { site: key.from_site })?.out_cost ?? 0) +
        (at('site_periods', { site: key.to_site })?.in_cost ?? 0);
      vehicleDays.push({ ...key, days: (now('ship', key) * ((mode.deadhead_days ?? 0) + moving)) / load });
      for (const { material, value } of matching(decisions, { kind: 'ship', ...key, period })) {
        const { handling_factor = 1, dwell_factor = 1, capital_cost = 0 } = matching(data.materials, { material })[0];
        const listed = at('lane_materials', { ...key, material });
        if (!listed) expect(matching(data.lane_materials, key)).toEqual([]);
        within(value, listed?.min, listed?.max, 'shipment');
        gain(material, key.from_site, t, -value);
        gain(material, key.to_site, t + (lane.lag ?? 0), value);
        book('freight', value * ((lane.cost ?? 0) + (listed?.cost ?? 0)));
        book('handling', value * (handling_factor * crew + handling));
        book(
          'dwell',
          value *
            dwell_factor *
            ((a.dwell_cost ?? 0) * (a.dwell_days ?? 0) + (b.dwell_cost ?? 0) * (b.storage_days ?? 0)),
        );
        book('capital', value * capital_cost * ((a.dwell_days ?? 0) + moving + (b.storage_days ?? 0)));
      }
    }
    for (const [key, { fleet }] of each('mode_periods', ['mode']))
      within(
        sum(matching(vehicleDays, key), (trip) => trip.days),
        0,
        fleet * (data.periods[t].days ?? 30),
        'fleet',
      );
    for (const [{ site, mode }, { docks = 1, rate, hours = Infinity }] of each('terminals', ['site', 'mode'])) {
      const handled = now('ship', { from_site: site, mode }) + now('ship', { to_site: site, mode });
      within(handled, 0, docks * rate * hours, 'terminal');
    }
    return { ...lines, profit: 2 * lines.revenue - sum(Object.values(lines)) };
  });
  for (const [id, amount] of net) near(amount, 0, `balance of ${id}`);
  return statements;
}
