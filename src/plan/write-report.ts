import { writeDocument } from '../documents/write-document.js';
import { lastExperiment } from '../experiments/store.js';
import type { Outcome } from '../planning/outcome.js';
import type { Plan } from './plan.js';

/** Writes an outcome as a workbook or a page, by the path's ending, with the latest experiment on the plan's data. */
export async function writeReport(
  plan: Plan,
  outcome: Outcome,
  path: string,
  { discounted = false } = {},
): Promise<void> {
  const experiment = lastExperiment(plan);
  const extras = experiment
    ? [(await import('../experiments/experiment-document.js')).experimentExtra(experiment)]
    : [];
  await writeDocument(outcome, path, { discounted, extras });
}
