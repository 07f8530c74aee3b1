import { settingsOf } from '../data/settings.js';
import { fixed } from '../text/format.js';
import type { Solution } from './solution.js';
import { hasRevenue } from './statement.js';

/** The one figure of a plan, in the planner's words. */
export interface Headline {
  /** Such as "Discounted profit" or "Total cost". */
  readonly label: string;
  readonly amount: number;
}

export function headlineOf({ lp, data, profit }: Solution): Headline {
  const { interestRate, optimize } = settingsOf(data);
  const earns = hasRevenue(lp);
  const words = [lp.parts && 'expected', interestRate !== 0 && optimize, earns ? 'profit' : 'total cost']
    .filter(Boolean)
    .join(' ');
  return { label: words[0]!.toUpperCase() + words.slice(1), amount: earns ? profit : -profit };
}

/** Cents matter only in small sums. */
export const formatMoney = (amount: number): string =>
  fixed(amount, Math.abs(amount) >= 100_000 || Math.abs(amount - Math.round(amount)) < 0.005 ? 0 : 2);
