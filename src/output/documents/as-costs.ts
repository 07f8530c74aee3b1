import { field, type Report } from '../../reports/report.js';
import type { Solution } from '../../engine/solution/solution.js';
import { hasRevenue } from '../../engine/solution/statement.js';

/** A model that earns nothing is shown to people with a total cost, not with no revenue and a negative profit. */
export function asCosts(report: Report, { lp }: Solution): Report {
  if (hasRevenue(lp) || (report.name !== 'profit' && report.name !== 'scenarios')) return report;
  const fields = report.fields.flatMap((each) =>
    each.name === 'profit' ? field('cost', 'money', 'total cost') : ['revenue', 'cost'].includes(each.name) ? [] : each,
  );
  const statement = report.name === 'profit';
  return {
    ...report,
    title: statement ? 'Cost statement' : report.title,
    fields,
    rows: report.rows.map((row) => ({ ...row, cost: 0 - (row.profit as number) })),
    notes: [
      statement ? 'Nothing in this model earns revenue.' : 'What the one plan costs if each scenario comes true.',
      ...report.notes.slice(1),
    ],
  };
}
