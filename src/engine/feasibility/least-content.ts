import { groupBy } from '../../model/data/group-by.js';
import type { Relaxation } from './relaxation.js';

/**
 * The least of a resource that went into a unit in each balance, by Bellman and Ford's method. No variable then
 * gives out more than it takes in and uses. Undefined when recycling keeps the figures from settling.
 */
export function leastContent(
  { lp, ends }: Relaxation,
  byPeriod: ReadonlyMap<number, number[]>,
  use: Float64Array,
  isCredit: (j: number) => boolean,
  /** Is filled with the variable that supplies each balance in that least way. */
  via?: Map<number, number>,
): Float64Array | undefined {
  const content = new Float64Array(lp.constraints.length).fill(Infinity);
  const sweep = (variables: readonly number[]): boolean => {
    let changed = false;
    for (const j of variables) {
      let [taken, made] = [use[j]!, 0];
      for (const [i, a] of ends[j]!) {
        if (a > 0) taken += a * content[i]!;
        else made -= a;
      }
      for (const [i, a] of ends[j]!) {
        if (a > 0 || !(taken / made < content[i]! * (1 - 1e-13))) continue;
        content[i] = taken / made;
        via?.set(i, j);
        changed = true;
      }
    }
    return changed;
  };
  const settle = (): boolean =>
    lp.data.periods.every((_, t) => {
      const variables = (byPeriod.get(t) ?? []).filter((j) => !isCredit(j));
      for (let sweeps = 0; sweeps < 200; sweeps++) if (!sweep(variables)) return true;
      return false;
    });
  if (!settle()) return undefined;

  // What only stock or a credit supplies may take any figure. The material's highest loses the least.
  const balances = [...content.keys()].filter((i) => lp.constraints[i]!.subject.kind === 'balance');
  for (const rows of groupBy(balances, (i) => lp.constraints[i]!.subject.key.material).values()) {
    const highest = rows.reduce((most, i) => (content[i]! < Infinity ? Math.max(most, content[i]!) : most), 0);
    for (const i of rows) content[i] = Math.min(content[i]!, highest);
  }
  return settle() ? content : undefined;
}
