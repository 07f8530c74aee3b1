import { DataError } from '../errors.js';
import { capitalize } from '../format.js';

export interface NamedPeriod {
  readonly period: string;
  readonly days: number | undefined;
  /** As 2027-01-04, where the calendar says. */
  readonly start?: string;
}

const MOST = 1000;
const DAY = 86_400_000;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const LENGTHS = { day: 1, week: 7, month: undefined, quarter: 91, year: 365 };
type Step = keyof typeof LENGTHS;
/** The periods from a first one on, or undefined where the name does not fit. */
type Reader = (first: string, step: Step) => ((n: number) => NamedPeriod) | undefined;

const monthOf = (name: string): number =>
  name.length < 3 ? -1 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase()));
const isoOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

function spanOf(period: string, year: number, month: number, months: number): NamedPeriod {
  const [from, to] = [Date.UTC(year, month), Date.UTC(year, month + months)];
  return { period, days: (to - from) / DAY, start: isoOf(from) };
}

const byMonth: Reader = (first, step) => {
  const [, name = '', year] = /^([a-z]+)(?: ?(\d{4}))?$/i.exec(first) ?? [];
  const month = monthOf(name);
  if (step !== 'month' || month < 0) return undefined;
  return (n) => {
    const label = MONTHS[(month + n) % 12]!.slice(0, name.length > 4 || /^ju(ne|ly)$/i.test(name) ? undefined : 3);
    if (!year) return { period: label, days: undefined };
    return spanOf(`${label} ${Number(year) + Math.floor((month + n) / 12)}`, Number(year), month + n, 1);
  };
};

const byQuarter: Reader = (first, step) => {
  const [, quarter, year] = /^q([1-4]) (\d{4})$/i.exec(first) ?? [];
  if (step !== 'quarter' || !year) return undefined;
  return (n) => {
    const at = Number(quarter) - 1 + n;
    return spanOf(`Q${(at % 4) + 1} ${Number(year) + Math.floor(at / 4)}`, Number(year), 3 * at, 3);
  };
};

const byDate: Reader = (first, step) => {
  const [, day = '', name = '', year] = /^(\d\d?) ([a-z]+) (\d{4})$/i.exec(first) ?? [];
  const iso = year ? `${year}-${String(monthOf(name) + 1).padStart(2, '0')}-${day.padStart(2, '0')}` : first;
  const time = /^\d{4}-\d\d-\d\d$/.test(iso) ? Date.parse(iso) : NaN;
  if ((step !== 'day' && step !== 'week') || Number.isNaN(time) || isoOf(time) !== iso) return undefined;
  return (n) => {
    const date = new Date(time + n * LENGTHS[step] * DAY);
    const start = isoOf(date.getTime());
    const written = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]!.slice(0, 3)} ${date.getUTCFullYear()}`;
    return { period: year ? written : start, days: LENGTHS[step], start };
  };
};

const byNumber: Reader = (first, step) => {
  const [, word = '', digits] = /^(\D*)(\d{1,4})$/.exec(first) ?? [];
  // "Jan 2027" is no series of weeks, nor "2027" one of months.
  if (!digits || monthOf(word.trim()) >= 0 || (digits.length === 4 && step !== 'year')) return undefined;
  return (n) => ({ period: word + String(Number(digits) + n).padStart(digits.length, '0'), days: LENGTHS[step] });
};

const seriesFrom = (first: string, step: Step): ReturnType<Reader> =>
  byMonth(first, step) ?? byQuarter(first, step) ?? byDate(first, step) ?? byNumber(first, step);

/**
 * The periods that "12 months from Jan 2027" stands for, or undefined where the text is no series. Without "from",
 * it goes on after `last`, or else counts from 1.
 */
export function periodSeries(text: string, last?: string): NamedPeriod[] | undefined {
  const [, count, word, first] =
    /^(\d+) ?(day|week|month|quarter|year)s?(?: from (.+))?$/i.exec(text.trim().replace(/\s+/g, ' ')) ?? [];
  if (!word) return undefined;
  if (Number(count) < 1 || Number(count) > MOST) throw new DataError(`A series has from 1 to ${MOST} periods.`);
  const step = word.toLowerCase() as Step;
  const continued = first === undefined && last !== undefined ? seriesFrom(last, step) : undefined;
  const series = continued ?? seriesFrom(first ?? `${capitalize(step)} 1`, step);
  if (!series)
    throw new DataError(
      `${capitalize(step)}s cannot be counted from "${first}". Write it like "12 months from Jan 2027", "8 weeks from 4 Jan 2027", "8 weeks from Week 5" or "4 quarters from Q2 2027".`,
    );
  const periods = Array.from({ length: Number(count) }, (_, n) => series(continued ? n + 1 : n));
  if (new Set(periods.map(({ period }) => period)).size < periods.length)
    throw new DataError('More than 12 months need a year, as in "18 months from Jan 2027".');
  return periods;
}
