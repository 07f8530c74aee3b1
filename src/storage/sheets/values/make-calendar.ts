import { capitalize } from '../../../model/format.js';
import { dayOf, dayText, firstOfMonth, isoDate, mondayOf, monthText, partsOf } from '../cells/days.js';
import { inYear, readWhen, type Grain, type When } from '../cells/when.js';
import type { Inquiry } from '../inquiry.js';
import { askGrain, Calendar, endOf, undatedKey, type Period } from './calendar.js';

/** The different dates on the sheets, in the order in which they first appear. */
export interface Timeline {
  readonly forecast: readonly When[];
  readonly orders: readonly When[];
  /** Those of receipts, hours and the like. */
  readonly others: readonly When[];
  /** Whether there is a forecast that names no period, and so holds for each. */
  readonly steady: boolean;
}

interface Span {
  readonly start: number;
  readonly grain: Grain;
}

/** Ten years of weeks. More comes from a mistyped year. */
export const MOST_PERIODS = 530;

const daysIn = (whens: readonly When[]): number[] =>
  [...new Set(whens.flatMap(({ day }) => day ?? []))].sort((a, b) => a - b);
const startOf = (day: number, grain: Grain): number =>
  grain === 'week'
    ? mondayOf(day)
    : grain === 'month'
      ? firstOfMonth(day)
      : dayOf(partsOf(day).year, 3 * Math.ceil(partsOf(day).month / 3) - 2, 1)!;
const typedDay = (answer: string | undefined): number | undefined => {
  const when = readWhen(answer);
  return when?.swapped === undefined ? when?.day : undefined;
};

/** The forecast's weeks or months. Without a forecast, it asks for their length and their start. */
export function makeCalendar(timeline: Timeline, inquiry: Inquiry): Calendar {
  const { forecast, orders } = timeline;
  const own =
    forecast.length > 0
      ? forecast
      : orders.every(({ day, dayOfMonth }) => day === undefined && !dayOfMonth)
        ? orders.toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0))
        : [];
  if (own.length === 0) return fromOrders(timeline, inquiry);
  if (own.some(({ day }) => day === undefined))
    return undated(own, daysIn([...orders, ...timeline.others, ...forecast]), inquiry);
  const all = periodsOf(spansOf(own, inquiry));
  const question = {
    id: 'start',
    text: 'With which period of the forecast does the plan start?',
    choices: all.slice(0, 24).map(({ name, start }) => ({ answer: isoDate(start!), means: name })),
    other: 'a date',
  };
  const start = typedDay(
    inquiry.setting(
      question,
      isoDate(all[0]!.start!),
      (answer) => (typedDay(answer) ?? Infinity) < all.at(-1)!.start! + all.at(-1)!.days!,
    ),
  )!;
  return calendarOf(
    all.filter((period) => period.start! + period.days! > start),
    inquiry,
  );
}

function calendarOf(periods: readonly Period[], inquiry: Inquiry): Calendar {
  const grain = (['week', 'month', 'quarter'] as const).find((each) =>
    periods.every(({ start, days }) => endOf(start!, each) === start! + days!),
  );
  return new Calendar(periods, grain, inquiry);
}

/** Plain dates are weeks or months by how far apart they are. */
function spansOf(whens: readonly When[], inquiry: Inquiry): Span[] {
  const named = whens.flatMap(({ day, grain }) => (grain ? { start: day!, grain } : []));
  const days = daysIn(whens.filter(({ grain }) => !grain));
  if (days.length === 0) return named;
  const gaps = days.slice(1).map((day, i) => day - days[i]!);
  const monthly =
    gaps.length > 0 &&
    gaps.every((gap) => gap >= 28) &&
    [(day: number) => partsOf(day).day, (day: number) => partsOf(day + 1).day].some(
      (part) => new Set(days.map(part)).size === 1,
    );
  const as = (grain: Grain, start: (day: number) => number): Span[] => [
    ...named,
    ...days.map((day) => ({ start: start(day), grain })),
  ];
  if (monthly) return as(gaps.every((gap) => gap > 88 && gap < 93) ? 'quarter' : 'month', firstOfMonth);
  if (gaps.length > 0 && gaps.every((gap) => gap % 7 === 0) && gaps.includes(7)) return as('week', (day) => day);
  // Weeks for the near future, and months after them.
  const turn = days.findLastIndex((day) => partsOf(day).day !== 1) + 1;
  if (turn > 1 && turn < days.length && gaps.slice(0, turn - 1).every((gap) => gap === 7))
    return [...named, ...days.map((start, i): Span => ({ start, grain: i < turn ? 'week' : 'month' }))];
  const grain = askGrain(
    inquiry,
    `The dates of the forecast, from ${dayText(days[0]!)} on, are no regular weeks or months. Which is the plan to use?`,
  );
  return as(grain, (day) => startOf(day, grain));
}

/** Each period lasts until the next begins. A week or a month that the forecast skips is a period too. */
function periodsOf(spans: readonly Span[]): Period[] {
  const sorted = spans
    .toSorted((a, b) => a.start - b.start || endOf(a.start, a.grain) - endOf(b.start, b.grain))
    .filter((span, i, all) => span.start !== all[i - 1]?.start);
  const periods: Period[] = [];
  sorted.forEach(({ start: first, grain }, i) => {
    const next = sorted[i + 1]?.start ?? endOf(first, grain);
    for (let start = first; start < next && periods.length <= MOST_PERIODS;) {
      const end = next - endOf(start, grain) < 7 ? next : endOf(start, grain);
      const { year, month, day } = partsOf(start);
      const name =
        grain === 'week' || day !== 1
          ? dayText(start)
          : grain === 'quarter' && month % 3 === 1
            ? `Q${(month + 2) / 3} ${year}`
            : monthText(start);
      periods.push({ name, start, days: end - start });
      start = end;
    }
  });
  return periods;
}

function fromOrders({ orders, others, steady }: Timeline, inquiry: Inquiry): Calendar {
  const due = daysIn(orders.length > 0 ? orders : others);
  const grain = askGrain(inquiry, `No forecast names the periods. Is the plan to be in weeks or in months?`);
  const today = Math.floor(Date.now() / 86_400_000);
  const first = startOf(due[0] ?? today, grain);
  const answer = inquiry.ask(
    {
      id: 'start',
      text: `On which day does the plan start?${due.length > 0 ? ` The dates run from ${dayText(due[0]!)} to ${dayText(due.at(-1)!)}.` : ''}`,
      choices: [
        ...(due.length > 0 ? [{ answer: 'first order', means: 'with the period of the first due date' }] : []),
        { answer: 'today', means: `with the period that holds the day of the import` },
      ],
      other: 'a date such as 2027-01-04',
    },
    (typed) => typedDay(typed) !== undefined,
  );
  const start = answer === 'today' ? startOf(today, grain) : (typedDay(answer) ?? first);
  const spans: Span[] = [{ start, grain }];
  const asked =
    steady && orders.length === 0
      ? inquiry.ask(
          {
            id: 'horizon',
            text: 'How many periods is the plan to have?',
            choices: [{ answer: '6' }, { answer: '12' }],
            other: 'a number',
          },
          (typed) => /^[1-9]\d{0,2}$/.test(typed),
        )
      : undefined;
  const more = (): boolean =>
    asked ? spans.length < Number(asked) : endOf(spans.at(-1)!.start, grain) <= (due.at(-1) ?? 0);
  while (more() && spans.length <= MOST_PERIODS) spans.push({ start: endOf(spans.at(-1)!.start, grain), grain });
  if (answer) inquiry.assume(`The plan starts on ${dayText(start)}. To move it, answer start with another date`);
  return calendarOf(periodsOf(spans), inquiry);
}

/** Jan, Feb or Week 1, Week 2. They need dates only if other sheets have some. */
function undated(whens: readonly When[], days: readonly number[], inquiry: Inquiry): Calendar {
  let own = [...new Map(whens.map((when) => [undatedKey(when), when])).values()];
  const indexes = own.map(({ index }) => index ?? NaN);
  const [least, most] = [Math.min(...indexes), Math.max(...indexes)];
  const wraps = indexes.some((index, i) => index === 1 && [12, 13, 52, 53].includes(indexes[i - 1]!));
  if (!Number.isNaN(least) && !wraps)
    own = Array.from(
      { length: most - least + 1 },
      (_, i) =>
        own.find(({ index }) => index === least + i) ?? { ...own[0]!, index: least + i, label: String(least + i) },
    );
  const first = own[0]!;
  let grain = first.grain ?? (first.dayOfMonth === undefined ? undefined : 'week');
  const named = own.map((when) => ({
    key: undatedKey(when),
    name: /^\d+$/.test(when.label) ? `${capitalize(grain ?? 'period')} ${when.label}` : when.label,
    days:
      grain === 'week'
        ? 7
        : grain === 'quarter'
          ? 91
          : when.month
            ? endOf(dayOf(2027, when.month, 1)!, 'month') - dayOf(2027, when.month, 1)!
            : grain && 30,
  }));
  if (days.length === 0) return new Calendar(named, grain, inquiry);
  grain ??= askGrain(inquiry, `How long are the periods ${named[0]!.name} to ${named.at(-1)!.name}?`);
  let start = firstDay({ ...first, grain }, named, days, inquiry);
  const periods = named.map((period) => {
    const from = start;
    start = endOf(from, grain);
    return { ...period, start: from, days: start - from };
  });
  return new Calendar(periods, grain, inquiry);
}

/** A month's year follows from the other dates. Week 1 could be any week. */
function firstDay(first: When, periods: readonly Period[], days: readonly number[], inquiry: Inquiry): number {
  const length = periods.reduce((sum, period) => sum + (period.days ?? 30), 0);
  const { year } = partsOf(days[0]!);
  const held = (start: number): number => days.filter((day) => day >= start && day < start + length).length;
  const starts = [year, year - 1, year + 1]
    .flatMap((each) => inYear(first, each)?.day ?? [])
    .sort((a, b) => held(b) - held(a));
  const question = {
    id: 'start',
    text: `On which day does ${periods[0]!.name} begin? Other sheets have dates from ${dayText(days[0]!)} to ${dayText(days.at(-1)!)}.`,
    choices: starts.map((start) => ({ answer: isoDate(start) })),
    other: 'a date such as 2027-01-04',
  };
  const accepts = (answer: string): boolean =>
    typedDay(answer) !== undefined &&
    (!first.month || Math.abs(partsOf(typedDay(answer)! + 6).month - first.month) <= (first.dayOfMonth ? 1 : 0));
  const clear = first.month !== undefined && held(starts[0]!) > 0 && held(starts[1]!) === 0;
  const start = typedDay(
    clear ? inquiry.setting(question, isoDate(starts[0]!), accepts) : inquiry.ask(question, accepts),
  );
  if (start !== undefined) inquiry.assume(`${periods[0]!.name} begins on ${dayText(start)}`);
  return start ?? starts[0] ?? days[0]!;
}
