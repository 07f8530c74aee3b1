import { EXIT_CODES, solveOptions, withCheckedModel, type ModelArguments } from '../arguments.js';
import { print, printJson, tell } from '../output.js';
import { withProgress } from '../progress.js';

export function run(args: ModelArguments & { json?: boolean }): Promise<number> {
  return withCheckedModel(args, async (plan) => {
    const outcome = await withProgress((watch) => plan.solve({ ...solveOptions(args), ...watch }));
    if (args.json) printJson(outcome.summary);
    else {
      const { runLine, summaryLines } = await import('../summary-text.js');
      print(summaryLines(outcome));
      tell([runLine(outcome.summary)]);
    }
    return EXIT_CODES[outcome.summary.status];
  });
}
