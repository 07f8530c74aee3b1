import { keysOf, type TableName } from '../catalogue/catalogue.js';
import { plural } from '../format.js';
import { rowsOf, type Cell, type Data, type Key } from './data.js';
import { pickKey } from './keys.js';
import { seriesOf } from './series.js';

/** A column of whole periods between the start of a decision and the arrival of its goods. */
export interface Lag {
  readonly table: TableName;
  readonly column: string;
  /** As in "a shipment that starts in May". */
  readonly noun: string;
  /** The column, in each table, that asks for at least so much of it. Those tables have all the keys of `table`. */
  readonly minimums: Readonly<Partial<Record<TableName, string>>>;
}

/**
 * Every lag, by the family of decisions that it delays. Nothing starts that would arrive after the horizon. The
 * generator asks `arrivals`; the warnings, the refusal of a pin and the naming of a late source read this table.
 */
export const LAGS = {
  ship: { table: 'lanes', column: 'lag', noun: 'shipment', minimums: { lanes: 'min', lane_materials: 'min' } },
  activity: { table: 'activity_periods', column: 'lag', noun: 'run', minimums: { activity_periods: 'min' } },
  buy: { table: 'material_periods', column: 'buy_lag', noun: 'purchase', minimums: { material_periods: 'buy_min' } },
  offer: { table: 'offers', column: 'lag', noun: 'purchase', minimums: { offers: 'min' } },
} as const satisfies Record<string, Lag>;

export const ALL_LAGS: readonly Lag[] = Object.values(LAGS);
export const lagOf = (kind: string): Lag | undefined => (LAGS as Readonly<Record<string, Lag>>)[kind];

/** The lag of what starts in each period. */
export function lagsBy(data: Data, { table, column }: Lag, key: Key): number[] {
  const rows: readonly (Readonly<Record<string, unknown>> | undefined)[] = seriesOf(data, table).find(key)?.at ?? [];
  return data.periods.map((_, t) => (rows[t]?.[column] as number | undefined) ?? 0);
}

/** The period of arrival, by period of starting. Undefined where that is after the horizon, so that nothing starts. */
export const arrivals = (data: Data, lag: Lag, key: Key): (number | undefined)[] =>
  lagsBy(data, lag, key).map((periods, t) => (t + periods < data.periods.length ? t + periods : undefined));

export const lagCell = (data: Data, { table, column }: Lag, key: Key, t: number): Cell => ({
  table,
  column,
  key: pickKey({ ...key, period: data.periods[t]!.period }, keysOf(table)),
});

export const isUsed = (data: Data, { table, column }: Lag): boolean => rowsOf(data, table).some((row) => row[column]);

/** Why nothing starts in period `t`, as a clause. */
export function whyTooLate(data: Data, lag: Lag, key: Key, t: number): string {
  const periods = plural(lagsBy(data, lag, key)[t]!, 'period');
  return `${lag.table}.${lag.column} is ${periods}, so any ${lag.noun} that starts then would arrive after ${data.periods.at(-1)!.period}, the last period`;
}
