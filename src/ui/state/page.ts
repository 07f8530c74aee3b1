import { foldName } from '../../model/data/names.js';
import type { Route } from '../route.js';
import { rowMadeBy, type GridCell, type GridRow, type Sheet } from '../sheet.js';

export interface Sort {
  readonly column: number;
  readonly descending: boolean;
}

/** A screen on the stack: where its cursor is, and how it is filtered and sorted. */
export class Page {
  row = 0;
  column = 0;
  /** The first row and the first scrolling column in view. */
  top = 0;
  left = 0;
  filter = '';
  sort: Sort | undefined;
  /** Where the cursor goes as soon as the screen has such a cell. */
  focus: ((cell: GridCell, row: GridRow) => boolean) | undefined;
  /** Column widths so far. They only grow, so that the grid does not jitter as it scrolls. */
  widths: number[] = [];
  /** How many columns are out of view on each side. */
  beyond = { left: 0, right: 0 };
  sheet: Sheet = { columns: [], rows: [] };
  rows: Sheet['rows'] = [];
  private arranged = '';

  constructor(public route: Route) {}

  show(next: Sheet): void {
    // Keep what is there for the moment that it takes, rather than blink and lose the cursor.
    const sheet = next.loading && this.rows.length > 0 ? this.sheet : next;
    const arranged = JSON.stringify([this.filter, this.sort]);
    if (sheet !== this.sheet || arranged !== this.arranged) {
      if (sheet.columns.map(({ label }) => label).join() !== this.sheet.columns.map(({ label }) => label).join())
        this.widths = [];
      if (this.sheet.columns.length === 0) this.column = sheet.start ?? this.column;
      [this.sheet, this.arranged] = [sheet, arranged];
      this.rows = arrange(sheet, this.filter, this.sort);
    }
    if (this.focus && this.rows.length > 0) {
      for (const [r, make] of this.rows.entries()) {
        const row = make();
        const c = row.cells.findIndex((cell) => this.focus!(cell, row));
        if (c < 0) continue;
        [this.row, this.column] = [r, c];
        break;
      }
      this.focus = undefined;
    }
    this.moveBy(0, 0);
  }

  /** The cursor goes to the row of that very name, if there is one, and not to one that only mentions it. */
  filterBy(words: string): void {
    [this.filter, this.row, this.top] = [words, 0, 0];
    const name = foldName(words);
    if (name) this.focus = (cell, row) => cell === row.cells[0] && !row.inert && foldName(cell.text) === name;
  }

  get current(): GridRow | undefined {
    const make = this.sheet.prose ? undefined : this.rows[this.row];
    return make && rowMadeBy(make);
  }

  /** The cursor's column in a row, which may be shorter than the others. */
  columnIn(row: GridRow): number {
    return Math.min(this.column, row.cells.length - 1);
  }

  get cell(): GridCell | undefined {
    const row = this.current;
    return row?.cells[this.columnIn(row)];
  }

  moveBy(rows: number, columns: number): void {
    const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
    if (this.sheet.prose) return void (this.top = clamp(this.top + rows, 0, this.rows.length));
    const wanted = clamp(this.row + rows, 0, this.rows.length - 1);
    const direction = rows < 0 ? -1 : 1;
    this.row = this.selectable(wanted, direction) ?? this.selectable(wanted, -direction) ?? 0;
    const first = this.sheet.columns.findIndex((column) => !column.inert);
    const from = columns !== 0 && this.current && !this.current.wide ? this.columnIn(this.current) : this.column;
    this.column = first < 0 ? 0 : clamp(from + columns, first, this.sheet.columns.length - 1);
  }

  /** The nearest row from `start`, going one way, that the cursor can rest on. */
  selectable(start: number, direction: number): number | undefined {
    for (let r = start; r >= 0 && r < this.rows.length; r += direction) if (!rowMadeBy(this.rows[r]!).inert) return r;
    return undefined;
  }
}

const collator = (): Intl.Collator => new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
/** For each row of a sheet, the words that a filter finds it by, and the place of the heading above it, or -1. */
const searched = new WeakMap<Sheet, { readonly text: string; readonly heading: number }[]>();

function searchable({ rows }: Sheet): { text: string; heading: number }[] {
  let heading = -1;
  return rows.map((make, r) => {
    const { cells, about = '', inert } = make();
    if (inert) heading = cells[0]?.tone === 'heading' ? r : -1;
    return { text: `${about} ${cells.map(({ text }) => text).join(' ')}`.toLowerCase(), heading };
  });
}

/** The rows with all the words. Each keeps its heading, which may be all that says whether it is made or sold. */
function filtered(sheet: Sheet, filter: string): Sheet['rows'] {
  const words = foldName(filter).split(' ');
  const entries = searched.get(sheet) ?? searched.set(sheet, searchable(sheet)).get(sheet)!;
  const kept = new Set(
    entries.flatMap(({ text, heading }, r) => (words.every((word) => text.includes(word)) ? [heading, r] : [])),
  );
  return sheet.rows.filter((_, r) => kept.has(r));
}

function arrange(sheet: Sheet, filter: string, sort: Sort | undefined): Sheet['rows'] {
  const rows = filter ? filtered(sheet, filter) : sheet.rows;
  if (!sort || !sheet.sortable) return rows;
  const { compare } = collator();
  const sign = sort.descending ? -1 : 1;
  const keyed = rows.map((make) => ({ make, cell: make().cells[sort.column] ?? { text: '' } }));
  // Blanks come last either way.
  keyed.sort(
    ({ cell: a }, { cell: b }) =>
      Number(a.text === '') - Number(b.text === '') ||
      sign * (a.value !== undefined && b.value !== undefined ? a.value - b.value || 0 : compare(a.text, b.text)),
  );
  return keyed.map(({ make }) => make);
}
