import { CATALOGUE, columnsOf, keysOf, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Finding } from '../../model/checks/finding.js';
import { rowsOf, type Data, type Row } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import type { Complaint } from '../../model/data/value-problem.js';
import { formatCell, listOf } from '../../model/format.js';
import type { Entry } from './cell-reader.js';
import { foldedKey } from './combine-rows.js';

interface Lines {
  readonly table: TableName;
  readonly entries: readonly Entry[];
}

/** Amounts of which two lines can each give a part, unlike prices and rates. */
export const addsUp = (column: string): boolean => /^(quantity|demand|capacity|.*_(min|max))$/.test(column);

/** Rewords the findings on rows with the same keys, to name all their lines and a remedy that loses nothing. */
export function repeatExplainer(data: Data, tables: readonly Lines[]): (finding: Finding) => Finding {
  const known = new Map<string, Map<number | undefined, Complaint>>();
  return (each) => {
    const read = tables.find(({ table }) => table === each.table);
    if (!read || !each.message.startsWith('Another row has the same keys')) return each;
    if (!known.has(read.table)) known.set(read.table, complaints(data, read));
    return { ...each, ...known.get(read.table)!.get(each.row) };
  };
}

function complaints(data: Data, { table, entries }: Lines): Map<number | undefined, Complaint> {
  const found = new Map<number | undefined, Complaint>();
  if (CATALOGUE[table].repeats) return found;
  const entryOf = new Map(entries.map((entry) => [entry.id, entry]));
  for (const rows of groupBy(rowsOf(data, table), foldedKey(data, table)).values()) {
    const sources = rows.flatMap((row) => entryOf.get(row.id) ?? []);
    if (sources.length < 2) continue;
    const complaint = complain(table, sources);
    for (const { id } of rows) found.set(id, complaint);
  }
  return found;
}

function complain(table: TableName, entries: readonly Entry[]): Complaint {
  const lines = `Lines ${listOf(entries.map(({ line }) => String(line)))}`;
  const keys = listOf(keysOf(table).filter((key) => entries[0]!.cells[key] !== undefined));
  if (entries.some(({ starred }) => starred))
    return {
      message: `${lines} both reach this row through a *, and neither is the more exact.`,
      remedy: 'Add a line that names it.',
    };
  const message = `${lines} have the same ${keys || 'keys'}.`;
  const sums: string[] = [];
  const conflicts: string[] = [];
  for (const name of valuesOf(table)) {
    const column = columnsOf(table)[name]!;
    const given = entries.flatMap(({ cells }) => (cells as Row)[name] ?? []);
    const blank = column.type === 'number' && column.default === 1 ? 1 : 0;
    if (column.type === 'number' && addsUp(name) && (given.length > 1 || blank !== 0)) {
      const sum = sumBy(entries, ({ cells }) => (cells[name] as number | undefined) ?? blank);
      sums.push(`${name} ${formatCell(Number(sum.toPrecision(15)))}`);
    } else if (new Set(given).size > 1) conflicts.push(`${name} (${listOf(given.map((each) => formatCell(each)))})`);
  }
  const choice = conflicts.length > 0 ? ` They differ in ${listOf(conflicts)}: choose which holds.` : '';
  return {
    message,
    remedy:
      sums.length > 0
        ? `If each counts, make them one line with their sum, ${listOf(sums)}. Otherwise remove or correct the wrong one.${choice}`
        : `Make them one line, or correct the keys of one.${choice}`,
  };
}
