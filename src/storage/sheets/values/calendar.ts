import { addMonths, mondayOf, partsOf } from '../cells/days.js';
import { LENGTHS, type Unit } from '../cells/unit.js';
import { inYear, type Grain, type When } from '../cells/when.js';
import { choicesOf, type Inquiry } from '../inquiry.js';

export interface Period {
  readonly name: string;
  /** Days since 1970. */
  readonly start?: number;
  readonly days?: number;
  /** What the sheets call a period that has no date. */
  readonly key?: string;
}

/** What tells one undated period from another. */
export const undatedKey = ({ month, dayOfMonth, index, label }: When): string =>
  month ? `month ${month} ${dayOfMonth ?? ''}` : index === undefined ? label.toLowerCase() : `number ${index}`;

export const endOf = (start: number, grain: Grain): number =>
  grain === 'week' ? start + 7 : addMonths(start, grain === 'month' ? 1 : 3);

export function askGrain(inquiry: Inquiry, text: string): Grain {
  const answer = inquiry.ask({ id: 'periods', text, choices: choicesOf(['weeks', 'months', 'quarters']) });
  return (answer?.slice(0, -1) ?? 'month') as Grain;
}

/** The plan's periods, and how dates, durations and rates fall into them. */
export class Calendar {
  private readonly places = new Map<When, number | undefined>();

  constructor(
    public periods: readonly Period[],
    /** Undefined where the periods differ in length, or nothing has needed their length yet. */
    private grain: Grain | undefined,
    private readonly inquiry: Inquiry,
  ) {}

  get meanDays(): number {
    if (this.periods.some(({ days }) => days === undefined)) {
      this.grain = askGrain(
        this.inquiry,
        `How long are the periods ${this.periods[0]!.name} to ${this.periods.at(-1)!.name}?`,
      );
      const days = { week: 7, month: 30, quarter: 91 }[this.grain];
      this.periods = this.periods.map((period) => ({ ...period, days }));
    }
    return this.periods.reduce((sum, { days }) => sum + days!, 0) / this.periods.length;
  }

  /** How many periods a duration is, unrounded. */
  periodsIn({ value, time }: { readonly value: number; readonly time: NonNullable<Unit['time']> }): number {
    if (value === 0 || time === 'period') return value;
    const { meanDays } = this;
    if (time === this.grain) return value;
    if (time === 'working day') this.inquiry.assume('A week has five working days');
    return (value * (time === 'working day' ? 7 / 5 : LENGTHS[time])) / meanDays;
  }

  /** A lead time, to the nearest period. */
  lag(duration: Parameters<Calendar['periodsIn']>[0] | undefined): number | undefined {
    return (duration && Math.floor(this.periodsIn(duration) + 0.5 + 1e-9)) || undefined;
  }

  /** What turns a figure for this length of time into one for a period. */
  perPeriod(per: Unit['per']): number {
    if (per === undefined || per === 'period' || per === 'shift') return 1;
    const { meanDays } = this;
    return per === this.grain ? 1 : meanDays / LENGTHS[per];
  }

  /** The period that holds a date: -1 before the first, the number of periods past the last, and undefined if it cannot be told. */
  place(when: When): number | undefined {
    if (!this.places.has(when)) this.places.set(when, this.find(when));
    return this.places.get(when);
  }

  /** The periods that a week or a month overlaps, if it is longer than they are, with the share of it in each. */
  spread(when: When): { readonly t: number; readonly share: number }[] | undefined {
    const [from, t] = [this.dayOf(when), this.place(when)];
    if (from === undefined || t === undefined || !when.grain || when.grain === this.grain || when.grain === 'week')
      return undefined;
    const to = endOf(from, when.grain);
    const shares = this.periods
      .map(({ start, days }, t) => ({
        t,
        share: (Math.min(to, start! + days!) - Math.max(from, start!)) / (to - from),
      }))
      .filter(({ share }) => share > 0);
    return shares.length > 0 && shares[0]!.share < 1 ? shares : undefined;
  }

  /** A month or a week without a year is the one nearest to the horizon. */
  dayOf(when: When): number | undefined {
    const [first, last] = [this.periods[0]!.start, this.periods.at(-1)!.start];
    if (when.day !== undefined || first === undefined) return when.day;
    const own = this.periods.find(({ key }) => key === undatedKey(when));
    if (own) return own.start;
    const grain = when.grain ?? this.grain;
    const { year } = partsOf(first);
    const days = [year - 1, year, year + 1, year + 2].flatMap((each) => inYear({ ...when, grain }, each)?.day ?? []);
    const apart = (day: number): number => Math.max(0, (grain === 'week' ? mondayOf(first) : first) - day, day - last!);
    const day = days.sort((a, b) => apart(a) - apart(b))[0];
    // Weeks that begin on Sunday, say, have the number of their middle.
    return day !== undefined && when.index !== undefined && grain === 'week' && this.grain === 'week' ? day + 3 : day;
  }

  private find(when: When): number | undefined {
    const { periods } = this;
    const own = when.day === undefined ? periods.findIndex(({ key }) => key === undatedKey(when)) : -1;
    if (own >= 0) return own;
    const day = this.dayOf(when);
    const last = periods.at(-1)!;
    if (day === undefined || last.start === undefined) return this.beyond(when);
    return day >= last.start + last.days! ? periods.length : periods.findLastIndex(({ start }) => start! <= day);
  }

  /** Week 9 lies past weeks 1 to 6, though none has a date. */
  private beyond({ index, month }: When): number | undefined {
    const [kind, number] = this.periods[0]!.key?.split(' ') ?? [];
    if (kind === 'month' && month)
      return (Number(number) - month + 12) % 12 <= (12 - this.periods.length) / 2 ? -1 : this.periods.length;
    return kind === 'number' && index !== undefined ? (index < Number(number) ? -1 : this.periods.length) : undefined;
  }
}
