import { createHash } from 'node:crypto';
import type { Matrix } from '../../engine/formulation/lp.js';
import type { Connection, SqlValue } from './connection.js';

/** A matrix with the ids that its columns and rows have in the plan. */
export interface StoredMatrix {
  readonly matrix: Matrix;
  readonly variables: Float64Array;
  readonly constraints: Float64Array;
}

export function hashMatrix({ matrix, variables, constraints }: StoredMatrix): string {
  return [variables, constraints, matrix.starts, matrix.indices, matrix.values]
    .reduce((hash, part) => hash.update(part), createHash('sha1'))
    .digest('hex');
}

/** Writes the coefficients that differ. `gone` are the variables that the solution no longer has. */
export function writeCoefficients(
  db: Connection,
  solution: number,
  { matrix, variables, constraints }: StoredMatrix,
  gone: readonly number[],
  fresh: boolean,
): void {
  const removeAll = db.prepare(db.query.deleteFrom('coefficients').where('variable_id', '=', 0));
  const remove = db.prepare(
    db.query.deleteFrom('coefficients').where('variable_id', '=', 0).where('constraint_id', '=', 0),
  );
  for (const id of gone) removeAll([id]);

  const own = db.query.selectFrom('variables').select('id').where('solution_id', '=', solution);
  const present = new Uint8Array(matrix.values.length);
  const stale: SqlValue[][] = [];
  const changed: SqlValue[][] = [];
  if (!fresh) {
    const [columnOf, rowOf] = [indexOf(variables), indexOf(constraints)];
    db.each(
      db.query.selectFrom('coefficients').selectAll().where('variable_id', 'in', own),
      ['variable_id', 'constraint_id', 'value'],
      (variable, constraint, value) => {
        const j = columnOf.get(variable)!;
        const i = rowOf.get(constraint);
        let k = matrix.starts[j]!;
        while (k < matrix.starts[j + 1]! && matrix.indices[k] !== i) k++;
        if (k === matrix.starts[j + 1]) stale.push([variable, constraint]);
        else {
          present[k] = 1;
          if (matrix.values[k] !== value) changed.push([matrix.values[k]!, variable, constraint]);
        }
      },
    );
  }
  for (const key of stale) remove(key);
  const update = db.prepare(
    db.query.updateTable('coefficients').set({ value: 0 }).where('variable_id', '=', 0).where('constraint_id', '=', 0),
  );
  for (const values of changed) update(values);

  const added: SqlValue[] = [];
  variables.forEach((variable, j) => {
    for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]!; k++)
      if (!present[k]) added.push(variable, constraints[matrix.indices[k]!]!, matrix.values[k]!);
  });
  db.insertAll('coefficients', ['variable_id', 'constraint_id', 'value'], added);
}

function indexOf(ids: Float64Array): Map<SqlValue, number> {
  const index = new Map<SqlValue, number>();
  ids.forEach((id, n) => index.set(id, n));
  return index;
}
