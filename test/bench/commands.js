import process from 'node:process';
import { BIN, freshPlan, steeltime, timed, timedNode, typical } from './measure.js';
import { target } from './report.js';

export function help() {
  const { empty, ours } = typical(21, {
    empty: () => timed(process.execPath, ['--eval', '']),
    ours: () => steeltime('--help'),
  });
  target('`--help`', ours.seconds, 3, 'an empty Node process', empty.seconds);
}

/** Five factors, each the freight into one depot, in a full factorial design. The plan has been solved before. */
export async function experiment() {
  const { path, renew } = await freshPlan('network', 1);
  const { cold } = typical(3, { cold: () => (renew(), steeltime('solve', path, '--json')) });
  for (const n of [1, 2, 3, 4, 5]) steeltime('add-factors', path, 'lanes', 'cost', `to_site=DC ${n}`, '--by', 'all');
  const { seconds } = timedNode([BIN, 'experiment', path, '--design', 'factorial', '--workers', '2', '--json']);
  target('A 32-run experiment on two cores', seconds, 0.15, '32 cold solves', 32 * cold.seconds);
}
