import { splitPlan } from '../../studies/splitting/split-plan.js';
import { splitText } from '../../output/text/split-text.js';
import { withCheckedModel, type ModelArguments } from '../arguments.js';
import { findingLines, print, printJson, tell } from '../output.js';
import { withProgress } from '../progress.js';
import { wrapped } from '../wrapped.js';

interface Arguments extends Omit<ModelArguments, 'model'> {
  readonly plan: string;
  readonly period: string;
  readonly into: number;
  readonly to: string;
  readonly names?: string;
  readonly solve: boolean;
  readonly json?: boolean;
}

export function run({ plan: model, period, into, to, names, solve, json, ...rest }: Arguments): Promise<number> {
  return withCheckedModel({ ...rest, model }, async (plan) => {
    const options = { period, into, to, names: names?.split(','), solve, gap: rest.gap, timeLimit: rest.timeLimit };
    const split = await withProgress((watch) => splitPlan(plan, { ...options, ...watch }));
    if (json) printJson(split);
    else {
      print(splitText(split).flatMap((paragraph) => wrapped(paragraph)));
      if (split.findings.length > 0) tell([`In ${to}:`, ...findingLines(split.findings, 10)]);
    }
    // The new plan is written, whatever its solve found.
    return 0;
  });
}
