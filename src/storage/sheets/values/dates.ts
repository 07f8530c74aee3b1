import { textOf, type GridCell } from '../../files/grid.js';
import { amountIn, isBlank } from '../cells/content.js';
import { dayText, firstOfMonth, fromSerial, isoWeekStart, partsOf } from '../cells/days.js';
import { asWeek, inYear, readWhen, type Grain, type When } from '../cells/when.js';
import { holdsOf, type Field } from '../fields.js';
import { spotText, type Inquiry } from '../inquiry.js';
import { periodHeading } from '../recognize/profile.js';
import type { ReadSheet } from '../recognize/recognize.js';
import { tokensOf } from '../vocabulary/tokens.js';
import type { Entry, Slot } from './entries.js';

/** What the cells of one column, or the headings of a run of periods, show when they are seen together. */
interface Habits {
  readonly order?: When['proves'];
  /** Jan-27 is a day. */
  readonly days: boolean;
  /** 2027-03 is a week. */
  readonly weeks: boolean;
  /** What the heading says that they are. */
  readonly grain?: Grain;
  readonly ending: boolean;
  readonly known: Map<unknown, When | undefined>;
}

const keyOf = (cell: GridCell): unknown => (typeof cell === 'object' ? (cell.number ?? cell.text) : cell);

/** Reads the dates and periods of entries. */
export class Dates {
  private readonly habits = new Map<object, Habits>();

  constructor(
    private readonly sheets: readonly ReadSheet[],
    private readonly inquiry: Inquiry,
  ) {}

  /** Undefined for a blank cell, and for one that has an error. */
  when(entry: Entry, field: Field): When | undefined {
    const cell = entry.cell(field);
    if (cell === undefined) return undefined;
    const habits = this.habitsOf(entry.sheet, entry.slot(field)!);
    const key = keyOf(cell);
    if (!habits.known.has(key)) habits.known.set(key, this.settle(entry, field, habits));
    const when = habits.known.get(key);
    if (!when)
      this.inquiry.fault(
        entry.spot(field),
        (typeof cell === 'object' && cell.fault) || {
          message: `"${textOf(cell)}" is neither a date nor a period.`,
          remedy: 'Write it like 2027-01-31 or Jan 2027.',
        },
      );
    const year = when && when.day === undefined ? amountIn(entry.cell('year'))?.point : undefined;
    return year === undefined
      ? when
      : { ...when!, ...inYear({ grain: 'month', ...when }, year < 100 ? 2000 + year : year) };
  }

  private settle(entry: Entry, field: Field, habits: Habits): When | undefined {
    const cell = entry.cell(field);
    let when = readWhen(cell) ?? bareNumber(cell, habits.grain);
    // A heading that the planner calls a period is one, whatever it says.
    if (!when) return entry.slot(field)!.heading === undefined ? undefined : { label: textOf(cell) };
    if (when.swapped !== undefined && this.orderFor(entry, field, when, habits) === 'month first')
      when = { ...when, day: when.swapped };
    if (when.dayOfMonth !== undefined && when.day !== undefined)
      when = habits.days
        ? { ...when, day: undefined, grain: undefined }
        : { ...when, month: undefined, dayOfMonth: undefined };
    if (when.index !== undefined && when.day !== undefined && when.grain === 'month' && habits.weeks)
      when = { ...when, grain: 'week', day: isoWeekStart(partsOf(when.day).year, when.index) };
    if (when.grain || !habits.grain) return when;
    if (habits.grain === 'week') return asWeek(when, habits.ending);
    return { ...when, grain: habits.grain, day: when.day === undefined ? undefined : firstOfMonth(when.day) };
  }

  private orderFor(entry: Entry, field: Field, when: When, habits: Habits): string | undefined {
    if (habits.order) return habits.order;
    const proven = new Set(
      this.sheets.flatMap((sheet) =>
        sheet.columns.flatMap((column) => {
          const { use } = column;
          const dated = use && (use.axis === 'period' || holdsOf(use.field) === 'date');
          return (dated && this.habitsOf(sheet, { column, use, heading: use.axis && column.cell }).order) || [];
        }),
      ),
    );
    const question = {
      id: 'dates',
      text: `Which day is ${when.label} (${spotText(entry.spot(field))})?`,
      choices: [
        { answer: 'day first', means: dayText(when.day!) },
        { answer: 'month first', means: dayText(when.swapped!) },
      ],
    };
    if (proven.size !== 1) return this.inquiry.ask(question);
    const order = this.inquiry.setting(question, [...proven][0]!);
    this.inquiry.assume(`Dates such as ${when.label} have the ${order}, like the others in the file`);
    return order;
  }

  private habitsOf(sheet: ReadSheet, { column, heading }: Slot): Habits {
    const owner = heading === undefined ? column : sheet;
    if (this.habits.has(owner)) return this.habits.get(owner)!;
    const run = sheet.columns.filter(({ use }) => use?.axis === 'period');
    const cells =
      heading === undefined
        ? sheet.block.rows.map(({ cells }) => cells[column.at])
        : run.map((each) => periodHeading(each)?.period);
    const whens = [
      ...new Map(cells.filter((cell) => !isBlank(cell)).map((cell) => [keyOf(cell), cell])).values(),
    ].flatMap((cell) => readWhen(cell) ?? []);
    const orders = new Set(whens.flatMap(({ proves }) => proves ?? []));
    const numbers = whens.flatMap(({ dayOfMonth }) => dayOfMonth ?? []);
    const words = tokensOf(heading === undefined ? column.heading : textOf(column.caption));
    const titles =
      heading === undefined ? [] : [sheet.block.name, ...sheet.block.titles.map(({ text }) => text)].flatMap(tokensOf);
    const ending = [words, titles].some((each) =>
      each.some((word, i) => word === 'week' && /^end/.test(each[i + 1] ?? '')),
    );
    const bare = whens.length === 0 ? [...words, ...titles] : words;
    const grain = ending ? 'week' : (['week', 'month', 'quarter'] as const).find((each) => bare.includes(each));
    const habits = {
      order: orders.size === 1 ? [...orders][0] : undefined,
      days:
        whens.some(({ dayOfMonth, day }) => dayOfMonth !== undefined && day === undefined) ||
        Math.max(...numbers) - Math.min(...numbers) > 3,
      weeks: grain === 'week' || whens.some((when) => when.grain === 'week' && /^[\d\W]+$/.test(when.label)),
      grain,
      ending,
      known: new Map(),
    };
    return this.habits.set(owner, habits).get(owner)!;
  }
}

/** The number of a period, or a date that has lost its format. */
function bareNumber(cell: GridCell, grain: Grain | undefined): When | undefined {
  const value = amountIn(cell)?.point;
  if (value === undefined) return undefined;
  const label = textOf(cell);
  if (Number.isInteger(value) && value >= 0 && value < 400) return { label, index: value, grain };
  const day = fromSerial(value);
  return day === undefined ? undefined : { label, day };
}
