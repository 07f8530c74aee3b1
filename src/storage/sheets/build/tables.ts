import type { TableName } from '../../../model/catalogue/catalogue.js';
import { EMPTY_DATA, type Cells, type Data, type Row, type Value } from '../../../model/data/data.js';
import type { Spot } from '../inquiry.js';

/** Where a row came from, and those of its cells that came from elsewhere. */
export interface Origin {
  readonly row: Spot;
  readonly cells?: Readonly<Record<string, Spot | undefined>>;
}

/** Without the noise that arithmetic leaves in the last digits. */
const tidy = (value: Value): Value =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(14)) : value;

/** The rows that the sheets become. */
export class Tables {
  private readonly rows: Partial<Record<TableName, Row[]>> = {};
  /** In the order of the rows. */
  readonly origins: Partial<Record<TableName, (Origin | undefined)[]>> = {};

  add(table: TableName, cells: Cells, spot?: Spot, spots?: Origin['cells']): void {
    const rows = (this.rows[table] ??= []);
    const row: Record<string, Value> = { id: rows.length + 1 };
    for (const column in cells) if (cells[column] !== undefined) row[column] = tidy(cells[column]);
    rows.push(row as Row);
    (this.origins[table] ??= []).push(spot && { row: spot, cells: spots });
  }

  get data(): Data {
    return { ...EMPTY_DATA, ...this.rows } as Data;
  }
}
