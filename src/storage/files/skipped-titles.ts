import { columnsOf, keysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import { declaredNames, foldName } from '../../model/data/names.js';
import { plural } from '../../model/format.js';
import { fileFinding, textOf, type Place } from './grid.js';
import type { Header } from './header.js';

/** Says which lines above a header were skipped, once for a title that many tables share. */
export function skippedTitles(
  data: Data,
  tables: Iterable<{ table: TableName; file: string; header: Header }>,
): Finding[] {
  const findings: Finding[] = [];
  const titles = new Map<string, Place[]>();
  for (const { table, file, header } of tables) {
    const key = keysOf(table)[0]!;
    const column = columnsOf(table)[key]!;
    if (header.above.length === 0) continue;
    const subjects = new Set(column.type === 'reference' ? declaredNames(data, column.to).map(foldName) : []);
    for (const { line, cells } of header.above) {
      const texts = [...new Set(cells.filter(Boolean).map(textOf))];
      const title = texts.join(' ').slice(0, 80);
      const place = { table, file, line };
      // Sorting a sheet together with its header leaves rows above it.
      if (texts.length > 1 && subjects.has(foldName(textOf(cells[header.columns.get(key) ?? -1]))))
        findings.push(
          fileFinding('error', place, {
            message: 'This row stands above the header.',
            remedy: 'Move the header to the top.',
          }),
        );
      else titles.set(title, [...(titles.get(title) ?? []), place]);
    }
  }
  for (const [title, [place, ...others]] of titles) {
    const elsewhere = others.length > 0 ? `, here and in ${plural(others.length, 'other place')}` : '';
    const message = `"${title}" stands above the header, and was skipped as a title${elsewhere}.`;
    findings.push(fileFinding('warning', place!, { message, remedy: 'If it is a row, move it below the header.' }));
  }
  return findings;
}
