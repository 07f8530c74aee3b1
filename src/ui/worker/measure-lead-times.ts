import type { Data } from '../../model/data/data.js';
import { applyLeadTimes } from '../../studies/lead-times/apply-lead-times.js';
import { leadTimes, type LeadTimes } from '../../studies/lead-times/lead-times.js';
import { historyPath, readHistory, type HistoryOptions } from '../../studies/lead-times/read-history.js';

/** A study, and the tables as they would be with its days, so that the shipments need not leave the worker. */
export interface MeasuredLeadTimes extends Pick<Data, 'lanes' | 'terminals'> {
  readonly study: LeadTimes;
  /** The file that it was read from. */
  readonly source: string;
  /** How many cells would change. */
  readonly count: number;
  readonly notes: readonly string[];
}

export async function measureLeadTimes(
  data: Data,
  path: string,
  by: readonly string[],
  options: HistoryOptions,
): Promise<MeasuredLeadTimes> {
  const source = historyPath(path);
  const history = await readHistory(source, options);
  const { data: applied, cells, notes } = applyLeadTimes(data, history);
  const { lanes, terminals } = applied;
  return { study: leadTimes(data, history, by), source, lanes, terminals, count: cells.length, notes };
}
