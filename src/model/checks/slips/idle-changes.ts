import { columnFor } from '../../catalogue/catalogue.js';
import type { Data } from '../../data/data.js';
import { groupBy } from '../../data/group-by.js';
import { applyChange, changeOf, selectCells } from '../../scenarios/apply-changes.js';
import type { Warn } from './warn.js';

/** A scenario that scales only blank cells would compare as costing nothing. */
export function idleChanges(data: Data, warn: Warn): void {
  for (const rows of groupBy(data.scenario_changes, (row) => row.scenario).values()) {
    let seen = data;
    for (const row of rows) {
      const change = changeOf(row);
      const next = applyChange(seen, change);
      const numeric = columnFor(change.table, change.column, row).type === 'number';
      if (next && numeric && change.operation !== 'set' && selectCells(seen, change).length === 0)
        warn(
          'scenario_changes',
          row,
          'operation',
          `No ${change.column} is filled there, so there is nothing to ${change.operation} and the change does nothing.`,
          'Use the operation set, or fill those cells.',
        );
      seen = next ?? seen;
    }
  }
}
