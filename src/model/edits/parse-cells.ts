import { columnFor, columnsOf, type TableName } from '../catalogue/catalogue.js';
import { finding, refuseErrors, type Finding } from '../checks/finding.js';
import type { Cells, Key, Value } from '../data/data.js';
import { foldWord, requireName } from '../data/names.js';
import { parseCell } from '../parsing/parse-cell.js';

/** Reads cells as a user typed them. `row` holds cells that are already known, which can decide another's type. */
export function parseCells(table: TableName, typed: Readonly<Record<string, string>>, row: Cells = {}): Cells {
  const names = Object.keys(columnsOf(table));
  const texts = new Map(
    Object.entries(typed).map(([name, text]) => [
      requireName(`column of ${table} called`, name, names, foldWord),
      text,
    ]),
  );
  const cells: Record<string, Value | undefined> = {};
  const faults: Finding[] = [];
  for (const name of names.filter((each) => texts.has(each))) {
    const parsed = parseCell(columnFor(table, name, { ...row, ...cells }), texts.get(name)!);
    if ('value' in parsed) cells[name] = parsed.value;
    else faults.push(finding('error', table, { ...row, ...cells, [name]: texts.get(name) } as Key, name, parsed));
  }
  refuseErrors(faults, 'Nothing was changed.');
  return cells;
}
