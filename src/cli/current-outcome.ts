import { SaveError } from '../model/errors.js';
import type { Plan } from '../library/plan.js';
import type { Outcome } from '../engine/solving/outcome.js';
import { solveOptions, type ModelArguments } from './arguments.js';
import { tell } from './output.js';
import { withProgress } from './progress.js';

/** The current outcome, for a command that only reads. It still works when the new solution cannot be stored. */
export async function currentOutcome(plan: Plan, args: ModelArguments): Promise<Outcome> {
  const current = (): Promise<Outcome> => withProgress((watch) => plan.current({ ...solveOptions(args), ...watch }));
  try {
    return await current();
  } catch (error) {
    if (!(error instanceof SaveError)) throw error;
    tell([`warning: ${error.message} The solution is shown, but not stored.`]);
    return current();
  }
}
