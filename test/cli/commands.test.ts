import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { planOf, savedData } from '../storage/database/helpers.js';
import { BIN, fixture, scratch, seed, steeltime } from '../support/run.js';

const WEEK_3 = ['facility=Mill', 'period=Week 3'];
const mill = async () => (await planOf()).path;

/** The rolling mill's files, with some replaced. */
function millFolder(files) {
  const folder = scratch();
  cpSync(seed('rolling-mill'), folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.csv`), text);
  return folder;
}

test('new, solve, set, solve again, explain and history', () => {
  const path = join(scratch(), 'my mill.db');
  expect(steeltime('new', path, '--example', 'rolling-mill').stdout).toContain(`steeltime "${path}"`);
  const solved = steeltime('solve', path);
  expect(solved.status).toBe(0);
  expect(solved.stdout).toContain('Profit 515,033');
  expect(solved.stderr).toMatch(/^24 variables, 12 constraints, .* cold start/);

  expect(steeltime('set', path, 'Facility periods', ...WEEK_3, 'CAP_MAX=33')).toMatchObject({
    status: 0,
    stdout: '~ facility_periods, Mill / Week 3, cap_max: 32 → 33\n',
    stderr: '',
  });
  const seconds = Object.fromEntries(['read', 'generate', 'solve', 'store'].map((step) => [step, expect.any(Number)]));
  expect(steeltime('solve', path, '--json').json()).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(518433, 4),
    variables: 24,
    constraints: 12,
    nonzeros: 38,
    iterations: expect.any(Number),
    warm: true,
    seconds,
  });
  expect(steeltime('explain', path, 'facility', ...WEEK_3).stdout).toContain('3,400');
  expect(steeltime('history', path).stdout).toMatch(/optimal +515,033.*cold\n.*optimal +518,433.*warm\n$/);
});

describe('import', () => {
  test('makes a missing plan, needs a flag for one with data, and has a dry run', async () => {
    const [path, folder] = [join(scratch(), 'plan.db'), millFolder({ opening_stock: 'material,quantity\nBands,11' })];
    expect(steeltime('import', path, seed('rolling-mill')).stdout).toContain('29 rows added');
    expect(steeltime('import', path, folder)).toMatchObject({ status: 2, stderr: expect.stringContaining('--merge') });
    expect(steeltime('import', path, folder, '--replace', '--dry-run').stdout).toContain('Bands, quantity: 10 → 11');
    expect((await savedData(path)).opening_stock[0].quantity).toBe(10);
    expect(steeltime('import', path, folder, '--merge').stdout).toContain('1 cell changed');
    expect((await savedData(path)).opening_stock[0].quantity).toBe(11);
  });

  test('lists all errors with their lines, as check does, and makes no plan', () => {
    const folder = millFolder({
      opening_stock: 'material,quantity,Colour\nBnads,1,red',
      facility_periods: 'facility,cap_min,cap_max\nMill,9,8',
      holidays: 'day\nMonday',
    });
    const path = join(scratch(), 'plan.db');
    const { status, stdout, stderr } = steeltime('import', path, folder);
    expect([status, stdout, existsSync(path)]).toEqual([2, '', false]);
    expect(stderr).toContain('opening_stock.csv line 2, Bnads, material\n  There is no material "Bnads". Did you');
    expect(stderr.match(/Did you mean ".*?"/g)).toEqual(['Did you mean "Bands"']);
    expect(stderr).toContain('The data has 4 errors. Nothing was imported.');

    const checked = steeltime('check', folder, '--json');
    expect([checked.status, checked.json().findings.length]).toEqual([2, 4]);
    expect(checked.json().findings.at(-1)).toMatchObject({
      severity: 'error',
      table: 'facility_periods',
      key: { facility: 'Mill' },
      column: 'cap_min',
      value: 9,
      line: 2,
    });
  });
});

describe('set', () => {
  test('takes any name, through an export too, and never prints a control character', async () => {
    const [path, folder] = [await mill(), scratch()];
    const names = ['0003', 'a=b = c', '"1e3"', '--json', 'red\x1b[31m\nline'];
    const printed = names.map((name) => steeltime('set', path, 'materials', `material=${name}`, 'tag=007').stdout);
    expect(printed.at(-1)).toBe('+ materials, red␛[31m␊line\n');
    steeltime('export', path, folder);
    steeltime('import', `${path}2`, folder);
    const { materials } = await savedData(`${path}2`);
    expect(materials.slice(2).map(({ material, tag }) => [material, tag])).toEqual(names.map((name) => [name, '007']));
  });

  test.each([
    [['material_periods', 'material=coils', 'sell_price=9'], 'Week 3 and Week 4 still have their own sell_price'],
    [
      ['material_periods', 'material=Coils', 'period=week 1', 'hold_cost='],
      'Week 1 takes the hold_cost for every period, 3',
    ],
    [['materials', 'material=Colis', 'unit=kg'], '"Colis" is a new material, beside "Coils"'],
    [['facility_periods', ...WEEK_3, 'cap_min=50'], 'cap_min (50) is above cap_max (32)'],
  ])('%j is saved, with a word on what is easy to miss', async (words, note) => {
    expect(steeltime('set', await mill(), ...words)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(note),
    });
  });

  test.each([
    [['facility_period', 'cap_max=1'], 'Did you mean "facility_periods"?'],
    [['facility_periods', 'cap_max=1'], 'Name the row with facility=…'],
    [['facility_periods', 'facility=Mill', 'period=Week', '3'], 'Put quotes around'],
    [['facility_periods', ...WEEK_3, 'cap_mx=1'], 'Did you mean "cap_max"?'],
    [['facility_periods', ...WEEK_3, 'cap_max=1', 'cap max=2'], 'cap_max is given twice'],
    [['facility_periods', ...WEEK_3, 'cap_min=1', 'cap_max=-1'], 'cannot be below 0'],
    [['facility_periods', ...WEEK_3, 'cap_max=1,035'], 'could be 1035 or 1.035'],
    [['lanes', 'from_site=Main', 'to_site=Main'], 'Add both ends of the lane to sites'],
  ])('%j is refused', async (words, message) => {
    const path = await mill();
    const before = readFileSync(path);
    expect(steeltime('set', path, ...words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describe('solve', () => {
  test('prints warnings apart from its JSON, and is stopped only by a scenario that it uses', () => {
    const folder = millFolder({
      scenarios: 'scenario\nShort',
      scenario_changes: 'scenario,table,column,value\nShort,facility_periods,cap_min,35',
    });
    const base = steeltime('solve', folder, '--json');
    expect([base.status, base.json().status]).toEqual([0, 'optimal']);
    expect(base.stderr).toMatch(/^warning: .*\n {2}In scenario Short: cap_min \(35\)/);
    const short = steeltime('solve', folder, '--json', '--scenario', 'short');
    expect(short.status).toBe(2);
    expect(short.json()).toMatchObject({ status: 'error', findings: [{ column: 'cap_min', scenario: 'Short' }] });
  });

  test.each([
    ['oversold', 'infeasible'],
    ['money-pump', 'unbounded'],
  ])('says why %s has no plan, without naming a site that the user never did', (name, status) => {
    const [text, json] = [steeltime('solve', fixture(name)), steeltime('solve', fixture(name), '--json')];
    expect([text.status, json.status, json.json().status]).toEqual([3, 3, status]);
    expect(Object.keys(json.json().explanation[0])).toEqual(
      expect.arrayContaining(['table', 'key', 'column', 'value', 'message']),
    );
    expect(text.stdout + json.stdout).not.toContain('Main');
  });

  test('exits with 4 at a time limit', () => {
    const { status, json } = steeltime('solve', seed('depots'), '--json', '--time-limit', '0');
    expect([status, json().status]).toEqual([4, 'stopped']);
  });

  test.each([
    [seed('rolling-mill'), 0],
    [fixture('oversold'), 3],
  ])('keeps its exit code when the pipe is closed', async (model, code) => {
    const child = spawn(process.execPath, [BIN, 'solve', model, '--json']);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], stderr]).toEqual([code, '']);
  });
});

test.each([
  [1, 'solve MISSING', 'there is no such file or folder'],
  [1, 'new MISSING/plan.db', 'there is no such file or folder'],
  [1, 'history FOLDER', 'is a folder, not a plan'],
  [1, 'export PLAN MISSING/plan.lp', 'there is no such file or folder'],
  [2, 'import FOLDER PLAN', 'Name the plan first'],
  [2, 'new PLAN', 'never overwrites'],
  [2, 'new MISSING.xlsx', 'would be taken for a spreadsheet'],
  [2, 'new MISSING --example steel', 'Did you mean "steel-plant"?'],
  [2, 'solve PLAN --release everything', 'Choose from capacity'],
  [1, 'MISSING.xlsx', 'make a workbook to fill with "steeltime template '],
  [2, 'solve PLAN --gap much', '--gap must be a number'],
  [2, 'export PLAN MISSING --stochastic', 'only as .mps or .lp'],
  [2, 'explain PLAN facility facility=Mil', 'Did you mean "Mill"?'],
])('exit code %i, and a plain message: %s', async (code, line, message) => {
  const places = { PLAN: await mill(), FOLDER: scratch(), MISSING: join(scratch(), 'missing') };
  const { status, stdout, stderr } = steeltime(
    ...line.split(' ').map((word) => word.replace(/^[A-Z]+/, (name) => places[name])),
  );
  expect([status, stdout]).toEqual([code, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/Unexpected|\n +at /);
});
