import type { RowOf } from '../model/data/data.js';
import { dateReader, isoDay } from '../model/parsing/parse-date.js';

type Period = RowOf<'periods'> | undefined;

const readDate = dateReader();

/** A period's first day, counted from 1970. Undefined when it has none that can be read in only one way. */
export function startDay(period: Period): number | undefined {
  const readings = period?.start === undefined ? [] : Object.values(readDate(period.start));
  const days = new Set(readings.filter((day) => day !== undefined));
  return days.size === 1 ? [...days][0] : undefined;
}

/** When a period after the last would start. Calendar months stay calendar months. */
export function nextStart(periods: readonly Period[]): string | undefined {
  const [before, last] = [startDay(periods.at(-2)), startDay(periods.at(-1))];
  if (last === undefined) return undefined;
  const days = periods.at(-1)!.days ?? (before === undefined ? 30 : last - before);
  const months = Math.round(days / 30.44);
  const isMonthly = isoDay(last).endsWith('-01') && months > 0 && days >= 28 * months && days <= 31 * months;
  return isMonthly ? isoDay(last + 31 * months).replace(/\d\d$/, '01') : isoDay(last + Math.round(days));
}
