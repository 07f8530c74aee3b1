import type { Field, ReportValue } from '../reports/report.js';

/** At a limit, or past one. */
export type Mark = 'full' | 'over';

/** The mark for one of `limitMark`'s words. */
export function markOf(word: ReportValue | undefined): Mark | undefined {
  if (word === 'exceeded' || word === 'below minimum') return 'over';
  return word === 'full' ? 'full' : undefined;
}

/** Whether a field holds such words, and not a name that happens to be one. */
export const holdsMarks = ({ name, type }: Field): boolean => type === 'text' && /(^|_)limit$/.test(name);
