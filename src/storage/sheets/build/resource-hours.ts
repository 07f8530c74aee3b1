import { sumBy } from '../../../model/data/group-by.js';
import { amountIn } from '../cells/content.js';
import { type Unit } from '../cells/unit.js';
import type { Field } from '../fields.js';
import { choicesOf, type Spot } from '../inquiry.js';
import type { Entry } from '../values/entries.js';
import type { Plant, Resource } from './plant.js';
import { hourlyCost } from './read-run.js';

export const generalHours = (plant: Plant): Entry[] => plant.entries.hours.filter((entry) => !entry.slot('resource'));

/** A figure for each period, and one for all. */
export interface Series {
  every?: number;
  readonly own: (number | undefined)[];
  readonly spots: Spot[];
  spot?: Spot;
}

export const valueAt = ({ every, own }: Series, t: number): number | undefined => own[t] ?? every;

export class ResourceHours {
  private readonly entries: readonly Entry[];
  private readonly fields: ReadonlySet<Field>;
  private daily: boolean | undefined;

  constructor(
    private readonly plant: Plant,
    private readonly resource: Resource,
  ) {
    const own = resource.entries;
    this.entries = [
      ...own,
      ...generalHours(plant).filter((entry) => !entry.has('hours') || !own.some((each) => each.has('hours'))),
    ];
    this.fields = new Set([...new Set(this.entries.map(({ slots }) => slots))].flatMap((slots) => [...slots.keys()]));
  }

  /** The row that gives a field: this one, or any other of the resource. */
  private giver(field: Field, entry?: Entry): Entry | undefined {
    return entry?.has(field)
      ? entry
      : (this.sameDate(field, entry) ??
          this.entries.find(
            (each) => each.has(field) && (!each.has('date') || each.slot(field)!.use.axis === undefined),
          ));
  }

  private sameDate(field: Field, entry?: Entry): Entry | undefined {
    const date = entry?.name('date');
    return date === undefined || !this.fields.has(field)
      ? undefined
      : this.entries.find((each) => each.has(field) && each.name('date') === date);
  }

  private number(field: Field, entry?: Entry): number | undefined {
    const giver = this.giver(field, entry);
    return giver && this.plant.figures.number(giver, field);
  }

  /** The machines, and the share of their time that works. */
  private strength(entry?: Entry): number {
    const giver = this.giver('efficiency', entry);
    const strength =
      (this.number('machines', entry) ?? 1) * ((giver && this.plant.figures.share(giver, 'efficiency')) ?? 1);
    if (strength !== 1)
      this.plant.inquiry.assume(
        'Hours and overtime are for each machine, and are multiplied by the efficiency',
        this.resource.name,
      );
    return strength;
  }

  regular(): Series {
    const { inquiry, calendar } = this.plant;
    const [hours, downtime] = [this.series('hours'), this.series('downtime')];
    const known = hours.own.findLast((value) => value !== undefined);
    if (known === undefined && hours.every === undefined) hours.every = this.resource.used ? this.asked() : undefined;
    const missing = calendar.periods.filter((_, t) => valueAt(hours, t) === undefined);
    if (known !== undefined && missing.length > 0) {
      const answer = inquiry.ask(
        {
          id: `missing hours:${this.resource.name}`,
          all: 'missing hours:*',
          text: `${this.resource.name} has no hours for ${missing[0]!.name}${missing.length > 1 ? ` and ${missing.length - 1} more` : ''}. How many has it then?`,
          choices: [{ answer: '0' }, { answer: 'last', means: 'as many as in the last period that has some' }],
          other: 'a number',
        },
        (typed) => Number(typed) >= 0,
      );
      hours.every = answer === undefined || answer === 'last' ? known : Number(answer) * this.strength();
    }
    const less = (value: number | undefined, off = 0): number | undefined => value && Math.max(0, value - off);
    const own = calendar.periods.map((_, t) =>
      (hours.own[t] ?? downtime.own[t]) === undefined ? undefined : less(valueAt(hours, t), valueAt(downtime, t)),
    );
    return { ...hours, own, every: less(hours.every, downtime.every) };
  }

  private asked(): number | undefined {
    const { name } = this.resource;
    const choices = choicesOf(['40 per week', '80 per week', '120 per week', '168 per week', 'no limit']);
    const question = {
      id: `hours:${name}`,
      all: 'hours:*',
      text: `No sheet gives the hours of ${name}. How many does each of its machines work?`,
      choices,
      other: 'hours such as 16 per day',
    };
    const answer = this.plant.inquiry.ask(question, (typed) => (amountIn(typed)?.point ?? -1) >= 0);
    const { point = Infinity, unit } = amountIn(answer) ?? {};
    return point === Infinity ? undefined : point * this.plant.calendar.perPeriod(unit?.per) * this.strength();
  }

  series(field: 'hours' | 'overtime hours' | 'downtime'): Series {
    const { plant } = this;
    const { calendar, inquiry } = plant;
    const series: Series = { own: [], spots: [] };
    const seen = new Set<string>();
    const averaged: number[][] = [];
    for (const entry of this.entries) {
      const figure = plant.figures.figure(entry, field);
      if (!figure) continue;
      const { time = 'hour', per } = figure.unit;
      const hours = figure.value * plant.figures.hoursIn(time === 'working day' ? 'day' : time) * this.strength(entry);
      const dated =
        entry.has('date') && (entry.slot('date')!.heading === undefined || entry.slot(field)!.use.axis === 'period');
      const when = dated ? plant.dates.when(entry, 'date') : undefined;
      // A figure beside a run of periods, or on each row of the resource's items, is told again and again.
      const told = [
        entry.sheet.kinds.includes('routing') ? '' : entry.row.line,
        when?.label,
        entry.slot(field)!.column.at,
      ].join();
      if (seen.size === seen.add(told).size) continue;
      series.spot ??= entry.spot(field);
      const calendarDays =
        when || !this.isByDay(entry, field, per)
          ? []
          : this.entries.filter((each) => each.has('working days') && each.has('date'));
      for (const days of calendarDays) {
        const t = plant.place(days, 'date', plant.dates.when(days, 'date')) ?? -1;
        if (t >= 0 && t < calendar.periods.length)
          series.own[t] = (series.own[t] ?? 0) + hours * this.scale(entry, field, per, days);
      }
      if (calendarDays.length > 0) continue;
      const daily = when?.day !== undefined && !when.grain && this.isDaily();
      const value = hours * (daily ? 1 : this.scale(entry, field, per));
      if (!when) {
        if (series.every !== undefined)
          inquiry.assume('The hours on several rows of one resource are added up', this.resource.name);
        series.every = (series.every ?? 0) + value;
        continue;
      }
      const t = plant.place(entry, 'date', when);
      const shares =
        calendar.spread(when) ?? (t === undefined || t < 0 || t >= calendar.periods.length ? [] : [{ t, share: 1 }]);
      if (shares.length === 0) this.outside(entry, when.label);
      for (const { t, share } of shares) {
        series.spots[t] ??= entry.spot(field);
        // What is given for a day or a week has been scaled to a whole period.
        if (per && !daily && !this.giver('working days', entry)) (averaged[t] ??= []).push(value);
        else series.own[t] = (series.own[t] ?? 0) + value * share;
      }
    }
    averaged.forEach((values, t) => (series.own[t] = sumBy(values, (value) => value) / values.length));
    return series;
  }

  private outside(entry: Entry, label: string): void {
    if (entry.slot('date')!.heading === undefined) this.plant.inquiry.leaveRow(entry.place, 'outside the horizon');
    else this.plant.inquiry.leave(`${entry.sheet.block.name}, column ${label}: outside the horizon.`);
  }

  /** Whether the resource has a row for each day. */
  private isDaily(): boolean {
    const days =
      this.daily === undefined
        ? new Set(this.entries.map((entry) => this.plant.dates.when(entry, 'date')?.day ?? NaN))
        : undefined;
    return (this.daily ??= [...days!].some((day) => days!.has(day + 1) && !Number.isNaN(day)));
  }

  private isByDay(entry: Entry, field: Field, per: Unit['per']): boolean {
    return (
      per === 'day' || per === 'shift' || (field === 'hours' && !per && this.plant.figures.number(entry, field)! <= 24)
    );
  }

  /** From hours a shift, a day or a week to hours a period. */
  private scale(entry: Entry, field: Field, per: Unit['per'], days = this.giver('working days', entry)): number {
    const { calendar, inquiry, figures } = this.plant;
    const shifts = this.number('shifts', entry);
    const short =
      field === 'hours' &&
      per === undefined &&
      figures.number(entry, field)! <= 24 &&
      (shifts !== undefined || days !== undefined);
    const length = short ? (shifts === undefined ? 'day' : 'shift') : per;
    if (length !== 'shift' && length !== 'day') {
      if (!length)
        inquiry.assume('Hours, overtime and limits whose heading names no length of time are for each period');
      return calendar.perPeriod(length);
    }
    const shiftsPer = this.giver('shifts', entry)?.slot('shifts')!.use.unit.per;
    if (length === 'shift' && shifts === undefined)
      inquiry.assume('With no number of shifts given, there is one a day', this.resource.name);
    const daily = length === 'shift' ? (shifts ?? 1) : 1;
    if (length === 'shift' && shiftsPer && shiftsPer !== 'day') return daily * calendar.perPeriod(shiftsPer);
    if (!days) {
      inquiry.assume('With no working days given, hours a day hold on all seven days of the week', this.resource.name);
      return daily * calendar.perPeriod('day');
    }
    const { value = 0, unit } = figures.figure(days, 'working days') ?? {};
    return (
      daily *
      value *
      calendar.perPeriod(
        unit?.per ?? (days.has('date') ? undefined : value <= 7 ? 'week' : value <= 31 ? 'month' : 'year'),
      )
    );
  }

  overtimeCost(): Series {
    const { plant } = this;
    const series: Series = { own: [], spots: [] };
    for (const entry of this.entries.filter((each) => each.has('overtime cost'))) {
      const figure = plant.figures.figure(entry, 'overtime cost');
      const base = figure?.unit.part && hourlyCost(plant, this.giver('cost an hour', entry), 'cost an hour');
      if (figure?.unit.part && base === undefined)
        plant.inquiry.fault(entry.spot('overtime cost'), {
          message: `Overtime costs a percentage, but ${this.resource.name} has no cost an hour of its own.`,
          remedy: 'Give the money that an hour of overtime costs on top.',
        });
      const cost = base
        ? base * plant.figures.share(entry, 'overtime cost')!
        : hourlyCost(plant, entry, 'overtime cost');
      series.every ??= cost;
      series.spot ??= entry.spot('overtime cost');
      const t = plant.place(entry, 'date', plant.dates.when(entry, 'date'));
      if (t !== undefined && t >= 0) [series.own[t], series.spots[t]] = [cost, entry.spot('overtime cost')];
    }
    return series;
  }
}
