import type { RowOf } from './data.js';
import { numberReader } from './series.js';

const cell = numberReader('facility_periods');

/** reliability × cap_max, where a reliability of 0 leaves nothing even of no limit. */
export function capacityOf(row: RowOf<'facility_periods'> | undefined): number {
  return cell(row, 'reliability') && cell(row, 'reliability') * cell(row, 'cap_max');
}
