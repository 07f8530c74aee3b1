import type { Row } from '../data/data.js';
import type { Series } from '../data/series.js';

/** The typed row behind a column of a subject in period `t`, or the nearest to it. */
export const typedRow = ({ base, own }: Series, column: string, t: number): Row =>
  (own[t]?.[column] === undefined && base?.[column] !== undefined ? base : (own[t] ?? base ?? own.find(Boolean)))!;
