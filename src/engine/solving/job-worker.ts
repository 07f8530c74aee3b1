import { workerData } from 'node:worker_threads';
import type { Data } from '../../model/data/data.js';
import { loadHighs } from '../solver/highs.js';
import type { WarmStart } from '../solver/warm-start.js';
import { runJob, type Job, type JobResult } from './job.js';
import { Planner } from './planner.js';

export interface JobWorkerData {
  readonly data: Data;
  readonly start: WarmStart | undefined;
  /** Nonzero once the jobs are cancelled. */
  readonly stop: Int32Array;
}

// The pool puts its own data first.
const { data, start, stop } = (workerData as [unknown, JobWorkerData])[1];
const planner = new Planner(await loadHighs(), { alone: true });
planner.start = start;

export default function work(job: Job): JobResult | undefined {
  const cancelled = (): boolean => Atomics.load(stop, 0) !== 0;
  return cancelled() ? undefined : runJob(planner, data, job, cancelled);
}
