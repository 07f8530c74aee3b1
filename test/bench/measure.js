import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { createPlan } from '../../dist/src/index.js';
import { MODELS } from './models.js';
import { effort } from './report.js';

export const BIN = join(import.meta.dirname, '../../dist/src/cli/main.js');

// Loading certificates triples the start of an empty Node process, which would flatter every ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = mkdtempSync(join(tmpdir(), 'steeltime-bench-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
process.once('SIGINT', () => process.exit(130));
export const scratch = (name) => join(folder, name);

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The run of middling time among `count`, for each named measure. They take turns, since a machine's speed drifts.
 * None is repeated once it has used up its time.
 */
export function typical(count, measures) {
  const named = Object.entries(measures).map(([name, measure]) => ({ name, measure, runs: [] }));
  for (let n = 0; n < count; n++)
    for (const { measure, runs } of named)
      if (runs.reduce((spent, run) => spent + run.seconds, 0) < effort.repeatFor) runs.push(measure(n));
  return Object.fromEntries(
    named.map(({ name, runs }) => [name, runs.sort((a, b) => a.seconds - b.seconds)[(runs.length - 1) >> 1]]),
  );
}

/** Times a whole process. One that is not installed has no seconds, and one that passes `limit` takes Infinity. */
export function timed(command, words, { limit = 600, status = 0 } = {}) {
  const began = performance.now();
  const run = spawnSync(command, words, { encoding: 'utf8', maxBuffer: 2 ** 30, cwd: folder, timeout: 1000 * limit });
  const seconds = (performance.now() - began) / 1000;
  if (run.error?.code === 'ENOENT') return {};
  if (run.error?.code === 'ETIMEDOUT') return { seconds: Infinity };
  if (![status].flat().includes(run.status))
    throw new Error(`${command} ${words.join(' ')} exited with ${run.status}:\n${run.stderr}`);
  return { seconds, stdout: run.stdout, stderr: run.stderr };
}

/** Times a Node program, and notes its peak memory. `result` is the JSON that it printed. */
export function timedNode(words, options) {
  const preload = join(import.meta.dirname, 'peak-memory.cjs');
  const { seconds, stdout, stderr } = timed(process.execPath, ['--require', preload, ...words], options);
  if (seconds === Infinity) return { seconds };
  const result = options?.json === false ? undefined : JSON.parse(stdout);
  return { seconds, result, megabytes: Number(/peak (\d+)$/.exec(stderr)[1]) / 1000 };
}

export const steeltime = (...words) => timed(process.execPath, [BIN, ...words]);

/** A new copy of a seeded model's plan, never solved. */
export async function freshPlan(kind, scale) {
  const [original, copy] = [scratch(`${kind}-${scale}-fresh.db`), scratch(`${kind}-${scale}.db`)];
  if (!existsSync(original)) (await createPlan(original, { data: await MODELS[kind](scale) })).close();
  const renew = () => copyFileSync(original, copy);
  renew();
  return { path: copy, renew };
}

/** The native solvers, and the words that make each solve an MPS file. */
export const PEERS = {
  glpsol: (mps) => ['--freemps', mps],
  clp: (mps) => [mps, '-solve'],
  highs: (mps) => [mps],
};

/** A measure of a native solver on a plan's exported problem, which must have the optimum `objective`. */
export function native(program, plan, objective) {
  const mps = `${plan}.mps`;
  if (!existsSync(mps)) steeltime('export', plan, mps);
  return () => {
    const run = timed(program, PEERS[program](mps), { limit: effort.patience });
    const found = run.stdout?.matchAll(/(?:obj =|Optimal objective|Objective value +:) +(\S+)/g);
    if (found) agree(program, -[...found].at(-1)[1], objective);
    return run;
  };
}

/** A time counts only if the answer is right. */
export function agree(who, found, objective) {
  if (!(Math.abs(found - objective) <= 1e-7 * Math.abs(objective)))
    throw new Error(`${who} found ${found}, and steeltime ${objective}.`);
}
