import { TABLE_NAMES, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { finding, refuseErrors } from '../../model/checks/finding.js';
import { rowsOf, type Data, type Row } from '../../model/data/data.js';
import { itemLabel } from '../formulation/describe.js';
import type { Generated } from '../formulation/lp.js';
import { LARGEST, scaled, scalingOf, SMALLEST } from '../solver/scaling.js';

/** Refuses coefficients that are too small or too large for the solver even once scaled, naming the likely cell. */
export function refuseExtremes(lp: Generated): void {
  const scaling = scalingOf(lp.problem);
  if (!scaling) return;
  const { starts, indices, values } = scaled(lp.problem, scaling).matrix;
  const k = values.findIndex((value) => Math.abs(value) < SMALLEST || Math.abs(value) > LARGEST);
  if (k < 0) return;
  const variable = lp.variables[starts.findLastIndex((start) => start <= k)]!;
  const names = new Set([variable, lp.constraints[indices[k]!]!].flatMap(({ subject }) => Object.values(subject.key)));
  const { table, row, column } = oddestCell(lp.data, names);
  refuseErrors([
    finding('error', table, row, column, {
      message: `${column} is ${row[column]}, too far in size from the other figures of "${itemLabel(lp.data, variable)}" for the solver.`,
      remedy: 'Count that material or activity in another unit, so that its figures lie nearer to 1.',
    }),
  ]);
}

/** The number furthest from 1 among the rows that name most of `names`. Limits are not coefficients. */
function oddestCell(data: Data, names: ReadonlySet<unknown>): { table: TableName; row: Row; column: string } {
  const cells = TABLE_NAMES.flatMap((table) =>
    rowsOf(data, table).flatMap((row) => {
      const named = Object.values(row).filter((value) => names.has(value)).length;
      return valuesOf(table).flatMap((column) => {
        const value = row[column];
        if (typeof value !== 'number' || value === 0 || value === Infinity || column.endsWith('max')) return [];
        return { table, row, column, oddness: Math.abs(Math.log(Math.abs(value))) * (0.1 + named) };
      });
    }),
  );
  return cells.reduce((oddest, cell) => (cell.oddness > oddest.oddness ? cell : oddest));
}
