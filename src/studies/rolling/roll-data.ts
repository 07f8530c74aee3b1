import { isTimed, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { makeData, rowsOf, withCells, type Cells, type Data, type Row } from '../../model/data/data.js';
import { joinKey } from '../../model/data/keys.js';
import { laneId } from '../../model/data/reach.js';
import { seriesOf } from '../../model/data/series.js';
import type { Solution } from '../../engine/solution/solution.js';
import { nextStart } from '../period-starts.js';
import { closingPosition, type Position } from './closing-position.js';
import { holdsEvents, settleHorizon, type Horizon, type HorizonOptions } from './horizon.js';
import { rollChanges, type Note } from './roll-changes.js';
import { nextExpiring, nextReceipts, nextStock } from './roll-goods.js';
import { fallDue } from './roll-promises.js';
import { rollRules } from './roll-rules.js';

export interface RollDataOptions extends HorizonOptions {
  /** The plan's own data, when the solution is a scenario's. The scenario then gives only the closing position. */
  readonly base?: Data;
  /** Hears what became of ages, rules, scenario changes and factors. */
  readonly note?: Note;
}

/** The data of the next plan, which starts where the first period of this one ends. */
export function rollData(solution: Solution, options: RollDataOptions = {}): Data {
  const { base: data = solution.data, note = () => {} } = options;
  const horizon = settleHorizon(data, options);
  const position = closingPosition(solution);
  const tables: Record<TableName, readonly Cells[]> = { ...data };
  for (const table of TABLE_NAMES.filter(isTimed))
    tables[table] = shiftRows(rowsOf(data, table), holdsEvents(table) ? { dropped: horizon.dropped } : horizon);

  const lanes = new Set(tables.lanes.map((row) => laneId(row as never)));
  tables.lane_materials = tables.lane_materials.filter((row) => lanes.has(laneId(row as never)));
  tables.capacity_tiers = inTierOrder(data, tables.capacity_tiers);
  tables.periods = nextPeriods(data, horizon);
  tables.facilities = withOpeningUnits(data, position);
  tables.opening_stock = nextStock(data, position);
  tables.expiring_stock = nextExpiring(
    data,
    tables.periods.map((row) => row.period as string),
    position,
    note,
  );
  tables.scheduled_receipts = nextReceipts(data, horizon, position);
  const next = makeData({
    ...tables,
    ...fallDue(data, solution.data, tables, position, horizon),
    ...rollRules(solution, data, tables, horizon, note),
    scenario_changes: [],
    factors: [],
  });
  return rollChanges(data, next, horizon, note);
}

/** Drops the first period's rows, and follows each row of the copied period with one for the new period. */
function shiftRows(rows: readonly Row[], { dropped, add, like }: Horizon): Row[] {
  return rows.flatMap((row) => [
    ...(row.period === dropped ? [] : [row]),
    ...(like !== undefined && row.period === like ? [{ ...row, period: add }] : []),
  ]);
}

/** The first row of each tier sets the order of tiers, and it may have been the dropped period's. */
function inTierOrder(data: Data, rows: readonly Cells[]): Cells[] {
  const id = (cells: Cells): string => joinKey(cells, ['facility', 'tier']);
  const order = new Map(seriesOf(data, 'capacity_tiers').all.map(({ key }, n) => [id(key), n]));
  return rows.toSorted((a, b) => order.get(id(a))! - order.get(id(b))!);
}

/** `commit` marks how far ahead decisions are firm, so it stays with the place in the horizon. */
function nextPeriods({ periods }: Data, { add, like }: Horizon): Cells[] {
  const added = periods
    .filter((row) => row.period === like)
    .map((row) => ({ ...row, period: add, start: nextStart(periods) }));
  return [...periods.slice(1), ...added].map((row, t) => withCells(row, { commit: periods[t]!.commit }));
}

/** A mean of scenarios can have half a crew. */
function withOpeningUnits({ facilities }: Data, { units }: Position): Cells[] {
  const counts = new Map<unknown, number>(units.map(({ facility, quantity }) => [facility, quantity]));
  return facilities.map((row) => {
    const count = counts.get(row.facility);
    return count === undefined ? row : { ...row, opening_units: row.fractional ? count : Math.round(count) };
  });
}
