import { openPlan } from '../../dist/src/index.js';

export const [UP, DOWN, RIGHT] = ['\x1b[A', '\x1b[B', '\x1b[C'];

const changed = (value, factor) => Number(((value ?? 1) * factor).toFixed(3));
const nth = (list, share) => list[Math.floor(share * list.length)];

/** A figure of a busy activity or of its facility. */
const ofActivity = (table, column, factor) => (data, busy, share) => {
  const byFacility = new Map(
    busy('activity')
      .map((key) => [key.facility, key])
      .reverse(),
  );
  const { facility, activity } = nth([...byFacility.values()].reverse(), share);
  const key = table === 'activity_periods' ? { facility, activity } : { facility };
  const row = data[table].find((each) => each.facility === facility && each.activity === key.activity);
  return { table, key, column, value: changed(row[column], factor), thing: Object.values(key).join(' / ') };
};

/** What can be sold of a product in the third period, at its first site. */
function ofTrade(data, busy, share) {
  const { period } = data.periods[2];
  const rows = data.material_periods.filter((row) => row.period === period);
  const sold = busy('sell', 2).filter((key) => rows.some((row) => row.material === key.material));
  const row = rows.find((each) => each.material === nth(sold, share).material);
  const column = row.demand === undefined ? 'sell_max' : 'demand';
  const key = { material: row.material, ...(row.site && { site: row.site }), period };
  const value = changed(row[column], 0.9);
  return { table: 'material_periods', key, column, value, thing: row.material, thenKeys: RIGHT.repeat(3) };
}

function ofLane(data, busy, share) {
  const { from_site, to_site } = nth(busy('ship'), share / 4);
  const n = data.lanes.findIndex((row) => row.from_site === from_site && row.to_site === to_site);
  const [key, value] = [{ from_site, to_site }, changed(data.lanes[n].cost, 0.95)];
  return { table: 'lanes', key, column: 'cost', value, thing: 'Lanes', firstKeys: DOWN.repeat(n) + RIGHT.repeat(3) };
}

const KINDS = [
  ofActivity('activity_periods', 'cost', 0.9),
  ofActivity('facility_periods', 'cap_max', 0.95),
  ofActivity('activity_periods', 'rate', 1.05),
  ofTrade,
];

/**
 * Ten edits that each move a solved plan, taking turns among a running cost, a capacity, a rate, a demand and, where
 * there are lanes, a freight cost. On the screen of `thing`, `firstKeys` and `thenKeys` come before and after the
 * search for the column.
 */
export async function editsOf(path) {
  const plan = await openPlan(path);
  const { data } = plan;
  const { solution } = await plan.current();
  plan.close();
  const busy = (kind, t) =>
    solution.lp.variables.flatMap(({ subject, period }, j) =>
      subject.kind === kind && period === (t ?? period) && solution.optimum.values[j] > 1 ? subject.key : [],
    );
  const kinds = data.lanes.length > 0 ? [...KINDS, ofLane] : KINDS;
  return Array.from({ length: 10 }, (_, n) => kinds[n % kinds.length](data, busy, n / 10));
}

/** An edit as the words of `steeltime set PLAN`. */
export const wordsOf = ({ table, key, column, value }) => [
  table,
  ...Object.entries({ ...key, [column]: value }).map(([name, cell]) => `${name}=${cell}`),
];
