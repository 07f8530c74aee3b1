import type { Data } from './data.js';
import { groupBy } from './group-by.js';
import { activityId, pickKey } from './keys.js';
import { seriesOf, type Series } from './series.js';
import type { Key } from './value.js';

/** An activity whose recipe the plan chooses. */
export interface Blend {
  /** The facility and the activity. */
  readonly key: Key;
  readonly ingredients: readonly Series<'ingredients'>[];
  /** Its outputs that have a limit in compositions. More than one is an error. */
  readonly products: readonly string[];
  /** The limits of the first of them, by element. */
  readonly specification: readonly Series<'compositions'>[];
}

export function blendsOf(data: Data): Blend[] {
  if (data.ingredients.length === 0) return [];
  const limits = groupBy(
    seriesOf(data, 'compositions').all.filter(({ at }) => at.some((row) => (row?.min ?? row?.max) !== undefined)),
    ({ key }) => key.material,
  );
  const outputs = groupBy(
    seriesOf(data, 'activity_flows').all.filter(({ key }) => key.direction === 'out' && limits.has(key.material)),
    ({ key }) => activityId(key),
  );
  return [...groupBy(seriesOf(data, 'ingredients').all, ({ key }) => activityId(key))].map(([id, ingredients]) => {
    const products = (outputs.get(id) ?? []).map(({ key }) => key.material!);
    return {
      key: pickKey(ingredients[0]!.key, ['facility', 'activity']),
      ingredients,
      products,
      specification: limits.get(products[0]) ?? [],
    };
  });
}

/** What a material counts as holding of an element, against a blend's `min` or `max`. Unknown, it counts as its worst. */
export function contentOf(data: Data, key: Key, t: number, against: 'min' | 'max'): number {
  const row = seriesOf(data, 'compositions').find(key)?.at[t];
  const most = against === 'max' && row?.max !== Infinity ? row?.max : undefined;
  return row?.content ?? most ?? row?.min ?? 0;
}
