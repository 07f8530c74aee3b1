import type { Highs, InitOptions } from 'highs';

let loading: Promise<Highs> | undefined;

/** The HiGHS runtime, loaded once for each thread. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build. Its own printing would break JSON and screens.
  loading ??= import('highs').then(({ default: start }) =>
    (start as unknown as (options: InitOptions) => Promise<Highs>)({ print: () => {}, printErr: () => {} }),
  );
  return loading;
}

/** After an abort the runtime is unusable, so the next load must start a new one. */
export function forgetHighs(): void {
  loading = undefined;
}

export type Runtime = Highs;
