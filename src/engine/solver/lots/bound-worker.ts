// The second core's share of a search for lots: cuts, a careful rounding, and then the full solver from the best plan.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { dot } from '../../formulation/matrix.js';
import { loadHighs } from '../highs.js';
import type { Control } from '../solver-types.js';
import { Solver } from '../solver.js';
import type { BoundTask } from './bound-thread.js';
import { lotModel } from './layout.js';
import { tighten, type News } from './prover.js';
import { withCuts } from './stock-cuts.js';

const { problem, layout, tightening, gap, port, ended } = workerData as BoundTask;
const tell = (news: News): void => port.postMessage(news);
const control = (): Control => ({});

/** The best plan that the other thread has sent since the last look. */
function latestPlan(): Float64Array | undefined {
  let latest: Float64Array | undefined;
  for (let next; (next = receiveMessageOnPort(port));) latest = next.message as Float64Array;
  return latest;
}

try {
  const highs = await loadHighs();
  const model = lotModel(problem, layout);
  let latest = tightening;
  let rounded: Float64Array | undefined;
  for (const purpose of ['round', 'prove'] as const) {
    for (const news of tighten(highs, model, latest, purpose, control)) {
      tell(news);
      latest = news.tightening ?? latest;
      rounded = news.values ?? rounded;
    }
  }
  Solver.with(highs, withCuts(problem, latest.cuts), (solver) => {
    const [best] = [latestPlan(), rounded]
      .filter((plan) => plan !== undefined)
      .sort((a, b) => dot(problem.cost, b) - dot(problem.cost, a));
    if (best) solver.suggest([...best.keys()], [...best]);
    const status = solver.run(
      { onProgress: ({ possible }) => tell({ possible }), onPlan: (values) => tell({ values }), offered: latestPlan },
      { mip_rel_gap: gap },
    );
    const { iterations } = solver;
    if (status === 'optimal') tell({ possible: solver.bestPossible(), values: solver.point().values, iterations });
  });
} finally {
  Atomics.store(ended, 0, 1);
}
