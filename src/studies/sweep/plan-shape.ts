import { itemLabel } from '../../engine/formulation/describe.js';
import type { VariableOrConstraint } from '../../engine/formulation/lp.js';
import type { Outcome } from '../../engine/solving/outcome.js';
import { readItem } from '../../engine/solution/solved-lp.js';
import { isTold } from '../told.js';

/**
 * Which decisions are taken, and which limits are reached. Between two points with the same shape, the levels
 * only slide, so a change of shape is what a planner calls a change of plan.
 */
export interface Shape {
  readonly status: string;
  readonly taken: ReadonlySet<string>;
  readonly reached: ReadonlySet<string>;
}

export function shapeOf({ summary, solution }: Outcome): Shape {
  const [taken, reached] = [new Set<string>(), new Set<string>()];
  for (const variable of solution ? [true, false] : []) {
    const { lp, whole, data } = solution!;
    (variable ? lp.variables : lp.constraints).forEach((item: VariableOrConstraint, index) => {
      if (item.lower === item.upper || !isTold(item.subject.kind)) return;
      const { level, binding } = readItem(whole, variable, index);
      if (variable && level > 1e-7) taken.add(itemLabel(data, item));
      if (binding && item.period >= 0) reached.add(itemLabel(data, item));
    });
  }
  return { status: summary.status, taken, reached };
}

/** What differs, in a phrase each. Nothing when the shapes are the same. */
export function shapeChanges(before: Shape, after: Shape): string[] {
  if (before.status !== after.status)
    return [after.status === 'optimal' ? 'a plan becomes possible' : `the model becomes ${after.status}`];
  const gained = (old: ReadonlySet<string>, now: ReadonlySet<string>, words: string): string[] =>
    [...now].filter((name) => !old.has(name)).map((name) => `${name} ${words}`);
  return [
    ...gained(before.taken, after.taken, 'starts'),
    ...gained(after.taken, before.taken, 'stops'),
    ...gained(before.reached, after.reached, 'reaches its limit'),
    ...gained(after.reached, before.reached, 'leaves its limit'),
  ];
}
