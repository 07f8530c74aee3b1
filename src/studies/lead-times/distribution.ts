/** How long some shipments took. */
export interface Distribution {
  readonly count: number;
  readonly mean: number;
  readonly median: number;
  /** The standard deviation of a sample. Null for one shipment. */
  readonly deviation: number | null;
  readonly min: number;
  readonly max: number;
  readonly lower_quartile: number;
  readonly upper_quartile: number;
  /** Nine in ten took no longer. */
  readonly percentile_90: number;
}

/** Between the two nearest values, as Excel's PERCENTILE.INC. */
export function quantile(sorted: Float64Array, share: number): number {
  const at = share * (sorted.length - 1);
  const below = sorted[Math.floor(at)]!;
  return below + (at % 1) * (sorted[Math.ceil(at)]! - below);
}

export function distributionOf(sorted: Float64Array): Distribution {
  const count = sorted.length;
  const mean = sorted.reduce((sum, days) => sum + days, 0) / count;
  const squares = sorted.reduce((sum, days) => sum + (days - mean) ** 2, 0);
  return {
    count,
    mean,
    median: quantile(sorted, 0.5),
    deviation: count > 1 ? Math.sqrt(squares / (count - 1)) : null,
    min: sorted[0]!,
    max: sorted[count - 1]!,
    lower_quartile: quantile(sorted, 0.25),
    upper_quartile: quantile(sorted, 0.75),
    percentile_90: quantile(sorted, 0.9),
  };
}

/** Classes of equal width from 0 days. Each includes its start, and the last takes all that is longer. */
export interface Classes {
  readonly width: number;
  readonly count: number;
}

export interface Histogram {
  readonly counts: readonly number[];
  /** The share of shipments in each class or an earlier one. */
  readonly cumulative: readonly number[];
}

const MOST_CLASSES = 20;

/** Wide enough for all but the slowest hundredth, so that one stray shipment does not squeeze the rest. */
export function classesFor(sorted: Float64Array, assumed: number): Classes {
  const top = Math.max(quantile(sorted, 0.99), assumed);
  const whole = sorted.every(Number.isInteger);
  const widths = [...(whole ? [] : [0.1, 0.25, 0.5]), 1, 2, 3, 5, 10, 20, 50];
  const width = widths.find((each) => top / each < MOST_CLASSES - 1) ?? Math.ceil(top / (MOST_CLASSES - 2));
  return { width, count: Math.floor(top / width) + 2 };
}

export function histogramOf(sorted: Float64Array, { width, count }: Classes): Histogram {
  const counts = Array<number>(count).fill(0);
  for (const days of sorted) counts[Math.min(count - 1, Math.floor(days / width + 1e-9))]!++;
  let sum = 0;
  return { counts, cumulative: counts.map((each) => (sum += each) / sorted.length) };
}
