import type { TableName } from '../catalogue/catalogue.js';
import type { Data } from '../data/data.js';
import { groupBy } from '../data/group-by.js';
import { ALL_LAGS, arrivals, isUsed, whyTooLate, type Lag } from '../data/lags.js';
import { placesOf } from '../data/places.js';
import { seriesOf, type Series } from '../data/series.js';
import { listOf, plural } from '../format.js';
import { applyChange, changeOf } from '../scenarios/apply-changes.js';
import { describePlace, finding, type Finding } from './finding.js';
import { typedRow } from './typed-row.js';

/** Warnings on what a lag leaves without effect, in the base data and in each scenario that adds to them. */
export function checkLags(data: Data): Finding[] {
  const own = findingsIn(data);
  const idOf = ({ table, key, column, message }: Finding): string => describePlace({ table, key, column }) + message;
  const known = new Set(own.map(idOf));
  const changes = data.scenario_changes.filter(({ table, column }) =>
    ALL_LAGS.some(
      (lag) => (lag.table === table && lag.column === column) || lag.minimums[table as TableName] === column,
    ),
  );
  const caused = [...groupBy(changes, (row) => row.scenario!)].flatMap(([scenario, rows]) =>
    findingsIn(rows.reduce((seen, row) => applyChange(seen, changeOf(row)) ?? seen, data))
      .filter((each) => !known.has(idOf(each)))
      // The rows are the scenario's own, so their ids mean nothing in the plan.
      .map(({ row, ...each }) => ({ ...each, scenario, message: `In scenario ${scenario}: ${each.message}` })),
  );
  return [...own, ...caused];
}

function findingsIn(data: Data): Finding[] {
  const { isClosed } = placesOf(data);
  const live = (table: TableName): Series[] => seriesOf(data, table).all.filter(({ key }) => !isClosed(key));
  return ALL_LAGS.filter((lag) => isUsed(data, lag)).flatMap((lag) => [
    ...live(lag.table).flatMap((series) => neverArrives(data, lag, series)),
    ...Object.entries(lag.minimums).flatMap(([table, column]) =>
      live(table as TableName).flatMap((series) => lapsedMinimums(data, lag, table as TableName, column, series)),
    ),
  ]);
}

function neverArrives(data: Data, lag: Lag, series: Series): Finding[] {
  const arrives = arrivals(data, lag, series.key);
  const first = series.at.findIndex(Boolean);
  if (first < 0 || series.at.some((row, t) => row && arrives[t] !== undefined)) return [];
  return [
    finding('warning', lag.table, typedRow(series, lag.column, first), lag.column, {
      message: `No ${lag.noun} here arrives within the plan's ${plural(data.periods.length, 'period')}, so it is never used.`,
      remedy: `${lag.column} counts whole periods, not days.`,
    }),
  ];
}

function lapsedMinimums(data: Data, lag: Lag, table: TableName, column: string, series: Series): Finding[] {
  const asked = [...data.periods.keys()].filter((t) => series.at[t]?.[column]);
  const arrives = asked.length > 0 ? arrivals(data, lag, series.key) : [];
  const lapsed = asked.filter((t) => arrives[t] === undefined);
  return [...groupBy(lapsed, (t) => typedRow(series, column, t))].map(([row, times]) =>
    finding('warning', table, row, column, {
      message: `This minimum lapses in ${listOf(times.map((t) => data.periods[t]!.period!))}: ${whyTooLate(data, lag, series.key, times[0]!)}.`,
      remedy: `Add later periods, or ask for it earlier. If it may lapse, set ${column} to 0 for that time.`,
    }),
  );
}
