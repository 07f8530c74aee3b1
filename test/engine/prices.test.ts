import { describe, expect, test } from 'vitest';
import { keysOf } from '../../src/model/catalogue/catalogue.js';
import { explain } from '../../src/reports/explain/explain.js';
import { FAMILIES } from '../../src/engine/formulation/families.js';
import { addRow, setCells } from '../../src/index.js';
import { applyScenario } from '../../src/model/scenarios/apply-changes.js';
import { best, forPlans, matching, near, pick, resolved, sample, solve, sum, weightOf } from './helpers.js';

/** Stands in for a range without limit. */
const FAR = 500;

/** Changes one cell of a solved model, and measures the gain in the money of the cell's period and scenario. */
function bench({ data: model, solution, objective, rows }) {
  const stochastic = solution.lp.parts !== undefined;
  const open = rows('variables', { period: null });
  // Prices hold with the choices fixed. A shut place keeps its purchases and vendors, so it cannot simply be closed.
  const choose = (data, { kind, value, ...row }) =>
    kind === 'site_open'
      ? setCells(data, 'site_periods', { site: row.site, period: 'Jan', fixed_cost: value ? -1e5 : 1e5 })
      : setCells(data, 'facility_periods', { facility: row.facility, period: 'Jan', fixed_cost: value ? -1e5 : 1e5 });
  const data = open.reduce(choose, model);
  const base = open.length > 0 ? best(data, { stochastic }) : objective;
  const seenBy = (scenario) => (scenario ? applyScenario(data, scenario) : data);
  const weighted = data.scenarios.filter((row) => row.weight);
  const within = ({ scenario }) => (scenario ? matching(weighted, { scenario }) : weighted);
  const keyOf = (table, row) => pick({ ...row, site: data.sites.length > 0 ? row.site : undefined }, keysOf(table));
  const cellIn = (scenario, table, row) => {
    const { period, ...key } = keyOf(table, row);
    return resolved(seenBy(scenario), table, key, period) ?? {};
  };
  const moved = (table, row, column, by) => {
    const cells = (scenario) => ({ ...keyOf(table, row), value: (cellIn(scenario, table, row)[column] ?? 0) + by });
    if (!stochastic) return setCells(data, table, { ...keyOf(table, row), [column]: cells().value });
    return within(row).reduce(
      (next, { scenario }) => addRow(next, 'scenario_changes', { scenario, table, column, ...cells(scenario) }),
      data,
    );
  };
  const weight = (row) =>
    stochastic
      ? sum(within(row), (each) => each.weight * weightOf(seenBy(each.scenario), row.period)) /
        sum(weighted, (each) => each.weight)
      : weightOf(data, row.period);
  /** Undefined when the checks refuse the change, as when a minimum passes its maximum. */
  const gain = async (table, row, column, by) => {
    try {
      return ((await best(moved(table, row, column, by), { stochastic })) - (await base)) / weight(row);
    } catch (error) {
      if (error.findings?.length > 0) return undefined;
      throw error;
    }
  };
  return { gain, cellOf: (table, row) => cellIn(row.scenario, table, row) };
}

/** Counts how often a step past a range leaves the line. With tied plans or prices it need not. */
function tally() {
  const count = { ends: 0, tight: 0 };
  return {
    async check(gainAt, slope, range, what) {
      const reach = Math.min(range ?? FAR, FAR) * (1 - 1e-9);
      const inside = await gainAt(reach);
      if (inside === undefined) return;
      near(inside, slope * reach, what, 1e-4);
      const beyond = range !== null && range < FAR ? await gainAt(reach + 0.05) : undefined;
      if (beyond === undefined) return;
      count.ends++;
      if (Math.abs(beyond - slope * (reach + 0.05)) > 1e-6) count.tight++;
    },
    expectTight(share) {
      expect(count.ends).toBeGreaterThan(5);
      expect(count.tight / count.ends).toBeGreaterThanOrEqual(share);
    },
  };
}

describe.each([
  ['plant', {}, 8],
  ['network', { network: true }, 4],
  ['plant with choices', { choices: true }, 3],
  ['stochastic plant', { scenarios: true }, 4],
])('prices of a random %s', (_, features, runs) => {
  const options = { stochastic: features.scenarios };
  const each = (check) => forPlans(features, runs, (solved, random) => check(solved, bench(solved), random), options);
  const own = (rows) => rows.filter((row) => row.scenario !== '(expected)');

  test('easing a bottleneck over its range gains its worth, and no further', async () => {
    const ranges = tally();
    await each(async ({ rows }, { gain }, random) => {
      for (const row of sample(random, rows('bottlenecks'), 6)) {
        const sign = row.ease === 'raise' ? 1 : -1;
        if (row.range !== null) near(row.worth, row.gain * row.range);
        await ranges.check(
          (by) => gain(row.table, row, row.column, sign * by),
          row.gain,
          row.range,
          JSON.stringify(row),
        );
      }
    });
    ranges.expectTight(features.scenarios ? 0.6 : 0.9);
  });

  test("a facility's worth holds over its range, in capacity and in the cell", async () => {
    const ranges = tally();
    await each(async ({ rows }, { gain, cellOf }, random) => {
      const shared = new Set(
        ['constraints', 'variables']
          .flatMap((name) => rows(name, { scenario: null }))
          .flatMap((row) => (row.kind === 'activity' || row.period === null ? [] : row.facility)),
      );
      const limited = own(rows('facilities')).filter(
        (row) => row.capacity > 0 && !(features.scenarios && shared.has(row.facility)),
      );
      for (const row of sample(random, limited, 5)) {
        const { cap_max = Infinity, reliability = 1 } = cellOf('facility_periods', row);
        const tiered = row.worth >= 0 && row.capacity < cap_max * reliability - 1e-9;
        const [table, column] = tiered
          ? ['capacity_tiers', 'size']
          : ['facility_periods', row.dual < 0 ? 'cap_min' : 'cap_max'];
        const scale = column === 'cap_max' ? reliability : 1;
        for (const [sign, side] of [
          [1, 'up'],
          [-1, 'down'],
        ]) {
          const range = row[`${tiered ? 'worth' : 'cell_allow'}_${side}`];
          if (range !== null && !tiered) near(range * scale, row[`allow_${side}`]);
          const gainAt = (by) => gain(table, { ...row, tier: 'Overtime' }, column, sign * by);
          await ranges.check(gainAt, sign * row.worth * scale, range, JSON.stringify(row));
        }
      }
    });
    ranges.expectTight(features.scenarios ? 0.6 : 0.9);
  });

  test("one more unit of a material gains its worth within the balance's range, and never more", async () => {
    const ranges = tally();
    await each(async ({ rows }, { gain }, random) => {
      const balances = rows('constraints', { kind: 'balance' });
      for (const row of sample(random, balances, 5)) {
        const gainAt = (by) => gain('scheduled_receipts', row, 'quantity', by);
        await ranges.check(gainAt, row.dual, row.allow_up, JSON.stringify(row));
        expect(await gainAt(1)).toBeLessThan(row.dual + 1e-5);
      }
    });
    ranges.expectTight(0.6);
  });

  test('the plan stays the best while a price or cost moves within its range', async () => {
    const ranges = tally();
    await each(async ({ rows }, { gain }, random) => {
      const priced = rows('variables').filter(({ kind, period }) => period !== null && kind !== 'ship');
      for (const row of sample(random, priced, 4)) {
        const { table, cost } = FAMILIES[row.kind];
        const slope = row.kind === 'sell' ? row.value : -row.value;
        await ranges.check((by) => gain(table, row, cost, by), slope, row.allow_up, JSON.stringify(row));
        await ranges.check((by) => gain(table, row, cost, -by), -slope, row.allow_down, JSON.stringify(row));
      }
    });
    ranges.expectTight(0.5);
  });

  test('forcing more of an idle decision never does better than its gain says, and as `explain` says exactly', () =>
    each(async ({ rows, solution }, { gain }, random) => {
      const idle = rows('variables', { value: 0 }).filter(({ kind }) =>
        ['buy', 'sell', 'activity', 'stock'].includes(kind),
      );
      for (const row of sample(random, idle, 4)) {
        const { table, lower, keys } = FAMILIES[row.kind];
        const [section] = explain(solution, row.kind, pick(row, [...keys, 'period', 'scenario'])).sections;
        const forced = await gain(table, row, lower, 0.002);
        // With the choices fixed, what would change one is impossible.
        const measured = forced < -5e4 ? -Infinity : forced / 0.002;
        expect(measured).toBeLessThan(row.reduced_cost + 1e-3);
        near(section.gain ?? -Infinity, measured, JSON.stringify(row), 1e-3);
        near(
          sum(section.terms, (term) => term.amount),
          section.gain ?? 0,
        );
      }
    }));
});

test('the trade report gives the same ranges as the variables report', () =>
  forPlans({}, 3, ({ rows }) => {
    const variables = rows('variables');
    for (const { action, material, period, ...row } of rows('trade'))
      expect(matching(variables, { kind: action, material, period })).toMatchObject([
        { value: row.level, allow_up: row.allow_up, allow_down: row.allow_down },
      ]);
  }));

test.each([{}, { network: true }])('an idle decision with %o starts at its break-even price', async (features) => {
  let tried = 0;
  await forPlans(features, 5, async ({ data, rows, solution }, random) => {
    for (const row of sample(random, rows('variables', { value: 0 }), 6)) {
      const { keys, cost } = FAMILIES[row.kind];
      const where = pick(row, [...keys, 'period']);
      const edge = explain(solution, row.kind, where).sections.find(
        (section) => section.key.mode === where.mode,
      ).break_even;
      const listed = row.kind !== 'ship' || matching(data.lane_materials, pick(row, keys)).length > 0;
      // Tiers must keep their order, and these two costs cannot be negative.
      if (
        edge === undefined ||
        !listed ||
        row.kind === 'tier' ||
        (['lost', 'vendor'].includes(row.kind) && edge < 0.01)
      )
        continue;
      const levelAt = async (price) => {
        const solved = await solve(setCells(data, FAMILIES[row.kind].table, { ...where, [cost]: price }));
        return solved.status === 'unbounded' ? Infinity : solved.row('variables', { kind: row.kind, ...where }).value;
      };
      const better = row.kind === 'sell' ? 0.005 : -0.005;
      expect(await levelAt(edge - better), JSON.stringify(row)).toBe(0);
      expect(await levelAt(edge + better), JSON.stringify(row)).toBeGreaterThan(0);
      tried++;
    }
  });
  expect(tried).toBeGreaterThan(10);
});
