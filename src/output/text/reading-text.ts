import { groupBy } from '../../model/data/group-by.js';
import { listOf, plural } from '../../model/format.js';
import type { Account, ColumnAccount, SheetAccount } from '../../storage/sheets/account.js';
import { LEFT_OUT } from '../../storage/sheets/reading.js';

export const kindText = ({ kinds }: SheetAccount): string => kinds.join(', ') || LEFT_OUT;

/** A run of periods is one line. */
function columnLines({ columns }: SheetAccount): string[] {
  const read = columns.filter(({ use }) => use !== LEFT_OUT);
  const runs = [...groupBy(read, (column) => (column.axis === 'period' ? column.use : column)).values()];
  const span = (run: readonly ColumnAccount[], part: 'letter' | 'heading', joint: string): string =>
    run.length > 1 ? run[0]![part] + joint + run.at(-1)![part] : run[0]![part];
  const rows = runs.map((run) => ({
    letters: span(run, 'letter', '-'),
    heading: span(run, 'heading', ' to '),
    use: run[0]!.use,
  }));
  const widest = (part: 'letters' | 'heading'): number =>
    Math.min(36, Math.max(...rows.map((row) => row[part].length)));
  return rows.map(
    ({ letters, heading, use }) =>
      `    ${letters.padEnd(widest('letters'))}  ${heading.padEnd(widest('heading'))}  ${use}`,
  );
}

/** Every sheet, column and row that was not read. */
export function leftOutTexts({ sheets, leftOut }: Account): string[] {
  const ofSheets = sheets.flatMap(({ name, kinds, why, columns }) => {
    if (kinds.length === 0) return `The sheet ${name}: ${why}.`;
    const unread = groupBy(
      columns.filter(({ use }) => use === LEFT_OUT),
      (column) => column.why ?? 'no field of this kind of sheet',
    );
    return [...unread].map(
      ([reason, own]) =>
        `${name}, column${own.length > 1 ? 's' : ''} ${listOf(
          own.map(({ letter, heading }) => `${letter} (${heading})`),
          Infinity,
        )}: ${reason}.`,
    );
  });
  return [...ofSheets, ...leftOut];
}

/** How a planner's own sheets were read. */
export function readingLines(account: Account): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : [];
  const read = account.sheets.filter(({ kinds }) => kinds.length > 0);
  return [
    ...section(
      'Read',
      read.flatMap((sheet) => [
        `${sheet.name}: ${kindText(sheet)}, ${plural(sheet.rows, 'row')}`,
        ...columnLines(sheet).map((line) => line.slice(2)),
      ]),
    ),
    ...section('Left out', leftOutTexts(account)),
    ...section(
      'Answered',
      Object.entries(account.reading.answers ?? {}).map(([id, answer]) => `${id} = ${answer}`),
    ),
    ...section('Assumed', account.questions.length > 0 ? [] : account.assumptions),
  ];
}
