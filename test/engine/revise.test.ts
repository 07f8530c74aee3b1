import { deepStrictEqual } from 'node:assert';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { examplePath, setCells } from '../../src/index.js';
import { checkData } from '../../src/engine/check-data.js';
import { formulate } from '../../src/engine/formulation/formulate.js';
import { LpBuilder } from '../../src/engine/formulation/lp-builder.js';
import { Splicer } from '../../src/engine/formulation/splicer.js';
import { CATALOGUE, isThing, TABLE_NAMES } from '../../src/model/catalogue/catalogue.js';
import { checkRules } from '../../src/model/checks/check-rules.js';
import { checkStructure } from '../../src/model/checks/check-structure.js';
import { chain, DEMAND, STOCK } from '../support/networks.js';
import { forModels, load, tiny } from './helpers.js';

const contentOf = ({ variables, constraints, problem, profit, charges, subjects, moves }) => ({
  variables,
  constraints,
  problem,
  profit,
  charges,
  subjects,
  moves: moves(),
});

/** A copy shares no row with the original, so nothing of an earlier problem can serve for it. */
const fromNothing = (data, release) => formulate(structuredClone(data), release);

/** One edit for each column of figures, filled or not, and in each table one row fewer and one moved. */
function* editsOf(current, random) {
  for (const table of TABLE_NAMES.filter((name) => !isThing(name) && current()[name].length > 0)) {
    const change = (edit) => {
      const { id } = random.pick(current()[table]);
      return { ...current(), [table]: current()[table].flatMap((row) => (row.id === id ? edit(row) : row)) };
    };
    for (const [column, { type }] of Object.entries(CATALOGUE[table].values)) {
      if (type !== 'number') continue;
      yield change(({ [column]: value, ...row }) =>
        value === undefined
          ? { ...row, [column]: 1 }
          : random.pick([row, { ...row, [column]: 0 }, ...[0.5, 2].map((by) => ({ ...row, [column]: by * value }))]),
      );
    }
    yield change(() => []);
    const [first, ...rest] = current()[table];
    if (first) yield { ...current(), [table]: [...rest, first] };
  }
}

test.each([
  [{}, []],
  [{ network: true }, []],
  [{ network: true, choices: true }, ['capacity', 'storage']],
  [{ floor: true }, []],
  [{ floor: true, network: true, choices: true, lots: true }, []],
])('a problem of %o, revised after any edit, is the one built from nothing', async (features, release) => {
  const counts = { revised: 0, rebuilt: 0 };
  await forModels(features, 3, async (data, random) => {
    let last = formulate(data, release);
    for (const edited of editsOf(() => data, random)) {
      if (checkStructure(edited).length === 0) deepStrictEqual(checkRules(edited), checkRules(structuredClone(edited)));
      if (checkData(edited).some(({ severity }) => severity === 'error')) continue;
      const [before, lp] = [structuredClone(contentOf(last)), formulate(edited, release)];
      deepStrictEqual(contentOf(lp), contentOf(fromNothing(edited, release)));
      // An earlier plan is still on show, to be compared with the new one.
      deepStrictEqual(contentOf(last), before);
      counts[lp.subjects[0] === last.subjects[0] ? 'revised' : 'rebuilt']++;
      [data, last] = [edited, lp];
    }
  });
  expect(counts.revised).toBeGreaterThan(20);
  expect(counts.rebuilt).toBeGreaterThan(2);
});

/** Raises one cell of an example, and gives its row and the subjects on which the builder's `method` was then called. */
async function builtAgain(example, table, column, method) {
  const data = await load(examplePath(example));
  formulate(data, []);
  const spy = vi.spyOn(LpBuilder.prototype, method);
  onTestFinished(() => spy.mockRestore());
  const { id, ...row } = data[table].find((each) => each[column] > 0);
  const edited = setCells(data, table, { ...row, [column]: 1.1 * row[column] });
  const { problem } = formulate(edited, []);
  const subjects = [...new Set(spy.mock.calls.map(([subject]) => subject))];
  deepStrictEqual(problem, fromNothing(edited, []).problem);
  return { row, subjects };
}

test.each([
  ['facility_periods', 'cap_max', {}],
  ['activity_periods', 'cost', { activity: 1 }],
  ['activity_flows', 'quantity', { activity: 1 }],
  ['material_periods', 'demand', { sell: 1, stock: 1, stored: 1 }],
  ['lanes', 'cost', { ship: 50 }],
])('an edit of %s.%s builds the variables of only these members again: %o', async (table, column, expected) => {
  const { subjects } = await builtAgain('beverages', table, column, 'variable');
  const counts = {};
  for (const { kind } of subjects) counts[kind] = (counts[kind] ?? 0) + 1;
  expect(counts).toEqual(expected);
});

test.each([
  ['activity_periods', 'cost', 0],
  ['activity_periods', 'rate', 1],
  ['facility_periods', 'cap_max', 1],
])('an edit of %s.%s builds the capacity of %i facilities again', async (table, column, count) => {
  const { row, subjects } = await builtAgain('steel-plant', table, column, 'constraint');
  const rebuilt = subjects.flatMap(({ kind, key }) => (kind === 'capacity' ? key.facility : []));
  expect(rebuilt).toEqual([row.facility].slice(0, count));
});

test('released capacity stays free in the tiers of a facility that an edit leaves alone', () => {
  const data = tiny({
    activity_periods: ['Mill', 'Press'].map((facility) => ({ facility, activity: 'Run', rate: 1 })),
    capacity_tiers: ['Mill', 'Press'].map((facility) => ({ facility, tier: 'Day', size: 8 })),
  });
  formulate(data, ['capacity']);
  const { variables, problem } = formulate(
    setCells(data, 'capacity_tiers', { facility: 'Press', tier: 'Day', size: 9 }),
    ['capacity'],
  );
  const tiers = variables.flatMap(({ subject }, j) => (subject.kind === 'tier' ? problem.upper[j] : []));
  expect(tiers).toEqual([Infinity, Infinity]);
});

test('a revised problem lets go of those before it', async () => {
  setFlagsFromString('--expose-gc');
  let data = chain({ material_periods: [STOCK, DEMAND] });
  const problems = Array.from({ length: 10 }, (_, n) => {
    data = setCells(data, 'material_periods', { ...DEMAND, sell_price: n + 1 });
    return new WeakRef(formulate(data, []));
  });
  await nextTurn();
  runInNewContext('gc')();
  expect(problems.filter((each) => each.deref()).length).toBeLessThanOrEqual(2);
  expect(formulate(data, []).subjects).toBe(problems.at(-1).deref().subjects);
});

test('once an edit has added a variable, no further piece is compared', async () => {
  const data = await load(examplePath('beverages'));
  formulate(data, []);
  const adopt = vi.spyOn(Splicer.prototype, 'adopt');
  onTestFinished(() => adopt.mockRestore());
  const { id, ...row } = data.material_periods.find((each) => each.demand > 0);
  formulate(setCells(data, 'material_periods', { ...row, shortage_cost: 5 }), []);
  // Once before the next piece, and once at the end of the part.
  expect(adopt.mock.results.filter(({ value }) => !value)).toHaveLength(2);
});

test('a new use for a material opens the lanes to it, though no table of the lanes has changed', () => {
  const ships = (data) => formulate(data, []).subjects.filter(({ kind }) => kind === 'ship').length;
  const unsold = chain({ material_periods: [STOCK] });
  const before = ships(unsold);
  expect(ships(setCells(unsold, 'material_periods', DEMAND))).toBe(before + 1);
});

const ROUTE = [
  { from_site: 'A', to_site: 'B' },
  { from_site: 'B', to_site: 'C' },
];

test.each([
  ['lanes', { sites: ['A', 'B', 'C', 'D'].map((site) => ({ site })), lanes: [{ from_site: 'C', to_site: 'D' }] }, {}],
  [
    'lane_materials',
    { lanes: ROUTE, lane_materials: ROUTE.map((lane) => ({ ...lane, material: 'Coal' })) },
    { material: 'Ore' },
  ],
])('two new rows of %s open a route, though neither would carry anything alone', (table, tables, cells) => {
  const material_periods = [
    { material: 'Ore', site: 'A', buy_price: 1 },
    { material: 'Ore', site: 'C', demand: 1 },
  ];
  const data = tiny({ material_periods, ...tables });
  const shipsTo = (seen) =>
    formulate(seen, []).subjects.flatMap(({ kind, key }) => (kind === 'ship' ? key.to_site : []));
  expect(shipsTo(data)).toEqual([]);
  expect(shipsTo(ROUTE.reduce((next, lane) => setCells(next, table, { ...lane, ...cells }), data))).toEqual(['B', 'C']);
});
