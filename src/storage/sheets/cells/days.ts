const DAY = 86_400_000;
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Days since the start of 1970. Undefined for a day that the calendar does not have. */
export function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY : undefined;
}

export function partsOf(day: number): { year: number; month: number; day: number } {
  const date = new Date(day * DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const isoDate = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
export const mondayOf = (day: number): number => day - ((((day + 3) % 7) + 7) % 7);
export const firstOfMonth = (day: number): number => day - partsOf(day).day + 1;
export const isoWeekStart = (year: number, week: number): number | undefined =>
  week >= 1 && week <= 53 ? mondayOf(dayOf(year, 1, 4)!) + 7 * (week - 1) : undefined;

export function addMonths(day: number, months: number): number {
  const parts = partsOf(day);
  return Date.UTC(parts.year, parts.month - 1 + months, parts.day) / DAY;
}

/** "Jan 2027". */
export const monthText = (day: number): string => `${MONTH_NAMES[partsOf(day).month - 1]} ${partsOf(day).year}`;
/** "4 Jan 2027". */
export const dayText = (day: number): string => `${partsOf(day).day} ${monthText(day)}`;

/** The day of a date that a spreadsheet shows as its bare number. */
export const fromSerial = (serial: number): number | undefined =>
  serial > 36_525 && serial < 73_051 ? Math.floor(serial) - 25_569 : undefined;
