import type { CallbackEventFor, HighsCallbackMap } from 'highs';
import type { Runtime } from './highs.js';
import { over, times, type Scaling } from './scaling.js';
import type { Control, Progress } from './solver-types.js';

/** How a running solver is cancelled, tells its progress, and trades plans with a search beside it. */
export function callbacksFor(
  highs: Runtime,
  { cancelled, onProgress, onPlan, offered }: Control,
  hasChoices: boolean,
  scaling: Scaling | undefined,
): HighsCallbackMap | undefined {
  if (!cancelled && !onProgress) return undefined;
  let reported = performance.now();
  const watch = (event: { interrupt: () => void }, progress: () => Progress): undefined => {
    if (cancelled?.()) event.interrupt();
    if (performance.now() - reported < 150) return;
    reported = performance.now();
    onProgress?.(progress());
  };
  const types = highs.constants.callbackType;
  if (hasChoices) {
    const found = (bound: number | undefined): number | undefined => (Number.isFinite(bound) ? bound : undefined);
    return {
      [types.mipInterrupt]: (event) =>
        watch(event, () => ({
          best: found(-event.data.mip_primal_bound!),
          gap: found(event.data.mip_gap),
          possible: found(-event.data.mip_dual_bound!),
        })),
      ...(onPlan && {
        [types.mipImprovingSolution]: ({ data }: CallbackEventFor<4>) =>
          void onPlan(times(data.mip_solution!, scaling?.columns)),
      }),
      ...(offered && {
        [types.mipUserSolution]: (event: CallbackEventFor<9>) => {
          const values = offered();
          return void (values && event.setSolution(over(values, scaling?.columns)));
        },
      }),
    };
  }
  // HiGHS counts -1 during crossover.
  const counted = (iterations = -1): Progress => (iterations < 0 ? {} : { iterations });
  return {
    [types.simplexInterrupt]: (event) => watch(event, () => counted(event.data.simplex_iteration_count)),
    [types.ipmInterrupt]: (event) => watch(event, () => counted(event.data.ipm_iteration_count)),
  };
}
