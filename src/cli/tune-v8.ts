import { setFlagsFromString } from 'node:v8';

const SHORT_RUN = [
  '--wasm-tiering-budget=30000000',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  '--no-turbo-inlining',
  '--semi-space-growth-factor=16',
];

// V8 prints an error for a flag that it no longer knows, so versions after that of Node 22 keep their defaults.
// The library leaves such choices to the program that uses it.
function setFlags(flags: readonly string[]): void {
  if (parseInt(process.versions.v8) <= 12) setFlagsFromString(flags.join(' '));
}

/**
 * A linear solve is over in a second or two. By default V8 spends a tenth of that on optimizing code that is about to
 * end, and on growing its heap in small steps.
 */
export const tuneForShortRun = (): void => setFlags(SHORT_RUN);

/** The screens solve again and again, so the solver's code is worth optimizing early, while the planner reads. */
export const tuneForEditing = (): void => setFlags(['--wasm-tiering-budget=100000']);
