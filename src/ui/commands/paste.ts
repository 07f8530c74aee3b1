import { columnFor, columnsOf, keysOf } from '../../model/catalogue/catalogue.js';
import { number } from '../../model/catalogue/column.js';
import type { Data, Value } from '../../model/data/data.js';
import { foldWord } from '../../model/data/names.js';
import { setCells } from '../../model/edits/set-cells.js';
import { DataError } from '../../model/errors.js';
import { parseCell } from '../../model/parsing/parse-cell.js';
import type { DecimalStyle } from '../../model/parsing/parse-number.js';
import { plural } from '../../model/format.js';
import type { App } from '../state/app.js';
import { reasonOf } from '../state/prompt.js';
import { readValue } from './ask.js';
import { must } from './command.js';
import { rowOf, writeCell } from './write-cell.js';

type Block = readonly (readonly string[])[];

/** Pastes cells copied from a spreadsheet, all or nothing, as one step to undo. */
export async function paste(app: App, text: string): Promise<void> {
  const block = text
    .replace(/(\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .split('\t')
        .map((cell) => cell.trim().replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"'))),
    );
  const style = await decimalStyle(app, block);
  const { route, column } = app.page;
  const change = route.screen === 'table' && column === 0 ? rowsFrom(app, block, style) : cellsFrom(app, block, style);
  app.edit(`paste ${plural(block.length, 'row')} of ${plural(block[0]!.length, 'cell')}`, change);
}

/** A block's own numbers usually show its decimal mark. Where they do not and it matters, ask. */
async function decimalStyle(app: App, block: Block): Promise<DecimalStyle> {
  const readings = block.flat().map((text) => {
    const [point, comma] = (['point', 'comma'] as const).map(
      (style) => (parseCell(number('', ''), text, style) as { value?: Value }).value,
    );
    return { text, point, comma };
  });
  const telling = readings.find(({ point, comma }) => (point === undefined) !== (comma === undefined));
  if (telling) return telling.point === undefined ? 'comma' : 'point';
  const doubtful = readings.find(({ point, comma }) => point !== comma);
  return doubtful
    ? must(
        app.choose(`What does ${doubtful.text} mean?`, {
          point: String(doubtful.point),
          comma: String(doubtful.comma),
        }),
      )
    : 'point';
}

function atCell<T>(row: number, column: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new DataError(`Nothing was pasted. Row ${row + 1}, cell ${column + 1}: ${reasonOf(error)}`);
  }
}

/** From the cursor, right and down. */
function cellsFrom(app: App, block: Block, style: DecimalStyle): (data: Data) => Data {
  const { page } = app;
  const first = page.current ? page.columnIn(page.current) : 0;
  // A filter brings rows together, so the headings that it keeps between them are passed over.
  const rows = page.rows.slice(page.row).filter((make) => !page.filter || !make().inert);
  const writes = block.flatMap((texts, r) =>
    texts.map((text, c) =>
      atCell(r, c, () => {
        const target = rows[r]?.().cells[first + c]?.target;
        if (!target) throw new DataError('There is no cell for it here.');
        return {
          target,
          value: readValue(columnFor(target.table, target.column, rowOf(app.data, target)), text, style),
        };
      }),
    ),
  );
  return (data) => writes.reduce((next, { target, value }) => writeCell(app, next, target, value), data);
}

/** In a table's first column, whole rows: each updates the row with its keys, or adds one. A header line names the columns. */
function rowsFrom({ page }: App, block: Block, style: DecimalStyle): (data: Data) => Data {
  const { table } = page.sheet.add!;
  const columnNamed = (text: string): string | undefined =>
    Object.entries(columnsOf(table)).find(([name, { label }]) => [name, foldWord(label)].includes(foldWord(text)))?.[0];
  const headed = block[0]!.some((text) => columnNamed(text) === keysOf(table)[0]);
  const names = headed ? block[0]!.map(columnNamed) : page.sheet.columns.map(({ name }) => name);
  const rows = block
    .slice(Number(headed))
    .filter((texts) => texts.some(Boolean))
    .map((texts, r) =>
      texts.reduce<Record<string, Value | undefined>>(
        (row, text, c) =>
          atCell(r + Number(headed), c, () => {
            const name = names[c];
            if (name === undefined) throw new DataError(`${table} has no column for it.`);
            return { ...row, [name]: readValue(columnFor(table, name, row), text, style) };
          }),
        {},
      ),
    );
  return (data) => rows.reduce((next, row) => setCells(next, table, row), data);
}
