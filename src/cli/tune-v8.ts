import { setFlagsFromString } from 'node:v8';
import { mayHaveChoices } from '../model/data/choices.js';
import type { Data } from '../model/data/data.js';

// The flags for WebAssembly count only if they are set before the solver loads.
// V8 prints an error for a flag that it no longer knows, so versions after that of Node 22 keep their defaults.
// The library leaves such choices to the program that uses it.
function setFlags(flags: readonly string[]): void {
  if (parseInt(process.versions.v8) <= 12) setFlagsFromString(flags.join(' '));
}

/**
 * A linear solve and its report are over in seconds. By default V8 spends a fifth of that on optimizing code that is
 * about to end, and on growing its heap in small steps. A search is long, and keeps the defaults.
 */
export function tuneForOneSolve(data: Data): void {
  if (mayHaveChoices(data)) return;
  setFlags([
    '--wasm-tiering-budget=400000000',
    '--no-wasm-loop-unrolling',
    '--no-wasm-loop-peeling',
    '--no-turbo-inlining',
    '--semi-space-growth-factor=16',
  ]);
}

/** The screens solve again and again, so the solver's code is worth optimizing early, while the planner reads. */
export const tuneForEditing = (): void => setFlags(['--wasm-tiering-budget=100000']);
