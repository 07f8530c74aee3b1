import { isTable, keysOf, type TableName } from '../../../model/catalogue/catalogue.js';
import type { Finding } from '../../../model/checks/finding.js';
import { joinKey } from '../../../model/data/keys.js';
import { MAIN_SITE } from '../../../model/data/data.js';
import { columnLetter } from '../../files/grid.js';
import type { KeptTable } from './kept-import.js';

/** Gives a finding the cell of the planner's file that its row came from. A cell that was changed since is the plan's own. */
export function sheetLocator(tableOf: (table: TableName) => KeptTable | undefined): (finding: Finding) => Finding {
  const indexed = new Map<TableName, { kept: KeptTable; indexes: Map<string, number> } | undefined>();
  return (finding) => {
    const { table, key, column, value } = finding;
    if (finding.file !== undefined || !isTable(table)) return finding;
    const keys = keysOf(table);
    if (!indexed.has(table)) {
      const kept = tableOf(table);
      indexed.set(table, kept && { kept, indexes: new Map(kept.rows.map((row, i) => [joinKey(row, keys), i])) });
    }
    const { kept, indexes } = indexed.get(table) ?? {};
    const bare = key.site === MAIN_SITE ? { ...key, site: undefined } : key;
    const index = [key, bare, { ...bare, period: undefined }]
      .map((each) => indexes?.get(joinKey(each, keys)))
      .find((each) => each !== undefined);
    const origin = index === undefined ? undefined : kept!.origins[index];
    const imported = column === null ? undefined : kept?.rows[index ?? -1]?.[column];
    if (!origin || (finding.row !== undefined && value !== null && value !== imported)) return finding;
    const [at, line] = kept!.cells[index!]?.[column ?? ''] ?? origin;
    const source = kept!.columns[at]!;
    const cell = source.turned ? columnLetter(line) + source.at : columnLetter(source.at) + line;
    return { ...finding, file: source.file, line: source.turned ? source.at : line, cell, heading: source.heading };
  };
}

/** The reading of the sheets tells in the planner's words what cannot be got. The general check would tell it again, in those of the tables. */
export function withoutEchoes(findings: readonly Finding[]): Finding[] {
  const told = findings
    .filter(({ cell, table }) => cell !== undefined && !isTable(table))
    .map(({ message }) => message);
  const names = new Set(
    told.flatMap(
      (message) => /^(.*) (?:is a component, but nothing|has demand, but there is no)/.exec(message)?.[1] ?? [],
    ),
  );
  return findings.filter(({ key, message }) => !(names.has(String(key.material)) && message.includes('no source')));
}
