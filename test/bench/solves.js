import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { editsOf, wordsOf } from './edits.js';
import { agree, BIN, freshPlan, native, PEERS, scratch, steeltime, timedNode, typical } from './measure.js';
import { effort, memory, printHead, printRow, target, time } from './report.js';

/** A measure of the highs package alone, as a whole process. */
export function bareHighs(problem, objective) {
  const path = scratch('problem.bin');
  writeFileSync(path, serialize(problem));
  return (seed) => {
    const run = timedNode([join(import.meta.dirname, 'bare-highs.js'), path, seed], { limit: effort.patience });
    if (run.seconds < Infinity) agree('highs', run.result, objective);
    return run;
  };
}

const peers = Object.keys(PEERS);

/** Prints a model's cold and warm solve beside the other solvers', and returns them. */
async function measure(kind, scale, runs, smaller) {
  const { path, renew } = await freshPlan(kind, scale);
  const solve = () => timedNode([BIN, 'solve', path, '--json']);
  const first = solve();
  const { objective, variables, constraints } = first.result;
  const edits = await editsOf(path);
  // A solver that ran out of time on a smaller model is not tried again.
  const peer = (name) => (smaller?.[name].seconds === Infinity ? () => smaller[name] : native(name, path, objective));
  const measured = typical(runs, {
    cold: (n) => (n === 0 ? first : (renew(), solve())),
    warm: (n) => (steeltime('set', path, ...wordsOf(edits[n])), solve()),
    ...Object.fromEntries(peers.map((name) => [name, peer(name)])),
  });
  const size = [variables, constraints].map((count) => count.toLocaleString('en'));
  const name = scale === 1 ? kind : `${kind} ${scale}×`;
  printRow([name, ...size, 'cold', ...phases(measured.cold), ...peers.map((each) => time(measured[each].seconds))]);
  printRow(['', '', '', 'after `set`', ...phases(measured.warm), ...peers.map(() => '')]);
  return measured;
}

const printPhasesHead = () =>
  printHead([
    ...['Model', 'Variables', 'Constraints', 'Start', 'Read', 'Generate', 'Solve', 'Store', 'Process', 'Peak'],
    ...peers.map((name) => `\`${name}\``),
  ]);

export async function solves(models) {
  printPhasesHead();
  for (const model of models) {
    const { cold, warm, glpsol, clp } = await measure(model, 1, effort.runs);
    target('Cold `solve`', cold.seconds, 0.4, '`glpsol`', glpsol.seconds, { model });
    target('`solve` after one `set`', warm.seconds, 2, '`clp`', clp.seconds, { model });
  }
}

/** How time and memory grow with the model. */
export async function sizes() {
  printPhasesHead();
  for (const model of ['network', 'plant']) {
    const small = await measure(model, 1, 1);
    const { cold, warm } = await measure(model, 10, 1, await measure(model, 3, 1, small));
    target('All but the solver, at 10×', overhead(cold), 12, 'that at 1×', overhead(small.cold), { model });
    const peak = Math.max(cold.megabytes, warm.megabytes);
    target('Peak memory, at 10×', peak, 1, 'the limit', 2000, { show: memory, model });
  }
}

const overhead = ({ seconds, result }) => seconds - result.seconds.solve;
const phases = ({ seconds, result, megabytes }) => [
  ...[...Object.values(result.seconds), seconds].map(time),
  memory(megabytes),
];
