import { columnsOf, isThing, type TableName } from '../../model/catalogue/catalogue.js';
import type { Column } from '../../model/catalogue/column.js';

export interface StoredColumn {
  readonly name: string;
  readonly stored: string;
  readonly column: Column;
}

/** A table's columns as SQLite has them. A name is stored as its thing's id, and an activity's id implies its facility. */
export function storedColumns(table: TableName): StoredColumn[] {
  const columns = columnsOf(table);
  return Object.entries(columns)
    .filter(([name]) => name !== 'facility' || columns.activity?.type !== 'reference')
    .map(([name, column]) => ({ name, column, stored: column.type === 'reference' ? `${name}_id` : name }));
}

/** Every column that steeltime writes. Any other is the user's. */
export function writtenColumns(table: TableName): string[] {
  return ['id', ...storedColumns(table).map(({ stored }) => stored), ...(isThing(table) ? ['position'] : [])];
}
