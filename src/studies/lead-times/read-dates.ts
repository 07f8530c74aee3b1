import { DataError } from '../../model/errors.js';
import { dateReader, fromSerial, isoDay, type DateOrder } from '../../model/parsing/parse-date.js';
import { textOf } from '../../storage/files/grid.js';
import type { HistorySheet } from './headings.js';

/** Systems write dates outside these years, such as 1900-01-01 or 9999-12-31, where they have none. */
const [EARLIEST, LATEST] = [Date.UTC(1971, 0) / 864e5, Date.UTC(2099, 0) / 864e5];
const NO_DATE = /^(-+|n\/?a|null|none|0|[0/.: -]{8,})$/i;
const ASK = 'Add --dates dmy if the day comes first, or --dates mdy if the month does.';

export interface SheetDates {
  /** For each of the columns, the day in each line. Undefined is blank, and NaN is no date. */
  readonly days: readonly (readonly (number | undefined)[])[];
  /** The order that was used, if it mattered. */
  readonly order?: DateOrder;
}

/** Reads a sheet's dates. Whether day or month comes first must follow from dates such as 25/03, or be given. */
export function readDates({ file, lines }: HistorySheet, columns: readonly number[], given?: DateOrder): SheetDates {
  const read = dateReader();
  const seen: Partial<Record<'dmy' | 'mdy' | 'either', string>> = {};
  const stored = new Set<number>();
  const inOrder = (order: DateOrder): SheetDates['days'] =>
    columns.map((c) =>
      lines.map(({ line, cells }) => {
        const cell = cells[c];
        let day: number | undefined;
        if (typeof cell === 'object' && cell.kind === 'date') {
          day = fromSerial(cell.number!);
          if (day >= EARLIEST && day < LATEST) stored.add(Math.floor(day));
        } else {
          const text = textOf(cell);
          if (text === '' || NO_DATE.test(text)) return undefined;
          const readings = read(text);
          const { dmy, mdy } = readings;
          if (dmy !== mdy)
            seen[dmy === undefined ? 'mdy' : mdy === undefined ? 'dmy' : 'either'] ??= `"${text}" in line ${line}`;
          day = readings[order];
        }
        return day !== undefined && day >= EARLIEST && day < LATEST ? day : NaN;
      }),
    );
  const days = inOrder(given ?? 'dmy');
  const proof = seen.dmy ?? seen.mdy;
  // Excel, set for the other order, turns 03/04 into the wrong date and leaves 25/03 as text.
  if (proof && !seen.either && stored.size > 1 && [...stored].every((day) => Number(isoDay(day).slice(8)) <= 12))
    throw new DataError(
      `In ${file}, ${proof} is text, while every date up to the 12th is stored as a date. Excel has most likely swapped ` +
        'day and month in those. Give the file as it was first exported, without saving it in Excel.',
    );
  if (!proof && !seen.either) return { days };
  if (given) return { days, order: given };
  if (seen.dmy && seen.mdy)
    throw new DataError(
      `In ${file}, ${seen.dmy} has the day first, but ${seen.mdy} has the month first. ${ASK} Rows that do not fit are then left out.`,
    );
  if (!proof)
    throw new DataError(
      `In ${file}, ${seen.either} could have the day or the month first, and no other date says which. ${ASK}`,
    );
  return seen.dmy ? { days, order: 'dmy' } : { days: inOrder('mdy'), order: 'mdy' };
}
