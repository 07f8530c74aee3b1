import { CATALOGUE } from '../../model/catalogue/catalogue.js';
import { groupBy } from '../../model/data/group-by.js';
import { describePlace } from '../../model/checks/finding.js';
import type { Change } from '../../storage/files/diff-data.js';
import { formatCell, listOf, plural } from '../../model/format.js';

export function changeText({ table, key, kind, column, from, to }: Change): string {
  const place = describePlace({ table, key, column: column ?? null });
  return kind === 'changed'
    ? `~ ${place}: ${formatCell(from) || 'blank'} → ${formatCell(to) || 'blank'}`
    : `${kind === 'added' ? '+' : '-'} ${place}`;
}

/** "3 rows added and 1 cell changed". */
export function countChanges(changes: readonly Change[]): string {
  const counts = (['added', 'changed', 'removed'] as const).flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length;
    return count > 0 ? `${plural(count, kind === 'changed' ? 'cell' : 'row')} ${kind}` : [];
  });
  return listOf(counts) || 'nothing differs';
}

/** Each change, or a count for each table where there are more than `most`. */
export function changeLines(changes: readonly Change[], most: number): string[] {
  if (changes.length <= most) return changes.map(changeText);
  return [...groupBy(changes, ({ table }) => table)].flatMap(([table, own]) => [
    `${CATALOGUE[table].title}: ${countChanges(own)}`,
    ...own.slice(0, 3).map((change) => `  ${changeText(change)}`),
  ]);
}
