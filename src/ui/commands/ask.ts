import { columnFor, columnsOf, type TableName } from '../../model/catalogue/catalogue.js';
import { number, THINGS, type Column } from '../../model/catalogue/column.js';
import type { Cells, Data } from '../../model/data/data.js';
import { declaredNames, thingWord } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { parseCell } from '../../model/parsing/parse-cell.js';
import type { Value } from '../../model/data/data.js';
import type { DecimalStyle } from '../../model/parsing/parse-number.js';
import { unitText } from '../../model/data/units.js';
import { workOut } from '../../model/parsing/arithmetic.js';
import { readPace } from '../../model/parsing/time-and-rate.js';
import type { App } from '../state/app.js';
import type { Choice, PromptOptions } from '../state/prompt.js';
import { must } from './command.js';
import { setCells } from '../../model/edits/set-cells.js';

/** The value that typed text stands for, or an error with the reason. */
export function readValue(column: Column, text: string, style?: DecimalStyle): Value | undefined {
  const parsed = parseCell(column, text.toLowerCase() === 'no limit' && column.type === 'number' ? 'inf' : text, style);
  if ('value' in parsed) return parsed.value;
  throw new DataError(`${parsed.message} ${parsed.remedy}`);
}

function readPlain(text: string): number {
  const value = readValue(number('', ''), text);
  if (!Number.isFinite(value)) throw new DataError('Enter a number.');
  return value as number;
}

const isSum = (text: string): boolean =>
  /\d/.test(text) && /[-+*/=x×]/.test(text) && !('value' in parseCell(number('', ''), text));

/** A number, or a sum such as 5*8*22. */
export const readNumber = (text: string): number => (isSum(text) ? workOut(text, readPlain) : readPlain(text));

/** What is typed into a cell, which unlike a paste may be a sum, or name a unit of time. */
export function readTyped(data: Data, column: Column, row: Cells, text: string): Value | undefined {
  if (column.type !== 'number') return readValue(column, text);
  const [, per, facility] = /^(\{activity\}\/)?(\{(?:uses_)?facility\})$/.exec(column.unit) ?? [];
  const pace = facility && readPace(text, unitText(data, facility, row), readNumber);
  if (!pace) return isSum(text) ? readNumber(text) : readValue(column, text);
  // A facility's own capacity is a time, and no speed can stand for it.
  if (pace.kind === 'speed' && !per && facility === '{facility}') throw new DataError('Enter a time, such as 90 min.');
  return Number(((pace.kind === 'speed') === Boolean(per) ? pace.value : 1 / pace.value).toPrecision(15));
}

export const askNumber = async (app: App, options: PromptOptions): Promise<number> =>
  readNumber(await must(app.request({ ...options, accept: readNumber })));

export function requireText(text: string): void {
  if (text === '') throw new DataError('Type a name, or press Esc.');
}

export const askText = (app: App, options: PromptOptions): Promise<string> =>
  must(app.request({ accept: requireText, ...options }));

export const choicesOf = (names: readonly string[]): Choice[] => names.map((value) => ({ value }));

/** The list to pick a cell's value from, where there is one. `blank` labels the choice to leave it empty. */
export function choicesFor(
  data: Data,
  table: TableName,
  name: string,
  row: Cells,
  blank?: string,
): Choice[] | undefined {
  const column = columnFor(table, name, row);
  const names =
    column.type === 'flag'
      ? ['yes', 'no']
      : column.type === 'choice'
        ? column.choices
        : column.type === 'reference'
          ? declaredNames(data, column.to, row.facility)
          : name === 'activity' && table !== 'activities'
            ? declaredNames(data, 'activities', row.facility)
            : undefined;
  return names && [...(blank === undefined ? [] : [{ value: '', label: `(${blank})` }]), ...choicesOf(names)];
}

/** Asks for a key of a new row. A name that is not declared yet can be added on the spot. */
export async function askKey(
  app: App,
  table: TableName,
  name: string,
  row: Cells,
  blank?: string,
): Promise<string | undefined> {
  const column = columnFor(table, name, row);
  const choices = choicesFor(app.data, table, name, row, blank);
  const creates = column.type === 'reference' && column.blank !== 'any' ? column.to : undefined;
  const accept = (answer: string): void => {
    if (blank === undefined) requireText(answer);
    if (!creates || choices!.some(({ value }) => value === answer)) return;
    app.edit(`add ${answer}`, (data) =>
      setCells(data, creates, {
        ...(creates === 'activities' && { facility: row.facility }),
        [THINGS[creates]]: answer,
      }),
    );
  };
  const other = creates && ((typed: string): string => `+ new ${thingWord(creates)} "${typed}"`);
  return (
    (await must(app.request({ title: columnsOf(table)[name]!.label, help: column.help, choices, other, accept }))) ||
    undefined
  );
}
