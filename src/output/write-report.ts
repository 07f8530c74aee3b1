import { writeDocument } from './documents/write-document.js';
import { lastExperiment } from '../studies/experiments/store.js';
import type { Outcome } from '../engine/solving/outcome.js';
import type { Plan } from '../library/plan.js';

/** Writes an outcome as a workbook or a page, by the path's ending, with the latest experiment on the plan's data. */
export async function writeReport(
  plan: Plan,
  outcome: Outcome,
  path: string,
  { discounted = false } = {},
): Promise<void> {
  const experiment = lastExperiment(plan);
  const extras = experiment ? [(await import('./experiment/experiment-document.js')).experimentExtra(experiment)] : [];
  await writeDocument(outcome, path, { discounted, extras });
}
