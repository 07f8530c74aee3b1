import type { DecimalStyle } from '../../../model/parsing/parse-number.js';
import { textOf } from '../../files/grid.js';
import { amountIn, type Amount } from '../cells/content.js';
import { LENGTHS, parseUnit, type Unit } from '../cells/unit.js';
import { holdsOf, type Field } from '../fields.js';
import { spotText, type Inquiry } from '../inquiry.js';
import { columnQuestion, eachOf, LEFT_OUT, useText } from '../reading.js';
import type { ReadSheet } from '../recognize/recognize.js';
import type { Entry, Slot } from './entries.js';

export interface Figure {
  readonly value: number;
  readonly unit: Unit;
}

const SIGNED = new Set<Field>(['quantity per', 'on hand', 'forecast', 'quantity', 'price', 'cost']);
const UNLIMITED = new Set<Field>(['purchase limit', 'hours', 'overtime hours', 'shelf life']);

/** Reads the numbers of entries, and asks for the unit of a column that has none. */
export class Figures {
  private readonly styles = new Map<ReadSheet, Set<DecimalStyle>>();
  private readonly largest = new Map<Slot['column'], number>();

  constructor(
    private readonly sheets: readonly ReadSheet[],
    private readonly inquiry: Inquiry,
  ) {}

  /** Undefined for a blank cell, and for one that has an error. */
  figure(entry: Entry, field: Field): Figure | undefined {
    const cell = entry.cell(field);
    if (cell === undefined) return undefined;
    const amount = amountIn(cell);
    const refuse = (message: string, remedy: string): undefined =>
      void this.inquiry.fault(entry.spot(field), { message, remedy });
    if (typeof cell === 'object' && cell.fault) return refuse(cell.fault.message, cell.fault.remedy);
    if (!amount)
      return refuse(
        `"${textOf(cell)}" is not a number, and the ${field} needs one.`,
        'Type a number, or clear the cell.',
      );
    const value = this.valueOf(amount, entry, field);
    if (value < 0 && !SIGNED.has(field))
      return refuse(`The ${field} cannot be below zero.`, 'Correct it, or clear the cell.');
    if (value === Infinity && !UNLIMITED.has(field))
      return refuse(`The ${field} cannot be without limit.`, 'Type a number, or clear the cell.');
    let { unit } = entry.slot(field)!.use;
    const ofRow = entry.name('time unit');
    if (ofRow && !unit.time && !unit.per && ['duration', 'speed'].includes(holdsOf(field)))
      unit = { ...unit, ...parseUnit(ofRow.replace(/^min\b/i, 'minutes')) };
    if (amount.unit) unit = { ...unit, ...amount.unit };
    return { value: unit.thousands ? 1000 * value : value, unit };
  }

  number(entry: Entry, field: Field): number | undefined {
    return this.figure(entry, field)?.value;
  }

  /** As a fraction of 1. */
  share(entry: Entry, field: Field, figure = this.figure(entry, field)): number | undefined {
    if (!figure) return undefined;
    const { value, unit } = figure;
    if (unit.part === 'fraction' || value === 0) return value;
    const slot = entry.slot(field)!;
    const largest = this.largestIn(entry.sheet, slot);
    if (unit.part === 'hundredths' || largest > 1 || (largest === 1 && unit.part === '%')) return value / 100;
    // Nothing runs at an efficiency below 1%.
    if (unit.part !== '%' && (field === 'efficiency' || field === 'yield')) return value;
    const as = (part: Unit['part']): string => useText({ ...slot.use, unit: { ...slot.use.unit, part } });
    this.askColumn(entry, field, `Is ${value} a percentage or a fraction of 1`, [
      { answer: as('hundredths'), means: `${value} is ${value}%` },
      { answer: as('fraction'), means: `${value} is ${Number((100 * value).toPrecision(12))}%` },
    ]);
    return value;
  }

  /** A length of time, with its unit. */
  duration(entry: Entry, field: Field): (Figure & { readonly time: NonNullable<Unit['time']> }) | undefined {
    const figure = this.figure(entry, field);
    if (!figure) return undefined;
    const time = figure.unit.time ?? (figure.value === 0 ? 'hour' : undefined);
    if (time) return { ...figure, time };
    const short = field === 'run time' || field === 'changeover time';
    const units: Unit['time'][] = short
      ? ['minute', 'hour', 'second']
      : ['day', 'week', 'month', 'working day', 'hour', 'second'];
    const uses = units.map((each) => useText({ ...entry.slot(field)!.use, unit: { ...figure.unit, time: each } }));
    this.askColumn(
      entry,
      field,
      `What is the unit of ${figure.value}`,
      [...uses, ...(field === 'run time' ? ['rate (per hour)', 'rate (per minute)'] : [])].map((answer) => ({
        answer,
      })),
    );
    return { ...figure, time: short ? 'second' : 'minute' };
  }

  hours(entry: Entry, field: Field): number | undefined {
    const found = this.duration(entry, field);
    if (!found) return undefined;
    if (found.time === 'hour' || found.time === 'minute' || found.time === 'second')
      return found.value * LENGTHS[found.time] * 24;
    return found.value * this.hoursIn(found.time === 'working day' ? 'day' : found.time);
  }

  /** The hours that a resource works in a shift or a day, for rates that are given so. */
  hoursIn(length: NonNullable<Unit['per']>): number {
    if (length === 'hour' || length === 'minute' || length === 'second') return LENGTHS[length] * 24;
    const usual =
      { shift: ['8', '12'], day: ['8', '16', '24'], week: ['40', '80', '120', '168'] }[length as string] ?? [];
    const question = {
      id: `hours in a ${length}`,
      text: `Some figures are by the ${length}. How many working hours is that?`,
      choices: usual.map((answer) => ({ answer })),
      other: 'a number',
    };
    return Number(this.inquiry.ask(question, (answer) => Number(answer) > 0) ?? 1);
  }

  /** Asks what a column holds. `doubt` reads like "What is the unit of 12". */
  askColumn(entry: Entry, field: Field, doubt: string, choices: readonly { answer: string; means?: string }[]): void {
    const { column, use } = entry.slot(field)!;
    const id = columnQuestion(
      entry.sheet.block.name,
      use.axis && use.name === undefined ? eachOf(use.axis) : column.heading,
    );
    this.inquiry.pose({
      id,
      text: `${doubt}, under "${column.heading}" (${spotText(entry.spot(field))})?`,
      choices: [...choices, { answer: LEFT_OUT }],
    });
  }

  private largestIn({ block }: ReadSheet, { column }: Slot): number {
    if (!this.largest.has(column)) {
      const plain = block.rows
        .map(({ cells }) => amountIn(cells[column.at]))
        .filter((amount) => amount && !amount.unit?.part);
      this.largest.set(
        column,
        plain.reduce(
          (most, amount) => Math.max(most, Math.min(amount!.point ?? Infinity, amount!.comma ?? Infinity)),
          0,
        ),
      );
    }
    return this.largest.get(column)!;
  }

  /** 1,200 goes by the other numbers of its sheet, and then by those of the sheets that were saved like it. */
  private valueOf({ point, comma }: Amount, entry: Entry, field: Field): number {
    if (point === undefined || comma === undefined || point === comma) return (point ?? comma)!;
    const { sheet } = entry;
    if (this.inquiry.said('decimal') === undefined) {
      const own = this.stylesOf(sheet);
      const alike =
        own.size > 0 ? [sheet] : this.sheets.filter(({ block }) => block.separator === sheet.block.separator);
      const styles = new Set(alike.flatMap((each) => [...this.stylesOf(each)]));
      if (styles.size === 1) return styles.has('point') ? point : comma;
      if (styles.size === 0 && sheet.block.separator === ',' && !textOf(entry.cell(field)).includes(',')) return point;
    }
    const answer = this.inquiry.ask({
      id: 'decimal',
      text: `Is "${textOf(entry.cell(field))}" (${spotText(entry.spot(field))}) written with a decimal point or a decimal comma?`,
      choices: [
        { answer: 'point', means: String(point) },
        { answer: 'comma', means: String(comma) },
      ],
    });
    return answer === 'comma' ? comma : point;
  }

  private stylesOf(sheet: ReadSheet): Set<DecimalStyle> {
    if (this.styles.has(sheet)) return this.styles.get(sheet)!;
    const styles = new Set<DecimalStyle>();
    for (const { at, use } of sheet.columns) {
      if (!use || ['name', 'date'].includes(holdsOf(use.field))) continue;
      for (const { cells } of sheet.block.rows) {
        const amount = typeof cells[at] === 'string' ? amountIn(cells[at]) : undefined;
        if (amount && amount.point === undefined) styles.add('comma');
        if (amount && amount.comma === undefined) styles.add('point');
      }
    }
    return this.styles.set(sheet, styles).get(sheet)!;
  }
}
