import type { Data, Key } from '../data/data.js';
import { seriesOf } from '../data/series.js';
import { respell, setCells } from './set-cells.js';

/** Holds an activity or a shipment at `level` in the key's period, or in all, so that the rest is planned around it. */
export function pin(data: Data, kind: 'activity' | 'ship', typed: Key, level: number): Data {
  // One row for every period would give way to the limits of any period that has its own.
  if (typed.period === undefined)
    return data.periods.reduce((next, { period }) => pin(next, kind, { ...typed, period }, level), data);
  const key = respell(data, kind === 'ship' ? 'lane_materials' : 'activity_periods', typed);
  const held = { ...key, min: level, max: level };
  if (kind === 'activity') return setCells(data, 'activity_periods', held);
  const t = data.periods.findIndex((row) => row.period === key.period);
  const listed = data.materials.some(
    ({ material }) => seriesOf(data, 'lane_materials').find({ ...key, material })?.at[t],
  );
  // Listing one material would shut the lane to all the others.
  const open = listed
    ? data
    : data.materials.reduce((next, { material }) => setCells(next, 'lane_materials', { ...key, material }), data);
  return setCells(open, 'lane_materials', held);
}
