import { textOf, type GridCell } from '../../files/grid.js';
import { listed, plain } from '../vocabulary/tokens.js';
import { MONTHS, PERIOD_WORDS } from '../vocabulary/words.js';
import { dayOf, isoWeekStart } from './days.js';

export type Grain = 'week' | 'month' | 'quarter';

/** A day or a period, as far as its cell says. */
export interface When {
  readonly label: string;
  /** Its first day, counted from 1970. For 03/04/2027, the 3rd of April. */
  readonly day?: number;
  /** The day if the month comes first, where that is another. */
  readonly swapped?: number;
  /** Which of the two orders a date such as 13/04/2027 proves. */
  readonly proves?: 'day first' | 'month first';
  readonly grain?: Grain;
  /** Where there is no year: the month from 1, and perhaps the day of it. */
  readonly month?: number;
  readonly dayOfMonth?: number;
  /** The number of Week 3 or P3. */
  readonly index?: number;
}

const MONTH_OF = new Map(MONTHS.flatMap((names, m) => listed(names).map((name) => [name, m + 1] as const)));
const GRAIN_OF = new Map(
  Object.entries(PERIOD_WORDS).flatMap(([grain, words]) => listed(words).map((word) => [word, grain] as const)),
);
const fullYear = (year: number): number => (year < 100 ? 2000 + year : year);
const isYear = (part: string | undefined): boolean => /^(19|20)\d\d$/.test(part ?? '');
type Found = Omit<When, 'label'> | undefined;

/** Reads a date or a period as people write it: 2027-01-31, 31/01/27, Jan-27, w/c 4 Jan, 2027-W05, Q1 2027, Week 3. */
export function readWhen(cell: GridCell): When | undefined {
  const label = textOf(cell);
  if (typeof cell === 'object' && cell.date) {
    const [year, month, day] = cell.date.split('-').map(Number) as [number, number, number];
    // A month that is shown without its day may be stored as any day of it.
    const shown = fromText(label);
    return shown?.grain === 'month' && shown.dayOfMonth === undefined
      ? { label, day: dayOf(year, month, 1), grain: 'month' }
      : { label, day: dayOf(year, month, day) };
  }
  const found = label.length > 40 ? undefined : fromText(label);
  return found && { label, ...found };
}

function fromText(label: string): Found {
  const text = plain(label)
    .replace(/[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$/, '')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)([a-z]*day)?\b,? /, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '');
  const week = /^(?:w\/?([ceb])|(?:week|wk) (c|e|b|s|of)[a-z]*)\b[.:]? *(.+)/.exec(text);
  const inner = week && fromText(week[3]!);
  if (week && (inner?.day ?? inner?.dayOfMonth) !== undefined) return asWeek(inner!, (week[1] ?? week[2]) === 'e');
  if (/[^a-z\d ./,'’_-]/.test(text)) return undefined;
  const parts: string[] = text.replace(/\bfy ?/, '').match(/[a-z]+|\d+/g) ?? [];
  const words = parts.filter((part) => /\D/.test(part));
  const numbers = parts.filter((part) => !/\D/.test(part));
  if (words.length === 0) return fromNumbers(numbers, text);
  if (words.length > 1 || numbers.length > 2) return undefined;
  const month = MONTH_OF.get(words[0]!);
  if (month) return fromMonth(month, numbers, parts[0] === words[0]);
  const grain = GRAIN_OF.get(words[0]!);
  const index = parts[parts.indexOf(words[0]!) + 1];
  if (!grain || !index || index.length > 2) return undefined;
  const year = numbers.length === 2 ? numbers[parts[0] === words[0] ? 1 : 0] : undefined;
  const numbered = { index: Number(index), grain: grain === 'period' ? undefined : (grain as Grain) };
  return year === undefined || !numbered.grain ? numbered : inYear(numbered, fullYear(Number(year)));
}

/** The week that begins or ends on a day. */
export function asWeek<T extends NonNullable<Found>>(when: T, ending: boolean): T {
  const back = (day: number | undefined): number | undefined => (day !== undefined && ending ? day - 6 : day);
  return {
    ...when,
    grain: 'week',
    day: back(when.day),
    swapped: back(when.swapped),
    dayOfMonth: back(when.dayOfMonth),
  };
}

/** A month, week or quarter once its year is known. */
export function inYear({ month, dayOfMonth, index, grain }: NonNullable<Found>, year: number): Found {
  if (month) return { day: dayOf(year, month, 1)! + (dayOfMonth ?? 1) - 1, grain };
  if (index === undefined || !grain) return undefined;
  const day = grain === 'week' ? isoWeekStart(year, index) : dayOf(year, grain === 'month' ? index : 3 * index - 2, 1);
  return day === undefined ? undefined : { day, grain };
}

function fromMonth(month: number, numbers: readonly string[], monthFirst: boolean): Found {
  const [a, b] = numbers.map(Number);
  if (a === undefined) return { month, grain: 'month' };
  if (b !== undefined) {
    const day = isYear(numbers[0]) ? dayOf(a, month, b) : dayOf(fullYear(b), month, a);
    return day === undefined ? undefined : { day };
  }
  if (isYear(numbers[0])) return { day: dayOf(a, month, 1), grain: 'month' };
  if (numbers[0]!.length > 2) return undefined;
  // Jan-27 may be a month or a day. Its neighbors decide: see `settleWhens`.
  const asDay = a >= 1 && a <= 31 ? { month, dayOfMonth: a } : undefined;
  return numbers[0]!.length === 2 && (monthFirst || a >= 20)
    ? { ...asDay, day: dayOf(fullYear(a), month, 1), grain: 'month' }
    : asDay;
}

function fromNumbers(numbers: readonly string[], text: string): Found {
  const [a = 0, b = 0, c = 0] = numbers.map(Number);
  const dated = (day: number | undefined, grain?: Grain): Found => (day === undefined ? undefined : { day, grain });
  if (/^20\d{6}$/.test(text)) return dated(dayOf(Math.floor(a / 1e4), Math.floor(a / 100) % 100, a % 100));
  if (/^20\d{4}$/.test(text)) return yearAndNumber(Math.floor(a / 100), a % 100);
  if (numbers.length === 2 && isYear(numbers[0]) && numbers[1]!.length < 3) return yearAndNumber(a, b);
  if (numbers.length === 2 && isYear(numbers[1]) && numbers[0]!.length < 3) return yearAndNumber(b, a);
  if (numbers.length !== 3 || /[,']/.test(text)) return undefined;
  if (isYear(numbers[0])) return dated(dayOf(a, b, c));
  if (!isYear(numbers[2]) && numbers[2]!.length !== 2) return undefined;
  const [day, swapped] = [dayOf(fullYear(c), b, a), dayOf(fullYear(c), a, b)];
  // No country puts the month first between points.
  if (day === swapped || (text.includes('.') && day !== undefined)) return dated(day);
  if (day !== undefined && swapped !== undefined) return { day, swapped };
  return { day: day ?? swapped, proves: day === undefined ? 'month first' : 'day first' };
}

/** 2027-03 is a month, unless a neighbor such as 2027-14 shows that they are weeks. It keeps its number for that. */
function yearAndNumber(year: number, index: number): Found {
  const found = inYear({ index, grain: index > 12 ? 'week' : 'month' }, year);
  return found && { ...found, index };
}

/** The period in a heading such as "Forecast Jan-27", and the rest of the heading. */
export function findWhen(text: string): { when: When; rest: string } | undefined {
  const words = text.split(/[\s_()]+/).filter(Boolean);
  if (words.length > 8) return undefined;
  for (let length = words.length; length > 0; length--)
    for (let from = 0; from + length <= words.length; from++) {
      const when = readWhen(words.slice(from, from + length).join(' '));
      if (when) return { when, rest: words.toSpliced(from, length).join(' ') };
    }
  return undefined;
}
