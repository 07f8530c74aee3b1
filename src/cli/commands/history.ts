import { openPlan } from '../../library/open-plan.js';
import { field } from '../../reports/report.js';
import { fixed } from '../../model/format.js';
import { reportTable } from '../../output/text/report-text.js';
import { print, printJson } from '../output.js';

const FIELDS = [
  field('finished', 'text', 'finished (UTC)'),
  field('solved', 'text'),
  field('status', 'text'),
  field('objective', 'money', 'profit as optimized'),
  field('revenue', 'money', 'nominal revenue'),
  field('variables', 'quantity'),
  field('iterations', 'quantity'),
  field('start', 'text'),
];

export async function run(args: { plan: string; json?: boolean }): Promise<number> {
  const plan = await openPlan(args.plan);
  const runs = plan.history();
  plan.close();
  const rows = runs.map(({ finishedAt, scope, draft, summary, lines }) => ({
    finished: finishedAt.slice(0, 19).replace('T', ' '),
    solved: [
      summary.scenario ?? scope,
      draft && '(draft)',
      summary.release && `(released ${summary.release.join(', ')})`,
    ]
      .filter(Boolean)
      .join(' '),
    status: summary.status === 'optimal' && summary.gap ? `within ${fixed(100 * summary.gap, 2)}%` : summary.status,
    objective: summary.objective,
    revenue: lines.revenue ?? null,
    variables: summary.variables,
    iterations: summary.iterations,
    start: summary.warm ? 'warm' : 'cold',
  }));
  if (args.json) printJson(runs);
  else print(rows.length > 0 ? reportTable({ fields: FIELDS, rows }) : ['The plan has not been solved yet.']);
  return 0;
}
