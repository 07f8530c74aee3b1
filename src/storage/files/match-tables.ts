import { TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { foldWord, likely, nearest } from '../../model/data/names.js';
import { fileFinding, type Grid } from './grid.js';
import { hasHeaderOf } from './header.js';
import { isRemark, tableNamed } from './known-names.js';
import type { Source } from './read-source.js';

/** Which grid holds which table. */
export function matchTables({ grids, single }: Source, findings: Finding[]): Map<TableName, Grid> {
  const matched = new Map<TableName, Grid>();
  const unknown: Grid[] = [];
  const report = (severity: Finding['severity'], grid: Grid, message: string, remedy: string): void => {
    const place = { table: tableNamed(grid.name) ?? grid.name, file: grid.file, line: grid.lines[0]?.line ?? 1 };
    findings.push(fileFinding(severity, place, { message, remedy }));
  };
  for (const grid of grids) {
    const table = tableNamed(grid.name);
    if (isRemark(grid.name)) report('warning', grid, 'This was skipped, as its name begins with #.', '');
    else if (!table) unknown.push(grid);
    else if (matched.has(table))
      report('error', grid, `${matched.get(table)!.file} also holds ${table}.`, 'Keep one of the two.');
    else if (grid.lines.length > 0) matched.set(table, grid);
    else report(single ? 'error' : 'warning', grid, 'This is empty, without even a header.', 'Fill it, or remove it.');
  }
  for (const grid of unknown) {
    if (grid.lines.length === 0) continue;
    const fitting = TABLE_NAMES.filter((table) => hasHeaderOf(table, grid));
    const word = foldWord(grid.name);
    const guess = (nearest(word, fitting) ?? likely(word, TABLE_NAMES)) as TableName | undefined;
    const otherwise = single
      ? `Name its table with --table, as in --table ${guess ?? 'materials'}.`
      : 'To have it skipped, begin its name with #.';
    report('error', grid, `There is no table "${grid.name}".`, (guess ? `Did you mean "${guess}"? ` : '') + otherwise);
    // The import fails anyway. Reading on finds its other errors, and spares those that its absence would cause.
    if (!single && guess && fitting.length > 0 && !matched.has(guess)) matched.set(guess, grid);
  }
  return matched;
}
