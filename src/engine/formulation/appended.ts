/**
 * A list, changed or made anew, with a stretch of another after it. A long stretch is copied quickest with the
 * whole list, but many short ones would then take the square of the time.
 */
export function appended<T>(list: T[], other: readonly T[], from: number, to: number): T[] {
  if (8 * (to - from) > list.length) return list.concat(other.slice(from, to));
  for (let n = from; n < to; n++) list.push(other[n]!);
  return list;
}
