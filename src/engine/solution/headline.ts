import type { Data } from '../../model/data/data.js';
import { settingsOf, type Goal } from '../../model/data/settings.js';
import { capitalize, fixed } from '../../model/format.js';
import type { Solution } from './solution.js';
import { hasRevenue } from './statement.js';

/** The one figure of a plan, in the planner's words. */
export interface Headline {
  /** Such as "Discounted profit" or "Total cost". */
  readonly label: string;
  readonly amount: number;
}

export function headlineLabel(data: Data, earns: boolean, stochastic = false): string {
  const { interestRate, optimize } = settingsOf(data);
  const words = [stochastic && 'expected', interestRate !== 0 && optimize, earns ? 'profit' : 'total cost'];
  return capitalize(words.filter(Boolean).join(' '));
}

export function headlineOf(solution: Solution): Headline {
  const { lp, data, profit } = solution;
  const earns = hasRevenue(lp);
  return { label: headlineLabel(data, earns, lp.parts !== undefined), amount: earns ? profit : -profit };
}

/** Cents matter only in small sums. */
export const formatMoney = (amount: number): string =>
  fixed(amount, Math.abs(amount) >= 100_000 || Math.abs(amount - Math.round(amount)) < 0.005 ? 0 : 2);

export const formatGoal = ({ name, value }: { readonly name: Goal; readonly value: number }): string =>
  formatMoney(value) + (name === 'utilization' ? '%' : '');
