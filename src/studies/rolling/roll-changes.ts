import { subjectKeysOf } from '../../model/catalogue/catalogue.js';
import { checkFactors, checkScenario } from '../../model/checks/check-scenarios.js';
import { withRows, type Data, type Row } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import { changeOf } from '../../model/scenarios/apply-changes.js';
import { listOf, plural } from '../../model/format.js';
import { holdsEvents, type Horizon } from './horizon.js';

export type Note = (text: string) => void;

const OWNERS = { scenario_changes: ['scenario', 'change'], factors: ['factor', 'row'] } as const;

/** What a plan opens with is now the result of the dropped period, and what a scenario did to it is in the past. */
const isOpening = ({ table, column }: Row): boolean =>
  table === 'opening_stock' || table === 'expiring_stock' || column === 'opening_units';

/** Gives `next` the scenario changes and factors of `old` that still have something to change. */
export function rollChanges(old: Data, next: Data, horizon: Horizon, note: Note): Data {
  const { dropped, add, like } = horizon;
  let data = next;
  for (const table of ['scenario_changes', 'factors'] as const) {
    const [owner, noun] = OWNERS[table];
    const tell = (rows: readonly Row[], fate: string): void => {
      for (const [name, own] of groupBy(rows, (row) => row[owner])) {
        const cells = [...new Set(own.map((row) => `${row.table}.${row.column}`))];
        note(`The ${owner} ${name}: ${plural(own.length, noun)} ${fate} (${listOf(cells)}).`);
      }
    };
    const rows: readonly Row[] = old[table];
    const isPast = (row: Row): boolean =>
      row.period === dropped ||
      (table === 'scenario_changes' && isOpening(row)) ||
      (hasSubject(old, row) && !hasSubject(next, row));
    const isCopied = (row: Row): boolean =>
      like !== undefined && row.period === like && !holdsEvents(changeOf(row).table);
    const moved = rows
      .flatMap((row) => [
        ...(isPast(row) ? [] : [{ from: row, period: row.period }]),
        ...(isCopied(row) ? [{ from: row, period: add }] : []),
      ])
      .map(({ from, period }, n) => ({ from, row: { ...from, ...(period !== undefined && { period }), id: n + 1 } }));

    const rowsIn = (list: typeof moved): Row[] => list.map(({ row }) => row);
    const [before, now] = [unmatched(old, table), unmatched(withRows(data, table, rowsIn(moved)), table)];
    const kept = moved.filter(({ from, row }) => !now.has(row.id) || before.has(from.id));
    data = withRows(data, table, rowsIn(kept));

    const isNew = ({ row }: { row: Row }): boolean => add !== undefined && row.period === add;
    const stayed = new Set(kept.filter((each) => !isNew(each)).map(({ from }) => from));
    tell(
      rows.filter((row) => !stayed.has(row)),
      `left behind with ${dropped}`,
    );
    tell(rowsIn(kept.filter(isNew)), `copied from ${like} to the new ${add}`);
  }
  return data;
}

/** Whether any row has the things that a change names. Without one, a `set` would add a row of its own. */
function hasSubject(data: Data, row: Row): boolean {
  const { table, key } = changeOf(row);
  const named = subjectKeysOf(table).filter((name) => key[name] !== undefined);
  return seriesOf(data, table).all.some((series) => named.every((name) => series.key[name] === key[name]));
}

/** The ids of the rows that select no cell. */
function unmatched(data: Data, table: keyof typeof OWNERS): Set<number | undefined> {
  const findings =
    table === 'factors' ? checkFactors(data) : data.scenarios.flatMap((row) => checkScenario(data, row.scenario!));
  return new Set(findings.filter((each) => each.table === table && each.column === 'table').map((each) => each.row));
}
