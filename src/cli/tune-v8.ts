import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  '--wasm-tiering-budget=30000000',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  '--no-turbo-inlining',
  '--semi-space-growth-factor=16',
];

/**
 * A linear solve is over in a second or two. By default V8 spends a tenth of that on optimizing code that is about to
 * end, and on growing its heap in small steps. The library leaves such choices to the program that uses it.
 */
export function tuneForShortRun(): void {
  // V8 prints an error for a flag that it no longer knows, so versions after that of Node 22 keep their defaults.
  if (parseInt(process.versions.v8) <= 12) setFlagsFromString(FLAGS.join(' '));
}
