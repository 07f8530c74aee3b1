import {
  number,
  text,
  THINGS,
  type Column,
  type Display,
  type Labelled,
  type NumberColumn,
  type Table,
  type ThingTable,
} from './column.js';
import { FLOOR_TABLES } from './floor-tables.js';
import { NETWORK_TABLES } from './network-tables.js';
import { PLANT_TABLES } from './plant-tables.js';
import { SETTINGS } from './settings.js';
import { RULE_TABLES } from './rule-tables.js';
import { SCENARIO_TABLES } from './scenario-tables.js';

const DECLARED = { ...PLANT_TABLES, ...NETWORK_TABLES, ...FLOOR_TABLES, ...RULE_TABLES, ...SCENARIO_TABLES };

export type Declared = typeof DECLARED;
export type TableName = keyof Declared;
export type NumberColumnOf<T extends TableName> = {
  [C in keyof Declared[T]['values']]: Declared[T]['values'][C] extends NumberColumn ? C : never;
}[keyof Declared[T]['values']] &
  string;

/** Every table and column. Types, checks, storage, files, screens and the reference page all read this. */
export const CATALOGUE: Readonly<Record<TableName, Table>> = DECLARED;
export const TABLE_NAMES = Object.keys(CATALOGUE) as readonly TableName[];

function perTable<T>(make: (table: Table) => T): (table: TableName) => T {
  const made = new Map(TABLE_NAMES.map((name) => [name, make(CATALOGUE[name])]));
  return (table) => made.get(table)!;
}

export const keysOf = perTable((table): readonly string[] => Object.keys(table.keys));
export const valuesOf = perTable((table): readonly string[] => Object.keys(table.values));
export const columnsOf = perTable((table): Readonly<Record<string, Labelled>> => ({ ...table.keys, ...table.values }));
/** Whether the table has a value for each period, with a blank period standing for all. */
export const isTimed = perTable(
  (table) => table.keys.period?.type === 'reference' && table.keys.period.blank === 'every period',
);
/** Whether a row of the table is one thing that falls due in its period, such as an order. */
export const isDue = perTable((table) =>
  Object.values(table.values).some((column) => column.type === 'number' && column.overTime === 'due'),
);
/** The keys that name a row's subject, whatever the period. */
export const subjectKeysOf = (table: TableName): readonly string[] =>
  isTimed(table) ? keysOf(table).slice(0, -1) : keysOf(table);

export const isTable = (name: unknown): name is TableName => typeof name === 'string' && Object.hasOwn(CATALOGUE, name);
export const isThing = (table: TableName): table is ThingTable => table in THINGS;

/** Whether a key cell may be left blank. */
export function mayBeBlank(column: Column): boolean {
  return column.type === 'reference' ? column.blank !== undefined : 'optional' in column && column.optional === true;
}

/** How a cell's column looks. A setting goes by its own label, not by that of the column that holds them all. */
export function displayOf(table: TableName, name: string, row: Readonly<Record<string, unknown>> = {}): Display {
  return table === 'settings' && name === 'value' && Object.hasOwn(SETTINGS, String(row.name))
    ? SETTINGS[row.name as keyof typeof SETTINGS]
    : columnsOf(table)[name]!;
}

const OPERAND = number('', 'The multiplier or the amount to add.');

/** The column that governs a cell. A setting's value, and a change's, take the type of what they set. */
export function columnFor(table: TableName, name: string, row: Readonly<Record<string, unknown>>): Column {
  const column = columnsOf(table)[name]!;
  if (column.type !== 'variant') return column;
  const unknown = text(column.help);
  if (table === 'settings')
    return Object.hasOwn(SETTINGS, String(row.name)) ? SETTINGS[row.name as keyof typeof SETTINGS] : unknown;
  if (row.operation === 'scale' || row.operation === 'add') return OPERAND;
  const target = String(row.column);
  return isTable(row.table) && valuesOf(row.table).includes(target) && row.table !== 'scenario_changes'
    ? columnFor(row.table, target, row)
    : unknown;
}
