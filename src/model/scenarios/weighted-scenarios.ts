import { CATALOGUE, columnFor, isTimed, TABLE_NAMES, valuesOf, type TableName } from '../catalogue/catalogue.js';
import type { NumberColumn } from '../catalogue/column.js';
import { rowsOf, withCells, withRows, type Cells, type Data, type Row, type RowOf, type Value } from '../data/data.js';
import { joinKey } from '../data/keys.js';
import { seriesOf } from '../data/series.js';
import { canBuy, canSell } from '../data/trade-rules.js';
import { DataError } from '../errors.js';
import { applyScenario } from './apply-changes.js';

export interface WeightedScenario {
  readonly name: string;
  /** Scaled so that all sum to 1. */
  readonly weight: number;
  readonly data: Data;
}

export function weightedScenarios(data: Data): WeightedScenario[] {
  const rows = data.scenarios.filter((row) => (row.weight ?? 0) > 0);
  if (rows.length === 0)
    throw new DataError(
      'A stochastic solve needs scenarios with a weight, and there are none. Fill weight in scenarios.',
    );
  const total = rows.reduce((sum, row) => sum + row.weight!, 0);
  return rows.map((row) => ({
    name: row.scenario!,
    weight: row.weight! / total,
    data: applyScenario(data, row.scenario!),
  }));
}

/** Each cell at its weighted mean. What has no mean, such as a status, follows the heaviest scenario. */
export function meanData(scenarios: readonly WeightedScenario[]): Data {
  const byWeight = scenarios.toSorted((a, b) => b.weight - a.weight);
  const heaviest = byWeight[0]!.data;
  return TABLE_NAMES.reduce((mean, table) => {
    if (byWeight.every(({ data }) => rowsOf(data, table) === rowsOf(heaviest, table))) return mean;
    const subjects = new Map(
      byWeight.flatMap(({ data }) =>
        seriesOf(data, table).all.map(({ key }) => [joinKey(key, Object.keys(CATALOGUE[table].keys)), key] as const),
      ),
    );
    const rows = [...subjects.values()].flatMap((key) => {
      const versions = byWeight.map(({ data }) => seriesOf(data, table).find(key));
      if (!isTimed(table))
        return meanRow(
          table,
          key,
          versions.map((series) => series?.base),
          byWeight,
        );
      return heaviest.periods.flatMap(({ period }, t) =>
        meanRow(
          table,
          { ...key, period },
          versions.map((series) => series?.at[t]),
          byWeight,
        ),
      );
    });
    // Things keep their ids, since variables are matched by them.
    return withRows(
      mean,
      table,
      rows.map((row, i) => (isTimed(table) ? { ...row, id: i + 1 } : row)),
    );
  }, heaviest);
}

const TRADES = { buy: canBuy, sell: canSell };

/** What a blank cell counts as in a mean. A trade that a scenario does not allow has a limit of 0, and no price. */
function blankValue(table: TableName, row: Row | undefined, name: string, column: NumberColumn): number | undefined {
  if (name === 'demand') return 0;
  const [action, part] = name.split('_');
  const allowed = table === 'material_periods' ? TRADES[action as keyof typeof TRADES] : undefined;
  if (!allowed || allowed(row as RowOf<'material_periods'> | undefined)) return column.default;
  return part === 'price' ? undefined : 0;
}

function meanRow(
  table: TableName,
  key: Cells,
  versions: readonly (Row | undefined)[],
  scenarios: readonly WeightedScenario[],
): Row[] {
  const first = versions.find((row) => row !== undefined);
  if (!first) return [];
  const cells = valuesOf(table).map((name): [string, Value | undefined] => {
    const column = columnFor(table, name, key);
    if (column.type !== 'number' || column.whole || versions.every((row) => row?.[name] === undefined))
      return [name, first[name]];
    let sum = 0;
    let weight = 0;
    versions.forEach((row, s) => {
      const absent = row === undefined && CATALOGUE[table].lists;
      const value = absent ? undefined : ((row?.[name] as number | undefined) ?? blankValue(table, row, name, column));
      if (value === undefined) return;
      sum += scenarios[s]!.weight * value;
      weight += scenarios[s]!.weight;
    });
    return [name, sum / weight];
  });
  return [withCells({ id: first.id, ...key }, Object.fromEntries(cells))];
}
