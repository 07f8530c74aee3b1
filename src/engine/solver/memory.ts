import { DataError } from '../../model/errors.js';
import type { Problem } from '../formulation/lp.js';
import { LIMITS } from '../../model/limits.js';
import { fixed } from '../../model/format.js';

export const EXPORT_ADVICE =
  'Make the model smaller, or write it with "steeltime export MODEL problem.mps" for a native solver.';

/** Refuses at once what would fill the solver's heap only after many minutes. */
export function refuseTooLarge({ cost, rowLower, matrix }: Problem): void {
  for (const [what, count, limit] of [
    ['variables and constraints', cost.length + rowLower.length, LIMITS.solved],
    ['coefficients', matrix.values.length, LIMITS.coefficients],
  ] as const) {
    if (count > limit)
      throw new DataError(
        `The model has ${fixed(count, 0)} ${what}, and the solver's memory holds ${fixed(limit, 0)}. ${EXPORT_ADVICE}`,
      );
  }
}
