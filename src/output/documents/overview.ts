import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { TOTAL } from '../../reports/build-report.js';
import { field } from '../../reports/report.js';
import { headlineOf } from '../../engine/solution/headline.js';
import { expectedStatements, hasRevenue, linesOf, totalOf } from '../../engine/solution/statement.js';
import { capitalize, fixed, formatShare, plural } from '../../model/format.js';
import type { CrossRow, CrossTab } from './cross-tab.js';
import { amountIn, TOTAL_COST, unitOf, type PlanReports } from './plan-reports.js';

export interface Figure {
  readonly label: string;
  readonly amount: number;
  readonly unit: string;
}

/** What both documents open with. */
export interface Overview {
  readonly title: string;
  /** Which plan this is, and how its money is counted. */
  readonly about: string;
  /** The headline comes first. */
  readonly figures: readonly Figure[];
  readonly caveats: readonly string[];
}

export function overviewOf(summary: Summary, reports: PlanReports): Overview {
  const { solution, periods, discounted } = reports;
  const { title, currency, interestRate } = settingsOf(solution.data);
  const gap = summary.status === 'optimal' && summary.gap ? `${fixed(100 * summary.gap, 2)}%` : undefined;
  const about = [
    periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}, ${plural(periods.length, 'period')}`,
    summary.scenario !== undefined && `Scenario: ${summary.scenario}`,
    solution.lp.parts && `One plan for ${plural(solution.cases.length, 'scenario')}`,
    solution.unproven?.stopped ? 'Not proven optimal' : gap ? `Within ${gap} of optimal` : 'Optimal plan',
    solution.lp.release.length > 0 && 'Some limits released',
    interestRate !== 0 &&
      (discounted ? `Tables are discounted at ${formatShare(interestRate)} a period` : 'Tables are in nominal money'),
  ];
  return {
    title: title || 'Plan',
    about: about.filter(Boolean).join(' · '),
    figures: figuresOf(summary, reports, currency),
    caveats: [
      ...(gap ? [`The search was allowed a gap: a plan up to ${gap} better may exist.`] : []),
      ...solution.notes,
    ],
  };
}

function figuresOf({ goal, evpi, vss }: Summary, reports: PlanReports, unit: string): Figure[] {
  const { solution } = reports;
  const { interestRate, optimize } = settingsOf(solution.data);
  // On the headline's basis, so that revenue less cost gives it.
  const { revenue, profit } = totalOf(expectedStatements(solution, optimize === 'discounted'));
  const goalUnit = goal?.name === 'output' ? 'units' : unit;
  const expected = solution.lp.parts && 'expected';
  const words = (...parts: (string | false | undefined)[]): string => capitalize(parts.filter(Boolean).join(' '));
  const money = (name: string, amount: number): Figure => ({
    label: words(expected, interestRate !== 0 && optimize, name),
    amount,
    unit,
  });
  const quantity = (name: string, label: string): Figure[] => {
    const rows = reports.expected('materials').filter((row) => amountIn(row, name) > 0);
    const amount = sumBy(rows, (row) => amountIn(row, name));
    // Tons and liters have no sum, but lost sales must not go unseen for that.
    const mixed = new Set(rows.map((row) => row.unit)).size > 1;
    if (amount === 0 || (mixed && name === 'sold')) return [];
    return [{ label: words(expected, label), amount, unit: mixed ? 'in mixed units' : unitOf(rows) }];
  };
  return [
    { ...headlineOf(solution), unit },
    ...(goal ? [{ label: `Objective: ${goal.name}`, amount: goal.value, unit: goalUnit }] : []),
    ...(hasRevenue(solution.lp) ? [money('revenue', revenue), money('costs', revenue - profit)] : []),
    ...quantity('sold', hasRevenue(solution.lp) ? 'quantity sold' : 'quantity delivered'),
    ...quantity('lost', 'lost sales'),
    ...(typeof evpi === 'number' ? [{ label: 'Worth of a forecast (EVPI)', amount: evpi, unit: goalUnit }] : []),
    ...(typeof vss === 'number' ? [{ label: 'Gain over a mean plan (VSS)', amount: vss, unit: goalUnit }] : []),
  ];
}

/** The statement as an accountant sets it, with the total on the other basis too where there is interest. */
export function statementOf({ solution, periods, discounted }: PlanReports): CrossTab {
  const each = expectedStatements(solution, discounted);
  const columns = [
    ...(periods.length > 1 ? each.map((statement, t) => ({ name: periods[t]!, statement })) : []),
    { name: TOTAL, statement: totalOf(each) },
  ];
  const other = settingsOf(solution.data).interestRate !== 0;
  if (other)
    columns.push({
      name: discounted ? 'Total, nominal' : 'Total, discounted',
      statement: totalOf(expectedStatements(solution, !discounted)),
    });
  const row = (
    label: string,
    amountOf: (of: (typeof each)[number]) => number,
    style?: CrossRow['style'],
  ): CrossRow => ({
    labels: [label],
    cells: columns.map(({ statement }) => ({ value: amountOf(statement) })),
    style,
  });
  const earns = hasRevenue(solution.lp);
  const costs = linesOf(solution.lp)
    .slice(1)
    .map((line) => row(capitalize(line), (of) => of[line], 'part'));
  return {
    field: field('amount', 'money'),
    headings: [settingsOf(solution.data).currency],
    columns: columns.map(({ name }) => name),
    totals: other ? 2 : 1,
    rows: [
      ...(earns ? [row('Revenue', (of) => of.revenue)] : []),
      ...costs,
      row(TOTAL_COST, (of) => of.revenue - of.profit, earns ? undefined : 'total'),
      ...(earns ? [row('Profit', (of) => of.profit, 'total')] : []),
    ],
  };
}
