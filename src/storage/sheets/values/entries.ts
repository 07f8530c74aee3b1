import { groupBy } from '../../../model/data/group-by.js';
import type { GridCell, GridLine } from '../../files/grid.js';
import { isBlank, nameIn } from '../cells/content.js';
import { AXIS_FIELD, holdsOf, type Field } from '../fields.js';
import type { Spot } from '../inquiry.js';
import { fieldsOf, type Kind } from '../kinds.js';
import { isTitle } from '../layout/line-shape.js';
import type { Use } from '../reading.js';
import { periodHeading } from '../recognize/profile.js';
import type { ReadSheet } from '../recognize/recognize.js';
import type { ReadColumn } from '../recognize/settle-columns.js';

/** Where an entry finds a field. */
export interface Slot {
  readonly column: ReadColumn;
  readonly use: Use;
  /** For a period or a name that heads the column, and is in none of its cells. */
  readonly heading?: GridCell;
}
export type Slots = ReadonlyMap<Field, readonly Slot[]>;

/** One fact of a sheet: a row, or the part of it that is for one period, resource or the like. */
export class Entry {
  constructor(
    readonly sheet: ReadSheet,
    readonly row: GridLine,
    readonly slots: Slots,
  ) {}

  slot(field: Field): Slot | undefined {
    return this.slots.get(field)?.[0];
  }

  cell(field: Field, slot = this.slot(field)): GridCell {
    const cell = slot && (slot.heading ?? this.row.cells[slot.column.at]);
    return isBlank(cell) ? undefined : cell;
  }

  has(field: Field): boolean {
    return this.cell(field) !== undefined;
  }

  /** The parts of a key that is in two columns are joined. */
  name(field: Field): string | undefined {
    const slots = this.slots.get(field);
    if (!slots) return undefined;
    return (
      (slots.length === 1
        ? nameIn(this.cell(field))
        : slots
            .map((slot) => nameIn(this.cell(field, slot)))
            .filter(Boolean)
            .join(' ')) || undefined
    );
  }

  /** The cell of a field, or the first of the row. */
  spot(field?: Field): Spot {
    const { block } = this.sheet;
    const slot = field && this.slot(field);
    return {
      block,
      line: slot?.heading === undefined ? this.row.line : block.headerLine,
      at: (slot ?? [...this.slots.values()][0]![0]!).column.at,
    };
  }

  get place(): Pick<Spot, 'block' | 'line'> {
    return { block: this.sheet.block, line: this.row.line };
  }

  /** Whether its row has just one cell, as a note or the heading of a group does. */
  get lone(): boolean {
    return this.sheet.columns.length > 1 && isTitle(this.row);
  }
}

const SPEEDS = new Set<Field>(['rate', 'run time']);
const slotsOf = (slots: readonly Slot[]): Map<Field, Slot[]> => groupBy(slots, ({ use }) => use.field);

function headingOf({ column, use }: Slot): GridCell {
  return use.name ?? (use.axis === 'period' ? (periodHeading(column)?.period ?? column.cell) : column.cell);
}

/** The entries that a sheet holds as one of its kinds. */
export function entriesOf(sheet: ReadSheet, kind: Kind): Entry[] {
  const fields = new Set<Field>([...fieldsOf(kind), 'parent']);
  const all = sheet.columns.flatMap((column) =>
    column.use && fields.has(column.use.field) ? { column, use: column.use } : [],
  );
  const base = slotsOf(all.filter(({ use }) => !use.axis));
  if (all.length === 0) return [];
  if (kind !== 'bom' && !base.has('item') && base.has('parent')) base.set('item', base.get('parent')!);
  const runs = [
    ...groupBy(
      all.filter(({ use }) => use.axis),
      (slot) => `${slot.use.axis} ${nameIn(headingOf(slot))}`,
    ).values(),
  ].map((own) => {
    const first = own[0]!;
    const field = AXIS_FIELD[first.use.axis!];
    const named = field ? [{ column: first.column, use: { field, unit: {} }, heading: headingOf(first) }] : [];
    // A second line with a rate of its own does not take the run time of the first.
    const timed = own.some(({ use }) => SPEEDS.has(use.field));
    const shared = [...base].filter(([each]) => !timed || !SPEEDS.has(each));
    return { own, slots: new Map([...shared, ...slotsOf([...own, ...named])]) };
  });
  // Line beside Alt line is an entry of its own.
  const baseCounts = runs.some(({ own }) => own.some(({ use }) => use.axis === 'set' && base.has(use.field)));
  const entries: Entry[] = [];
  for (const row of carriedDown(sheet, [...base.values()].flat())) {
    const filled = runs.filter(({ own }) => own.some(({ column }) => !isBlank(row.cells[column.at])));
    if ((baseCounts || filled.length === 0) && base.size > 0) entries.push(new Entry(sheet, row, base));
    for (const { slots } of filled) entries.push(new Entry(sheet, row, slots));
  }
  return entries;
}

const CARRIED = new Set<Field>([
  'parent',
  'item',
  'operation',
  'resource',
  'number',
  'customer',
  'supplier',
  'location',
  'from',
  'date',
  'year',
]);

/** A name that is written only on its first line holds for the lines below, as long as nothing stands to its left. */
function carriedDown({ block, columns }: ReadSheet, slots: readonly Slot[]): GridLine[] {
  const used = columns.filter(({ use }) => use);
  const naming = used.filter(({ use }) => ['name', 'date'].includes(holdsOf(use!.field)));
  const carried = slots.filter(({ use }) => CARRIED.has(use.field));
  const last: GridCell[] = [];
  return block.rows.map((row) => {
    let { cells } = row;
    const first = used.find(({ at }) => cells[at] !== undefined)?.at ?? -1;
    // Figures without any name are more likely a total.
    const named = naming.some(({ at }) => cells[at] !== undefined);
    for (const {
      column: { at },
      use,
    } of carried) {
      if (cells[at] !== undefined) last[at] = cells[at];
      else if (named && last[at] !== undefined && (at < first || use.field === 'parent'))
        (cells = cells === row.cells ? [...cells] : cells)[at] = last[at];
    }
    return cells === row.cells ? row : { line: row.line, cells };
  });
}
