import { DataError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { fixed } from '../../model/format.js';

/** As many as Excel has. */
export const MOST_COLUMNS = 16_384;
const MOST_CELLS = 20 * LIMITS.rows;

export const megabytes = (bytes: number): string => `${fixed(Math.ceil(bytes / 2 ** 20), 0)} MB`;

export function pastLimit(file: string, limit: string): DataError {
  return new DataError(
    `${file} is too large: steeltime reads at most ${limit}. Leave out what the plan does not need.`,
  );
}

/** Counts what all the files of one source hold, and stops the reading as soon as it passes a limit. */
export class Allowance {
  private bytes = 0;
  private rows = 0;
  private cells = 0;

  addBytes(file: string, bytes: number): void {
    if ((this.bytes += bytes) > LIMITS.fileBytes) throw pastLimit(file, `${megabytes(LIMITS.fileBytes)} of files`);
  }

  addRow(file: string, cells: number): void {
    if (++this.rows > LIMITS.rows) throw pastLimit(file, `${fixed(LIMITS.rows, 0)} rows in all`);
    this.addCells(file, cells);
  }

  addCells(file: string, cells: number): void {
    if ((this.cells += cells) > MOST_CELLS) throw pastLimit(file, `${fixed(MOST_CELLS, 0)} cells in all`);
  }
}

export function checkWidth(file: string, columns: number): void {
  if (columns > MOST_COLUMNS) throw pastLimit(file, `${fixed(MOST_COLUMNS, 0)} columns`);
}
