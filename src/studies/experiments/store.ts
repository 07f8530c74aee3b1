import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { columnsOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import type { Connection } from '../../storage/database/connection.js';
import { packagePath } from '../../model/package-path.js';
import type { Plan } from '../../library/plan.js';
import type { Statement } from '../../engine/solution/statement.js';
import type { Experiment, ExperimentRun } from './experiment.js';

/** What one solve gave, with all that any response needs. */
export interface Result extends Omit<ExperimentRun, 'levels' | 'response' | 'stage'> {
  readonly statement?: Statement;
  /** The time limit that stopped it. */
  readonly timeLimit?: number;
}

/** Older runs than this many are forgotten, so that a plan does not grow without end. */
const MOST_RUNS = 20_000;

export const hashOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** A hash of what the tables say, whatever the ids of their rows. Another release may solve them differently. */
export function hashData(data: Data, without: readonly TableName[] = []): string {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const tables = TABLE_NAMES.filter((table) => !without.includes(table)).map((table) => {
    const columns = Object.entries(columnsOf(table));
    return rowsOf(data, table).map((row) =>
      // As text, because JSON would write both a blank and no limit as null.
      columns.map(([name, { type }]) => (type === 'flag' ? Boolean(row[name]) : row[name]?.toString())),
    );
  });
  return hashOf([version, tables]);
}

export function findResult(db: Connection, solved: string): Result | undefined {
  const [row] = db.read(() =>
    db.all(db.query.selectFrom('experiment_runs').select('result').where('solved', '=', solved)),
  );
  return row && (JSON.parse(row.result as string) as Result);
}

export function saveResult(db: Connection, solved: string, result: Result): void {
  db.write(() => {
    const id = db.run(db.query.replaceInto('experiment_runs').values({ solved, result: JSON.stringify(result) }));
    db.run(db.query.deleteFrom('experiment_runs').where('id', '<=', id - MOST_RUNS));
  });
}

export function saveExperiment(db: Connection, data: Data, experiment: Experiment): void {
  const row = { id: 1, data_hash: hashData(data), result: JSON.stringify(experiment) };
  db.write(() => db.run(db.query.replaceInto('last_experiment').values(row)));
}

/** The latest finished experiment of a plan file, unless the data has changed since. */
export function lastExperiment(plan: Plan): Experiment | undefined {
  const db = plan.file?.db;
  const [row] = db?.read(() => db.all(db.query.selectFrom('last_experiment').selectAll())) ?? [];
  if (!row) return undefined;
  plan.refresh();
  return row.data_hash === hashData(plan.data) ? (JSON.parse(row.result as string) as Experiment) : undefined;
}
