import type { Key } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import { subjectsOf } from '../formulation/lp.js';
import type { SolvedLp } from './solved-lp.js';

/** The capacity that a setup takes from its facility. */
export const setupTimeOf = ({ lp }: SolvedLp, key: Key, t: number): number =>
  seriesOf(lp.data, 'activity_periods').find(key)?.at[t]?.setup_time ?? 0;

/** By period, the part of a facility's use that goes to changeovers. */
export function changeoverTime(solved: SolvedLp, facility: unknown): (t: number) => number {
  const setups = subjectsOf(solved.lp, 'setup').filter(({ key }) => key.facility === facility);
  return (t) => sumBy(setups, ({ key, at }) => (solved.values[at[t] ?? -1] ?? 0) * setupTimeOf(solved, key, t));
}
