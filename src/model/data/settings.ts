import { formatShare, plural } from '../format.js';
import type { Data } from './data.js';
import { effectiveValue, numberReader } from './series.js';

export type Goal = 'profit' | 'cost' | 'revenue' | 'output' | 'utilization';

export interface Settings {
  readonly title: string;
  readonly currency: string;
  readonly interestRate: number;
  /** The days that the rate is for. Without them it is for one period. */
  readonly interestDays?: number;
  readonly optimize: 'discounted' | 'nominal';
  readonly goal: Goal;
}

export function settingsOf(data: Data): Settings {
  const read = (name: string): unknown => effectiveValue(data, { table: 'settings', key: { name }, column: 'value' });
  return {
    title: (read('title') ?? '') as string,
    currency: (read('currency') ?? '') as string,
    interestRate: read('interest_rate') as number,
    interestDays: read('interest_days') as number | undefined,
    optimize: read('optimize') as Settings['optimize'],
    goal: read('objective') as Goal,
  };
}

/** "1.5% a period", or "8% for 365 days". */
export function interestText(data: Data): string {
  const { interestRate, interestDays } = settingsOf(data);
  return `${formatShare(interestRate)} ${interestDays ? `for ${plural(interestDays, 'day')}` : 'a period'}`;
}

/** What one unit of each period's money is worth at the start. The first period is discounted once. */
export function discountFactors(data: Data): number[] {
  const { interestRate, interestDays } = settingsOf(data);
  const cell = numberReader('periods');
  let days = 0;
  return data.periods.map(
    (row, t) => (1 + interestRate) ** -(interestDays ? (days += cell(row, 'days')) / interestDays : t + 1),
  );
}
