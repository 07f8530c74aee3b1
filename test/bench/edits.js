import { openPlan } from '../../dist/src/index.js';

/** Nine edits that each move a solved plan: a running cost, a capacity and a rate, of three busy activities. */
export async function editsOf(path) {
  const plan = await openPlan(path);
  const { data } = plan;
  const { solution } = await plan.current();
  plan.close();
  const busy = new Map();
  solution.lp.variables.forEach(({ subject: { key } }, j) => {
    if (key.activity && solution.optimum.values[j] > 1 && !busy.has(key.facility)) busy.set(key.facility, key);
  });
  const keys = [...busy.values()];
  return Array.from({ length: 9 }, (_, n) => {
    const { facility, activity } = keys[Math.floor((n * keys.length) / 9)];
    const [table, column, factor] = [
      ['activity_periods', 'cost', 0.9],
      ['facility_periods', 'cap_max', 0.95],
      ['activity_periods', 'rate', 1.05],
    ][n % 3];
    const key = table === 'activity_periods' ? { facility, activity } : { facility };
    const row = data[table].find((each) => each.facility === facility && each.activity === key.activity);
    const value = Number(((row[column] ?? 1) * factor).toFixed(3));
    return { table, key, column, value, thing: Object.values(key).join(' / ') };
  });
}

/** An edit as the words of `steeltime set PLAN`. */
export const wordsOf = ({ table, key, column, value }) => [
  table,
  ...Object.entries({ ...key, [column]: value }).map(([name, cell]) => `${name}=${cell}`),
];
