import type { Key } from '../../model/data/data.js';
import { reader, type Reading, type Side, type SolvedLp } from './solved-lp.js';

export interface FacilityUse {
  readonly used: number;
  readonly vendored: number;
  readonly minimum: number;
  readonly capacity: number;
  readonly dual: number;
  /** The limit that `dual` belongs to: the capacity, or cap_min where that binds. */
  readonly limit: Reading;
  readonly side: Side;
}

/** A facility's use by period. Undefined when it is closed. */
export function facilityUse(solved: SolvedLp, key: Key): (t: number) => FacilityUse | undefined {
  const [capacities, minimums, vendor] = (['capacity', 'capacity_min', 'vendor'] as const).map((kind) =>
    reader(solved, kind, key),
  );
  return (t) => {
    const own = capacities!(t);
    if (!own) return undefined;
    const least = minimums!(t);
    const vendored = vendor!(t)?.level ?? 0;
    const held = least !== undefined && least.price !== 0 && own.price === 0;
    return {
      used: own.level + vendored,
      vendored,
      minimum: least?.min ?? 0,
      capacity: own.max,
      dual: held ? least.price : own.price,
      limit: held ? least : own,
      side: held ? 'lower' : 'upper',
    };
  };
}
