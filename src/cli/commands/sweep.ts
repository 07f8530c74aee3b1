import { TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import { foldWord, requireName } from '../../model/data/names.js';
import type { VariableKind } from '../../engine/formulation/families.js';
import { sweep, type SweepOptions } from '../../studies/sweep/sweep.js';
import { sweepLines } from '../../output/text/study-text.js';
import { parsePairs, solveOptions, withCheckedModel, type ModelArguments } from '../arguments.js';
import { print, printJson } from '../output.js';
import { withCancel, withProgress } from '../progress.js';

interface Arguments extends ModelArguments, Pick<SweepOptions, 'column' | 'from' | 'to' | 'steps' | 'operation'> {
  readonly table: string;
  readonly keys?: string[];
  readonly show?: string[];
  readonly json?: boolean;
}

export function run(args: Arguments): Promise<number> {
  const { column, from, to, steps, operation } = args;
  const show = args.show?.map((text) => {
    // A name may hold a comma, so split only where a key follows.
    const [kind, ...pairs] = text.split(/,\s*(?=\w+=)/);
    return { kind: kind as VariableKind, key: parsePairs(pairs) };
  });
  const options = {
    ...solveOptions(args),
    table: requireName('table', args.table, TABLE_NAMES, foldWord),
    key: parsePairs(args.keys ?? []),
    column,
    from,
    to,
    steps,
    operation,
    show,
  };
  return withCheckedModel(args, async (plan) => {
    const result = await withCancel((cancelled) =>
      withProgress((watch) => sweep(plan.data, { ...options, cancelled, ...watch })),
    );
    if (args.json) printJson(result);
    else print(sweepLines(result, Math.min(process.stdout.columns || 100, 120)));
    return result.stopped ? 4 : result.points.some((point) => point.objective !== null) ? 0 : 3;
  });
}
