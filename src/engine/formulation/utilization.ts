import type { Data } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import type { Constraint, Matrix, Variable } from './lp.js';

/** One unit of work is a tiny share of a plant's capacity. The solver counts in ten-thousandths of a percent to see it. */
export const goalScale = (data: Data): number => (settingsOf(data).goal === 'utilization' ? 1e4 : 1);

/** The size of each row of capacity that has one: the lesser of its limit and the sum of its tiers. */
export function capacitySizes(variables: readonly Variable[], constraints: readonly Constraint[]): Map<number, number> {
  const id = ({ subject, period }: Variable | Constraint): string => `${period} ${subject.key.facility}`;
  const tiers = groupBy(
    variables.filter(({ subject }) => subject.kind === 'tier'),
    id,
  );
  const sizes = new Map<number, number>();
  constraints.forEach((row, i) => {
    if (row.subject.kind !== 'capacity') return;
    const own = tiers.get(id(row));
    const size = Math.min(row.upper, own ? sumBy(own, ({ upper }) => upper) : Infinity);
    if (size > 0 && size < Infinity) sizes.set(i, size);
  });
  return sizes;
}

/**
 * What a unit of each variable adds to the mean share of capacity in use, over all facilities and periods. Shares
 * let hours and tons be added, and work that is bought outside does not count.
 */
export function utilizationOf(
  data: Data,
  sizes: ReadonlyMap<number, number>,
  { starts, indices, values }: Matrix,
): Float64Array {
  const full = (100 * goalScale(data)) / sizes.size;
  return Float64Array.from({ length: starts.length - 1 }, (_, j) => {
    let sum = 0;
    for (let n = starts[j]!; n < starts[j + 1]!; n++) {
      const size = sizes.get(indices[n]!);
      if (size !== undefined) sum += (values[n]! * full) / size;
    }
    return sum;
  });
}
