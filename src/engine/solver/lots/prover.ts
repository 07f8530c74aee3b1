import type { Runtime } from '../highs.js';
import type { Control } from '../solver-types.js';
import type { LotModel } from './layout.js';
import { Relaxation, type Tightening } from './relaxation.js';
import { Rounding } from './rounding.js';

/** What one part of the search has learnt that the others can use. */
export interface News {
  /** An objective that no plan can beat. */
  readonly possible?: number;
  readonly tightening?: Tightening;
  /** A plan, not yet checked. */
  readonly values?: Float64Array;
  /** The simplex iterations since the last news. */
  readonly iterations?: number;
}

const MOST_ROUNDS = 40;
/** Cutting stops once a round adds less than this share of what all rounds have added. */
const TAILING_OFF = 0.004;

/** `round` cuts, and then rounds the tight relaxed plan with care. `prove` cuts as deeply as it can. */
export function* tighten(
  highs: Runtime,
  model: LotModel,
  start: Tightening,
  purpose: 'round' | 'prove',
  control: () => Control,
): Generator<News, void> {
  const relaxation = new Relaxation(highs, model, start, purpose === 'prove');
  let counted = 0;
  const told = (news: News): News => ({ ...news, iterations: -counted + (counted = relaxation.iterations) });
  try {
    if (relaxation.solve(control()) !== 'optimal') return;
    const first = relaxation.objective;
    yield told({ possible: first, tightening: relaxation.tightening });
    for (let n = 0, last = first; n < MOST_ROUNDS && relaxation.cut(); n++, last = relaxation.objective) {
      if (relaxation.solve(control()) !== 'optimal') return;
      yield told({ possible: relaxation.objective, tightening: relaxation.tightening });
      if (n > 1 && last - relaxation.objective <= TAILING_OFF * (first - relaxation.objective)) break;
    }
    if (purpose === 'prove') return;
    const attempt = new Rounding(model, relaxation, control).carefully();
    for (let step = attempt.next(); ; step = attempt.next()) {
      yield told({ values: step.value ?? undefined });
      if (step.done) return;
    }
  } finally {
    relaxation.dispose();
  }
}
