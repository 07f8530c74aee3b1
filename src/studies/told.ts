import { FAMILIES, type KindName } from '../engine/formulation/families.js';

/** Whether a change in a family is news to a planner. Storing only repeats stock, and what is hidden only keeps the books. */
export const isTold = (kind: KindName): boolean => kind !== 'stored' && FAMILIES[kind].section !== 'hidden';
