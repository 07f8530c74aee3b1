import { gunzipSync, gzipSync } from 'node:zlib';
import { TABLE_NAMES, type TableName } from '../../../model/catalogue/catalogue.js';
import { EMPTY_DATA, rowsOf, type Data, type Row } from '../../../model/data/data.js';
import type { KeptImport } from '../../database/import-store.js';
import type { Grid, GridCell } from '../../files/grid.js';
import type { Tables } from '../build/tables.js';
import type { Spot } from '../inquiry.js';
import type { Reading } from '../reading.js';

/** A column of the planner's file. */
export interface KeptColumn {
  readonly file: string;
  readonly heading: string;
  readonly at: number;
  readonly turned: boolean;
}

/** A cell of the planner's file: the index of its column, and its line. Names would make up most of what is stored. */
export type KeptSpot = readonly [column: number, line: number];

/** The rows that the sheets gave for a table, and where each came from. The row itself is under ''. */
export interface KeptTable {
  readonly rows: readonly Row[];
  readonly columns: readonly KeptColumn[];
  readonly origins: readonly (Readonly<Record<string, KeptSpot>> | null)[];
}

const pack = (value: unknown): Uint8Array => gzipSync(JSON.stringify(value), { level: 1 });
const unpack = (bytes: Uint8Array | undefined): unknown => bytes && JSON.parse(gunzipSync(bytes).toString());
const GRIDS = 'sheets';

export function keptTable(tables: Tables, table: TableName): KeptTable {
  const columns: KeptColumn[] = [];
  const indexes = new Map<Spot['block'], number[]>();
  const keep = ({ block, line, at }: Spot): KeptSpot => {
    const own = indexes.get(block) ?? indexes.set(block, []).get(block)!;
    const heading = (): string => block.columns.find((column) => column.at === at)?.heading ?? '';
    return [(own[at] ??= columns.push({ file: block.file, heading: heading(), at, turned: block.turned }) - 1), line];
  };
  const origins = (tables.origins[table] ?? []).map((origin) => {
    if (!origin) return null;
    const spots: Record<string, KeptSpot> = { '': keep(origin.row) };
    for (const column in origin.cells) if (origin.cells[column]) spots[column] = keep(origin.cells[column]);
    return spots;
  });
  return { rows: rowsOf(tables.data, table), columns, origins };
}

/** JSON has no infinity. */
const NO_LIMIT = { limit: 'none' };
const mapValues = (row: Row, from: (value: unknown) => boolean, to: unknown): Row =>
  Object.values(row).some(from)
    ? (Object.fromEntries(Object.entries(row).map(([column, value]) => [column, from(value) ? to : value])) as Row)
    : row;

/** What a plan keeps of an import. `saved` is the same rows with the ids that the plan gave them. */
export function keepImport(
  source: string,
  reading: Reading,
  tables: Tables,
  grids: readonly Grid[],
  saved: Data,
): KeptImport {
  const parts = new Map<string, Uint8Array>();
  for (const table of TABLE_NAMES.filter((each) => tables.origins[each])) {
    const rows = rowsOf(saved, table).map((row) => mapValues(row, (value) => value === Infinity, NO_LIMIT));
    parts.set(table, pack({ ...keptTable(tables, table), rows }));
  }
  const plain = (cell: GridCell): GridCell =>
    typeof cell === 'object'
      ? { text: cell.text, number: cell.number, kind: cell.kind, date: cell.date, fault: cell.fault }
      : cell;
  parts.set(
    GRIDS,
    pack(
      grids.map((grid) => ({
        ...grid,
        lines: grid.lines.map(({ line, cells }) => ({ line, cells: Array.from(cells, plain) })),
      })),
    ),
  );
  return { source, reading: JSON.stringify(reading), parts };
}

export function unpackTable(part: Uint8Array | undefined): KeptTable | undefined {
  const kept = unpack(part) as KeptTable | undefined;
  return (
    kept && { ...kept, rows: kept.rows.map((row) => mapValues(row, (value) => typeof value === 'object', Infinity)) }
  );
}

/** The rows that the last import gave. */
export const keptData = ({ parts }: KeptImport): Data =>
  ({
    ...EMPTY_DATA,
    ...Object.fromEntries(TABLE_NAMES.map((table) => [table, unpackTable(parts.get(table))?.rows ?? []])),
  }) as Data;

/** The sheets that the last import read. */
export function keptGrids({ parts }: KeptImport): Grid[] {
  const grids = (unpack(parts.get(GRIDS)) ?? []) as Grid[];
  for (const { lines } of grids)
    for (const { cells } of lines) cells.forEach((cell, at) => (cells[at] = cell ?? undefined));
  return grids;
}
