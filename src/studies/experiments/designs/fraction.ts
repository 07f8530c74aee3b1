/** A regular two-level design. Each column is the product of the base factors whose bits are set in it. */
export interface Fraction {
  readonly bits: number;
  readonly columns: readonly number[];
}

export const MOST_BITS = 12;

export const fullFactorial = (factors: number): Fraction => ({
  bits: factors,
  columns: Array.from({ length: factors }, (_, j) => 1 << j),
});

/** `fewest[v]` is the fewest columns whose product is v. This gives it with one more column. */
const withColumn = (fewest: number[], column: number): number[] =>
  fewest.map((count, v) => Math.min(count, fewest[v ^ column]! + 1));
const noColumns = (bits: number): number[] => Array.from({ length: 2 ** bits }, (_, v) => (v === 0 ? 0 : Infinity));

/** The fewest columns whose product is constant, or null when none are. */
export function resolutionOf({ bits, columns }: Fraction): number | null {
  let fewest = noColumns(bits);
  let shortest = Infinity;
  for (const column of columns) {
    shortest = Math.min(shortest, fewest[column]! + 1);
    fewest = withColumn(fewest, column);
  }
  return shortest === Infinity ? null : shortest;
}

function greedy(factors: number, bits: number, resolution: number): Fraction | undefined {
  const columns = [...fullFactorial(bits).columns];
  let fewest = columns.reduce(withColumn, noColumns(bits));
  while (columns.length < factors) {
    const column = fewest.findIndex((count) => count + 1 >= resolution);
    if (column < 0) return undefined;
    columns.push(column);
    fewest = withColumn(fewest, column);
  }
  return { bits, columns };
}

/** The smallest fraction found with at least a resolution, at the highest resolution found for that size. */
export function fraction(factors: number, least: number): Fraction | undefined {
  for (let bits = Math.ceil(Math.log2(factors + 1)); bits <= MOST_BITS; bits++) {
    if (bits >= factors) return fullFactorial(factors);
    for (let resolution = bits + 1; resolution >= least; resolution--) {
      const found = greedy(factors, bits, resolution);
      if (found) return found;
    }
  }
  return undefined;
}

/** Mirroring every run is one more base factor, which multiplies every column. */
export const folded = ({ bits, columns }: Fraction): Fraction => ({
  bits: bits + 1,
  columns: columns.map((column) => column | (1 << bits)),
});

export function pointsOf({ bits, columns }: Fraction): number[][] {
  const product = (lows: number): number => (lows === 0 ? 1 : -product(lows & (lows - 1)));
  // Counting the low factors up makes the first half of a folded design the design itself.
  return Array.from({ length: 2 ** bits }, (_, lows) => columns.map((column) => product(column & lows)));
}
