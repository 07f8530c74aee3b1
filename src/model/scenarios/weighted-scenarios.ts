import { CATALOGUE, columnFor, isTimed, TABLE_NAMES, valuesOf, type TableName } from '../catalogue/catalogue.js';
import type { NumberColumn } from '../catalogue/column.js';
import { rowsOf, withCells, withRows, type Cells, type Data, type Row, type RowOf, type Value } from '../data/data.js';
import { sumBy } from '../data/group-by.js';
import { joinKey } from '../data/keys.js';
import { seriesOf } from '../data/series.js';
import { canBuy, canSell } from '../data/trade-rules.js';
import { DataError } from '../errors.js';
import { formatShare } from '../format.js';
import { applyScenario } from './apply-changes.js';

export interface WeightedScenario {
  readonly name: string;
  /** Scaled so that all sum to 1. */
  readonly weight: number;
  readonly data: Data;
}

const hasNoWeights = (data: Data): boolean => data.scenarios.every((row) => row.weight === undefined);

/** The scenarios that a view uses. A stochastic one takes those with a weight, or all where no weight is given. */
export function scenariosInView(
  data: Data,
  { scenario, stochastic }: { readonly scenario?: string; readonly stochastic?: boolean },
): Data['scenarios'] {
  if (!stochastic) return data.scenarios.filter((row) => row.scenario === scenario);
  return hasNoWeights(data) ? data.scenarios : data.scenarios.filter((row) => row.weight);
}

/** What the reader of a stochastic result must be told when the weights are not their own. */
export function equalWeightNotes(data: Data, stochastic: boolean | undefined): string[] {
  const count = data.scenarios.length;
  if (!stochastic || count === 0 || !hasNoWeights(data)) return [];
  const fate =
    count === 1
      ? 'the only one counts as certain'
      : `all ${count} are weighed equally, at ${formatShare(1 / count)} each`;
  return [`No scenario has a weight, so ${fate}. Fill weight in scenarios to change that.`];
}

export function weightedScenarios(data: Data): WeightedScenario[] {
  const rows = scenariosInView(data, { stochastic: true });
  if (rows.length === 0)
    throw new DataError(
      data.scenarios.length === 0
        ? 'A stochastic solve needs scenarios, and there are none. Add them to scenarios, and their changes to scenario_changes.'
        : 'Every weight that is given is 0. Fill weight in scenarios, or clear them all to weigh the scenarios equally.',
    );
  const total = sumBy(rows, (row) => row.weight ?? 1);
  return rows.map((row) => ({
    name: row.scenario!,
    weight: (row.weight ?? 1) / total,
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
