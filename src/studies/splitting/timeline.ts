import type { NumberColumn } from '../../model/catalogue/column.js';
import type { Data, Key } from '../../model/data/data.js';
import type { Division } from './division.js';

/** One column of one subject, such as the demand for Coils, over the old periods. */
export interface Timeline {
  readonly data: Data;
  readonly division: Division;
  readonly key: Key;
  readonly name: string;
  readonly column: NumberColumn;
  readonly values: readonly (number | undefined)[];
}
