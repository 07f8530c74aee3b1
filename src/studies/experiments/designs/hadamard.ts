type Signs = number[][];

const isPrime = (n: number): boolean => {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
  return n > 1;
};

/** Paley's conference matrix of order q + 1, for a prime q: 0 on the diagonal, and orthogonal columns. */
function conference(q: number): Signs {
  const squares = new Set(Array.from({ length: q }, (_, n) => (n * n) % q));
  const entry = (i: number, j: number): number => {
    if (i === j) return 0;
    if (i === 0) return 1;
    if (j === 0) return q % 4 === 3 ? -1 : 1;
    return squares.has((j - i + q) % q) ? 1 : -1;
  };
  return Array.from({ length: q + 1 }, (_, i) => Array.from({ length: q + 1 }, (_, j) => entry(i, j)));
}

/** Replaces each entry with a 2 × 2 block. */
const doubled = (matrix: Signs): Signs =>
  matrix.flatMap((row) => [
    row.flatMap((sign) => (sign === 0 ? [1, -1] : [sign, sign])),
    row.flatMap((sign) => (sign === 0 ? [-1, -1] : [sign, -sign])),
  ]);

/** How to build a Hadamard matrix of an order, by Paley's two constructions or by doubling. */
function builder(order: number): (() => Signs) | undefined {
  if (order % 4 !== 0) return undefined;
  if (isPrime(order - 1)) return () => conference(order - 1).map((row) => row.map((sign) => sign || 1));
  if (order % 8 === 4 && isPrime(order / 2 - 1)) return () => doubled(conference(order / 2 - 1));
  const half = builder(order / 2);
  return half && (() => doubled(half()));
}

/** The next multiple of four above `factors`, up to 48. A few larger orders, such as 52, are passed over. */
export function plackettBurmanRuns(factors: number): number {
  let order = factors + 1;
  while (!builder(order)) order++;
  return order;
}

/** Balanced, orthogonal columns of -1 and 1, one for each factor. The first run has every factor low. */
export function plackettBurman(factors: number): Signs {
  const matrix = builder(plackettBurmanRuns(factors))!();
  const rows = matrix.map((row) => row.slice(1, factors + 1).map((sign) => sign * row[0]!));
  return rows.map((row) => row.map((sign, j) => -sign * rows[0]![j]!));
}
