import { measureFactor } from '../cells/unit.js';
import type { When } from '../cells/when.js';
import type { Field } from '../fields.js';
import { spotText, type Inquiry, type Spot } from '../inquiry.js';
import { KIND_NAMES, type Kind } from '../kinds.js';
import type { ReadSheet } from '../recognize/recognize.js';
import type { Calendar } from '../values/calendar.js';
import { Dates } from '../values/dates.js';
import { entriesOf, type Entry } from '../values/entries.js';
import { Figures } from '../values/figures.js';
import { makeCalendar } from '../values/make-calendar.js';
import { NameBook, type Named } from '../values/name-book.js';
import { openLines } from '../values/open-lines.js';
import { Item, type Site } from './item.js';
import { Sites } from './sites.js';
import { Tables } from './tables.js';

export interface Resource extends Named {
  site?: Site;
  /** Its rows on the sheets of hours. */
  readonly entries: Entry[];
  used?: boolean;
  /** What its capacity is counted in, where that is not hours. */
  unit?: string;
}

/** The plant as its sheets describe it, while it is being turned into tables. */
export class Plant {
  readonly tables = new Tables();
  readonly figures: Figures;
  readonly dates: Dates;
  readonly calendar: Calendar;
  readonly sites: Sites;
  readonly items: NameBook<Item>;
  readonly resources: NameBook<Resource>;
  readonly entries: Readonly<Record<Kind, readonly Entry[]>>;

  constructor(
    sheets: readonly ReadSheet[],
    readonly inquiry: Inquiry,
  ) {
    const ofKind = (kind: Kind): Entry[] =>
      sheets
        .filter(({ kinds }) => kinds.includes(kind))
        .flatMap((sheet) => openLines(entriesOf(sheet, kind), kind, inquiry));
    this.entries = Object.fromEntries(KIND_NAMES.map((kind) => [kind, ofKind(kind)])) as Record<Kind, Entry[]>;
    this.figures = new Figures(sheets, inquiry);
    this.dates = new Dates(sheets, inquiry);
    this.sites = new Sites(this.entries.lanes, inquiry);
    this.items = new NameBook('item', (name, spot) => new Item(name, spot), inquiry);
    this.resources = new NameBook<Resource>('resource', (name, spot) => ({ name, spot, entries: [] }), inquiry);
    this.calendar = makeCalendar(
      {
        forecast: this.whens('forecast', 'date'),
        orders: this.whens('orders', 'date'),
        others: [...this.whens('receipts', 'date'), ...this.whens('hours', 'date'), ...this.whens('stock', 'expiry')],
        steady: this.entries.forecast.length > 0,
      },
      inquiry,
    );
  }

  private whens(kind: Kind, field: Field): When[] {
    const found = new Set<When>();
    for (const entry of this.entries[kind]) {
      const when = entry.lone ? undefined : this.dates.when(entry, field);
      if (when) found.add(when);
    }
    return [...found];
  }

  /** The item that a row names. Without one, the row is left out. */
  item(entry: Entry, field: Field = 'item', insist = false): Item | undefined {
    const name = entry.name(field);
    const item = name === undefined ? undefined : this.items.find(name, () => entry.spot(field), insist);
    if (item) item.idle = false;
    else this.inquiry.leaveRow(entry.place, name === undefined ? `no ${field} is named` : 'the item is left out');
    return item;
  }

  /** The period of a dated row. One that is overdue goes to the first, and one past the horizon is left out. */
  period(entry: Entry, field: Field, when = this.dates.when(entry, field)): number | undefined {
    const t = this.place(entry, field, when);
    if (t === undefined) return undefined;
    if (t >= this.calendar.periods.length) return void this.inquiry.leaveRow(entry.place, 'past the horizon');
    if (t < 0) this.inquiry.assume('What is overdue falls in the first period', spotText(entry.spot(field)));
    return Math.max(t, 0);
  }

  place(entry: Entry, field: Field, when: When | undefined): number | undefined {
    const t = when && this.calendar.place(when);
    if (when && t === undefined)
      this.inquiry.fault(entry.spot(field), {
        message: `"${when.label}" is none of the plan's periods.`,
        remedy: `Write it like the others, such as ${this.calendar.periods[0]!.name}.`,
      });
    return t;
  }

  periodName(t: number): string {
    return this.calendar.periods[t]!.name;
  }

  /** How many of an item's own unit make one `measure`. An item that has no unit yet takes this one. */
  factor(item: Item, measure: string | undefined, spot: () => Spot): number {
    if (measure === undefined) return 1;
    const own = (item.unit ??= measure);
    const known = measureFactor(measure, own);
    if (known === 1) return 1;
    const question = {
      id: `unit:${item.name}:${measure}`,
      all: `unit:*:${measure}`,
      text: `${item.name} is counted in ${own}, but in ${measure} at ${spotText(spot())}. How many ${own} make one ${measure}?`,
      choices: [{ answer: '1', means: 'they are the same' }],
      other: 'a number',
    };
    if (known !== undefined) this.inquiry.assume(`Figures in ${measure} are converted to ${own}`, item.name);
    return (
      known ??
      Number(this.inquiry.ask(question, (answer) => Number(answer) > 0 && Number.isFinite(Number(answer))) ?? 1)
    );
  }

  /** The same for a unit in a heading, which often speaks only of most of its rows. */
  headingFactor(item: Item, measure: string | undefined, spot: () => Spot): number {
    if (measure === undefined || item.unit === undefined || measureFactor(measure, item.unit) !== undefined)
      return this.factor(item, measure, spot);
    this.inquiry.assume(`Figures under a heading in ${measure} are taken to be in the item's own unit`, item.name);
    return 1;
  }

  /** A quantity in the item's own unit. */
  quantity(entry: Entry | undefined, field: Field, item: Item): number | undefined {
    const figure = entry && this.figures.figure(entry, field);
    if (!figure) return undefined;
    const spot = (): Spot => entry.spot(field);
    const ofRow = entry.name('unit');
    const { measure } = figure.unit;
    const inCell = measure !== entry.slot(field)!.use.unit.measure;
    return figure.value * (ofRow && !inCell ? this.factor(item, ofRow, spot) : this.headingFactor(item, measure, spot));
  }

  /** Money for one of the item's own unit. */
  money(entry: Entry | undefined, field: Field, item: Item): number | undefined {
    const figure = entry && this.figures.figure(entry, field);
    if (!figure) return undefined;
    const spot = (): Spot => entry.spot(field);
    const { each, perMeasure } = figure.unit;
    const count =
      (typeof each === 'number'
        ? each
        : field === 'price' || field === 'cost'
          ? this.figures.number(entry, 'price unit')
          : undefined) || 1;
    return (
      figure.value /
      count /
      (perMeasure ? this.headingFactor(item, perMeasure, spot) : this.factor(item, entry.name('unit'), spot))
    );
  }

  lag(entry: Entry | undefined): number | undefined {
    return this.calendar.lag(entry && this.figures.duration(entry, 'lead time'));
  }

  /** Whether a row's dates of validity hold the start of the plan. */
  isValid(entry: Entry): boolean {
    const [from, to] = (['valid from', 'valid to'] as const).map((field) => this.dates.when(entry, field)?.day);
    const { start, days = 0 } = this.calendar.periods[0]!;
    if ((from ?? to) === undefined || start === undefined) return true;
    this.inquiry.assume('Lines that are valid at the end of the first period hold for the whole plan');
    const valid = (from ?? -Infinity) < start + days && (to ?? Infinity) >= start + days - 1;
    if (!valid) this.inquiry.leaveRow(entry.place, 'not valid at the start of the plan');
    return valid;
  }
}
