import { foldName, suggestOrList } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { parseUnit, unitText, type Unit } from './cells/unit.js';
import { AXES, FIELDS, isField, type Axis, type Field } from './fields.js';
import { KIND_NAMES, type Kind } from './kinds.js';

/** What is said of one sheet. Whatever is not said is recognized. */
export interface SheetReading {
  /** Such as "items, stock", or "left out". */
  readonly kind?: string;
  /** The line of the headings. */
  readonly header?: number;
  /** By heading, such as "lead time (days)" or "left out". */
  readonly columns?: Readonly<Record<string, string>>;
}

/** How a planner's own sheets are read. It is what a reading file holds, as JSON. */
export interface Reading {
  readonly sheets?: Readonly<Record<string, SheetReading>>;
  /** The answers to all other questions, such as "dates": "day first" or "item:Ketchup": "FG-1001". */
  readonly answers?: Readonly<Record<string, string>>;
}

export const LEFT_OUT = 'left out';
/** Stands in a reading for all the columns that are headed by a period or the like, as those change from month to month. */
export const eachOf = (axis: Axis): string => `each ${axis}`;

export const isLeftOut = (answer: string | undefined): boolean =>
  /^(left out|leave out|ignore|none|skip)$/i.test(answer ?? '');

export const sheetQuestion = (sheet: string): string => `sheet:${sheet}`;
export const headerQuestion = (sheet: string): string => `header:${sheet}`;
export const columnQuestion = (sheet: string, heading: string): string => `column:${sheet}:${heading}`;
/** Its answer is the heading of the column that holds the field. */
export const fieldQuestion = (sheet: string, field: Field): string => `field:${sheet}:${field}`;

/** The key of a record that is `name` but for case and spacing. */
export const keyLike = (record: object | undefined, name: string): string | undefined =>
  record && (Object.hasOwn(record, name) ? name : Object.keys(record).find((key) => foldName(key) === foldName(name)));

export const entryLike = <T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined => {
  const key = keyLike(record, name);
  return key === undefined ? undefined : record![key];
};

function withEntry<T>(
  record: Readonly<Record<string, T>> | undefined,
  name: string,
  value: T | undefined,
): Record<string, T> {
  const entries = Object.entries({ ...record, [keyLike(record, name) ?? name]: value });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined)) as Record<string, T>;
}

/** The reading with one more answer. An empty answer takes the earlier one back. */
export function withAnswer(reading: Reading, question: string, answer: string): Reading {
  const value = answer.trim() || undefined;
  const [, topic, name, heading] = /^(sheet|header|column|field):([^:]+)(?::(.+))?$/s.exec(question) ?? [];
  if (name === undefined) return { ...reading, answers: withEntry(reading.answers, question, value) };
  if (topic === 'field')
    return value === undefined ? reading : withAnswer(reading, columnQuestion(name, value), heading ?? '');
  if (topic === 'header' && value !== undefined && !/^[1-9]\d*$/.test(value))
    throw new DataError(`The header of ${name} must be the number of a row, not "${value}".`);
  const old = entryLike(reading.sheets, name);
  const change =
    topic === 'column'
      ? { columns: withEntry(old?.columns, heading ?? '', value) }
      : topic === 'sheet'
        ? { kind: value }
        : { header: value === undefined ? undefined : Number(value) };
  return { ...reading, sheets: withEntry(reading.sheets, name, { ...old, ...change }) };
}

/** Every answer of a reading, by its question. */
export function answersOf({ sheets = {}, answers = {} }: Reading): [string, string][] {
  const ofSheets = Object.entries(sheets).flatMap(([name, { kind, header, columns = {} }]) => [
    [sheetQuestion(name), kind],
    [headerQuestion(name), header?.toString()],
    ...Object.entries(columns).map(([heading, use]) => [columnQuestion(name, heading), use]),
  ]);
  return [...ofSheets, ...Object.entries(answers)].filter((pair): pair is [string, string] => pair[1] !== undefined);
}

export const overlaid = (under: Reading, over: Reading): Reading =>
  answersOf(over).reduce((reading, [question, answer]) => withAnswer(reading, question, answer), under);

export function parseKinds(text: string, sheet: string): Kind[] {
  if (isLeftOut(text)) return [];
  return foldName(text)
    .split(/ *(?:,|\+|\band\b) */)
    .map((word) => {
      if (KIND_NAMES.includes(word as Kind)) return word as Kind;
      throw new DataError(
        `The reading of ${sheet} names a kind "${word}". ${suggestOrList(word, [...KIND_NAMES, LEFT_OUT])}`,
      );
    });
}

/** What a column holds. */
export interface Use {
  readonly field: Field;
  readonly unit: Unit;
  /** The column is for one period, resource or the like. */
  readonly axis?: Axis;
  /** Which one, where that is not just the heading. */
  readonly name?: string;
}

/** "rate (per hour) for resource Line 1". */
export function useText(use: Use | undefined): string {
  if (!use) return LEFT_OUT;
  const unit = unitText(use.unit);
  return [use.field, unit && `(${unit})`, use.axis && `for ${use.axis}`, use.name].filter(Boolean).join(' ');
}

const USE = new RegExp(`^(.*?) *(?:\\(([^)]*)\\))?(?: +for (${AXES.join('|')})(?: +(.+))?)?$`, 'is');

export function parseUse(text: string, place: string): Use | undefined {
  if (isLeftOut(text)) return undefined;
  const [, words = '', unitWords = '', axis, name] = USE.exec(text.trim())!;
  const field = foldName(words);
  if (!isField(field))
    throw new DataError(`The reading of ${place} names a field "${words}". ${suggestOrList(field, FIELDS)}`);
  const unit = parseUnit(unitWords);
  if (!unit)
    throw new DataError(
      `The reading of ${place} names a unit "${unitWords}". Write one such as days, minutes, per hour, % per year or thousands.`,
    );
  return { field, unit, axis: axis?.toLowerCase() as Axis | undefined, name };
}
