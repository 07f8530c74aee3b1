import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, renameSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.js';
import { openDatabase } from '../../../src/storage/database/open-database.js';
import { FileError, importSource, openPlan, SaveError } from '../../../src/index.js';
import { BIN, scratch, seed, steeltime } from '../../support/run.js';
import { outsider, planOf, savedData, valueOf, WEEK_3 } from './helpers.js';
import { inProcess } from './processes.js';

const FORMAT = MIGRATIONS.length;
const ADD_NOTE = 'ALTER TABLE materials ADD note TEXT';
const MORE_HOURS = { ...WEEK_3, cap_max: 33 };
const filesBeside = (path) => readdirSync(dirname(path)).sort();

describe('a migration', () => {
  test('first copies the plan, once, and never over an earlier copy', async () => {
    const { path, data } = await planOf();
    chmodSync(path, 0o600);
    writeFileSync(`${path}.format-${FORMAT}.bak`, 'earlier');
    for (let n = 0; n < 2; n++) openDatabase(path, [...MIGRATIONS, ADD_NOTE]).close();

    const copy = `${path}.format-${FORMAT}-2.bak`;
    expect(filesBeside(path)).toHaveLength(3);
    expect(readFileSync(`${path}.format-${FORMAT}.bak`, 'utf8')).toBe('earlier');
    expect(await savedData(copy)).toEqual(data);
    expect(statSync(copy).mode).toBe(statSync(path).mode);
    expect(valueOf(outsider(path), 'PRAGMA user_version')).toBe(FORMAT + 1);
    expect(valueOf(outsider(path), 'SELECT count(*) FROM materials WHERE note IS NULL')).toBe(2);
  });

  test('that fails in its second step undoes the first', async () => {
    const { path } = await planOf();
    const before = readFileSync(path);
    expect(() => openDatabase(path, [...MIGRATIONS, ADD_NOTE, ADD_NOTE])).toThrow(/^Cannot update .* present format/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('by a newer steeltime stops an older one that has the plan open from writing', async () => {
    const plan = await planOf();
    openDatabase(plan.path, [...MIGRATIONS, ADD_NOTE]).close();
    expect(() => plan.set('materials', { material: 'Coils', unit: 'kg' })).toThrow('newer steeltime');
  });
});

test.each([
  ['text', (path) => writeFileSync(path, 'period\nJan\n'.repeat(99)), 'it is not a steeltime plan'],
  ['an empty file', (path) => writeFileSync(path, ''), 'it is not a steeltime plan'],
  ['another database', (path) => outsider(path).exec('PRAGMA application_id = 0'), 'it is not a steeltime plan'],
  ['a newer format', (path) => outsider(path).exec('PRAGMA user_version = 999'), 'newer steeltime (format 999'],
  ['a plan cut short', (path) => truncateSync(path, 20_000), 'the file is damaged'],
])('%s is refused and left untouched', async (_, spoil, message) => {
  const { path } = await planOf();
  spoil(path);
  const before = readFileSync(path);
  await expect(openPlan(path)).rejects.toThrow(FileError);
  await expect(importSource(path, seed('factory'), { mode: 'replace' })).rejects.toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(filesBeside(path)).toEqual(['plan.db']);
});

describe('a full disk', () => {
  test('fails an edit, an import and a solve, and the open plan carries on when there is room', async () => {
    const plan = await planOf({ example: 'steel-plant' });
    const { data } = plan;
    plan.file.db.sqlite.pragma('max_page_count = 1');
    const full = new SaveError(`Cannot save ${plan.path}: the disk is full.`);
    expect(() => plan.set('settings', { name: 'title', value: 'x'.repeat(99_999) })).toThrow(full);
    await expect(importSource(plan, seed('crop-protection'), { mode: 'replace' })).rejects.toThrow(full);
    await expect(plan.solve()).rejects.toThrow(full);
    expect([plan.data, await savedData(plan.path), plan.history()]).toEqual([data, data, []]);

    plan.file.db.sqlite.pragma('max_page_count = 999999');
    const { summary } = await plan.solve();
    expect(valueOf(outsider(plan.path), 'SELECT count(*) FROM coefficients')).toBe(summary.nonzeros);
  });

  test.runIf(process.platform !== 'win32')('is never called saved, and leaves no half of a file', async () => {
    const { path, data } = await planOf();
    const within4Blocks = (...words) =>
      spawnSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, BIN, ...words], { encoding: 'utf8' });
    for (const words of [
      ['set', path, 'materials', 'material=Plate'],
      ['new', `${path}2`],
      ['export', seed('steel-plant'), `${path}.mps`],
    ]) {
      const { status, stdout, stderr } = within4Blocks(...words);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(/^Cannot .*is full\.\n$/);
    }
    expect(await savedData(path)).toEqual(data);
    expect(filesBeside(path)).toEqual(['plan.db']);
  });
});

describe.runIf(process.platform !== 'win32').each([
  ['file', 0o444, 0o777],
  ['folder', 0o666, 0o555],
])('a read-only %s', (_, fileMode, folderMode) => {
  // No permission stops root, so the process loads what it needs and then becomes nobody.
  const script = `
    await (await steeltime.createPlan(args[1], { example: 'rolling-mill' })).solve();
    const { currentOutcome, openDatabase, MIGRATIONS } = steeltime;
    if (process.getuid() === 0) process.setuid(65534);
    const plan = await steeltime.openPlan(args[0]);
    for (const work of [
      () => plan.set('materials', { material: 'Plate' }),
      () => plan.solve(),
      async () => Math.round((await currentOutcome(await steeltime.openPlan(args[0]), {})).summary.objective),
      () => openDatabase(args[0], [...MIGRATIONS, '${ADD_NOTE}']),
    ]) console.log(await Promise.resolve().then(work).catch((error) => error.message));`;

  test('can be read and reported on, but not saved or updated', async () => {
    const { path, data } = await planOf();
    chmodSync(path, fileMode);
    chmodSync(dirname(path), folderMode);
    const { stdout, stderr } = await inProcess(script, path, join(scratch(), 'other.db'));
    chmodSync(dirname(path), 0o700);
    expect(stderr).toMatch(/^warning: Cannot save .* The solution is shown, but not stored\.\n$/);
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/^Cannot save .*read-only\.$/),
      expect.stringMatching(/^Cannot save .*read-only\.$/),
      '515033',
      expect.stringMatching(/older format .* Copy it to a folder of your own/),
    ]);
    expect(await savedData(path)).toEqual(data);
    expect(filesBeside(path)).toEqual(['plan.db']);
  });
});

describe('a plan that another program has locked', () => {
  test('fails a command clearly', async () => {
    const { path } = await planOf();
    outsider(path).exec('BEGIN EXCLUSIVE');
    const { status, stdout, stderr } = steeltime('set', path, 'materials', 'material=Plate');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('it is locked by another program');
  });

  // A reader lets the edit begin, and stops it only at the commit.
  test.each(['BEGIN IMMEDIATE', 'BEGIN; SELECT * FROM materials'])('by %s is saved only afterwards', async (lock) => {
    const plan = await planOf();
    const { data } = plan;
    plan.file.db.sqlite.pragma('busy_timeout = 0');
    const other = outsider(plan.path).exec(lock);
    expect(() => plan.set('facility_periods', MORE_HOURS)).toThrow(/^Cannot save .* locked/);
    other.exec('ROLLBACK');
    expect([plan.data, await savedData(plan.path)]).toEqual([data, data]);
    plan.set('facility_periods', MORE_HOURS);
    expect((await savedData(plan.path)).facility_periods[2].cap_max).toBe(33);
  });
});

test.runIf(process.platform !== 'win32')('a plan that was moved while open is not called saved', async () => {
  const plan = await planOf();
  renameSync(plan.path, `${plan.path}.old`);
  expect(() => plan.set('facility_periods', MORE_HOURS)).toThrow('it was moved or deleted while it was open');
});

test("an import does not overwrite another program's edit made while the files were read", async () => {
  const plan = await planOf();
  const importing = importSource(plan, seed('factory'), { mode: 'replace' });
  outsider(plan.path).exec("UPDATE materials SET unit = 'kg'");
  await expect(importing).rejects.toThrow('Another program changed the plan');
  expect((await savedData(plan.path)).materials[0]).toMatchObject({ material: 'Bands', unit: 'kg' });
});
