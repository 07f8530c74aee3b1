import { isThing, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../model/catalogue/column.js';
import type { Finding } from '../../model/checks/finding.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { Allowance } from './allowance.js';
import { CellReader, type Entry } from './cell-reader.js';
import { DeclaredNames } from './declared-names.js';
import type { Grid } from './grid.js';
import { readHeader, type Header } from './header.js';
import { readLong, readWide } from './read-entries.js';

export interface ReadTable {
  readonly table: TableName;
  readonly file: string;
  readonly header: Header;
  readonly reader: CellReader;
  readonly entries: readonly Entry[];
}

/** Things come before the rows that name them. */
const ORDER = [...new Set<TableName>(['groups', 'sites', ...TABLE_NAMES.filter(isThing), ...TABLE_NAMES])];

/** `kept` holds the things that stay declared besides those in the grids. */
export function readTables(grids: ReadonlyMap<TableName, Grid>, kept: Data, findings: Finding[]): ReadTable[] {
  const declared = new Map(TABLE_NAMES.filter(isThing).map((table) => [table, namesIn(kept, table)]));
  const namesOf = (table: ThingTable): DeclaredNames => declared.get(table)!;
  const allowance = new Allowance();
  return ORDER.flatMap((table) => {
    const grid = grids.get(table);
    const header = grid && readHeader(table, grid, namesOf('periods'), findings);
    if (!grid || !header) return [];
    const reader = new CellReader(table, grid, namesOf);
    const entries = header.periods
      ? readWide(table, header, reader, allowance, findings)
      : readLong(table, header, reader);
    if (isThing(table)) declare(namesOf(table), namesIn(kept, table), THINGS[table], { header, entries });
    if (table === 'periods') namesOf(table).inferDates();
    return { table, file: grid.file, header, reader, entries };
  });
}

function namesIn(data: Data, table: ThingTable): DeclaredNames {
  const names = new DeclaredNames();
  for (const row of rowsOf(data, table)) names.declare(String(row[THINGS[table]]));
  if (table === 'periods') names.inferDates();
  return names;
}

function declare(
  names: DeclaredNames,
  kept: DeclaredNames,
  key: string,
  { header, entries }: Pick<ReadTable, 'header' | 'entries'>,
): void {
  const cells = new Map(header.body.map(({ line, cells }) => [line, cells[header.columns.get(key)!]]));
  for (const entry of entries) {
    if (entry.cells[key] === undefined) continue;
    const cell = cells.get(entry.line);
    // A date or number may be one of the plan's own names, or an earlier line's, which Excel shows in another way.
    if (typeof cell === 'object') entry.cells[key] = kept.find(cell) ?? names.findStored(cell) ?? kept.unknown(cell);
    names.declare(entry.cells[key] as string, cell);
  }
}
