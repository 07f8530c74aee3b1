import type { Field, ReportRow, ReportValue } from '../../reports/report.js';

/** At a limit, or past one. */
export type Mark = 'full' | 'over';

/** The mark for one of `limitMark`'s words. */
export function markOf(word: ReportValue | undefined): Mark | undefined {
  if (word === 'exceeded' || word === 'below minimum') return 'over';
  return word === 'full' ? 'full' : undefined;
}

/** Whether a field holds such words, and not a name that happens to be one. */
export const holdsMarks = ({ name, type }: Field): boolean => type === 'text' && /(^|_)limit$/.test(name);

/** Reads the mark of a report's row. */
export function markOfRow(fields: readonly Field[]): (row: ReportRow) => Mark | undefined {
  const names = fields.filter(holdsMarks).map(({ name }) => name);
  return (row) => worstMark(names.map((name) => markOf(row[name])));
}

export const worstMark = (marks: readonly (Mark | undefined)[]): Mark | undefined =>
  marks.includes('over') ? 'over' : marks.find(Boolean);

/** At most `most` of the items, in their order. Those past a limit are the last to be cut, then those at one. */
export function keepMarked<T>(items: readonly T[], most: number, markFor: (item: T) => Mark | undefined): T[] {
  return items
    .map((item, at) => ({ item, at, rank: ['over', 'full', undefined].indexOf(markFor(item)) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, most)
    .sort((a, b) => a.at - b.at)
    .map(({ item }) => item);
}
