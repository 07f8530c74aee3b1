import type { Data, Key } from '../data/data.js';
import { seriesOf } from '../data/series.js';
import { setCells } from './set-cells.js';

/** Holds an activity or a shipment at `level` in the key's period, so that the rest is planned around it. */
export function pin(data: Data, kind: 'activity' | 'ship', key: Key, level: number): Data {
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
