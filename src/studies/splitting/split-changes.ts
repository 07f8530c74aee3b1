import { columnsOf, isTimed, TABLE_NAMES, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, withCells, type Cells, type Data, type Key, type Row, type Value } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import { applyChange, changeOf, selectCells, type CellChange } from '../../model/scenarios/apply-changes.js';
import { tidy, type Division } from './division.js';
import { MEANINGS, share } from './meanings.js';
import { splitTables } from './split-tables.js';

/** A row that names the period names each of its parts. */
const inParts = (row: Cells, { period, parts }: Division): Cells[] =>
  row.period === period ? parts.map((name) => ({ ...row, period: name })) : [row];

/** A multiplier means the same in a part as in the whole. */
export const splitFactors = (old: Data, next: Data, division: Division): Cells[] =>
  old.factors.flatMap((row) =>
    inParts(row, division).filter((each) => each === row || selectCells(next, changeOf(each)).length > 0),
  );

/** The change as a planner would restate it: an amount that is set or added is shared out like the cell itself. */
function restate(row: Row, division: Division): Cells[] {
  const { table, column, operation, value } = changeOf(row);
  const declared = columnsOf(table)[column]!;
  const isShared = declared.type === 'number' && MEANINGS[declared.overTime ?? 'steady'].carry === share;
  if (!isShared || operation === 'scale' || typeof value !== 'number' || value === 0 || value === Infinity)
    return inParts(row, division);
  const each = division.periods
    .filter(({ name, part }) => [undefined, part === undefined ? name : division.period].includes(row.period as string))
    .map(({ name, part }) => ({
      ...row,
      period: name,
      value: part === undefined ? value : tidy(value / division.count),
    }));
  return operation === 'set' && row.period === undefined ? [row, ...each.filter((one) => one.value !== value)] : each;
}

const isSame = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b ||
  (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-12 * Math.min(Math.abs(a), Math.abs(b)));

/** The changes that would make a table of `data` say what that of `wanted` does. */
function corrections(data: Data, wanted: Data, table: TableName): CellChange[] {
  if (rowsOf(wanted, table).length === 0) return [];
  const periods = isTimed(table) ? wanted.periods.map((row) => row.period) : [undefined];
  return seriesOf(wanted, table).all.flatMap(({ key, at }) => {
    const found = seriesOf(data, table).find(key);
    return periods.flatMap((period, t) =>
      valuesOf(table)
        .filter((column) => at[t] && !isSame(at[t][column], found?.at[t]?.[column]))
        .map((column): CellChange => {
          const cell: Key = withCells(key, { period: period ?? key.period });
          return { table, column, key: cell, operation: 'set', value: at[t]![column] };
        }),
    );
  });
}

const CHANGEABLE = TABLE_NAMES.filter((table) => !['scenarios', 'scenario_changes', 'factors'].includes(table));

/**
 * A scenario's changes for the new plan, such that applying them gives what splitting the scenario itself would.
 * Cells that depend on others, such as cover on demand, get a change of their own where they need one.
 */
export function splitScenario(old: Data, next: Data, division: Division, scenario: string): Cells[] {
  const typed = old.scenario_changes.filter((row) => row.scenario === scenario);
  const rows: Cells[] = [];
  let [source, data] = [old, next];
  const keep = (row: Cells): void => {
    const changed = applyChange(data, changeOf(row));
    if (changed) rows.push(row);
    data = changed ?? data;
  };
  for (const row of typed) {
    const changed = applyChange(source, changeOf(row));
    // A change that matched nothing stays, for `check` to name.
    if (changed) restate(row, division).forEach(keep);
    else rows.push(...inParts(row, division));
    source = changed ?? source;
  }
  const wanted = splitTables(source, division).data;
  for (const table of CHANGEABLE) {
    // A blank key, such as no mode, matches the rows beside it too. They are put right after it.
    const sizes = new Set(seriesOf(wanted, table).all.map(({ key }) => Object.keys(key).length));
    for (const size of [...sizes].sort((a, b) => a - b))
      for (const { key, ...change } of corrections(data, wanted, table))
        if (Object.keys(key).length - Number(isTimed(table)) === size)
          keep({ scenario, ...change, ...key, site: old.sites.length > 0 ? key.site : undefined });
  }
  return rows;
}
