import { createHash } from 'node:crypto';
import { groupBy } from '../data/group-by.js';
import type { Matrix } from '../formulation/lp.js';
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
  const stored = fresh
    ? []
    : db.arrays(
        db.query
          .selectFrom('coefficients')
          .select(['variable_id', 'constraint_id', 'value'])
          .where('variable_id', 'in', own),
      );
  const byVariable = groupBy(stored, (row) => row[0]);
  const changed: SqlValue[] = [];
  variables.forEach((variable, j) => {
    const old = byVariable.get(variable) ?? [];
    for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]!; k++) {
      const constraint = constraints[matrix.indices[k]!]!;
      const at = old.findIndex((row) => row[1] === constraint);
      if (at < 0 || old.splice(at, 1)[0]![2] !== matrix.values[k])
        changed.push(variable, constraint, matrix.values[k]!);
    }
    for (const row of old) remove([variable, row[1]!]);
  });
  db.insertAll('coefficients', ['variable_id', 'constraint_id', 'value'], changed);
}
