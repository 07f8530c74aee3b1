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

/** The rows that the sheets gave for a table, and where each came from.  */
export interface KeptTable {
  readonly rows: readonly Row[];
  readonly columns: readonly KeptColumn[];
  readonly origins: readonly (KeptSpot | null)[];
  /** By the index of the row, those of its cells that came from elsewhere. */
  readonly cells: Readonly<Record<number, Readonly<Record<string, KeptSpot>>>>;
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
  const cells: Record<number, Record<string, KeptSpot>> = {};
  const origins = (tables.origins[table] ?? []).map((origin, i) => {
    for (const column in origin?.cells)
      if (origin.cells[column]) (cells[i] ??= {})[column] = keep(origin.cells[column]);
    return origin ? keep(origin.row) : null;
  });
  return { rows: rowsOf(tables.data, table), columns, origins, cells };
}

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
    parts.set(table, pack({ ...keptTable(tables, table), rows: rowsOf(saved, table) }));
  }
  const plain = (cell: GridCell): GridCell | number => {
    if (typeof cell !== 'object') return cell;
    const { text, number, kind, date, fault } = cell;
    return kind === 'number' && text === String(number) ? number : { text, number, kind, date, fault };
  };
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
  // JSON writes no limit as null.
  for (const row of (kept?.rows ?? []) as readonly Record<string, unknown>[])
    for (const column in row) row[column] ??= Infinity;
  return kept;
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
    for (const { cells } of lines)
      cells.forEach(
        (cell: GridCell | number | null, at) =>
          (cells[at] =
            typeof cell === 'number' ? { text: String(cell), number: cell, kind: 'number' } : (cell ?? undefined)),
      );
  return grids;
}
