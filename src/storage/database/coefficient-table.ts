import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Matrix } from '../../engine/formulation/lp.js';
import type { Connection, SqlValue } from './connection.js';

/** A matrix with the ids that its columns and rows have in the plan. */
export interface StoredMatrix {
  readonly matrix: Matrix;
  readonly variables: Float64Array;
  readonly constraints: Float64Array;
}

/** The columns are hashed in this many blocks, so that an edit need not read back the coefficients of the others. */
const BLOCKS = 32;

const startOf = (block: number, columns: number): number => Math.ceil((block * columns) / BLOCKS);

function hashBlocks({ matrix: { starts, indices, values }, variables, constraints }: StoredMatrix): string[] {
  const rows = createHash('sha1').update(constraints);
  return Array.from({ length: BLOCKS }, (_, block) => {
    const [first, end] = [startOf(block, variables.length), startOf(block + 1, variables.length)];
    const entries = [indices, values].map((part) => part.subarray(starts[first], starts[end]));
    return [variables.subarray(first, end), starts.subarray(first, end + 1), ...entries]
      .reduce((hash, part) => hash.update(part), rows.copy())
      .digest('base64url');
  });
}

/**
 * Brings a solution's coefficients up to date, and returns their hash. `oldHash` is that of the stored ones, if there
 * are any, and `gone` are the variables that the solution no longer has.
 */
export function writeCoefficients(
  db: Connection,
  stored: StoredMatrix,
  gone: readonly number[],
  oldHash: string | undefined,
): string {
  const [hashes, old] = [hashBlocks(stored), oldHash?.split(' ')];
  const count = stored.variables.length;
  const columns: number[] = [];
  hashes.forEach((hash, block) => {
    if (hash !== old?.[block]) for (let j = startOf(block, count); j < startOf(block + 1, count); j++) columns.push(j);
  });
  const removeAll = db.prepare(db.query.deleteFrom('coefficients').where('variable_id', '=', 0));
  for (const id of gone) removeAll([id]);
  const present = new Uint8Array(stored.matrix.values.length);
  if (old && columns.length > 0) updateColumns(db, stored, columns, present);
  insertColumns(db, stored, columns, present);
  return hashes.join(' ');
}

/** Changes or removes the stored coefficients of some columns, and marks those that stay as `present`. */
function updateColumns(
  db: Connection,
  { matrix, variables, constraints }: StoredMatrix,
  columns: readonly number[],
  present: Uint8Array,
): void {
  const columnOf = new Map<SqlValue, number>(columns.map((j) => [variables[j]!, j]));
  const ids = sql<number>`(SELECT value FROM json_each(${JSON.stringify([...columnOf.keys()])}))`;
  const stale: SqlValue[][] = [];
  const changed: SqlValue[][] = [];
  db.each(
    db.query.selectFrom('coefficients').selectAll().where('variable_id', 'in', ids),
    ['variable_id', 'constraint_id', 'value'],
    (variable, constraint, value) => {
      const j = columnOf.get(variable)!;
      let k = matrix.starts[j]!;
      while (k < matrix.starts[j + 1]! && constraints[matrix.indices[k]!] !== constraint) k++;
      if (k === matrix.starts[j + 1]) stale.push([variable, constraint]);
      else {
        present[k] = 1;
        if (matrix.values[k] !== value) changed.push([matrix.values[k]!, variable, constraint]);
      }
    },
  );
  const remove = db.prepare(
    db.query.deleteFrom('coefficients').where('variable_id', '=', 0).where('constraint_id', '=', 0),
  );
  for (const key of stale) remove(key);
  const update = db.prepare(
    db.query.updateTable('coefficients').set({ value: 0 }).where('variable_id', '=', 0).where('constraint_id', '=', 0),
  );
  for (const values of changed) update(values);
}

function insertColumns(
  db: Connection,
  { matrix, variables, constraints }: StoredMatrix,
  columns: readonly number[],
  present: Uint8Array,
): void {
  const added: SqlValue[] = [];
  for (const j of columns)
    for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]!; k++)
      if (!present[k]) added.push(variables[j]!, constraints[matrix.indices[k]!]!, matrix.values[k]!);
  db.insertAll('coefficients', ['variable_id', 'constraint_id', 'value'], added);
}
