import { isTimed, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { makeData, rowsOf, withCells, type Cells, type Data, type Row } from '../../model/data/data.js';
import { identifier, joinKey } from '../../model/data/keys.js';
import { placesOf } from '../../model/data/places.js';
import { laneId } from '../../model/data/reach.js';
import { seriesOf } from '../../model/data/series.js';
import type { Solution } from '../../engine/solution/solution.js';
import { closingPosition, tidyQuantity, type Position, type Stock } from './closing-position.js';
import { settleHorizon, type Horizon, type HorizonOptions } from './horizon.js';
import { rollChanges, type Note } from './roll-changes.js';

export interface RollDataOptions extends HorizonOptions {
  /** The plan's own data, when the solution is a scenario's. The scenario then gives only the closing position. */
  readonly base?: Data;
  /** Hears what became of scenario changes and factors. */
  readonly note?: Note;
}

/** The data of the next plan, which starts where the first period of this one ends. */
export function rollData(solution: Solution, options: RollDataOptions = {}): Data {
  const { base: data = solution.data, note = () => {} } = options;
  const horizon = settleHorizon(data, options);
  const position = closingPosition(solution);
  const tables: Record<TableName, readonly Cells[]> = { ...data };
  for (const table of TABLE_NAMES.filter(isTimed)) tables[table] = shiftRows(rowsOf(data, table), horizon);

  const lanes = new Set(tables.lanes.map((row) => laneId(row as never)));
  tables.lane_materials = tables.lane_materials.filter((row) => lanes.has(laneId(row as never)));
  tables.capacity_tiers = inTierOrder(data, tables.capacity_tiers);
  tables.periods = nextPeriods(data, horizon);
  // A closed site is left out of the plan, so its stock has not moved.
  const { isClosed } = placesOf(data);
  tables.opening_stock = [
    ...position.stock.map((stock) => asRow(data, stock)),
    ...seriesOf(data, 'opening_stock').all.flatMap(({ key, base }) => (isClosed(key) ? base! : [])),
  ];
  tables.scheduled_receipts = nextReceipts(data, horizon, position);
  return rollChanges(data, makeData({ ...tables, scenario_changes: [], factors: [] }), horizon, note);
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
  const added = periods.filter((row) => row.period === like).map((row) => ({ ...row, period: add }));
  return [...periods.slice(1), ...added].map((row, t) => withCells(row, { commit: periods[t]!.commit }));
}

const asRow = (data: Data, goods: Stock): Cells => ({ ...goods, site: data.sites.length > 0 ? goods.site : undefined });

/** A receipt in one period is one delivery, so the new period copies none. */
function nextReceipts(data: Data, { dropped }: Horizon, { inTransit }: Position): Cells[] {
  const identify = identifier(data, 'scheduled_receipts');
  const kept = data.scheduled_receipts.filter((row) => row.period !== dropped);
  const rows = new Map<string, Cells>(kept.map((row) => [identify(row), row]));
  for (const receipt of inTransit) {
    const row = asRow(data, receipt);
    const t = data.periods.findIndex(({ period }) => period === receipt.period);
    const due = seriesOf(data, 'scheduled_receipts').find(row)?.at[t]?.quantity ?? 0;
    rows.set(identify(row), { ...row, quantity: tidyQuantity(due + receipt.quantity) });
  }
  return [...rows.values()];
}
