import { Worker } from 'node:worker_threads';
import type { RangingFound, RangingTask } from '../../engine/solution/ranges.js';
import type { Solution } from '../../engine/solution/solution.js';
import { packagePath } from '../../model/package-path.js';

/** Below this many variables, ranging is over sooner than a thread starts. */
const LARGE = 5000;

/** Thrown by a read that needs ranges. The wait is `over` when they have come, or the plan is replaced. */
export class Postponed extends Error {
  constructor(readonly over: Promise<void>) {
    super('The ranges are being worked out.');
  }
}

/** Ranging a large plant takes seconds and cannot be interrupted, so it has a thread where no edit waits for it. */
export class RangingThread {
  private job: { readonly worker: Worker; readonly over: Promise<void> } | undefined;
  /** Its ranging is tried again in place, which reports the fault. */
  private failed: Solution | undefined;

  /** Reads from `solution`, or throws `Postponed` and starts on the ranges that the read needs. */
  read<T>(solution: Solution, read: () => T): T {
    if (solution.lp.variables.length < LARGE || solution === this.failed) return read();
    solution.beforeRanging = (task) => {
      throw new Postponed((this.job ??= this.start(solution, task)).over);
    };
    try {
      return read();
    } finally {
      solution.beforeRanging = undefined;
    }
  }

  private start(solution: Solution, task: RangingTask): NonNullable<RangingThread['job']> {
    const worker = new Worker(packagePath('dist/src/ui/worker/ranging.js'), { workerData: task });
    const over = new Promise<void>((resolve) => {
      const end = (): void => {
        if (this.job?.worker === worker) this.job = undefined;
        resolve();
      };
      worker.on('message', (found: RangingFound) => (solution.takeRanging(found), end()));
      worker.on('error', () => ((this.failed = solution), end()));
      worker.on('exit', end);
    });
    return { worker, over };
  }

  /** Ends the work on a plan that is no longer shown. */
  abandon(): void {
    void this.job?.worker.terminate();
    this.job = this.failed = undefined;
  }
}
