import { examplePath, openModel } from '../../dist/src/index.js';
import { BIN, timedNode, typical } from './measure.js';
import { target } from './report.js';
import { bareHighs } from './solves.js';

/** Geoffrion and Graves's model for one commodity: flows from plants to depots, and a depot for each customer. */
function geoffrionGraves(data) {
  const rows = new Map();
  const row = (name, lower, upper) => (rows.get(name) ?? rows.set(name, { i: rows.size, lower, upper }).get(name)).i;
  const columns = [];
  const bySite = (table) => new Map(table.map((each) => [each.site, each]));
  const [trade, terms] = [bySite(data.material_periods), bySite(data.site_periods)];
  const balance = (depot) => row(`balance ${depot}`, 0, 0);
  const throughput = (depot) => row(`throughput ${depot}`, -Infinity, 0);
  const needs = ({ from_site, to_site }) => row(`needs ${from_site} ${to_site}`, -Infinity, 0);

  for (const lane of data.lanes) {
    const { from_site: from, to_site: to, cost } = lane;
    if (terms.has(to)) {
      const { buy_price, buy_max } = trade.get(from);
      const entries = [
        [row(`supply ${from}`, -Infinity, buy_max), 1],
        [balance(to), 1],
      ];
      columns.push({ cost: buy_price + cost, entries });
    } else {
      const { demand } = trade.get(to);
      const entries = [
        [row(`served ${to}`, 1, 1), 1],
        [balance(from), -demand],
        [throughput(from), demand],
        [needs(lane), 1],
      ];
      columns.push({ cost: demand * (cost + terms.get(from).out_cost), entries, choice: true });
    }
  }
  for (const { site, group } of data.sites.filter(({ status }) => status === 'optional')) {
    const entries = [
      [throughput(site), -terms.get(site).throughput_max],
      [row(`group ${group}`, data.groups.find((each) => each.group === group).min_open, Infinity), 1],
      ...data.lanes.filter(({ from_site }) => from_site === site).map((lane) => [needs(lane), -1]),
    ];
    columns.push({ cost: terms.get(site).fixed_cost, entries, choice: true });
  }

  const all = columns.flatMap(({ entries }) => entries);
  let end = 0;
  return {
    cost: Float64Array.from(columns, ({ cost }) => -cost),
    lower: new Float64Array(columns.length),
    upper: Float64Array.from(columns, ({ choice }) => (choice ? 1 : Infinity)),
    rowLower: Float64Array.from(rows.values(), ({ lower }) => lower),
    rowUpper: Float64Array.from(rows.values(), ({ upper }) => upper),
    matrix: {
      starts: Int32Array.from([0, ...columns.map(({ entries }) => (end += entries.length))]),
      indices: Int32Array.from(all, ([i]) => i),
      values: Float64Array.from(all, ([, value]) => value),
    },
    integers: columns.flatMap(({ choice }, j) => (choice ? j : [])),
  };
}

/** The time of a search varies with the solver's random seed, so the reference is the median of five seeds. */
export async function depots() {
  const solve = () => timedNode([BIN, 'solve', examplePath('depots'), '--json']);
  const { gap, objective } = solve().result;
  if (gap !== 0) throw new Error('The plan for depots is not proven.');
  const problem = geoffrionGraves((await openModel(examplePath('depots'))).data);
  const { ours, theirs } = typical(5, { ours: solve, theirs: bareHighs(problem, objective) });
  target('`solve` of `depots`', ours.seconds, 2, "`highs` on Geoffrion and Graves's model", theirs.seconds);
}
