import { centerOf, type Design, type Point } from './designs/design.js';
import type { ExperimentRun, Fit } from './experiment.js';
import type { Factor, Scaling } from './factors.js';
import { fitSurface, noFit } from './fit.js';
import type { RunResult, Runner } from './runner.js';

export interface DesignResult {
  readonly factors: readonly Factor[];
  /** Those that ended, with the center last. */
  readonly runs: readonly ExperimentRun[];
  readonly base: RunResult | undefined;
  readonly fit: Fit;
  readonly warnings: readonly string[];
  readonly stopped: boolean;
}

/** Solves a design, its center and the base plan, and fits the design's runs that have a plan. */
export async function runDesign(
  runner: Runner,
  { factors, design, order }: { factors: readonly Factor[]; design: Design; order: number },
  scalingsOf: (point: Point) => Scaling[],
): Promise<DesignResult> {
  const names = factors.map((factor) => factor.name);
  const points = [...design.points, centerOf(names.length)];
  const [base, ...readings] = await runner.run([[], ...points.map(scalingsOf)]);
  const runs = readings.flatMap((reading, i) =>
    reading ? { levels: Object.fromEntries(names.map((name, j) => [name, points[i]![j]!])), ...reading } : [],
  );
  if (!base || runs.length < points.length)
    return { factors, runs, base, fit: noFit(order), warnings: [], stopped: true };
  const seen = runs.flatMap(({ response }, i) => (response === null ? [] : { point: points[i]!, value: response }));
  return { factors, runs, base, ...fitSurface(names, design, order, seen), stopped: false };
}
