import { mayHaveChoices } from '../../model/data/choices.js';
import type { Plan } from '../../library/plan.js';
import {
  EXIT_CODES,
  solveOptions,
  tellEqualWeights,
  withCheckedModel,
  withModel,
  type ModelArguments,
} from '../arguments.js';
import { parent, runInterruptibly } from '../interruptible.js';
import { print, printJson, tell } from '../output.js';
import { withProgress } from '../progress.js';
import { tuneForOneSolve } from '../tune-v8.js';

type Arguments = ModelArguments & { json?: boolean };

export function run(args: Arguments): Promise<number> {
  if (parent) return withModel(args, (plan) => solve(plan, args, () => Atomics.load(parent!.interrupted, 0) !== 0));
  // Only a search among choices has a plan worth keeping when it is cut short.
  return withCheckedModel(
    args,
    (plan) => (mayHaveChoices(plan.data) ? runInterruptibly() : solve(plan, args)),
    tuneForOneSolve,
  );
}

async function solve(plan: Plan, args: Arguments, cancelled?: () => boolean): Promise<number> {
  const outcome = await withProgress((watch) => plan.solve({ ...solveOptions(args), ...watch, cancelled }));
  if (args.json || !outcome.solution) tellEqualWeights(plan, args);
  if (args.json) printJson(outcome.summary);
  else {
    const { runLine, summaryLines } = await import('../summary-text.js');
    print(summaryLines(outcome));
    tell([runLine(outcome.summary)]);
  }
  return EXIT_CODES[outcome.summary.status];
}
