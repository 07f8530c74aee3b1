// Plants with setups: how good the plan is after so many seconds, beside solvers that get the textbook formulation.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { createPlan, makeData, openModel } from '../../dist/src/index.js';
import { sauceTables } from '../support/sauce-tables.js';
import { BIN, scratch, steeltime, timed, timedNode } from './measure.js';
import { print, printHead, printRow, target } from './report.js';

/** The folder of models that are not in this repository. Those that are absent are skipped. */
const OUTSIDE = process.env.STEELTIME_BENCHMARKS ?? join(import.meta.dirname, '../../../shared/benchmarks');
/** The seconds that other solvers get. With 0 they are skipped. */
const PATIENCE = Number(process.env.STEELTIME_PEER_SECONDS ?? 100);

/** The published optima of two instances of Trigeiro, Thomas and McClain. */
const TRIGEIRO = { 'trigeiro-g62': 61746, 'trigeiro-g69': 130596 };

/** How to run each solver on an MPS file, and where it prints its best cost. */
const PEERS = {
  '`highs` package': [process.execPath, (mps) => [join(import.meta.dirname, 'bare-mps.js'), mps, PATIENCE], /^(\S+)$/],
  HiGHS: ['highs', (mps) => [mps, '--time_limit', PATIENCE], /Primal bound +(\S+)/],
  SCIP: ['scip', (mps) => ['-c', `read ${mps} set limits time ${PATIENCE} optimize quit`], /Primal Bound +: (\S+)/],
  CBC: ['cbc', (mps) => [mps, '-sec', PATIENCE, '-solve'], /Objective value: +(\S+)/],
};

const money = (cost) => (Number.isFinite(cost) ? Math.round(cost).toLocaleString('en') : '–');
const percent = (share) => (Number.isFinite(share) ? `${(100 * share).toFixed(2)}%` : '–');

async function modelOf(name, made) {
  if (!made && !existsSync(join(OUTSIDE, name))) return void print(`| ${name} | skipped: not in ${OUTSIDE} |`);
  const source = made ? undefined : await openModel(join(OUTSIDE, name));
  source?.close();
  const path = scratch(`${name}.db`);
  (await createPlan(path, { data: source?.data ?? makeData(sauceTables(made)) })).close();
  return path;
}

function search(name, path, seconds) {
  const words = [BIN, 'solve', path, '--json', '--cold', '--time-limit', seconds];
  const { result, megabytes, ...run } = timedNode(words, { status: [0, 4] });
  const found = { cost: -(result.objective ?? -Infinity), gap: result.gap ?? Infinity, megabytes };
  printRow([
    name,
    `${seconds} s`,
    `${run.seconds.toFixed(1)} s`,
    money(found.cost),
    percent(found.gap),
    `${Math.round(megabytes)} MB`,
  ]);
  return found;
}

/** Each solver's best cost: undefined if it is not installed, and Infinity if it has no plan. */
function peersOn(path) {
  const mps = `${path}.mps`;
  steeltime('export', path, mps);
  return Object.values(PEERS).map(([program, words, pattern]) => {
    const run = timed(program, words(mps), { limit: 2 * PATIENCE + 30, status: [0, 1] });
    const cost = Number(pattern.exec(run.stdout ?? '')?.[1]);
    return run.seconds === undefined ? undefined : cost < 1e19 ? cost : Infinity;
  });
}

export async function lots() {
  printHead(['Model', 'Time limit', 'Process', 'Total cost', 'Proven gap', 'Peak']);
  const sauces = [];
  for (const [name, made] of [['sauce-plant'], ['sauce-seed-1', { seed: 1 }], ['sauce-seed-2', { seed: 2 }]]) {
    const path = await modelOf(name, made);
    if (!path) continue;
    sauces.push({ model: name, path, early: search(name, path, 10) });
    target('Proven gap after 30 s', search(name, path, 30).gap, 1, 'the target', 0.025, { show: percent, model: name });
  }
  const large = { seed: 3, products: 200, lines: 10, weeks: 26 };
  for (const [model, made] of [['sauce-plant-large'], ['sauce-large-seed-3', large]]) {
    const path = await modelOf(model, made);
    if (!path) continue;
    const { gap, megabytes } = search(model, path, 60);
    target('Proven gap after 60 s', gap, 1, 'the target', 0.1, { show: percent, model });
    target('Peak memory with lots', megabytes, 1, 'the limit', 2000, {
      show: (size) => `${Math.round(size)} MB`,
      model,
    });
  }
  for (const [model, optimum] of Object.entries(TRIGEIRO)) {
    const path = await modelOf(model);
    if (path)
      target('Cost after 10 s', search(model, path, 10).cost, 1.003, 'the optimum', optimum, { show: money, model });
  }
  if (PATIENCE === 0) return;
  printHead([`Total cost after ${PATIENCE} s`, ...Object.keys(PEERS)]);
  for (const { model, path, early } of sauces) {
    const costs = peersOn(path);
    printRow([model, ...costs.map((cost) => (cost === Infinity ? 'no plan' : money(cost)))]);
    target('Cost after 10 s', early.cost, 1, `\`highs\` after ${PATIENCE} s`, Math.min(costs[0], 1e15), {
      show: money,
      model,
    });
  }
}
