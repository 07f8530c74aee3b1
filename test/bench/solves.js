import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { openPlan } from '../../dist/src/index.js';
import { agree, BIN, freshPlan, native, scratch, steeltime, timedNode, typical } from './measure.js';
import { PATIENCE, printHead, printRow, target, time } from './report.js';

/** The nth of several changes to a price that the plan pays. */
const EDITS = {
  network: (n) => ['activity_periods', `facility=Packer ${n + 1} line 1`, 'activity=Pack SKU 1', 'cost=4.5'],
  plant: (n) => ['activity_periods', 'facility=Line 1 Roll 1', `activity=Grade ${n + 1}`, 'cost=2'],
};

/** A measure of the highs package alone, as a whole process. */
export function bareHighs(problem, objective) {
  const path = scratch('problem.bin');
  writeFileSync(path, serialize(problem));
  return (seed) => {
    const words = [join(import.meta.dirname, 'bare-highs.js'), path, problem.integers.length > 0 ? seed : 0];
    const run = timedNode(words, { limit: PATIENCE });
    if (run.seconds < Infinity) agree('highs', run.result, objective);
    return run;
  };
}

async function measure(kind, scale, smaller) {
  const { path, renew } = await freshPlan(kind, scale);
  const solve = () => timedNode([BIN, 'solve', path, '--json']);
  const first = solve();
  const { objective } = first.result;
  const plan = await openPlan(path);
  const { problem } = (await plan.current()).solution.lp;
  plan.close();
  // A solver that ran out of time on a smaller model is not tried again.
  const tried = (name, measure) => (smaller?.[name].seconds === Infinity ? () => smaller[name] : measure);
  return typical(scale === 1 ? 7 : 1, {
    highs: tried('highs', bareHighs(problem, objective)),
    cold: (n) => (n === 0 ? first : (renew(), solve())),
    glpsol: tried('glpsol', native('glpsol', path, objective)),
    warm: (n) => (steeltime('set', path, ...EDITS[kind](n)), solve()),
    clp: tried('clp', native('clp', path, objective)),
  });
}

/** Cold and warm solves of each model at each scale, beside the other solvers. */
export async function solves(scales) {
  printHead([
    ...['Model', 'Variables', 'Constraints', 'Start', 'Read', 'Generate', 'Solve', 'Store', 'Process', 'Peak'],
    ...['`highs`', '`clp`', '`glpsol`'],
  ]);
  for (const kind of ['network', 'plant']) {
    let first, last;
    for (const scale of scales) {
      const { cold, warm } = (last = await measure(kind, scale, last));
      const [highs, clp, glpsol] = ['highs', 'clp', 'glpsol'].map((name) => last[name].seconds);
      const name = `${kind} ${scale}×`;
      const size = [cold.result.variables, cold.result.constraints].map((count) => count.toLocaleString('en'));
      printRow([name, ...size, 'cold', ...phases(cold), ...[highs, clp, glpsol].map(time)]);
      printRow(['', '', '', 'after `set`', ...phases(warm), '', '', '']);
      if (scale === 1) {
        first = cold;
        target(`Cold \`solve\`, ${name}`, cold.seconds, 0.4, '`glpsol`', glpsol);
        target(`Cold \`solve\`, ${name}`, cold.seconds, 2, '`highs`', highs);
        target(`\`solve\` after one \`set\`, ${name}`, warm.seconds, 2, '`clp`', clp);
      }
      if (scale === 10) {
        target(`All but the solver, ${name}`, overhead(cold), 12, 'that at 1×', overhead(first));
        target(`Peak memory, ${name}`, Math.max(cold.megabytes, warm.megabytes), 1, 'the limit', 2000, memory);
      }
    }
  }
}

const memory = (megabytes) => `${Math.round(megabytes)} MB`;
const overhead = ({ seconds, result }) => seconds - result.seconds.solve;
const phases = ({ seconds, result, megabytes }) => [
  ...[...Object.values(result.seconds), seconds].map(time),
  memory(megabytes),
];
