import process from 'node:process';
import { BIN, freshPlan, scratch, steeltime, timed, timedNode, typical } from './measure.js';
import { effort, memory, target } from './report.js';

export function help() {
  const { empty, ours } = typical(21, {
    empty: () => timed(process.execPath, ['--eval', '']),
    ours: () => steeltime('--help'),
  });
  target('`--help`', ours.seconds, 3, 'an empty Node process', empty.seconds);
}

/** The report workbook of a plan that is solved and stored. */
export async function workbook() {
  const { path, renew } = await freshPlan('beverages', 1);
  const { cold, report } = typical(effort.runs, {
    cold: () => (renew(), steeltime('solve', path, '--json')),
    report: () => timedNode([BIN, 'report', path, '--output', scratch('report.xlsx')], { json: false }),
  });
  const model = 'beverages';
  target('The report workbook', report.seconds, 3, 'its cold solve', cold.seconds, { model });
  target("The report workbook's memory", report.megabytes, 1, 'the limit', 500, { model, show: memory });
}

/** Five factors, each the freight into one depot, in a full factorial design. The plan has been solved before. */
export async function experiment() {
  const { path, renew } = await freshPlan('network', 1);
  const { cold } = typical(3, { cold: () => (renew(), steeltime('solve', path, '--json')) });
  for (const n of [1, 2, 3, 4, 5]) steeltime('add-factors', path, 'lanes', 'cost', `to_site=DC ${n}`, '--by', 'all');
  const { seconds } = timedNode([BIN, 'experiment', path, '--design', 'factorial', '--workers', '2', '--json']);
  target('A 32-run experiment on two cores', seconds, 0.15, '32 cold solves', 32 * cold.seconds);
}
