import { headlineOf } from '../../engine/solution/headline.js';
import { costsOf, expectedStatements, hasRevenue, totalOf } from '../../engine/solution/statement.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import { capitalize, fixed, plural } from '../../model/format.js';
import { moneyBasis } from '../../reports/money-basis.js';
import { amountIn, unitOf, type PlanReports } from './plan-reports.js';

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
    interestRate !== 0 && `Tables are ${moneyBasis(solution.data, discounted)}`,
  ];
  return {
    title: title || 'Plan',
    about: about.filter(Boolean).join(' · '),
    figures: figuresOf(summary, reports, currency),
    caveats: solution.notes,
  };
}

function figuresOf({ goal, evpi, vss }: Summary, reports: PlanReports, unit: string): Figure[] {
  const { solution, discounted } = reports;
  const { interestRate, optimize } = settingsOf(solution.data);
  // On the statement's basis, so that each of these figures is found in it.
  const total = totalOf(expectedStatements(solution, discounted));
  const { revenue, profit } = total;
  const basis = discounted ? 'discounted' : 'nominal';
  const earns = hasRevenue(solution.lp);
  const goalUnit = goal?.name === 'output' ? 'units' : goal?.name === 'utilization' ? '%' : unit;
  const expected = solution.lp.parts && 'expected';
  const words = (...parts: (string | false | undefined)[]): string => capitalize(parts.filter(Boolean).join(' '));
  const money = (name: string, amount: number): Figure => ({
    label: words(expected, interestRate !== 0 && basis, name),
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
    ...(interestRate !== 0 && basis !== optimize
      ? [earns ? money('profit', profit) : money('total cost', -profit)]
      : []),
    ...(earns ? [money('revenue', revenue), money('costs', costsOf(total))] : []),
    ...quantity('sold', earns ? 'quantity sold' : 'quantity delivered'),
    ...quantity('lost', 'lost sales'),
    ...(typeof evpi === 'number' ? [{ label: 'Worth of a forecast (EVPI)', amount: evpi, unit: goalUnit }] : []),
    ...(typeof vss === 'number' ? [{ label: 'Gain over a mean plan (VSS)', amount: vss, unit: goalUnit }] : []),
  ];
}
