import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Data } from '../../model/data/data.js';
import { packagePath } from '../../model/package-path.js';
import { loadHighs } from '../solver/highs.js';
import type { WarmStart } from '../solver/warm-start.js';
import type { JobWorkerData } from './job-worker.js';
import { runJob, type Job, type JobResult } from './job.js';
import type { SolveOptions } from './outcome.js';
import { Planner } from './planner.js';

export interface JobsOptions extends Pick<SolveOptions, 'cancelled' | 'onProgress'> {
  /** Where each worker's first solve starts. Later ones start from its last. */
  readonly start?: WarmStart;
  /** How many solve at once. By default a small model runs in this thread, and any other on every core. */
  readonly workers?: number;
  /** Called as each job ends, in any order. */
  readonly onResult?: (result: JobResult, index: number) => void;
}

/** Below this many rows of data in all jobs together, starting workers takes longer than solving. */
const POOL_FROM = 3000;
/** Each worker has its own copy of the model and its own solver heap. */
const MOST_WORKERS = 8;

/** Solves independent jobs side by side. A job that a cancel cut short has no result. */
export async function runJobs(
  data: Data,
  jobs: readonly Job[],
  options: JobsOptions = {},
): Promise<(JobResult | undefined)[]> {
  const { cancelled, start } = options;
  const results: (JobResult | undefined)[] = jobs.map(() => undefined);
  let done = 0;
  const finish = (result: JobResult | undefined, index: number): void => {
    if (!result || (result.summary?.status === 'stopped' && cancelled?.())) return;
    results[index] = result;
    options.onResult?.(result, index);
    options.onProgress?.({ done: ++done, total: jobs.length });
  };
  const rows = Object.values(data).reduce((sum, table) => sum + table.length, 0);
  const workers = Math.min(
    options.workers ?? (rows * jobs.length < POOL_FROM ? 0 : Math.min(availableParallelism(), MOST_WORKERS)),
    jobs.length,
  );
  options.onProgress?.({ done, total: jobs.length });

  if (workers === 0) {
    const planner = new Planner(await loadHighs());
    planner.start = start;
    try {
      for (const [index, job] of jobs.entries()) {
        // A turn of the event loop lets a Ctrl+C arrive.
        await setImmediate();
        if (!cancelled?.()) finish(runJob(planner, data, job, cancelled), index);
      }
    } finally {
      planner.dispose();
    }
    return results;
  }

  const { Tinypool } = await import('tinypool');
  const workerData: JobWorkerData = { data, start, stop: new Int32Array(new SharedArrayBuffer(4)) };
  const stop = (): unknown => Atomics.store(workerData.stop, 0, 1);
  const pool = new Tinypool({
    filename: pathToFileURL(packagePath('dist/src/engine/solving/job-worker.js')).href,
    minThreads: workers,
    maxThreads: workers,
    workerData,
    // With room for a whole generated model, most are dropped before the collector has to copy them.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
  });
  const watch = setInterval(() => cancelled?.() && stop(), 50);
  try {
    await Promise.all(jobs.map(async (job, index) => finish((await pool.run(job)) as JobResult | undefined, index)));
    return results;
  } finally {
    clearInterval(watch);
    stop();
    await pool.destroy();
  }
}
