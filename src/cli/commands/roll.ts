import { rollPlan } from '../../studies/rolling/roll-plan.js';
import { rolledText } from '../../output/text/rolled-text.js';
import { EXIT_CODES, solveOptions, withCheckedModel, type ModelArguments } from '../arguments.js';
import { findingLines, print, printJson, tell } from '../output.js';
import { wrapped } from '../wrapped.js';
import { withProgress } from '../progress.js';

interface Arguments extends Omit<ModelArguments, 'model'> {
  readonly plan: string;
  readonly to: string;
  readonly add?: string;
  readonly like?: string;
  readonly json?: boolean;
}

export function run({ plan: model, to, add, like, json, ...rest }: Arguments): Promise<number> {
  const args = { ...rest, model };
  return withCheckedModel(args, async (plan) => {
    const rolled = await withProgress((watch) => rollPlan(plan, { to, add, like, ...solveOptions(args), ...watch }));
    if (json) printJson(rolled);
    else {
      print(rolledText(rolled).flatMap((paragraph) => wrapped(paragraph)));
      if (rolled.findings.length > 0) tell([`In ${to}:`, ...findingLines(rolled.findings, 10)]);
    }
    return EXIT_CODES[rolled.status];
  });
}
