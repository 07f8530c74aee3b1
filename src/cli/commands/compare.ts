import { compare } from '../../studies/compare/compare.js';
import { comparisonLines } from '../../output/text/study-text.js';
import { solveOptions, withCheckedModel, type ModelArguments } from '../arguments.js';
import { print, printJson } from '../output.js';
import { withCancel, withProgress } from '../progress.js';

interface Arguments extends ModelArguments {
  readonly scenarios?: string[];
  readonly against?: string;
  readonly discounted?: boolean;
  readonly json?: boolean;
}

export function run(args: Arguments): Promise<number> {
  const { scenarios, against, discounted } = args;
  return withCheckedModel(args, async (plan) => {
    const comparison = await withCancel((cancelled) =>
      withProgress((watch) =>
        compare(plan, { ...solveOptions(args), scenarios, against, discounted, cancelled, ...watch }),
      ),
    );
    if (args.json) printJson(comparison);
    else print(comparisonLines(comparison, process.stdout.columns || 120));
    const statuses = comparison.scenarios.map(({ status }) => status);
    return statuses.includes('stopped') ? 4 : statuses.includes('optimal') ? 0 : 3;
  });
}
