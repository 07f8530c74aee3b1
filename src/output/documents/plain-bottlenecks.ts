import { field, type Report } from '../../reports/report.js';
import type { PlanReports } from './plan-reports.js';

/** The bottlenecks for a reader who has never seen the names of the model's cells. */
export function plainBottlenecks(reports: PlanReports): Report {
  const report = reports.get('bottlenecks');
  const stochastic = reports.solution.lp.parts !== undefined;
  return {
    ...report,
    fields: report.fields.flatMap((each) =>
      each.name === 'ease' ? [] : each.name === 'column' ? field('ease', 'text', 'to ease') : each,
    ),
    notes: [...report.notes, ...(stochastic ? ["A worth in one scenario is ranked by that scenario's weight."] : [])],
    rows: report.rows.map((row) => ({
      ...row,
      worth: row.worth ?? 'no limit',
      scenario: stochastic ? (row.scenario ?? 'all') : null,
      ease: row.ease === 'raise' ? 'raise the maximum' : 'lower the minimum',
    })),
  };
}
