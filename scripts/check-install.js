// Installs the package outside the checkout and uses it there. With the argument `git`, from this repository's HEAD.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { clearTimeout, setTimeout } from 'node:timers';
import { pathToFileURL } from 'node:url';
import { spawn } from 'node-pty';

const cwd = mkdtempSync(join(tmpdir(), 'steeltime-install-'));
const run = (command, words, where = cwd) =>
  execFileSync(command, words, { cwd: where, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const bin = join(cwd, 'node_modules/.bin/steeltime');

const PROGRAM = `
import { createPlan, compare, type Summary } from 'steeltime';
const plan = await createPlan('crops.db', { example: 'crop-protection' });
const summary: Summary = (await plan.solve()).summary;
const { scenarios } = await compare(plan, { scenarios: ['High'] });
console.log(Math.round(summary.objective ?? 0), Math.round(scenarios[1]?.objective ?? 0));
plan.close();
`;

function readScreen(words, wanted) {
  return new Promise((done, fail) => {
    const terminal = spawn(bin, words, { cwd, cols: 80, rows: 24 });
    let screen = '';
    const timer = setTimeout(() => terminal.kill(), 120_000);
    terminal.onData((data) => {
      if (!screen.includes(wanted) && (screen += data).includes(wanted)) terminal.write('q');
    });
    terminal.onExit(({ exitCode }) => {
      clearTimeout(timer);
      if (exitCode === 0 && screen.includes(wanted)) done();
      else fail(new Error(`The application never showed ${wanted}:\n${screen}`));
    });
  });
}

try {
  const source =
    process.argv[2] === 'git'
      ? `git+${pathToFileURL(resolve('.'))}`
      : join(cwd, run('npm', ['pack', '--silent', '--pack-destination', cwd], '.').trim().split('\n').at(-1));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module", "private": true }');
  run('npm', ['install', source, '@types/node@20']);

  await readScreen(['--example', 'rolling-mill'], '515,033');
  // EVPI on this example takes the worker pool.
  run(bin, ['new', 'pool.db', '--example', 'crop-protection']);
  assert.equal(Math.round(JSON.parse(run(bin, ['solve', 'pool.db', '--stochastic', '--json'])).evpi), 56970);
  for (const output of ['plan.xlsx', 'plan.html']) run(bin, ['report', 'rolling-mill.db', '--output', output]);
  run(bin, ['template', 'own.xlsx', '--filled']);
  run(bin, ['new', 'sauces.db', '--example', 'sauce-plant']);
  // A search with lots takes a second thread, and may stop at its time limit.
  for (const model of ['own.xlsx', 'sauces.db']) {
    const { stdout } = spawnSync(bin, ['solve', model, '--json', '--time-limit', '20'], { cwd, encoding: 'utf8' });
    assert.ok(Number.isFinite(JSON.parse(stdout).objective), `${model} has no plan: ${stdout}`);
  }
  assert.match(run(bin, ['completion']), /complete .*steeltime/);

  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  run(resolve('node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2023', 'program.ts']);
  assert.equal(run(process.execPath, ['program.js']).trim(), '-546592 -1873789');
  process.stdout.write('The installed package runs the application, the commands and a typed program.\n');
} catch (error) {
  process.stderr.write(`${error.stdout ?? ''}\n`);
  throw error;
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
