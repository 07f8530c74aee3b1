import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.js';
import { importSource, remove, rename, setCells } from '../../../src/index.js';
import { renameLabel } from '../../../src/model/edits/rename.js';
import { openDatabase } from '../../../src/storage/database/open-database.js';
import { columnNames, schemaObjects } from '../../../src/storage/database/schema-info.js';
import { Workbench } from '../../../src/ui/state/workbench.js';
import { scratch, steeltime } from '../../support/run.js';
import { oldPlan, outsider, planOf, savedData, valueOf, WEEK_3, withPlan } from './helpers.js';

const ADDITIONS = `
  ALTER TABLE materials ADD supplier TEXT;
  ALTER TABLE materials ADD substitute INTEGER REFERENCES materials ON DELETE SET NULL;
  ALTER TABLE facility_periods ADD "it's a ""note""" TEXT;
  UPDATE materials SET supplier = 'For ' || material, substitute = 3 - id;
  UPDATE facility_periods SET "it's a ""note""" = 'Of week ' || period_id;
  CREATE TABLE quotes (id INTEGER PRIMARY KEY, material_id REFERENCES Materials ON DELETE CASCADE, price, scan);
  CREATE TABLE terms (quote REFERENCES quotes ON DELETE CASCADE, days, PRIMARY KEY (quote, days)) WITHOUT ROWID;
  CREATE TABLE shifts (week REFERENCES facility_periods ON DELETE SET NULL ON UPDATE SET NULL, crew TEXT);
  CREATE TABLE labels (material TEXT REFERENCES materials (material) ON DELETE CASCADE, colour TEXT);
  INSERT INTO quotes VALUES (1, 1, 0.1 + 0.2, x'00ff'), (2, 2, 7, NULL);
  INSERT INTO terms VALUES (1, 30), (2, 60);
  INSERT INTO shifts SELECT id, 'Crew ' || period_id FROM facility_periods;
  INSERT INTO labels VALUES ('Bands', 'red'), ('Coils', 'blue');`;

/** Everything of the user's, with the thing or period that it belongs to. */
const THEIRS = [
  'SELECT id, supplier, substitute FROM materials ORDER BY id',
  `SELECT period_id, "it's a ""note""" FROM facility_periods ORDER BY period_id`,
  'SELECT * FROM quotes ORDER BY id',
  'SELECT * FROM terms',
  'SELECT crew, period_id, typeof(week) FROM shifts LEFT JOIN facility_periods ON id = week ORDER BY crew',
  'SELECT id, colour FROM labels LEFT JOIN materials USING (material) ORDER BY colour',
];

async function extended() {
  const plan = await planOf();
  const db = outsider(plan.path).exec(ADDITIONS);
  plan.refresh();
  const theirs = () => THEIRS.map((sql) => db.prepare(sql).raw().all());
  return { plan, db, theirs, before: theirs() };
}

const swap = (data) =>
  Object.entries({ Coils: 'x', Bands: 'Coils', x: 'Bands' }).reduce(
    (next, [material, to]) => rename(next, 'materials', { material }, to),
    data,
  );

async function reimport(plan, mode, change) {
  const folder = scratch();
  await plan.export(folder);
  const file = join(folder, 'facility_periods.csv');
  const [header, ...lines] = readFileSync(file, 'utf8').trim().split(/\r?\n/);
  writeFileSync(file, [header, ...change(lines)].join('\n'));
  await importSource(plan, folder, { mode });
}

describe("the user's own columns and tables", () => {
  const moreHours = (lines) => lines.map((line) => line.replace('40', '41'));
  test.each([
    ['a set', (plan) => plan.set('facility_periods', { ...WEEK_3, cap_max: 33 })],
    ['a set on a thing', (plan) => plan.set('materials', { material: 'Coils', unit: 'kg' })],
    ['a rename', (plan) => plan.edit((data) => rename(data, 'materials', { material: 'Coils' }, 'Rolls'))],
    ['a swap of names', (plan) => plan.edit(swap)],
    ['a merge', (plan) => reimport(plan, 'merge', moreHours)],
    ['an import in another order', (plan) => reimport(plan, 'replace', (lines) => moreHours(lines).reverse())],
  ])('stay with their rows through %s, and its undo', async (_, edit) => {
    const { plan, theirs, before } = await extended();
    const { data } = plan;
    await edit(plan);
    expect(plan.data).not.toEqual(data);
    expect([await savedData(plan.path), theirs()]).toEqual([plan.data, before]);
    plan.edit(() => data);
    expect([await savedData(plan.path), theirs()]).toEqual([data, before]);
  });

  test('are not handed to a new row that takes the place of theirs', async () => {
    const { plan, theirs } = await extended();
    await reimport(plan, 'replace', (lines) => ['Mill,,,7', ...lines.slice(1)]);
    expect(theirs()[1].slice(0, 2)).toEqual([
      [null, null],
      [2, 'Of week 2'],
    ]);
  });

  test('are not handed to a thing that is added in the draft that deletes the last one', async () => {
    const { plan, theirs } = await extended();
    const bench = new Workbench(plan);
    bench.edit('Delete', (data) => remove(data, 'materials', { material: 'Coils' }), true);
    bench.edit('Set', (data) => setCells(data, 'materials', { material: 'Bands', unit: 'kg' }), true);
    bench.edit('Add', (data) => setCells(data, 'materials', { material: 'Wire' }), true);
    bench.keep('Keep');
    const [materials, , quotes] = theirs();
    expect(materials).toEqual([
      [1, 'For Bands', null],
      [3, null, null],
    ]);
    expect(quotes.map(([, material]) => material)).toEqual([1]);
  });

  test('stay with a row whose key is renamed', async () => {
    const plan = await planOf();
    const key = { facility: 'Mill', tier: 'Overtime' };
    plan.set('capacity_tiers', { ...key, size: 5, cost: 9 });
    const db = outsider(plan.path).exec(
      "ALTER TABLE capacity_tiers ADD note TEXT; UPDATE capacity_tiers SET note = 'Agreed'",
    );
    plan.edit((data) => renameLabel(data, 'capacity_tiers', key, 'tier', 'Weekend'));
    expect(valueOf(db, 'SELECT tier || note FROM capacity_tiers')).toBe('WeekendAgreed');
  });

  test('go as their ON DELETE says, and come back with undo', async () => {
    const { plan, db, theirs, before } = await extended();
    const workbench = new Workbench(plan);
    workbench.edit('material', (data) => remove(data, 'materials', { material: 'Bands' }), false);
    workbench.edit('period', (data) => remove(data, 'periods', { period: 'Week 2' }), false);
    const after = theirs();
    expect([after[0], after[3]]).toEqual([[[2, 'For Coils', null]], [[2, 60]]]);
    expect(valueOf(db, 'SELECT crew FROM shifts WHERE week IS NULL')).toBe('Crew 2');
    for (const [direction, expected] of [
      ['undo', before],
      ['redo', after],
      ['undo', before],
    ]) {
      for (let n = 0; n < 2; n++) workbench.step(direction, false);
      expect(theirs()).toEqual(expected);
    }
  });

  test.each(['', 'ON DELETE RESTRICT'])('stop a deletion that would strand them, by name %s', async (rule) => {
    const { plan, db, theirs, before } = await extended();
    db.exec(`CREATE TABLE samples (material_id REFERENCES materials ${rule}); INSERT INTO samples VALUES (1)`);
    const removing = (material) => () => plan.edit((data) => remove(data, 'materials', { material }));
    expect(removing('Bands')).toThrow('a row of materials that your own table samples refers to');
    expect(theirs()).toEqual(before);
    removing('Coils')();
    expect((await savedData(plan.path)).materials).toHaveLength(1);
  });

  test('on the results stay through a solve', async () => {
    const plan = await planOf();
    await plan.solve();
    const db = outsider(plan.path);
    db.exec(
      "ALTER TABLE coefficients ADD note TEXT; UPDATE coefficients SET note = 'x'; ALTER TABLE solutions ADD summary TEXT",
    );
    plan.set('activity_periods', { facility: 'Mill', activity: 'Roll bands', rate: 160 });
    await plan.solve();
    expect(valueOf(db, 'SELECT count(*) FROM coefficients WHERE note IS NULL')).toBe(0);
    expect(valueOf(db, 'SELECT count(*) FROM coefficients WHERE value = 1.0 / 160')).toBe(4);
  });
});

test('two activities can swap names in one edit', async () => {
  const plan = await planOf();
  const steps = Object.entries({ 'Roll coils': 'x', 'Roll bands': 'Roll coils', x: 'Roll bands' });
  plan.edit((data) =>
    steps.reduce((next, [activity, to]) => rename(next, 'activities', { facility: 'Mill', activity }, to), data),
  );
  expect(await savedData(plan.path)).toEqual(plan.data);
});

describe('a format update', () => {
  function warnings() {
    const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    return () => spy.mock.calls.map(([message]) => message);
  }
  const tablesOf = (db) => schemaObjects(db).flatMap(({ type, name }) => (type === 'table' ? [name] : []));

  // A migration that builds a table anew, in place of altering it, fails here.
  test('keeps a column, an index and a dependent table that the user gave to every table', async () => {
    const path = oldPlan(2);
    const db = outsider(path);
    const tables = tablesOf(db).filter((table) => columnNames(db, table).includes('id'));
    db.exec('BEGIN');
    for (const table of tables)
      db.exec(`
        ALTER TABLE "${table}" ADD mine INT; UPDATE "${table}" SET mine = -id; CREATE INDEX by_${table} ON "${table}" (mine);
        CREATE TABLE on_${table} (row REFERENCES "${table}" ON DELETE CASCADE); INSERT INTO on_${table} SELECT id FROM "${table}"`);
    db.exec('COMMIT');
    const sums = () =>
      tables.map((table) =>
        valueOf(db, `SELECT sum(mine) FROM "${table}" INDEXED BY by_${table} JOIN on_${table} ON row = id`),
      );
    const before = sums();
    await withPlan(path, () => {});
    expect(sums()).toEqual(before);
    expect(before).not.toContain(null);
  });

  test('moves aside each table and column whose name a later format has taken', async () => {
    const said = warnings();
    const [path, latest] = [oldPlan(1), outsider((await planOf({})).path)];
    const db = outsider(path);
    const old = tablesOf(db);
    const reads = tablesOf(latest).flatMap((table) => {
      if (!old.includes(table)) {
        db.exec(`CREATE TABLE "${table}" AS SELECT 'mine' AS x`);
        return [`SELECT x FROM "my_${table}"`];
      }
      const added = columnNames(latest, table).filter((name) => !columnNames(db, table).includes(name));
      for (const name of added) db.exec(`ALTER TABLE "${table}" ADD "${name.toUpperCase()}" TEXT DEFAULT 'mine'`);
      return added.map((name) => `SELECT "my_${name}" FROM "${table}"`);
    });
    expect(await savedData(path)).toEqual(await savedData(oldPlan(1)));
    expect(reads.map((sql) => valueOf(db, sql))).toEqual(reads.map(() => 'mine'));
    expect(said()).toHaveLength(reads.length);
    expect(reads).toContain('SELECT "my_latitude" FROM "sites"');
  });

  test('moves aside views, indexes and triggers, and what reads them follows', async () => {
    const said = warnings();
    const { path } = await planOf();
    const db = outsider(path).exec(`
      CREATE TABLE log (entry); CREATE TABLE my_a (taken);
      CREATE VIEW [a] AS SELECT count(*) AS n FROM materials; CREATE VIEW reader AS SELECT n FROM a;
      CREATE TRIGGER writer INSTEAD OF INSERT ON a BEGIN INSERT INTO log VALUES (new.n); END;
      CREATE UNIQUE INDEX b ON log (entry);
      CREATE TRIGGER c AFTER INSERT ON log BEGIN INSERT INTO my_a VALUES (new.entry); END;`);
    const migration =
      'CREATE TABLE a (x); CREATE INDEX b ON a (x); CREATE TRIGGER c AFTER INSERT ON a BEGIN SELECT 1; END';
    openDatabase(path, [...MIGRATIONS, migration]).close();
    db.exec('INSERT INTO my_my_a VALUES (5)');
    expect([valueOf(db, 'SELECT n FROM reader'), valueOf(db, 'SELECT taken FROM my_a')]).toEqual([2, 5]);
    expect(() => db.exec('INSERT INTO log VALUES (5)')).toThrow('UNIQUE');
    expect(said()).toHaveLength(3);
  });

  test('tells the user of a command the new name', () => {
    const path = oldPlan(2);
    outsider(path).exec('ALTER TABLE sites ADD latitude TEXT');
    expect(steeltime('history', path)).toMatchObject({
      status: 0,
      stderr: `warning: steeltime now uses the name of your column sites.latitude in ${path}, so yours is now called my_latitude.\n`,
    });
  });
});
