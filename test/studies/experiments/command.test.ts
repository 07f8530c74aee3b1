import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { experimentExtra } from '../../../src/output/experiment/experiment-document.js';
import { experimentLines } from '../../../src/output/experiment/experiment-text.js';
import { placesByNetwork } from '../../../src/output/experiment/places-by-network.js';
import { runExperiment } from '../../../src/studies/experiments/run-experiment.js';
import { createPlan, memoryPlan } from '../../../src/library/open-plan.js';
import { BIN, fixture, scratch, steeltime } from '../../support/run.js';
import { depots, fixedFactor, priceFactor, shop } from './models.js';

async function planOf(data) {
  const path = join(scratch(), 'plan.db');
  (await createPlan(path, { data })).close();
  return path;
}

test('a folder gives the documented JSON, and its center is the known optimum', () => {
  const folder = fixture('depots-small');
  const { status, stderr, json } = steeltime(
    'experiment',
    folder,
    '--factors',
    'East fixed cost, west fixed cost',
    '--json',
  );
  expect(status).toBe(0);
  expect(stderr).toContain('Full factorial design on 2 factors: 5 runs');
  const { design, runs, effects, r_squared, center_error, persistence } = json();
  expect(design).toBe('factorial');
  expect(runs[4].levels).toEqual({ 'West fixed cost': 0, 'East fixed cost': 0 });
  expect(runs[4].objective).toBeCloseTo(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')).objective, 3);
  const mean = (weight) => runs.slice(0, 4).reduce((sum, run) => sum + (weight(run) * run.objective) / 4, 0);
  expect(effects[0].coefficient).toBeCloseTo(
    mean((run) => run.levels[effects[0].term]),
    6,
  );
  expect(center_error).toBeCloseTo(mean(() => 1) - runs[4].objective, 6);
  expect(r_squared).toBeLessThan(1);
  for (const { name, share } of persistence)
    expect(share).toBe(runs.filter((run) => run.open.includes(name)).length / 5);
});

test('factors are made in bulk, run, and written as a page and a workbook', async () => {
  const plan = await planOf(depots([]));
  expect(steeltime('experiment', plan)).toMatchObject({ status: 2, stderr: expect.stringContaining('add-factors') });
  expect(
    steeltime('add-factors', plan, 'site_periods', 'fixed_cost', '--type', 'depot', '--spread', '20%').stdout,
  ).toContain('3 factors at ±20%');
  expect(steeltime('experiment', plan, '--design', 'ccd', '--dry-run').stdout).toContain('15 runs');
  expect(steeltime('experiment', plan, '--output', `${plan}.pdf`).status).toBe(2);

  expect(steeltime('experiment', plan, '--output', `${plan}.html`).stdout).toMatch(/North fixed cost +±20% +\+12\.00/);
  const page = readFileSync(`${plan}.html`, 'utf8');
  expect(page).toContain('aria-label="Total cost by North fixed cost and South fixed cost"');
  expect(page).not.toMatch(/NaN|undefined/);

  expect(steeltime('experiment', plan, '--output', `${plan}.xlsx`).stdout).toContain('9 runs, 9 reused');
  const book = strFromU8(unzipSync(readFileSync(`${plan}.xlsx`))['xl/workbook.xml']);
  expect([...book.matchAll(/<sheet [^>]*name="([^"]+)"/g)].map(([, name]) => name)).toEqual([
    'Effects',
    'Sums of squares',
    'Contours',
    'Persistence',
    'Open by network',
    'Networks',
    'Experiment runs',
  ]);
});

test('the contours have the first factor across and the second up, and names stay text', async () => {
  const factors = [{ ...fixedFactor('North', 0.8, 1.2), factor: '<b>North</b>' }, fixedFactor('South', 0.8, 1.2)];
  const { html, sheets } = experimentExtra(await runExperiment(memoryPlan(depots(factors))));
  expect(html).not.toContain('<b>North');
  expect(html).toContain('It gives 131.67 at the center, where the run gave 137.');
  // The fit passes through the four corners, raised by the center's weight: 2 × 8 / 6.
  const grid = sheets.find((sheet) => sheet.name === 'Contours').rows.slice(-11);
  const corners = [grid[0][1], grid[0][11], grid[10][1], grid[10][11]];
  [117, 157, 117, 125].forEach((cost, n) => expect(corners[n].value).toBeCloseTo(cost + 8 / 3, 9));
});

test("a comma in a factor's name does not split it", async () => {
  const plan = await planOf(
    shop([1, 2, 3], [{ ...priceFactor('M1'), factor: 'Ore, fine' }, priceFactor('M2'), priceFactor('M3')]),
  );
  expect(steeltime('experiment', plan, '--factors', 'Ore, fine,M3 buy_price', '--dry-run', '--json').json().runs).toBe(
    5,
  );
});

test('runs that leave no fit exit with 3, and are still written', async () => {
  const plan = await planOf(shop([1], [priceFactor('M1')], { M1: { buy_max: 0.5 } }));
  const { status, stdout } = steeltime('experiment', plan, '--output', `${plan}.xlsx`);
  expect(status).toBe(3);
  expect(stdout).toMatch(/3 of 3 runs are infeasible[^]*There is no fit/);
  expect(Object.keys(unzipSync(readFileSync(`${plan}.xlsx`)))).toContain('xl/workbook.xml');
});

test('Ctrl+C exits with 4, and keeps the runs that ended', async () => {
  const plan = join(scratch(), 'plan.db');
  steeltime('import', plan, fixture('depots-small'));
  steeltime('add-factors', plan, 'site_periods', 'fixed_cost');
  const child = spawn(process.execPath, [BIN, 'experiment', plan, '--resolution', '5', '--workers', '1', '--json']);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const closed = once(child, 'close');
  const db = new Sqlite(plan, { readonly: true });
  const stored = () => db.prepare('SELECT count(*) FROM experiment_runs').pluck().get();
  while (stored() < 2 && child.exitCode === null) await setTimeout(50);
  child.kill('SIGINT');
  expect((await closed)[0]).toBe(4);
  expect(JSON.parse(output)).toMatchObject({ stopped: true, effects: [], solved: stored() });
  db.close();
});

test('the terminal and the page count runs by place and network, and give the sums of squares', async () => {
  // North is the cheaper in every run but the one that has it high and South low.
  const experiment = await runExperiment(memoryPlan(depots()));
  const text = experimentLines(experiment, 80).join('\n');
  const page = experimentExtra(experiment).html.replace(/<[^>]*>/g, ' ');
  for (const shown of [text, page]) {
    expect(shown).toMatch(/#1 \* +#2 +Runs[^]*North \* +4 +4 +80%\s+South +1 +1 +20%\s+All runs +4 +1 +5 +100%/);
    // Effects of 12, 8 and 8 over four corners, and two centers that lie 8 above their mean.
    expect(shown).toMatch(
      /North +1 +576.00 [^]*Whole fit +3 +1,088.00 [^]*Not explained +2 +85.33 [^]*Total +5 +1,173.33/,
    );
    expect(shown).toContain('R² 0.9272, adjusted R² 0.8181');
  }
  expect(placesByNetwork(experiment, 1).fields.map(({ label }) => label)).toContain('others');
});
