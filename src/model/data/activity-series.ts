import type { Data, Key } from './data.js';
import { groupBy } from './group-by.js';
import { activityId } from './keys.js';
import { seriesOf, type Series } from './series.js';

const grouped = new WeakMap<readonly Series[], Map<string, Series[]>>();

/** The subjects of a table that belong to one activity, such as the lines of its recipe. */
export function activitySeries<T extends 'activity_flows' | 'activity_uses'>(
  data: Data,
  table: T,
  activity: Key,
): readonly Series<T>[] {
  const { all } = seriesOf(data, table) as { readonly all: readonly Series[] };
  if (!grouped.has(all))
    grouped.set(
      all,
      groupBy(all, ({ key }) => activityId(key)),
    );
  return (grouped.get(all)!.get(activityId(activity)) ?? []) as readonly Series<T>[];
}
