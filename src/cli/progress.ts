import { writeSync } from 'node:fs';
import type { SolveOptions } from '../engine/solving/outcome.js';
import { progressText } from '../output/text/progress-text.js';
import { parent } from './interruptible.js';

/** Shows progress on one line of standard error while `work` runs, when that is a terminal. */
export async function withProgress<T>(work: (watch: Pick<SolveOptions, 'onProgress'>) => Promise<T>): Promise<T> {
  if (!(parent?.isTerminal ?? process.stderr.isTTY)) return work({});
  // Straight to the terminal: a worker's own stream waits for its thread, which the solver holds.
  const show = (text: string): unknown => writeSync(2, `\r${text}\x1b[K`);
  try {
    return await work({ onProgress: (progress) => show(progressText(progress)) });
  } finally {
    show('');
  }
}

/** Lets the first Ctrl+C cancel work that runs in the worker pool. A second one quits. */
export async function withCancel<T>(work: (cancelled: () => boolean) => Promise<T>): Promise<T> {
  let cancelled = false;
  const cancel = (): void => void (cancelled = true);
  process.once('SIGINT', cancel);
  try {
    return await work(() => cancelled);
  } finally {
    process.off('SIGINT', cancel);
  }
}
