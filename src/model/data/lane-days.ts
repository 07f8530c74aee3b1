import type { Data, Key } from './data.js';
import { numberReader, seriesOf } from './series.js';

const laneCell = numberReader('lanes');
const modeCell = numberReader('modes');
const terminalCell = numberReader('terminals');

/** The parts of a lane's lead time in one period. */
export interface LaneDays {
  /** Waiting at the origin. */
  readonly dwell: number;
  /** Loading and unloading one `load`. */
  readonly dock: number;
  readonly transit: number;
  /** In store after arriving. */
  readonly destination: number;
  /** Infinite when no cell gives one. */
  readonly load: number;
}

/** The days in each period. A period has none when the lane is absent. */
export function laneDays(data: Data, lane: Key): (LaneDays | undefined)[] {
  const mode = seriesOf(data, 'modes').find(lane)?.at[0];
  const from = seriesOf(data, 'terminals').find({ site: lane.from_site, mode: lane.mode });
  const to = seriesOf(data, 'terminals').find({ site: lane.to_site, mode: lane.mode });
  return (seriesOf(data, 'lanes').find(lane)?.at ?? []).map((row, t) => {
    if (!row) return undefined;
    const a = from?.at[t];
    const b = to?.at[t];
    const load = Math.min(modeCell(mode, 'load'), terminalCell(a, 'max_load'), terminalCell(b, 'max_load'));
    return {
      dwell: terminalCell(a, 'dwell_days'),
      dock: load === Infinity ? 0 : (load / terminalCell(a, 'rate') + load / terminalCell(b, 'rate')) / 24,
      transit: laneCell(row, 'transit_days'),
      destination: terminalCell(b, 'storage_days'),
      load,
    };
  });
}
