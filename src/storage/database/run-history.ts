import type { Outcome, Summary, View } from '../../engine/solving/outcome.js';
import { expectedStatements, STATEMENT_LINES, totalOf } from '../../engine/solution/statement.js';
import { groupBy } from '../../model/data/group-by.js';
import type { Connection } from './connection.js';

export interface Run {
  readonly id: number;
  /** ISO 8601, in UTC. */
  readonly finishedAt: string;
  readonly scope: Scope;
  /** It solved changes that were not saved. */
  readonly draft: boolean;
  readonly summary: Summary;
  /** The nominal total of each statement line. Empty when there was no plan. */
  readonly lines: Readonly<Record<string, number>>;
}

export type Scope = 'base' | 'scenario' | 'stochastic';

export const scopeOf = ({ scenario, stochastic }: View): Scope =>
  stochastic ? 'stochastic' : scenario === undefined ? 'base' : 'scenario';

/** @internal */
export function addRun(db: Connection, view: View, { summary, solution }: Outcome, revision: number | null): number {
  const { status, objective, variables, constraints, nonzeros, iterations, warm, seconds } = summary;
  const id = db.run(
    db.query.insertInto('runs').values({
      finished_at: new Date().toISOString(),
      revision,
      scope: scopeOf(view),
      scenario: view.scenario ?? null,
      status,
      objective,
      variables,
      constraints,
      nonzeros,
      iterations,
      warm: Number(warm),
      seconds: seconds.read + seconds.generate + seconds.solve,
      summary: JSON.stringify(summary),
    }),
  );
  if (!solution) return id;
  const [nominal, discounted] = [false, true].map((discount) => totalOf(expectedStatements(solution, discount)));
  db.run(
    db.query
      .insertInto('run_lines')
      .values(
        STATEMENT_LINES.map((line) => ({ run_id: id, line, nominal: nominal![line], discounted: discounted![line] })),
      ),
  );
  return id;
}

/** @internal */
export function readRuns(db: Connection): Run[] {
  const lines = groupBy(db.all(db.query.selectFrom('run_lines').selectAll()), (row) => row.run_id);
  return db.all(db.query.selectFrom('runs').selectAll().orderBy('id')).map((row) => ({
    id: row.id as number,
    finishedAt: row.finished_at as string,
    scope: row.scope as Scope,
    draft: row.revision === null,
    summary: JSON.parse(row.summary as string) as Summary,
    lines: Object.fromEntries((lines.get(row.id) ?? []).map(({ line, nominal }) => [line, nominal])),
  }));
}
