import type { Cells, Data } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { numberReader } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber } from '../../model/format.js';
import { isoDay } from '../../model/parsing/parse-date.js';
import { startDay } from '../period-starts.js';
import { tidy, type Caveat, type Division } from './division.js';

const cell = numberReader('periods');

export function splitPeriods({ periods }: Data, { t, count, periods: next }: Division): Cells[] {
  const days = cell(periods[t], 'days');
  const [first, following] = [startDay(periods[t]), startDay(periods[t + 1])];
  const startOf = (part: number): string | undefined =>
    first === undefined
      ? undefined
      : isoDay(first + (part * (following === undefined ? days : following - first)) / count);
  return next.map(({ name, from, part }) => ({
    ...periods[from],
    period: name,
    ...(part !== undefined && { days: tidy(days / count) }),
    // Parts shorter than a day have no day of their own to start on.
    ...(part && { start: startOf(part) === startOf(part - 1) ? undefined : startOf(part) }),
  }));
}

/** A rate for each period would be charged once for every part, so it becomes a rate for so many days. */
export function splitInterest(old: Data, { period }: Division): { settings: readonly Cells[]; inexact: Caveat[] } {
  const { interestRate, interestDays } = settingsOf(old);
  if (interestRate === 0) return { settings: old.settings, inexact: [] };
  const sooner = `Money in the early parts of ${period} comes sooner, so it is discounted less.`;
  if (interestDays)
    return { settings: old.settings, inexact: [{ columns: ['settings.interest_rate'], message: sooner }] };
  const lengths = old.periods.map((row) => cell(row, 'days'));
  const days = tidy(sumBy(lengths, (length) => length) / lengths.length);
  const others = lengths.every((length) => length === lengths[0])
    ? 'which discounts all other periods as before'
    : 'the mean length of a period, so longer periods are now discounted more than they were, and shorter ones less';
  return {
    settings: [...old.settings.filter(({ name }) => name !== 'interest_days'), { name: 'interest_days', value: days }],
    inexact: [
      {
        columns: ['settings.interest_rate'],
        message: `The rate is now for ${formatNumber(days)} days, ${others}. ${sooner}`,
      },
    ],
  };
}
