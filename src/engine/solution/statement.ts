import { sumBy } from '../../model/data/group-by.js';
import { discountFactors } from '../../model/data/settings.js';
import { capitalize } from '../../model/format.js';
import { chargedLines } from '../formulation/charge-list.js';
import { isIncome } from '../formulation/family.js';
import { LINES, type Charges, type Lp, type StatementLine } from '../formulation/lp.js';
import type { Solution } from './solution.js';
import type { SolvedLp } from './solved-lp.js';

/** Revenue, costs as positive amounts, and profit. */
export type Statement = Readonly<Record<StatementLine | 'profit', number>>;

export const STATEMENT_LINES = [...LINES, 'profit'] as const;
const PAPER_LINES = 6;

export function statementFrom(amountOf: (line: StatementLine) => number): Statement {
  const lines = Object.fromEntries(LINES.map((line) => [line, amountOf(line)])) as Record<StatementLine, number>;
  return { ...lines, profit: sumBy(LINES, (line) => (isIncome(line) ? lines[line] : -lines[line])) };
}

export const costsOf = (statement: Statement): number => sumBy(LINES, (line) => (isIncome(line) ? 0 : statement[line]));

/** "Closing stock". */
export const lineName = (line: keyof Statement): string =>
  line === 'units' ? 'Crews and shifts' : capitalize(line.replaceAll('_', ' '));

const nominalSums = new WeakMap<SolvedLp, Float64Array>();

/** The money of each period and line, a period after another. */
function sumsOf(solved: SolvedLp): Float64Array {
  if (!nominalSums.has(solved))
    nominalSums.set(solved, addUp(solved.lp.charges, solved.values, solved.lp.data.periods.length));
  return nominalSums.get(solved)!;
}

function addUp({ variable, period, line, amount }: Charges, values: Float64Array, periods: number): Float64Array {
  const lines = LINES.length;
  const sums = new Float64Array(lines * periods);
  for (let n = 0; n < amount.length; n++) {
    const level = values[variable[n]!]!;
    if (level !== 0) sums[period[n]! * lines + line[n]!]! += amount[n]! * level;
  }
  return sums;
}

/** The statement of each period. */
export function periodStatements(solved: SolvedLp, discounted: boolean): Statement[] {
  const sums = sumsOf(solved);
  return discountFactors(solved.lp.data).map((factor, t) =>
    statementFrom((line) => sums[t * LINES.length + LINES.indexOf(line)]! * (discounted ? factor : 1)),
  );
}

export const totalOf = (statements: readonly Statement[]): Statement =>
  statementFrom((line) => sumBy(statements, (each) => each[line]));

/** The statement of each period, in expectation when the solution is stochastic. */
export function expectedStatements(solution: Solution, discounted: boolean): Statement[] {
  const cases = solution.cases.map(({ weight, solved }) => ({ weight, periods: periodStatements(solved, discounted) }));
  return solution.data.periods.map((_, t) =>
    statementFrom((line) => sumBy(cases, ({ weight, periods }) => weight * periods[t]![line])),
  );
}

/** The paper's six lines, and the others where the model has them. */
export function linesOf(lp: Lp): StatementLine[] {
  const used = chargedLines(lp.charges);
  return LINES.filter((line, n) => n < PAPER_LINES || used.includes(line));
}

/** A model that earns nothing has a total cost, not a profit. */
export const hasRevenue = (lp: Lp): boolean => chargedLines(lp.charges).some(isIncome);
