import { CATALOGUE, columnsOf, isThing, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import type { Cells, Data } from '../../model/data/data.js';
import { describeKey, findRow, keyOf } from '../../model/data/keys.js';
import { thingWord } from '../../model/data/names.js';
import { addRow, respell, setCells } from '../../model/edits/set-cells.js';
import { DataError } from '../../model/errors.js';
import type { Choice } from '../state/prompt.js';

/** One question of a form. Its label, help, unit, choices and checks are those of its column, unless given here. */
export interface Field {
  readonly table: TableName;
  readonly column: string;
  /** Its name among the answers, where that is not its column's. Units are those of the answers named as keys. */
  readonly name?: string;
  readonly label?: string;
  readonly help?: string;
  readonly unit?: string;
  /** The things whose units it is in, where no answer goes by their key's name. */
  readonly about?: (answers: Cells) => Cells;
  readonly required?: boolean;
  readonly initial?: (data: Data) => string | undefined;
  /** The next one to be added starts with this one's answer. */
  readonly remembered?: boolean;
  /** Asked only where this holds. `data` is as it was before the form. */
  readonly when?: (data: Data, answers: Cells) => boolean;
  /** A name that is not in the list adds a thing, with these cells. */
  readonly creates?: (answers: Cells) => Cells;
  /** Its answers, where the column's own list will not do. `first` holds in the first round of a repeated group. */
  readonly choices?: (data: Data, answers: Cells, first: boolean) => readonly Choice[];
  /** Names that are not offered. */
  readonly except?: (answers: Cells) => readonly unknown[];
}

/** Fields that are asked again and again, until the first is left empty. Each round sees the form's other answers too. */
export interface Repeat {
  readonly repeat: readonly Field[];
  readonly when?: Field['when'];
  readonly rows: (answers: Cells) => readonly NewRow[];
}

export type NewRow = readonly [table: TableName, cells: Cells];

/** A guided way to add something, as one step to undo. */
export interface Form {
  /** Reads after "Add". */
  readonly title: string;
  readonly help: string;
  /** The table that it adds a row to, whose list offers it. */
  readonly table: TableName;
  /** The new thing's key, where the answers do not hold it as it is. */
  readonly key?: (answers: Cells) => Cells;
  readonly fields: readonly (Field | Repeat)[];
  /** What the answers stand for. A row that is already there takes the filled cells. */
  readonly rows: (answers: Cells, data: Data) => readonly NewRow[];
  /** Throws where the answers do not go together. `rounds` counts those of its repeated groups. */
  readonly check?: (answers: Cells, rounds: number) => void;
  /** What the answers so far come to, in words. `data` holds them. */
  readonly readBack?: (data: Data, key: Cells) => string;
}

export const nameOf = (field: Field): string => field.name ?? field.column;
export const labelOf = (field: Field): string => field.label ?? columnsOf(field.table)[field.column]!.label;

export function addThing(data: Data, table: TableName, cells: Cells): Data {
  if (!findRow(data, table, respell(data, table, cells))) return addRow(data, table, cells);
  throw new DataError(
    isThing(table)
      ? `There is already a ${thingWord(table)} "${cells[THINGS[table]]}".`
      : `${CATALOGUE[table].title} already has ${describeKey(keyOf(table, cells))}.`,
  );
}

/** Writes rows. A blank answer clears nothing. */
export const withNewRows = (data: Data, rows: readonly NewRow[]): Data =>
  rows.reduce(
    (next, [table, cells]) =>
      setCells(next, table, Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== undefined))),
    data,
  );
