import { FAMILIES } from '../../formulation/families.js';
import type { Lp } from '../../formulation/lp.js';

/** In seconds. Lots can take days to prove, so a search among them that is given no limit has this one. */
export const DEFAULT_TIME_LIMIT = 60;

/** Whether a model has whole numbers other than which places to open and which source serves a site. */
export const hasLots = ({ problem, variables }: Lp): boolean =>
  problem.integers.some((j) => {
    const { kind } = variables[j]!.subject;
    return kind !== 'source' && !FAMILIES[kind].opens;
  });

/** With fewer whole numbers than this, the solver alone is as quick as the search for lots. */
const MANY = 60;

export const hasManyLots = (lp: Lp): boolean => lp.problem.integers.length >= MANY && hasLots(lp);
