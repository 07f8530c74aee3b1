import { isNear } from '../../engine/solution/solved-lp.js';
import { detail, limitMark, type DraftRow, type ReportRow } from '../report.js';

/** These add up over periods, so that a total still shows a limit that was passed in one of them. */
export const BREACH_FIELDS = [detail('excess', 'quantity'), detail('shortfall', 'quantity')];

const past = (a: number, b: number): number => (a > b && !isNear(a, b) ? a - b : 0);

export const breachOf = (level: number, min: number, max: number): DraftRow => ({
  excess: past(level, max),
  shortfall: past(min, level),
});

export function markUse(row: ReportRow, level: string, min: string | undefined, max: string): string | null {
  if (row.excess) return 'exceeded';
  return row.shortfall ? 'below minimum' : limitMark(row[level], min === undefined ? 0 : row[min], row[max]);
}
