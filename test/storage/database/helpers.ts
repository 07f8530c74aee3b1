import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { createPlan, openPlan, TABLE_NAMES } from '../../../src/index.js';
import { packagePath } from '../../../src/model/package-path.js';
import { scratch } from '../../support/run.js';

export const EVERYTHING = { network: true, choices: true, scenarios: true };
export const WEEK_3 = { facility: 'Mill', period: 'Week 3' };

/** An open plan file in a folder of its own, closed when the test ends. */
export async function planOf(from = { example: 'rolling-mill' }) {
  const plan = await createPlan(join(scratch(), 'plan.db'), from);
  onTestFinished(() => plan.close());
  return plan;
}

export async function withPlan(path, work) {
  const plan = await openPlan(path);
  try {
    return await work(plan);
  } finally {
    plan.close();
  }
}

export const savedData = (path) => withPlan(path, (plan) => plan.data);

/** The file as another program sees it. Like the sqlite3 shell, it ignores foreign keys. */
export function outsider(path) {
  const db = new Sqlite(path, { timeout: 0 });
  db.pragma('foreign_keys = OFF');
  onTestFinished(() => void db.close());
  return db;
}

export const valueOf = (db, sql) => db.prepare(sql).pluck().get();

/** How many rows of data `work` writes: a trigger counts each. */
export async function rowsWritten(path, work) {
  const revision = () => valueOf(outsider(path), 'SELECT revision FROM plan_state');
  const before = revision();
  await work();
  return revision() - before;
}

export const withoutIds = (data) =>
  Object.fromEntries(TABLE_NAMES.map((table) => [table, data[table].map((row) => ({ ...row, id: undefined }))]));

// Never make these files again: they stand for the plans that users already have.
export const oldPlanPath = (format) => packagePath(`test/fixtures/plans/format-${format}`);

/** A copy of a plan that an earlier release wrote. */
export function oldPlan(format) {
  const path = join(scratch(), 'plan.db');
  copyFileSync(`${oldPlanPath(format)}.db`, path);
  return path;
}
