import { foldName } from '../../model/data/names.js';
import { textOf, type GridCell } from './grid.js';

/** The declared periods. Excel makes dates of some names, and may show one date differently on each sheet. */
export class PeriodNames {
  readonly names: string[] = [];
  private readonly byName = new Map<string, string>();
  /** Null where two periods share a spelling. */
  private readonly byDate = new Map<string, string | null>();

  declare(name: string, cell?: GridCell): void {
    if (!this.byName.has(foldName(name))) {
      this.byName.set(foldName(name), name);
      this.names.push(name);
    }
    for (const date of datesOf(cell)) this.byDate.set(date, this.byDate.has(date) ? null : name);
  }

  find(cell: GridCell): string | undefined {
    for (const spelling of [foldName(textOf(cell)), ...datesOf(cell)]) {
      const name = this.byName.get(spelling) ?? this.byDate.get(spelling);
      if (name) return name;
    }
    return undefined;
  }
}

const datesOf = (cell: GridCell): Set<string> => new Set(typeof cell === 'object' ? cell.dates?.map(foldName) : []);
