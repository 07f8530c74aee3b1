import { setFlagsFromString } from 'node:v8';
import { mayHaveChoices } from '../model/data/choices.js';
import type { Data } from '../model/data/data.js';

/** Optimizing runs beside the program and slows it, and these three take long for what they gain. */
const LESS_POLISH = ['--no-wasm-loop-unrolling', '--no-wasm-loop-peeling', '--no-turbo-inlining'];

/**
 * Sets flags for a linear model, which must happen before the solver loads. A search among choices is long, and does
 * best with the defaults. The library leaves all this to the program that uses it.
 */
function tune(data: Data, flags: readonly string[]): void {
  // V8 prints an error for a flag that it no longer knows, so versions after that of Node 22 keep their defaults.
  if (parseInt(process.versions.v8) <= 12 && !mayHaveChoices(data))
    setFlagsFromString([...LESS_POLISH, ...flags].join(' '));
}

/** One solve and its report are over in seconds, so little is worth optimizing, and the heap grows in large steps. */
export const tuneForOneSolve = (data: Data): void =>
  tune(data, ['--wasm-tiering-budget=400000000', '--semi-space-growth-factor=16']);

/** An edit runs much code briefly, so all of it is compiled plainly at once. The worker calls `gc` after a rehearsal. */
export const tuneForEditing = (data: Data): void =>
  tune(data, ['--wasm-tiering-budget=10000000', '--always-sparkplug', '--expose-gc']);
