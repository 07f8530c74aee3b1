import { describe, expect, test } from 'vitest';
import { CATALOGUE, isThing, keysOf, mayBeBlank, TABLE_NAMES } from '../../../src/model/catalogue/catalogue.js';
import { valueProblem } from '../../../src/model/data/value-problem.js';
import { storedColumns } from '../../../src/storage/database/stored-columns.js';
import { outsider, planOf, valueOf } from './helpers.js';

const NUMBERS = [-Infinity, -1e15, -2, -0.5, 0, 0.5, 1, 1.5, 2, 1e15 - 1, 1e15, Infinity];
const TYPES = { number: 'REAL', flag: 'INTEGER', reference: 'INTEGER', text: 'TEXT', choice: 'TEXT', variant: 'ANY' };
const emptyFile = async () => outsider((await planOf({})).path);
const isRequired = (table, { name, column }) => keysOf(table).includes(name) && !mayBeBlank(column);

/** Inserts a row of the required keys and `cells`, and says whether SQLite took it. */
function accepts(db, table, cells = {}) {
  const sample = ({ type, choices }) => (type === 'reference' ? 1 : (choices?.[0] ?? 'x'));
  const keys = storedColumns(table).filter((each) => isRequired(table, each));
  const row = { ...Object.fromEntries(keys.map(({ stored, column }) => [stored, sample(column)])), id: null, ...cells };
  const names = Object.keys(row);
  try {
    db.prepare(`INSERT INTO "${table}" ("${names.join('", "')}") VALUES (${names.map(() => '?')})`).run(
      Object.values(row),
    );
    return true;
  } catch (error) {
    if (!error.code?.startsWith('SQLITE_CONSTRAINT')) throw error;
    return false;
  }
}

test('the tables that count as data are those of the catalogue', async () => {
  const watched = "SELECT DISTINCT tbl_name FROM sqlite_schema WHERE type = 'trigger'";
  expect((await emptyFile()).prepare(watched).pluck().all().sort()).toEqual(TABLE_NAMES.toSorted());
});

describe.each(TABLE_NAMES)('%s', (table) => {
  const columns = storedColumns(table);

  test('has the columns, types, foreign keys and unique key of the catalogue', async () => {
    const db = await emptyFile();
    const byName = Object.fromEntries;
    expect(byName(db.pragma(`table_info("${table}")`).map((each) => [each.name, [each.type, each.notnull]]))).toEqual({
      id: ['INTEGER', 0],
      ...(isThing(table) && { position: ['INTEGER', 0] }),
      ...byName(columns.map((each) => [each.stored, [TYPES[each.column.type], Number(isRequired(table, each))]])),
    });
    expect(byName(db.pragma(`foreign_key_list("${table}")`).map((each) => [each.from, each.table]))).toEqual(
      byName(columns.filter(({ column }) => column.type === 'reference').map((each) => [each.stored, each.column.to])),
    );

    db.exec('BEGIN');
    expect(accepts(db, table)).toBe(true);
    expect(accepts(db, table)).toBe(CATALOGUE[table].repeats === true);
    for (const { name, stored, column } of columns.filter((each) => keysOf(table).includes(each.name))) {
      const other = column.type === 'reference' ? 2 : (column.choices?.[1] ?? 'y');
      expect(accepts(db, table, { [stored]: other }), name).toBe(true);
    }
  });

  test('refuses the values that the checks refuse, and marks every change', async () => {
    const db = await emptyFile();
    db.exec('BEGIN');
    for (const { name, column } of columns) {
      // These grow with the catalogue, so only the checks know them.
      if (['table', 'column', 'name'].includes(name)) continue;
      const values = { number: [...NUMBERS, 'ten'], flag: [0, 1, 2], choice: [...(column.choices ?? []), 'other'] };
      for (const value of values[column.type] ?? []) {
        const allowed = column.type === 'flag' ? value < 2 : valueProblem(name, column, value) === undefined;
        expect(accepts(db, table, { [name]: value }), `${name} = ${value}`).toBe(allowed);
        db.exec(`DELETE FROM "${table}"`);
      }
    }
    const before = valueOf(db, 'SELECT revision FROM plan_state');
    accepts(db, table);
    db.exec(`UPDATE "${table}" SET id = 7; DELETE FROM "${table}"`);
    expect(valueOf(db, 'SELECT revision FROM plan_state')).toBe(before + 3);
  });
});

test("steeltime's own connection enforces foreign keys, also after storing a solution", async () => {
  const plan = await planOf();
  await plan.solve();
  expect(() => plan.file.db.sqlite.exec('DELETE FROM materials')).toThrow('FOREIGN KEY');
});
