import type { Data, Key } from '../data/data.js';
import { arrivals, lagOf, whyTooLate } from '../data/lags.js';
import { seriesOf } from '../data/series.js';
import { DataError } from '../errors.js';
import { respell, setCells } from './set-cells.js';

/** Holds an activity or a shipment at `level` in the key's period, or in all in which it can start. The rest is planned around it. */
export function pin(data: Data, kind: 'activity' | 'ship', typed: Key, level: number): Data {
  const key = respell(data, kind === 'ship' ? 'lane_materials' : 'activity_periods', typed) as Key;
  const t = data.periods.findIndex((row) => row.period === key.period);
  const lag = lagOf(kind);
  const arrives = lag && arrivals(data, lag, key);
  const starts = data.periods.filter((_, n) => !arrives || arrives[n] !== undefined);
  if (lag && (t < 0 ? starts.length === 0 : !starts.includes(data.periods[t]!)))
    throw new DataError(
      `Nothing can be pinned in ${key.period ?? 'any period'}: ${whyTooLate(data, lag, key, Math.max(t, 0))}.`,
    );
  // One row for every period would give way to the limits of any period that has its own.
  if (typed.period === undefined)
    return starts.reduce((next, { period }) => pin(next, kind, { ...typed, period }, level), data);
  const held = { ...key, min: level, max: level };
  if (kind === 'activity') return setCells(data, 'activity_periods', held);
  const listed = data.materials.some(
    ({ material }) => seriesOf(data, 'lane_materials').find({ ...key, material })?.at[t],
  );
  // Listing one material would shut the lane to all the others.
  const open = listed
    ? data
    : data.materials.reduce((next, { material }) => setCells(next, 'lane_materials', { ...key, material }), data);
  return setCells(open, 'lane_materials', held);
}
