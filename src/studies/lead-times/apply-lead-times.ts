import { rowsOf, withCells, withRows, nextId, type Data, type Key, type Row } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { describeKey, joinKey } from '../../model/data/keys.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { formatNumber, listOf, plural } from '../../model/format.js';
import { STAGES, type ShipmentHistory, type Stage } from './history.js';
import { meanDays, pastRoutes, routeName, type PastRoute } from './routes.js';

/** A cell that was given its measured days. It goes by its row's id, which outlasts a rename. */
export interface AppliedCell {
  readonly table: 'lanes' | 'terminals';
  readonly row: number;
  readonly column: string;
  readonly from: number | undefined;
  readonly to: number;
  /** Its row was made for it. */
  readonly added: boolean;
}

export interface AppliedLeadTimes {
  readonly data: Data;
  readonly cells: readonly AppliedCell[];
  readonly notes: readonly string[];
}

interface Home extends Pick<AppliedCell, 'table' | 'column'> {
  readonly keyOf: (lane: Key) => Key;
}

/** Where the model keeps each stage. */
const HOMES: Readonly<Record<Stage, Home>> = {
  dwell: { table: 'terminals', column: 'dwell_days', keyOf: ({ from_site, mode }) => ({ site: from_site, mode }) },
  transit: { table: 'lanes', column: 'transit_days', keyOf: (lane) => lane },
  destination: { table: 'terminals', column: 'storage_days', keyOf: ({ to_site, mode }) => ({ site: to_site, mode }) },
};
const FEW = 5;

/** The model with the mean days of the history, to two decimals. Lanes that share a terminal are pooled for it. */
export function applyLeadTimes(data: Data, history: ShipmentHistory): AppliedLeadTimes {
  const all = pastRoutes(data, history);
  const routes = all.filter(({ lanes }) => lanes.length === 1);
  const rows = { lanes: byId(data.lanes), terminals: byId(data.terminals) };
  const made = new Map<string, Row>();
  const firstId = nextId(data.terminals);
  const cells: AppliedCell[] = [];
  const [thin, overridden] = [new Set<string>(), new Set<string>()];
  for (const stage of STAGES) {
    const { table, column, keyOf } = HOMES[stage];
    for (const [id, sharing] of groupBy(routes, ({ lanes }) =>
      joinKey(keyOf(lanes[0]!), ['site', 'from_site', 'to_site', 'mode']),
    )) {
      const days = sharing.flatMap(({ shipments }) => shipments.flatMap((each) => each[stage] ?? []));
      if (days.length === 0) continue;
      const key = keyOf(sharing[0]!.lanes[0]!);
      const to = Math.round((100 * sumBy(days, (each) => each)) / days.length) / 100;
      const { base, own = [] } = seriesOf(data, table).find(key) ?? {};
      const periods = own.filter((row) => row !== undefined);
      if (!base && table === 'terminals' && !made.has(id) && to > 0)
        made.set(id, withCells({ id: firstId + made.size }, key));
      // A row for every period would open a lane in the periods that lack it.
      const targets = base ? [base] : table === 'lanes' ? periods : made.has(id) ? [made.get(id)!] : [];
      if (periods.some((row) => row[column] !== undefined && !targets.includes(row))) overridden.add(describeKey(key));
      for (const row of targets.filter((each) => (each[column] ?? 0) !== to)) {
        rows[table].set(row.id, { ...(rows[table].get(row.id) ?? row), [column]: to });
        cells.push({
          table,
          row: row.id,
          column,
          from: row[column] as number | undefined,
          to,
          added: row === made.get(id),
        });
        if (days.length < FEW) thin.add(describeKey(key));
      }
    }
  }
  const next = (['lanes', 'terminals'] as const)
    .filter((table) => cells.some((cell) => cell.table === table))
    .reduce((so, table) => withRows(so, table, [...rows[table].values()]), data);
  const skipped = all.filter(({ lanes }) => lanes.length !== 1).map(({ key }) => routeName(key));
  const notes = [
    skipped.length > 0
      ? `Nothing was written for ${listOf(skipped)}: the model has no lane there, or one for each of several modes.`
      : [],
    thin.size > 0 ? `Fewer than ${FEW} shipments stand behind the days of ${listOf([...thin])}.` : [],
    overridden.size > 0 ? `Periods that have their own days keep them, in ${listOf([...overridden])}.` : [],
    ...sideEffects(next, routes, history),
  ].flat();
  return { data: next, cells, notes };
}

const byId = (rows: readonly Row[]): Map<number, Row> => new Map(rows.map((row) => [row.id, row]));

/** What measured days leave for the planner to decide. */
function sideEffects(data: Data, routes: readonly PastRoute[], { span }: ShipmentHistory): string[] {
  const lanes = routes.map((route) => route.lanes[0]!);
  const dock = lanes.reduce(
    (most, lane) =>
      Math.max(
        most,
        meanDays(data, lane, (days) => days.dock),
      ),
    0,
  );
  const period = sumBy(data.periods, (row) => numberReader('periods')(row, 'days')) / data.periods.length;
  const late = lanes.filter((lane) => {
    const lags = seriesOf(data, 'lanes')
      .find(lane)!
      .at.flatMap((row) => (row ? (row.lag ?? 0) : []));
    return !lags.includes(Math.round(meanDays(data, lane, (days) => days.transit) / period));
  });
  const holding = new Set(data.material_periods.flatMap((row) => (row.hold_cost ? row.site : [])));
  const twice = new Set(
    data.terminals.flatMap(({ site, storage_days }) => (storage_days && holding.has(site) ? site! : [])),
  );
  return [
    twice.size > 0 && span.includes('destination')
      ? `The days in store come on top of hold_cost at ${listOf([...twice])}. Where the plan's own stock covers those days, clear storage_days.`
      : [],
    dock >= 0.1
      ? `The model adds up to ${formatNumber(dock)} days for loading and unloading. Where your dates already cover that time, take it off dwell_days.`
      : [],
    late.length > 0 && span.includes('transit')
      ? `The lag, in whole periods, was not changed, and does not fit the days in transit on ${plural(late.length, 'lane')}: ${listOf([...new Set(late.map(routeName))])}.`
      : [],
  ].flat();
}

/** Puts back what the cells held. One that has been changed since is left as it is. */
export function revertLeadTimes(data: Data, cells: readonly AppliedCell[]): Data {
  return [...groupBy(cells, ({ table }) => table)].reduce((next, [table, some]) => {
    const rows = byId(rowsOf(data, table));
    for (const { row: id, column, from, to, added } of some) {
      if (rows.get(id)?.[column] !== to) continue;
      const row = withCells(rows.get(id)!, { [column]: from });
      if (added && Object.keys(row).every((name) => ['id', 'site', 'mode'].includes(name))) rows.delete(id);
      else rows.set(id, row);
    }
    return withRows(next, table, [...rows.values()]);
  }, data);
}
