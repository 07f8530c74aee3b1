import { setFlagsFromString } from 'node:v8';

// V8 prints an error for a flag that it no longer knows, so versions after that of Node 22 keep their defaults.
// The library leaves such choices to the program that uses it.
function setFlags(flags: readonly string[]): void {
  if (parseInt(process.versions.v8) <= 12) setFlagsFromString(flags.join(' '));
}

/**
 * How much of the solver's code runs before V8 optimizes it, which takes longer than many a solve. It must be said
 * before the solver loads.
 */
const BUDGETS = {
  /** One linear solve is over in a second or two. */
  once: 400_000_000,
  search: 1_800_000,
  /** The screens solve again and again, and have time to spare while the planner reads. */
  often: 100_000,
} as const;

export const expectSolving = (use: keyof typeof BUDGETS): void => setFlags([`--wasm-tiering-budget=${BUDGETS[use]}`]);

/** By default V8 spends a tenth of a linear solve on polishing code that is about to end, and on growing its heap in small steps. */
export const tuneForShortRun = (): void =>
  setFlags([
    '--no-wasm-loop-unrolling',
    '--no-wasm-loop-peeling',
    '--no-turbo-inlining',
    '--semi-space-growth-factor=16',
  ]);
