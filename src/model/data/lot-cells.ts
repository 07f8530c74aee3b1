import type { TableName } from '../catalogue/catalogue.js';
import { rowsOf, type Data } from './data.js';

/** The cells that bring whole numbers into a plan, beside the choice of places. */
const LOT_CELLS: Partial<Record<TableName, readonly string[]>> = {
  activity_periods: ['setup_cost', 'setup_time', 'min_lot', 'batch'],
  material_periods: ['buy_fixed_cost', 'buy_min_lot', 'buy_batch'],
  offers: ['fixed_cost', 'min_lot', 'batch'],
  lanes: ['fixed_cost', 'min_lot', 'load_cost'],
  orders: ['whole'],
  price_breaks: ['quantity'],
  capacity_units: ['size'],
};

/** Whether some view of a model may have lots, told without generating it. */
export const mayHaveLots = (data: Data): boolean =>
  data.rule_terms.some(({ measure }) => measure === 'setups' || measure === 'lanes_used') ||
  Object.entries(LOT_CELLS).some(
    ([table, columns]) =>
      rowsOf(data, table as TableName).some((row) => columns.some((column) => row[column])) ||
      data.scenario_changes.some((change) => change.table === table && columns.includes(change.column!)),
  );
