import { groupBy } from '../../model/data/group-by.js';
import type { Cell, Data, Value } from '../../model/data/data.js';
import { effectiveValue } from '../../model/data/series.js';
import { addRow, setCells } from '../../model/edits/set-cells.js';
import type { Generated, VariableOrConstraint } from '../formulation/lp.js';
import type { Side } from '../solution/solved-lp.js';
import { refuseWiderMatch } from '../../model/scenarios/apply-changes.js';
import type { Mend } from './diagnosis.js';

/** The data with a diagnosis's mend made. A change for one scenario becomes that scenario's last change. */
export function applyMend(data: Data, mend: readonly Omit<Mend, 'from'>[]): Data {
  for (const each of mend) if (each.scenario !== undefined) refuseWiderMatch(data, each);
  return mend.reduce(
    (next, { table, key, column, to, scenario }) =>
      scenario === undefined
        ? setCells(next, table, { ...key, [column]: to })
        : addRow(next, 'scenario_changes', { scenario, table, column, ...key, operation: 'set', value: to }),
    data,
  );
}

/** The changes that move an item's limit out to `to`: in a stochastic problem, one for each scenario that needs it. */
export function mendsOf(
  { data, parts }: Generated,
  { item, cell, side }: { readonly item: VariableOrConstraint; readonly cell: Cell; readonly side: Side },
  to: Value,
): Mend[] {
  if (!parts) return [{ ...cell, from: effectiveValue(data, cell)!, to }];
  return parts.flatMap(({ scenario, lp }) => {
    const from = effectiveValue(lp.data, cell) ?? false;
    const tighter = typeof to !== 'number' ? from !== to : side === 'upper' ? +from < to : +from > to;
    return tighter && (item.scenario ?? scenario) === scenario ? [{ ...cell, from, to, scenario }] : [];
  });
}

export const cellId = ({ table, key, column, scenario }: Cell & { readonly scenario?: string }): string =>
  JSON.stringify([table, key, column, scenario]);

/** One change for each cell. Two blends of one product share its limits, and the larger change serves both. */
export function furthest(mend: readonly Mend[]): Mend[] {
  const sizeOf = ({ from, to }: Mend): number => Math.abs(Number(to) - Number(from));
  return [...groupBy(mend, cellId).values()].map((own) => own.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a)));
}
