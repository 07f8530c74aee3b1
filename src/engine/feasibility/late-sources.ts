import { rowsOf, withCells, withRows, type Cell, type Data, type Key } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { ALL_LAGS, isUsed, lagCell, lagOf, lagsBy } from '../../model/data/lags.js';
import { listOf, plural } from '../../model/format.js';
import { Relaxation } from './relaxation.js';

/** A lag on the way to a place. */
export interface LateSource {
  readonly cell: Cell;
  readonly periods: number;
}

const instant = new WeakMap<Data, Relaxation>();

/** The model as it would be if everything arrived at once. Undefined when it has no lags. */
export function withoutLags(data: Data): Relaxation | undefined {
  const used = ALL_LAGS.filter((lag) => isUsed(data, lag));
  if (used.length > 0 && !instant.has(data)) {
    const cleared = used.reduce(
      (next, { table, column }) =>
        withRows(
          next,
          table,
          rowsOf(next, table).map((row) => withCells(row, { [column]: undefined })),
        ),
      data,
    );
    instant.set(data, new Relaxation(cleared));
  }
  return instant.get(data);
}

/** The lags on every way by which a material could get to a site in period `t`, nearest first. */
export function lateSources(data: Data, place: Key, t: number): LateSource[] {
  const model = withoutLags(data);
  const start = model?.lp.find('balance', place)?.at[t];
  if (!model || start === undefined) return [];
  const found = new Map<unknown, LateSource>();
  const balances = new Set([start]);
  for (const i of balances) {
    for (const [j, a] of model.row(i)) {
      if (a > 0 || model.upper[j] === 0) continue;
      for (const [from, taken] of model.ends[j]!) if (taken > 0) balances.add(from);
      const { subject, period } = model.lp.variables[j]!;
      const lag = lagOf(subject.kind);
      const periods = lag && lagsBy(data, lag, subject.key)[period];
      if (!periods) continue;
      const cell = lagCell(data, lag, subject.key, period);
      const id = cell.table + subjectOf(cell);
      if (!found.has(id)) found.set(id, { cell, periods });
    }
  }
  return [...found.values()];
}

const subjectOf = ({ key }: Cell): string => describeKey({ ...key, period: undefined });

/** "lanes.lag is 2 periods for Port / Shop". */
export const lagsText = (sources: readonly LateSource[]): string =>
  listOf(
    sources.map(
      ({ cell, periods }) => `${cell.table}.${cell.column} is ${plural(periods, 'period')} for ${subjectOf(cell)}`,
    ),
    4,
  );

export const LATE_REMEDY = 'Shorten the lag, or enter what is already on its way in scheduled_receipts.';
