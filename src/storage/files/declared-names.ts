import type { ThingTable } from '../../model/catalogue/column.js';
import { foldName } from '../../model/data/names.js';
import { textOf, type GridCell, type StoredCell } from './grid.js';

export type NamesOf = (table: ThingTable) => DeclaredNames;

/** Holds null where two names share a key, as it then tells neither. */
class OnlyOne extends Map<string, string | null> {
  add(key: string, name: string): void {
    this.set(key, this.has(key) && this.get(key) !== name ? null : name);
  }
}

const DIGITS = /^\d{1,15}$/;
const DAY_AND_MONTH = /^(\d\d?)[./-](\d\d?)[./-](\d\d|\d{4})$/;

/**
 * The names of one kind of thing. Excel makes dates and numbers of some names, and may show one value differently on
 * each sheet, so what a cell stores counts before what it shows.
 */
export class DeclaredNames {
  readonly names: string[] = [];
  private readonly byName = new Map<string, string>();
  private readonly byStored = new OnlyOne();
  /** Other ways to write a name: its date in words, or its digits without the zeros in front. */
  private readonly bySpelling = new OnlyOne();
  private readonly days = new Map<string, string>();

  declare(name: string, cell?: GridCell): void {
    if (!this.byName.has(foldName(name))) {
      this.byName.set(foldName(name), name);
      this.names.push(name);
    }
    if (DIGITS.test(name)) this.bySpelling.add(`#${Number(name)}`, name);
    if (typeof cell !== 'object' || cell.number === undefined) return;
    this.byStored.add(storedKey(cell), name);
    if (cell.date) this.days.set(name, cell.date);
    for (const spelling of cell.dates ?? [String(cell.number)]) this.bySpelling.add(foldName(spelling), name);
  }

  /** Periods are in order of time, which tells whether 08/02/2027 has its day or its month first. */
  inferDates(): void {
    const dated = this.names.filter((name) => !this.days.has(name) && DAY_AND_MONTH.test(name));
    const readings = [true, false]
      .map((dayFirst) => dated.map((name) => isoDate(name, dayFirst)))
      .filter((days) => days.every((day, i) => day.slice(5, 7) <= '12' && day > (days[i - 1] ?? '')));
    if (readings.length !== 1) return;
    for (const [i, day] of readings[0]!.entries()) {
      this.days.set(dated[i]!, day);
      this.byStored.add(day, dated[i]!);
    }
  }

  /** The name that another cell with the same stored value declared. */
  findStored(cell: GridCell): string | undefined {
    return (typeof cell === 'object' && this.byStored.get(storedKey(cell))) || undefined;
  }

  find(cell: GridCell): string | undefined {
    const spelled = (spelling: string): string | undefined =>
      this.byName.get(foldName(spelling)) ?? this.bySpelling.get(foldName(spelling)) ?? undefined;
    if (typeof cell !== 'object') return spelled(textOf(cell));
    const stored = this.findStored(cell);
    if (stored) return stored;
    const spellings = [textOf(cell), ...(cell.dates ?? [String(cell.number), `#${cell.number}`])];
    return spellings.map(spelled).find((name) => name !== undefined && !this.isOtherMonth(name, cell));
  }

  /** What to call a cell that names nothing, so that it is not taken for a name that only looks the same. */
  unknown(cell: StoredCell): string {
    return cell.date && this.byName.has(foldName(cell.text)) ? cell.date : textOf(cell);
  }

  private isOtherMonth(name: string, { date }: StoredCell): boolean {
    return date !== undefined && (this.days.get(name) ?? date).slice(0, 7) !== date.slice(0, 7);
  }
}

const storedKey = (cell: StoredCell): string => cell.dates?.[0] ?? String(cell.number);

function isoDate(name: string, dayFirst: boolean): string {
  const [first, second, year] = DAY_AND_MONTH.exec(name)!.slice(1) as [string, string, string];
  const [day, month] = dayFirst ? [first, second] : [second, first];
  return `${year.padStart(4, '20')}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}
