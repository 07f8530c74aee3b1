import type { Data } from '../../model/data/data.js';
import { foldName } from '../../model/data/names.js';
import { settingsOf } from '../../model/data/settings.js';
import { checkTarget } from '../../output/documents/check-target.js';
import { documentKind } from '../../output/documents/document-kind.js';
import { DataError } from '../../model/errors.js';
import { addFactors, type FactorRequest } from '../../studies/experiments/add-factors.js';
import { describeExperiment } from '../../studies/experiments/describe-experiment.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import type { ExperimentOptions } from '../../studies/experiments/options.js';
import { openPlan } from '../../library/open-plan.js';
import { formatShare, listOf, plural } from '../../model/format.js';
import { EXIT_CODES, parsePairs, solveOptions, withCheckedModel, type ModelArguments } from '../arguments.js';
import { print, printJson, tell } from '../output.js';
import { wrapped } from '../wrapped.js';
import { withCancel, withProgress } from '../progress.js';

interface Arguments
  extends
    ModelArguments,
    Pick<ExperimentOptions, 'design' | 'foldover' | 'resolution' | 'axial' | 'order' | 'response' | 'workers'> {
  readonly factors?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly output?: string;
}

export function run(args: Arguments): Promise<number> {
  const { design, foldover, resolution, axial, order, response, workers, output } = args;
  if (output !== undefined && !documentKind(output))
    throw new DataError(`--output must end in .html or .xlsx, not "${output}".`);
  if (output !== undefined) checkTarget(output, args.model);
  return withCheckedModel(args, async (plan) => {
    const factors = args.factors === undefined ? undefined : splitNames(args.factors, plan.data);
    const options = { ...solveOptions(args), design, foldover, resolution, axial, order, response, workers, factors };
    const description = describeExperiment(plan.data, options);
    if (args.dryRun) {
      if (args.json) printJson(description);
      else print(wrapped(description.text));
      return 0;
    }
    tell(wrapped(description.text));
    const { runExperiment } = await import('../../studies/experiments/run-experiment.js');
    const experiment = await withCancel((cancelled) =>
      withProgress((watch) => runExperiment(plan, { ...options, ...watch, cancelled })),
    );
    if (args.json) {
      printJson(experiment);
      tell(experiment.warnings.map((each) => `warning: ${each}`));
    } else {
      const { experimentLines } = await import('../../output/experiment/experiment-text.js');
      if (process.stdout.isTTY) print(['']);
      print(experimentLines(experiment, process.stdout.columns || 80));
    }
    if (experiment.stopped)
      tell([
        plan.path === undefined
          ? 'Only a plan file stores its runs. Import the model into one to be able to resume.'
          : 'The runs that ended are stored. Give the same command to resume.',
      ]);
    else if (output !== undefined) await write(experiment, settingsOf(plan.data).title, output);
    return exitCodeOf(experiment);
  });
}

async function write(experiment: Experiment, title: string, path: string): Promise<void> {
  const [{ experimentExtra }, { writeExtras }] = await Promise.all([
    import('../../output/experiment/experiment-document.js'),
    import('../../output/documents/write-document.js'),
  ]);
  await writeExtras(title || 'Which costs matter', [experimentExtra(experiment)], path);
  tell([`Wrote ${path}.`]);
}

/** Splits at commas, except those inside a factor's name. */
function splitNames(typed: string, data: Data): string[] {
  const known = new Set(data.factors.map((row) => foldName(row.factor!)));
  const words = typed.split(',');
  const names: string[] = [];
  while (words.length > 0) {
    const last = words.findLastIndex((_, n) => known.has(foldName(words.slice(0, n + 1).join())));
    names.push(words.splice(0, Math.max(last, 0) + 1).join());
  }
  return names.map((name) => name.trim()).filter(Boolean);
}

function exitCodeOf({ stopped, runs, effects }: Experiment): number {
  if (stopped || runs.some((each) => each.status === 'stopped')) return EXIT_CODES.stopped;
  return effects.length > 0 ? 0 : EXIT_CODES.infeasible;
}

interface FactorArguments extends Omit<FactorRequest, 'key' | 'spread'> {
  readonly plan: string;
  readonly keys?: string[];
  readonly spread: string;
}

export async function runAddFactors({ plan: path, keys, ...request }: FactorArguments): Promise<number> {
  const [, digits, percent] = /^±?\s*(\d*\.?\d+)\s*(%?)$/.exec(request.spread.trim()) ?? [];
  if (!digits) throw new DataError(`--spread must be a share such as 10% or 0.1, not "${request.spread}".`);
  const spread = Number(digits) / (percent ? 100 : 1);
  const plan = await openPlan(path);
  try {
    const before = new Set(plan.data.factors);
    plan.edit((data) => addFactors(data, { ...request, key: parsePairs(keys ?? []), spread }));
    const namesOf = (rows: Data['factors']): string[] => [...new Set(rows.map((row) => row.factor!))];
    const made = namesOf(plan.data.factors.filter((row) => !before.has(row)));
    print([
      ...wrapped(`${plural(made.length, 'factor')} at ±${formatShare(spread)}: ${listOf(made)}.`),
      `The plan now has ${plural(namesOf(plan.data.factors).length, 'factor')}.`,
    ]);
    return 0;
  } finally {
    plan.close();
  }
}
