import type { Data } from '../../model/data/data.js';
import { identitiesOf, matchIdentities } from '../../engine/formulation/identity.js';
import type { Generated } from '../../engine/formulation/lp.js';
import { blankLike } from '../../engine/formulation/number-list.js';
import type { Outcome, Summary, View } from '../../engine/solving/outcome.js';
import type { Optimum } from '../../engine/solver/optimize.js';
import { AT_LOWER, BASIC } from '../../engine/solver/solver-types.js';
import type { WarmStart } from '../../engine/solver/warm-start.js';
import { writeCoefficients } from './coefficient-table.js';
import type { Connection } from './connection.js';
import { readItems, writeItems, type StoredItems } from './item-table.js';
import { addRun, scopeOf } from './run-history.js';

/** The latest solution of the base, of one scenario or of the stochastic problem. */
export interface StoredSolution {
  readonly id: number;
  readonly run: number;
  /** The revision of the data that it solved, or null for a draft. */
  readonly revision: number | null;
  readonly summary: Summary;
  readonly matrixHash: string;
}

interface Rows {
  readonly run: number;
  readonly variables: StoredItems<'variables'>;
  readonly constraints: StoredItems<'constraints'>;
}

/** Keeps `variables`, `constraints` and `coefficients` in step with the latest solves. */
export class SolutionStore {
  /** The rows last read or written, so that the next write need not read them again. */
  private rows: Rows | undefined;

  constructor(private readonly db: Connection) {}

  find(data: Data, view: View): StoredSolution | undefined {
    const { db } = this;
    const query = db.query
      .selectFrom('solutions')
      .innerJoin('runs', 'runs.id', 'solutions.run_id')
      .select([
        'solutions.id',
        'solutions.run_id as run',
        'runs.revision',
        'runs.summary',
        'solutions.matrix_hash as matrixHash',
      ])
      .where('solutions.scope', '=', scopeOf(view))
      .where('solutions.scenario_id', 'is', scenarioId(data, view));
    const [row] = db.all<Omit<StoredSolution, 'summary'> & { summary: string }>(query);
    return row && { ...row, summary: JSON.parse(row.summary) as Summary };
  }

  private rowsOf({ id, run }: Pick<StoredSolution, 'id' | 'run'>): Rows {
    if (this.rows?.run !== run)
      this.rows = {
        run,
        variables: readItems(this.db, 'variables', id),
        constraints: readItems(this.db, 'constraints', id),
      };
    return this.rows;
  }

  /** The last basis. A run without a plan leaves the one before it in place. */
  warmStart(stored: StoredSolution): WarmStart | undefined {
    const { variables, constraints } = this.rowsOf(stored);
    if (variables.figures.basis.every(Number.isNaN)) return undefined;
    const statuses = (basis: Float64Array, blank: number): Int32Array =>
      new Int32Array(basis.map((status) => (Number.isNaN(status) ? blank : status)));
    return {
      variables: variables.identities,
      constraints: constraints.identities,
      basis: {
        colStatus: statuses(variables.figures.basis, AT_LOWER),
        rowStatus: statuses(constraints.figures.basis, BASIC),
      },
      values: variables.figures.value,
    };
  }

  /** The stored plan in the order of `lp`, or undefined when it is not a plan for that problem. */
  optimum(stored: StoredSolution, lp: Generated): Optimum | undefined {
    const { variables, constraints } = this.rowsOf(stored);
    const columns = matchIdentities(variables.identities, identitiesOf(lp.data, lp.variables));
    const rows = matchIdentities(constraints.identities, identitiesOf(lp.data, lp.constraints));
    const pick = (from: Float64Array, at: Int32Array): Float64Array => new Float64Array(at).map((k) => from[k] ?? NaN);
    const values = pick(variables.figures.value, columns);
    const activities = pick(constraints.figures.value, rows);
    if (values.some(Number.isNaN) || activities.some(Number.isNaN)) return undefined;
    return {
      values,
      activities,
      reducedCosts: pick(variables.figures.reduced_cost, columns).map(
        (price, j) => price && price * lp.weightOf(lp.variables[j]!),
      ),
      duals: pick(constraints.figures.dual, rows).map((price, i) => price && price * lp.weightOf(lp.constraints[i]!)),
      basis: {
        colStatus: new Int32Array(pick(variables.figures.basis, columns)),
        rowStatus: new Int32Array(pick(constraints.figures.basis, rows)),
      },
    };
  }

  /** Stores a run and its problem, all or nothing. `data` is the base data, which holds the scenario's id. */
  save(data: Data, view: View, lp: Generated, outcome: Outcome, revision: number | null): void {
    const { db } = this;
    // Checking them would scan all coefficients for each deleted constraint; they are kept right below.
    db.sqlite.pragma('foreign_keys = OFF');
    try {
      this.rows = db.write(() => {
        this.dropOrphans();
        const stored = this.find(data, view);
        const run = addRun(db, view, outcome, revision);
        const id =
          stored?.id ??
          db.run(
            db.query
              .insertInto('solutions')
              .values({ scope: scopeOf(view), scenario_id: scenarioId(data, view), run_id: run, matrix_hash: '' }),
          );
        const old = this.rowsOf(stored ?? { id, run: -run });
        const figures = figuresOf(lp, outcome, old);
        const [variables, gone] = writeItems(
          db,
          'variables',
          id,
          lp.data,
          lp.variables,
          figures.variables,
          old.variables,
        );
        const [constraints] = writeItems(
          db,
          'constraints',
          id,
          lp.data,
          lp.constraints,
          figures.constraints,
          old.constraints,
        );
        const matrix = { matrix: lp.problem.matrix, variables: variables.ids, constraints: constraints.ids };
        const hash = writeCoefficients(db, matrix, gone, stored?.matrixHash);
        db.run(db.query.updateTable('solutions').set({ run_id: run, matrix_hash: hash }).where('id', '=', id));
        return { run, variables, constraints };
      });
    } catch (error) {
      this.rows = undefined;
      throw error;
    } finally {
      db.sqlite.pragma('foreign_keys = ON');
    }
  }

  /** Removes the solutions of scenarios that have been deleted. */
  private dropOrphans(): void {
    const { db } = this;
    const orphans = db.query
      .selectFrom('solutions')
      .select('id')
      .where('scope', '=', 'scenario')
      .where('scenario_id', 'not in', db.query.selectFrom('scenarios').select('id'));
    if (db.all(orphans).length === 0) return;
    db.run(
      db.query
        .deleteFrom('coefficients')
        .where('variable_id', 'in', db.query.selectFrom('variables').select('id').where('solution_id', 'in', orphans)),
    );
    for (const table of ['variables', 'constraints'])
      db.run(db.query.deleteFrom(table).where('solution_id', 'in', orphans));
    db.run(db.query.deleteFrom('solutions').where('id', 'in', orphans));
  }
}

const scenarioId = (data: Data, { scenario }: View): number | null =>
  data.scenarios.find((row) => row.scenario === scenario)?.id ?? null;

function figuresOf(
  lp: Generated,
  { solution }: Outcome,
  old: Rows,
): { variables: Rows['variables']['figures']; constraints: Rows['constraints']['figures'] } {
  const { cost, lower, upper, rowLower, rowUpper, integers } = lp.problem;
  const basisOf = (table: 'variables' | 'constraints', status: Int32Array | undefined): Float64Array =>
    status
      ? new Float64Array(status)
      : new Float64Array(matchIdentities(old[table].identities, identitiesOf(lp.data, lp[table]))).map(
          (k) => old[table].figures.basis[k] ?? NaN,
        );
  const isInteger = new Float64Array(cost.length);
  for (const j of integers) isInteger[j] = 1;
  const whole = solution?.whole;
  const activities = whole?.activities ?? blankLike(rowLower);
  return {
    variables: {
      lower,
      upper,
      objective: cost,
      is_integer: isInteger,
      value: whole?.values ?? blankLike(cost),
      reduced_cost: whole?.reducedCosts ?? blankLike(cost),
      basis: basisOf('variables', solution?.optimum.basis.colStatus),
    },
    constraints: {
      lower: rowLower,
      upper: rowUpper,
      value: activities,
      slack: activities.map((level, i) => Math.max(0, Math.min(level - rowLower[i]!, rowUpper[i]! - level))),
      dual: whole?.duals ?? blankLike(rowLower),
      basis: basisOf('constraints', solution?.optimum.basis.rowStatus),
    },
  };
}
