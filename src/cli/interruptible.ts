import { once } from 'node:events';
import { Worker, workerData } from 'node:worker_threads';
import { packagePath } from '../model/package-path.js';

interface Parent {
  /** Nonzero once Ctrl+C has been pressed. */
  readonly interrupted: Int32Array;
  readonly isTerminal: boolean;
}

/** Set when this is the command's second run, in a worker. */
export const parent = (workerData as { steeltimeCommand?: Parent } | null)?.steeltimeCommand;

/**
 * Runs this same command in a worker, and gives its exit code. A running solver blocks its thread, so only
 * another thread can hear Ctrl+C and ask it to stop with the best plan so far. A second Ctrl+C quits.
 */
export async function runInterruptibly(): Promise<number> {
  const steeltimeCommand: Parent = {
    interrupted: new Int32Array(new SharedArrayBuffer(4)),
    isTerminal: process.stderr.isTTY,
  };
  process.once('SIGINT', () => Atomics.store(steeltimeCommand.interrupted, 0, 1));
  const worker = new Worker(packagePath('dist/src/cli/main.js'), {
    argv: process.argv.slice(2),
    workerData: { steeltimeCommand },
  });
  return ((await once(worker, 'exit')) as [number])[0];
}
