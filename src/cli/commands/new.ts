import { createPlan } from '../../library/open-plan.js';
import { print } from '../output.js';

export async function run({ plan, example }: { plan: string; example?: string }): Promise<number> {
  (await createPlan(plan, { example })).close();
  print([
    example === undefined ? `Made the empty plan ${plan}.` : `Made ${plan} from the example ${example}.`,
    `Open it with: steeltime ${/[\s'&;()]/.test(plan) ? `"${plan}"` : plan}`,
  ]);
  return 0;
}
