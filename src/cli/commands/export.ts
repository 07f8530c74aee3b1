import { solveOptions, tellEqualWeights, withModel, type ModelArguments } from '../arguments.js';
import { print } from '../output.js';

export function run(args: ModelArguments & { target: string }): Promise<number> {
  return withModel(args, async (plan) => {
    await plan.export(args.target, solveOptions(args));
    tellEqualWeights(plan, args);
    print([`Wrote ${args.target}.`]);
    return 0;
  });
}
