import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Column } from '../../model/catalogue/column.js';
import type { Value } from '../../model/data/data.js';
import { tidyName } from '../../model/data/names.js';
import type { Complaint } from '../../model/data/value-problem.js';
import type { Grid, GridCell } from './grid.js';
import { notADuration, parseCell } from '../../model/parsing/parse-cell.js';
import { readNumber, type DecimalStyle, type Readings } from '../../model/parsing/parse-number.js';
import type { NamesOf } from './declared-names.js';

/** A row as a file gives it. */
export interface Entry {
  readonly cells: Record<string, Value | undefined>;
  readonly line: number;
  /** The value columns that the file has for this row, filled or not. */
  given: string[];
  /** In the wide layout, the line of each value. */
  readonly lines?: Record<string, number>;
  /** In the wide layout, that all its values are blank: it can clear the cells of a row, but adds none. */
  blank?: boolean;
  /** The keys that its line gave as `*`. */
  readonly starred?: readonly string[];
  /** The id of the row that it became. */
  id?: number;
}

export interface CellProblem {
  readonly table: TableName;
  readonly entry: Entry;
  readonly column: string;
  readonly text: string;
  readonly problem: Complaint;
}

/** A number whose value depends on the decimal sign. */
interface Waiting {
  readonly entry: Entry;
  readonly name: string;
  readonly text: string;
  readonly readings: Readings;
}

const DATE_FOR_NUMBER =
  'Format the cell as a number and type it again. Excel makes a date of entries such as 1.5 or 1/2.';

/** Turns one grid's cells into values. Numbers with a point or comma wait until `settle` knows which is which. */
export class CellReader {
  readonly problems: CellProblem[] = [];
  /** How many numbers can be read in only one style. */
  readonly votes: Record<DecimalStyle, number> = { point: 0, comma: 0 };
  private readonly waiting: Waiting[] = [];
  private readonly seenNames = new Map<string, Map<string, string>>();

  constructor(
    private readonly table: TableName,
    readonly grid: Grid,
    private readonly namesOf: NamesOf,
  ) {}

  read(entry: Entry, name: string, column: Column, cell: GridCell): void {
    if (cell === undefined) return;
    if (typeof cell === 'string') return this.readText(entry, name, column, cell);
    if (cell.fault) this.refuse(entry, name, cell.text, cell.fault);
    else if (column.type === 'number' && cell.kind === 'duration')
      this.refuse(entry, name, cell.text, notADuration(cell.text, cell.number! * 24));
    else if (column.type === 'number' && cell.kind === 'date')
      this.refuse(entry, name, cell.text, {
        message: `"${cell.text}" is a date, not a number.`,
        remedy: DATE_FOR_NUMBER,
      });
    else if (column.type === 'number') entry.cells[name] = cell.number;
    else if (column.type === 'flag') this.readText(entry, name, column, String(cell.number));
    else if (column.type === 'reference')
      entry.cells[name] = this.namesOf(column.to).find(cell) ?? this.namesOf(column.to).unknown(cell);
    else this.readText(entry, name, column, cell.text);
  }

  private readText(entry: Entry, name: string, column: Column, text: string): void {
    if (column.type === 'reference') {
      // The same few names fill most cells.
      const seen = this.seenNames.get(column.to) ?? this.seenNames.set(column.to, new Map()).get(column.to)!;
      let value = seen.get(text);
      if (value === undefined) {
        value = this.namesOf(column.to).find(text) ?? tidyName(text);
        seen.set(text, value);
      }
      entry.cells[name] = value;
      return;
    }
    if (column.type === 'number') {
      const readings = readNumber(text);
      const { point, comma } = readings;
      if (point !== undefined || comma !== undefined) {
        entry.cells[name] = point ?? comma;
        if (point !== comma) this.waiting.push({ entry, name, text, readings });
        if (point === undefined) this.votes.comma++;
        if (comma === undefined) this.votes.point++;
        return;
      }
    }
    const parsed = parseCell(column, text);
    if (!('value' in parsed)) this.refuse(entry, name, text, parsed);
    else if (parsed.value !== undefined) entry.cells[name] = parsed.value;
  }

  private refuse(entry: Entry, column: string, text: string, problem: Complaint): void {
    Reflect.deleteProperty(entry.cells, column);
    this.problems.push({ table: this.table, entry, column, text, problem });
  }

  /** `why` says where the style comes from. With none, `pointIsDecimal` still settles 1.035, but not 1,035. */
  settle(style: DecimalStyle | undefined, why: string, pointIsDecimal: boolean): void {
    for (const { entry, name, text, readings } of this.waiting) {
      const value = style ? readings[style] : pointIsDecimal && text.includes('.') ? readings.point : undefined;
      if (value !== undefined) entry.cells[name] = value;
      else if (style)
        this.refuse(entry, name, text, {
          message: `"${text}" is not a number with a decimal ${style}, ${why}.`,
          remedy: 'Write all numbers with the same decimal sign, the one that --decimal names if you give it.',
        });
      else
        this.refuse(entry, name, text, {
          message: `"${text}" could be ${readings.point} or ${readings.comma}, and nothing else in the file says which.`,
          remedy: `Add --decimal point for ${readings.point}, or --decimal comma for ${readings.comma}.`,
        });
    }
  }
}

/** Decides each grid's decimal sign: by the flag, its own numbers, or those of the grids that were saved like it. */
export function settleDecimals(readers: readonly CellReader[], flag: DecimalStyle | undefined): void {
  for (const reader of readers) {
    const { point, comma } = reader.votes;
    const { separator } = reader.grid;
    const alike = readers.filter((other) => other.grid.separator === separator);
    const [points, commas] = (['point', 'comma'] as const).map((style) => alike.some(({ votes }) => votes[style] > 0));
    if (flag) reader.settle(flag, 'which --decimal asks for', false);
    else if (point + comma > 0) {
      const style = point > comma || (point === comma && separator !== ';') ? 'point' : 'comma';
      reader.settle(style, 'which other numbers here have', false);
    } else if (points && !commas) reader.settle('point', '', false);
    // Between commas a bare 1.035 is how programs write a decimal, so the neighbors cannot overrule it.
    else if (commas && !points && separator !== ',') reader.settle('comma', '', false);
    else reader.settle(undefined, '', separator === ',' && !commas);
  }
}
