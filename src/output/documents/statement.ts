import { chargedLines } from '../../engine/formulation/charge-list.js';
import { isIncome } from '../../engine/formulation/family.js';
import type { Solution } from '../../engine/solution/solution.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import {
  costsOf,
  expectedStatements,
  hasRevenue,
  lineName,
  periodStatements,
  totalOf,
  type Statement,
} from '../../engine/solution/statement.js';
import { settingsOf } from '../../model/data/settings.js';
import { capitalize, formatShare } from '../../model/format.js';
import { field, TOTAL } from '../../reports/report.js';
import type { CrossRow, CrossTab } from './cross-tab.js';
import { TOTAL_COST } from './plan-reports.js';

/** "Profit", or "Nominal profit" and "Discounted profit" where interest makes them differ. */
export function onBasis({ data }: Solution, discounted: boolean, name: string): string {
  if (settingsOf(data).interestRate === 0) return capitalize(name);
  return `${discounted ? 'Discounted' : 'Nominal'} ${name.toLowerCase()}`;
}

/**
 * The statement as an accountant sets it, without the lines on which the model has no money. With interest it ends
 * with the result on the other basis too, so the headline is always one of its figures.
 */
export function statementOf(solution: Solution, discounted: boolean, scenario?: SolvedLp): CrossTab {
  const { lp, data } = solution;
  const { currency, interestRate } = settingsOf(data);
  const periods = data.periods.length > 1 ? data.periods.map((row) => row.period!) : [];
  const columnsOn = (basis: boolean): Statement[] => {
    const each = scenario ? periodStatements(scenario, basis) : expectedStatements(solution, basis);
    return [...each.slice(0, periods.length), totalOf(each)];
  };
  const own = columnsOn(discounted);
  const row = (label: string, amounts: readonly number[], style?: CrossRow['style']): CrossRow => ({
    labels: [label],
    cells: amounts.map((value) => ({ value })),
    style,
  });
  const line = (name: keyof Statement): number[] => own.map((each) => each[name]);
  const earns = hasRevenue(lp);
  const result = (each: Statement): number => (earns ? each.profit : 0 - each.profit);
  const name = earns ? 'profit' : TOTAL_COST;
  const other = interestRate === 0 ? [] : columnsOn(!discounted).map(result);
  const bridge = other.map((amount, c) => amount - result(own[c]!));
  const lines = chargedLines(lp.charges);
  return {
    field: field('amount', 'money'),
    headings: [
      [currency, interestRate !== 0 && (discounted ? 'discounted' : 'not discounted')].filter(Boolean).join(', '),
    ],
    columns: [...periods, TOTAL],
    totals: 1,
    rows: [
      ...lines.filter(isIncome).map((each) => row(lineName(each), line(each))),
      ...lines.filter((each) => !isIncome(each)).map((each) => row(lineName(each), line(each), 'part')),
      ...(earns ? [row(TOTAL_COST, own.map(costsOf))] : []),
      row(onBasis(solution, discounted, name), own.map(result), 'total'),
      ...(interestRate === 0
        ? []
        : [
            row(
              `${discounted ? 'Without discounting' : 'Discounting'} at ${formatShare(interestRate)}`,
              bridge,
              'part',
            ),
            row(onBasis(solution, !discounted, name), other, 'total'),
          ]),
    ],
  };
}
