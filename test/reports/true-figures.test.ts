import { describe, expect, test } from 'vitest';
import { cellOf, itemKey } from '../../src/engine/formulation/describe.js';
import { dot } from '../../src/engine/formulation/matrix.js';
import { Solver } from '../../src/engine/solver/solver.js';
import { groupBy } from '../../src/model/data/group-by.js';
import { FAMILIES, ITEM_KEYS } from '../../src/engine/formulation/families.js';
import { cellScale, readItem } from '../../src/engine/solution/solved-lp.js';
import { setCells } from '../../src/index.js';
import { withoutMainSite } from '../../src/model/data/keys.js';
import { effectiveValue } from '../../src/model/data/series.js';
import { buildReport, reportsFor } from '../../src/reports/build-report.js';
import { explain, explainItems } from '../../src/reports/explain/explain.js';
import { isSale, priceAllowance, priceOf } from '../../src/reports/item-rows.js';
import { shiftsOf } from '../../src/reports/explain/shifts.js';
import { best, forPlans, matching, near, resolved, sample, solve, sum, weightOf } from '../engine/helpers.js';

// Nothing here lists reports, families or tables: whatever a random model has is tried.

const STEP = 1e-3;
const isMix = ({ cell }) => ['ingredients', 'compositions'].includes(cell.table);
const has = (report, name) => report.fields.some((field) => field.name === name);
const reportsOf = (solution, ...fields) =>
  reportsFor(solution)
    .map((name) => buildReport(solution, name))
    .filter((report) => fields.every((name) => has(report, name)));

/** Each finite bound that comes from a cell. A balance is moved by a receipt. */
function limitsOf({ lp, data }) {
  return [true, false].flatMap((variable) =>
    (variable ? lp.variables : lp.constraints).flatMap((item, index) => {
      if (item.period < 0) return [];
      const key = itemKey(data, item);
      const cells =
        item.subject.kind === 'balance'
          ? [{ table: 'scheduled_receipts', key, column: 'quantity' }]
          : ['lower', 'upper'].flatMap((side) => (Number.isFinite(item[side]) && cellOf(data, item, side)) || []);
      return cells
        .filter((cell, n) => n === 0 || cell.column !== cells[0].column)
        .map((cell) => ({ variable, index, item, key, cell: withoutMainSite(data, cell) }))
        .filter(({ cell }) => Number.isFinite(effectiveValue(data, cell)));
    }),
  );
}

/** The gain for a unit of a cell, just above and just below its value, from new solves. Undefined where it is refused. */
function slopes({ data, objective }, { cell }) {
  const slope = async (step) => {
    // A share or a content moves the profit along a curve, so its step is finer.
    const by = isMix({ cell }) ? step / 1000 : step;
    try {
      const moved = setCells(data, cell.table, { ...cell.key, [cell.column]: effectiveValue(data, cell) + by });
      return ((await best(moved)) - objective) / by / weightOf(data, cell.key.period);
    } catch (error) {
      if (error.findings?.length > 0) return undefined;
      throw error;
    }
  };
  return Promise.all([slope(STEP), slope(-STEP)]);
}

/** Where a price turns, any figure between the two slopes is true of it. */
const fits = (worth, [above = -Infinity, below = Infinity]) =>
  worth > above - 1e-3 * (1 + Math.abs(worth)) && worth < below + 1e-3 * (1 + Math.abs(worth));

/** The limits that a row may speak of: those that agree with it in every key that both have, in one at least. */
const limitsBehind = (limits, report, row) =>
  limits.filter(({ key, item }) => {
    const shared = ITEM_KEYS.filter((name) => name in key && has(report, name));
    return (
      key.period === row.period &&
      (row.kind ?? item.subject.kind) === item.subject.kind &&
      report.fields.some(({ name, type }) => type === 'key' && shared.includes(name)) &&
      shared.every((name) => (key[name] ?? null) === row[name])
    );
  });

/** Every way to give `count` things one of `options` each. */
const assignments = (count, options) =>
  count === 0 ? [[]] : assignments(count - 1, options).flatMap((rest) => options.map((one) => [one, ...rest]));

describe.each([
  ['plant', {}, 5],
  ['plant with choices', { choices: true }, 3],
  ['plant floor', { floor: true }, 4],
  ['plant floor with whole crews', { floor: true, choices: true }, 1],
  ['network of plant floors', { floor: true, network: true }, 1],
  ['network', { network: true }, 2],
  ['network with choices', { network: true, choices: true }, 1],
])('in a random %s', (_, features, runs) => {
  test('each worth in each report agrees with a nudge of a limit that its row names', async () => {
    let tried = 0;
    await forPlans(features, runs, async (solved, random) => {
      const limits = limitsOf(solved.solution);
      for (const report of reportsOf(solved.solution, 'dual', 'period')) {
        // Rows of the problem itself need have no cell, or share one with another row, as demand does with cover.
        const isOwn = ({ variable, index }) => variable || shiftsOf(solved.solution, index).length === 1;
        const priced = report.rows.filter(
          (row) => row.dual && (!row.kind || limitsBehind(limits, report, row).some(isOwn)),
        );
        for (const row of sample(random, priced, 2)) {
          let agrees = false;
          const behind = limitsBehind(limits, report, row);
          for (const limit of behind.sort((a, b) => a.variable - b.variable)) {
            const measured = await slopes(solved, limit);
            // A report gives the worth of a unit of the limit, or of its cell.
            agrees = [1, cellScale(solved.solution.whole, limit.item)].some((scale) =>
              fits(row.dual * scale, measured),
            );
            if (agrees && measured.some((slope) => Number.isFinite(slope) && Math.abs(slope) > 1e-4)) break;
            agrees = false;
          }
          expect(agrees, `${report.name}: ${JSON.stringify(row)}`).toBe(true);
          tried++;
        }
      }
    });
    expect(tried).toBeGreaterThan(5);
  });

  test('the worth that "why" gives for a limit is what a little more of it brings', () =>
    forPlans(features, runs, async (solved, random) => {
      // No size matters where there are no units.
      const limits = limitsOf(solved.solution).filter(
        ({ variable, item }) => !variable && cellScale(solved.solution.whole, item) > 0,
      );
      const kinds = [...new Set(limits.map(({ item }) => item.subject.kind))];
      for (const kind of kinds) {
        const [limit] = sample(
          random,
          limits.filter(({ item }) => item.subject.kind === kind),
          1,
        );
        const { gain, text, title } = explainItems(solved.solution, [limit]).sections[0];
        // A row with two cells is explained by the one that binds, and a facility by its last tier or its crews where they do.
        const byCrews = kind === 'capacity' && title.startsWith('Capacity of the units');
        const own = byCrews
          ? limitsOf(solved.solution).filter(
              ({ item, key }) => item.subject.kind === 'unit_capacity' && matching([key], limit.key)[0],
            )
          : limits.filter(({ index }) => index === limit.index);
        const lastTier = /last tier, (\w+)/.exec(text[0])?.[1];
        const tier = limitsOf(solved.solution).find(
          ({ key }) => matching([key], { ...limit.key, tier: lastTier })[0] && key.tier,
        );
        const measured = [];
        for (const each of tier ? [tier] : own)
          measured.push(
            (await slopes(solved, each))[0] / (isMix(each) ? 1 : cellScale(solved.solution.whole, each.item)),
          );
        // Where the choices as made leave no room, a new solve may make others.
        if (measured.some(Number.isNaN) || (gain === null && features.choices)) continue;
        near(gain ?? -Infinity, sum(measured), `${JSON.stringify(limit.cell)}: ${text}`, 1e-2);
      }
    }));

  test('the gain that "why" gives for a decision is what a little more of it brings', () =>
    forPlans(features, runs, ({ solution }, random) => {
      const { lp, highs, whole, goal } = solution;
      const decisions = [...lp.variables.keys()].filter((j) => !FAMILIES[lp.variables[j].subject.kind].whole);
      for (const own of groupBy(decisions, (j) => lp.variables[j].subject.kind).values()) {
        const [index] = sample(random, own, 1);
        const { gain, terms, title, text } = explainItems(solution, [{ variable: true, index }]).sections[0];
        expect([title, ...text, ...terms.map(({ label }) => label)].join()).not.toMatch(/undefined|NaN|Infinity/);
        // Between its bounds a decision breaks even, though the plan may have to turn for more of it.
        if (/pays its way/.test(text[0])) {
          expect(gain).toBe(0);
          continue;
        }
        const priced = solution.pricedProblem();
        const level = whole.values[index] + STEP;
        const forced = { ...priced, lower: priced.lower.with(index, level), upper: priced.upper.with(index, level) };
        const reached = Solver.with(
          highs,
          forced,
          (solver) => solver.run() === 'optimal' && dot(forced.cost, solver.point().values),
        );
        expect(gain === null, `${title}: ${text}`).toBe(reached === false);
        if (reached !== false)
          near(gain, (reached - goal) / STEP / lp.weightOf(lp.variables[index]), `${title}: ${text}`, 1e-2);
      }
    }));

  test("a decision's level holds while its price moves within its range", () =>
    forPlans(features, runs, async ({ data, solution, objective }, random) => {
      const { lp, whole } = solution;
      const priced = [...lp.variables.keys()].filter(
        (j) => lp.variables[j].period >= 0 && cellOf(data, lp.variables[j], 'cost'),
      );
      for (const own of features.choices ? [] : groupBy(priced, (j) => lp.variables[j].subject.kind).values()) {
        const [j] = sample(random, own, 1);
        const [variable, reading] = [lp.variables[j], readItem(whole, true, j)];
        const cell = withoutMainSite(data, cellOf(data, variable, 'cost'));
        const by = 0.9 * Math.min(priceAllowance(whole, reading).up, 2);
        // A lane's cost is that of all that it carries.
        if (by === 0 || cell.table === 'lanes') continue;
        const moved = setCells(data, cell.table, { ...cell.key, [cell.column]: (priceOf(whole, reading) ?? 0) + by });
        const gain = (isSale(variable) ? by : -by) * reading.level * lp.weightOf(variable);
        near((await best(moved)) - objective, gain, JSON.stringify(cell), 1e-4);
      }
    }));

  test('only a limit that is marked as reached has a worth', () =>
    forPlans(features, 3 * runs, ({ solution }) => {
      for (const { name, rows } of reportsOf(solution, 'dual', 'limit'))
        for (const row of rows.filter(({ dual }) => Math.abs(dual) > 1e-7))
          expect(
            row.broken_by > 0 ? ['exceeded', 'below minimum'] : row.dual > 0 ? ['full'] : ['at minimum', 'full'],
            `${name}: ${JSON.stringify(row)}`,
          ).toContain(row.limit);
    }));

  test("each report's costs are those of some families of decisions, which add up to the statement", () =>
    forPlans(features, 2 * runs, ({ data, solution, rows }) => {
      const byPeriod = (list, name) =>
        data.periods.map(({ period }) => sum(matching(list, { period }), (row) => row[name] ?? 0));
      const decisions = rows('variables');
      near(-sum(decisions, (row) => row.total_cost), rows('profit').at(-1).profit, 'profit');
      const families = [...new Set(decisions.map((row) => row.kind))].map((kind) =>
        byPeriod(matching(decisions, { kind }), 'total_cost'),
      );
      const none = data.periods.map(() => 0);
      const lines = Object.keys(rows('profit')[0]).map((line) => byPeriod(rows('profit'), line));
      const pairs = [none, ...families, ...lines].flatMap((a) =>
        [none, ...families].map((b) => a.map((cost, t) => cost + b[t])),
      );
      for (const report of reportsOf(solution, 'cost', 'period')) {
        // Cost to serve is shared out along routes, and is counted when the goods are sold.
        if (has(report, 'unit_days') || report.name === 'routes') continue;
        const costs = byPeriod(report.rows, 'cost');
        // Freight by site has the statement's freight, and those handling costs that are the sites' own.
        if (report.name === 'freight') {
          const [paidIn, paidOut] = ['freight_in', 'freight_out'].map((name) => byPeriod(report.rows, name));
          costs.forEach((cost, t) => near(cost - paidIn[t] - paidOut[t], rows('profit')[t].freight, 'freight'));
          continue;
        }
        // The statement's own breakdown has each component and their sum.
        const wanted =
          report.name === 'costs'
            ? [rows('profit').map((row) => 2 * (row.revenue + (row.closing_stock ?? 0) - row.profit))]
            : pairs;
        expect(
          wanted.some((sums) => costs.every((cost, t) => Math.abs(cost - sums[t]) < 1e-5)),
          report.name,
        ).toBe(true);
      }
    }));

  test('money that a report names as the statement does adds up to no more than that line', () =>
    forPlans(features, 2 * runs, ({ solution, rows }) => {
      const total = rows('profit').at(-1);
      for (const { name, fields, rows: own } of reportsOf(solution, 'period')) {
        const lines = fields.filter((each) => each.type === 'money' && each.name in total && name !== 'profit');
        for (const line of lines)
          expect(
            sum(own, (row) => row[line.name] ?? 0),
            `${name}.${line.name}`,
          ).toBeLessThan(total[line.name] + 1e-5);
      }
    }));

  test('every report counts the same sales, waste and work', () =>
    forPlans(features, 2 * runs, ({ solution, rows }) => {
      const totalOf = (list, name) => sum(list, (row) => row[name] ?? 0);
      const materials = rows('materials');
      for (const name of ['sold', 'wasted'])
        for (const report of reportsOf(solution, name, 'period').filter((each) => !has(each, 'component')))
          near(totalOf(report.rows, name), totalOf(materials, name), `${report.name}.${name}`, 1e-4);
      for (const { component, period, sold } of rows('costs'))
        near(sold, totalOf(matching(materials, { period }), 'sold'), component);
      const converted = rows('conversions');
      near(
        totalOf(rows('flows', { direction: 'in' }), 'level') + totalOf(converted, 'level'),
        totalOf(materials, 'consumed'),
        'consumed',
      );
      near(
        totalOf(rows('production'), 'made') + sum(converted, (row) => row.level * row.yield),
        totalOf(materials, 'made'),
        'made',
      );
      near(totalOf(rows('trade', { action: 'buy' }), 'level'), totalOf(materials, 'bought'), 'bought');
      for (const row of rows('orders')) near(row.on_time + row.late + row.undelivered, row.quantity, row.order);
      for (const row of rows('blends', {}, { active: true }))
        near(totalOf(rows('blends', { activity: row.activity, period: row.period }), 'share'), 1, 'shares');
    }));

  test('each quantity in the materials report enters, leaves or stands aside, and so every balance closes', () =>
    forPlans(features, 2 * runs, ({ data, solution }) => {
      const { fields, rows } = buildReport(solution, 'materials');
      const known = { bought: 1, made: 1, arrived: 1, sold: -1, consumed: -1, shipped: -1, lost: 0 };
      const others = fields.filter(({ name, type }) => type === 'quantity' && !(name in known));
      const gaps = rows.map((row, n) => {
        const key = { material: row.material, site: row.site };
        const first = row.period === data.periods[0].period;
        const before = first ? resolved(data, 'opening_stock', key)?.quantity : rows[n - 1].stock;
        const received = resolved(data, 'scheduled_receipts', key, row.period)?.quantity;
        return (
          (before ?? 0) + (received ?? 0) - row.stock + sum(Object.entries(known), ([name, sign]) => sign * row[name])
        );
      });
      const closes = (signs) =>
        rows.every((row, n) => Math.abs(gaps[n] + sum(others, ({ name }, k) => signs[k] * row[name])) < 1e-5);
      expect(assignments(others.length, [0, 1, -1]).some(closes)).toBe(true);
    }));
});

test('an ingredient that is left out enters just below its entry price, and not just above', async () => {
  let tried = 0;
  await forPlans({ floor: true }, 8, async ({ data, solution, rows }) => {
    for (const { material, activity, period } of rows('blends')
      .filter((row) => row.entry_price !== null)
      .slice(0, 1)) {
      const [{ break_even: price }] = explain(solution, 'ingredient', { material, activity, period }).sections;
      if (price === undefined) continue;
      // A twin that only this blend can use, so that nothing else bids for it. No rule or limit may tell them apart.
      const named = (table) => data[table].some((row) => row.material === material || row.measure === 'purchases');
      if (named('rule_terms') || named('facility_flows')) continue;
      const takenAt = async (buy_price) => {
        let next = setCells(data, 'materials', { material: 'Twin' });
        for (const table of ['ingredients', 'compositions'])
          for (const { id, ...row } of matching(data[table], { material }))
            next = setCells(next, table, { ...row, material: 'Twin' });
        next = setCells(next, 'material_periods', { material: 'Twin', period, buy_price, buy_max: 0.01 });
        return (await solve(next)).row('blends', { material: 'Twin', period }).quantity;
      };
      if (matching(data.ingredients, { material }).some((row) => row.min_share)) continue;
      expect(await takenAt(price - 0.01)).toBeGreaterThan(0);
      expect(await takenAt(price + 0.01)).toBeCloseTo(0, 7);
      tried++;
    }
  });
  expect(tried).toBeGreaterThan(0);
});
