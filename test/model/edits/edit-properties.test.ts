import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnFor, isTimed, TABLE_NAMES, valuesOf } from '../../../src/model/catalogue/catalogue.js';
import { THINGS } from '../../../src/model/catalogue/column.js';
import { checkData } from '../../../src/engine/check-data.js';
import { errorsIn } from '../../../src/model/checks/finding.js';
import { keyOf } from '../../../src/model/data/keys.js';
import { DataError, duplicate, memoryPlan, movePeriod, remove, rename, setCells } from '../../../src/index.js';
import { EVERYTHING, outsider, planOf, savedData } from '../../storage/database/helpers.js';
import { randomModel } from '../../support/random-model.js';

const KINDS = Object.keys(THINGS);
const NAMES = ['A', 'a', 'B = 1', '0003', "O'Neil", '#1', 'Main', 'Jan', '鋼 🔩', 'tab\tbed'];
const VALUES = { number: [0, 1, 0.1 + 0.2, 1e-300, Infinity], flag: [true, false], text: NAMES };
const nth = (items, n) => items[n % items.length];

/** An edit of whatever the data has, chosen by three numbers. */
function edited(data, snapshots, [action, a, b, c]) {
  if (action === 'undo') return nth(snapshots, a);
  const tables = (action === 'set' || action === 'remove' ? TABLE_NAMES : KINDS).filter((each) => data[each].length);
  const table = nth(tables, a);
  const row = nth(data[table], b);
  const key = keyOf(table, row);
  const { period } = nth(data.periods, c) ?? {};
  if (action === 'remove') return remove(data, table, key);
  if (action === 'move') return period ? movePeriod(data, period, b % 4) : data;
  if (action !== 'set') return { rename, duplicate }[action](data, table, key, nth(NAMES, c));
  const name = nth(valuesOf(table), c);
  const { type, choices } = columnFor(table, name, row);
  const value = nth([undefined, ...(choices ?? VALUES[type] ?? [])], a + b);
  return setCells(data, table, { ...key, ...(isTimed(table) && b % 2 === 0 && { period }), [name]: value });
}

test('after any edits and undos, the file holds exactly the data in memory', async () => {
  const action = fc.constantFrom('set', 'set', 'rename', 'duplicate', 'remove', 'move', 'undo');
  const steps = fc.array(fc.tuple(action, fc.nat(999), fc.nat(999), fc.nat(999)), { minLength: 8, maxLength: 14 });
  const counts = { saved: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.nat(999), fc.boolean(), steps, async (seed, network, edits) => {
      const plan = await planOf({ data: randomModel(seed, { ...EVERYTHING, network }) });
      const snapshots = [plan.data];
      for (const edit of edits) {
        try {
          plan.edit((data) => edited(data, snapshots, edit));
          if (edit[0] === 'undo') expect(plan.data).toStrictEqual(nth(snapshots, edit[1]));
          counts.saved++;
        } catch (error) {
          // Only an impossible value or a name in use is a reason to refuse.
          if (!(error instanceof DataError) || (edit[0] !== 'set' && !/exists already/.test(error.message)))
            throw error;
          expect(plan.data).toBe(snapshots.at(-1));
          counts.refused++;
        }
        expect(await savedData(plan.path)).toStrictEqual(plan.data);
        snapshots.push(plan.data);
      }
      expect(outsider(plan.path).pragma('foreign_key_check')).toEqual([]);
    }),
    { seed: 4, numRuns: 25, endOnFailure: true },
  );
  expect(counts.saved).toBeGreaterThan(4 * counts.refused);
});

test.each([1, 2, 3])('renaming every thing changes no result, seed %i', async (seed) => {
  const plan = memoryPlan(randomModel(seed, { ...EVERYTHING, choices: false }));
  const profits = async () => {
    const all = [];
    for (const { scenario } of [{}, ...plan.data.scenarios])
      all.push((await plan.solve({ scenario, brief: true })).summary.objective?.toPrecision(9));
    return all;
  };
  const before = await profits();
  for (const kind of KINDS)
    for (const row of plan.data[kind]) plan.edit((data) => rename(data, kind, keyOf(kind, row), `${kind} ${row.id}`));
  expect(errorsIn(plan.findings())).toEqual([]);
  expect(await profits()).toEqual(before);
  plan.close();
});

test.each([1, 2, 3, 4, 5, 6])('removing or copying any one thing leaves no error, seed %i', (seed) => {
  const data = randomModel(seed, EVERYTHING);
  for (const table of KINDS) {
    for (const row of data[table]) {
      const key = keyOf(table, row);
      expect(errorsIn(checkData(remove(data, table, key))), JSON.stringify(key)).toEqual([]);
      expect(errorsIn(checkData(duplicate(data, table, key, 'Copy'))), JSON.stringify(key)).toEqual([]);
    }
  }
});
