import { shapeChanges, type Shape } from './plan-shape.js';

/** The plan changes somewhere from `from` to `to`. They are equal once the point has been found. */
export interface Breakpoint {
  readonly from: number;
  readonly to: number;
  readonly changes: readonly string[];
}

export interface Sample {
  readonly value: number;
  readonly shape: Shape;
}

type Gap = [Sample, Sample];

const differ = ([a, b]: Gap): boolean => shapeChanges(a.shape, b.shape).length > 0;
const widthOf = ([a, b]: Gap): number => Math.abs(b.value - a.value);

/**
 * Halves the gaps between samples whose plans differ, for at most `budget` solves or until `sampleAt` gives none.
 * `sides` are the values tried last on each side of each change.
 */
export async function findBreakpoints(
  samples: readonly Sample[],
  budget: number,
  sampleAt: (value: number) => Promise<Sample | undefined>,
): Promise<{ breakpoints: Breakpoint[]; sides: number[] }> {
  const gaps = samples
    .slice(1)
    .map((next, n): Gap => [samples[n]!, next])
    .filter(differ);
  if (gaps.length === 0) return { breakpoints: [], sides: [] };
  const precision = 1e-6 * widthOf([samples[0]!, samples.at(-1)!]);
  // The widest first, so that a budget that runs out leaves every change about as well placed.
  for (let left = budget; left >= 1; left--) {
    const widest = gaps.reduce((best, gap, n) => (widthOf(gap) > widthOf(gaps[best]!) ? n : best), 0);
    const [a, b] = gaps[widest]!;
    const middle = widthOf([a, b]) > precision ? await sampleAt((a.value + b.value) / 2) : undefined;
    if (!middle) break;
    gaps.splice(
      widest,
      1,
      ...(
        [
          [a, middle],
          [middle, b],
        ] as Gap[]
      ).filter(differ),
    );
  }
  return { breakpoints: breakpointsOf(gaps, precision), sides: [...new Set(gaps.flat().map(({ value }) => value))] };
}

function breakpointsOf(gaps: readonly Gap[], precision: number): Breakpoint[] {
  const merged: Gap[] = [];
  // The plan at a breakpoint itself has a shape of its own, which would make two changes of one.
  for (const [a, b] of gaps) {
    const last = merged.at(-1);
    if (last && Math.abs(b.value - last[0].value) <= 4 * precision) last[1] = b;
    else merged.push([a, b]);
  }
  return merged.flatMap(([a, b]) => {
    const changes = shapeChanges(a.shape, b.shape);
    if (changes.length === 0) return [];
    if (Math.abs(b.value - a.value) > 4 * precision) return { from: a.value, to: b.value, changes };
    const at = roundest((a.value + b.value) / 2, Math.abs(b.value - a.value) / 2 + precision / 2);
    return { from: at, to: at, changes };
  });
}

/** The number with the fewest digits within `tolerance` of `value`. */
function roundest(value: number, tolerance: number): number {
  if (Math.abs(value) <= tolerance) return 0;
  let digits = 1;
  while (digits < 17 && Math.abs(Number(value.toPrecision(digits)) - value) > tolerance) digits++;
  return Number(value.toPrecision(digits));
}
