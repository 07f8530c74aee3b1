import type { Plan } from '../../library/plan.js';
import { DataError } from '../../model/errors.js';
import type { Connection } from '../../storage/database/connection.js';
import { applyLeadTimes, revertLeadTimes, type AppliedCell, type AppliedLeadTimes } from './apply-lead-times.js';
import type { ShipmentHistory } from './history.js';

export function requirePlanFile({ file }: Plan): Connection {
  if (file) return file.db;
  throw new DataError('Only a plan file can be changed. Make one with "steeltime import PLAN SOURCE".');
}

/** Writes the measured days, and what they replace, in one transaction. */
export function saveLeadTimes(plan: Plan, history: ShipmentHistory): AppliedLeadTimes {
  const db = requirePlanFile(plan);
  let applied!: AppliedLeadTimes;
  plan.edit((data) => {
    applied = applyLeadTimes(data, history);
    if (applied.cells.length > 0)
      db.run(db.query.insertInto('applied_lead_times').values({ cells: JSON.stringify(applied.cells) }));
    return applied.data;
  });
  return applied;
}

/** Takes back the latest `saveLeadTimes` that still stands, and gives the cells that it had set. */
export function undoLeadTimes(plan: Plan): readonly AppliedCell[] {
  const db = requirePlanFile(plan);
  let cells!: AppliedCell[];
  plan.edit((data) => {
    const [last] = db.all(db.query.selectFrom('applied_lead_times').selectAll().orderBy('id', 'desc').limit(1));
    if (!last) throw new DataError(`${plan.path} has no applied lead times to undo.`);
    db.run(db.query.deleteFrom('applied_lead_times').where('id', '=', last.id!));
    cells = JSON.parse(last.cells as string) as AppliedCell[];
    return revertLeadTimes(data, cells);
  });
  return cells;
}
