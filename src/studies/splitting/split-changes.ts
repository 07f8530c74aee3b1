import { columnsOf, isDue, isTimed, TABLE_NAMES, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { withCells, type Cells, type Data, type Key, type Row, type Value } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import { applyChange, changeOf, selectCells, type CellChange } from '../../model/scenarios/apply-changes.js';
import { DataError } from '../../model/errors.js';
import { tidy, type Division } from './division.js';
import { MEANINGS, share } from './meanings.js';
import { splitTables } from './split-tables.js';

/** A row that names the period names each of its parts. */
const inParts = (row: Cells, { period, parts }: Division): Cells[] =>
  row.period === period
    ? parts.slice(isDue(row.table as TableName) ? -1 : 0).map((name) => ({ ...row, period: name }))
    : [row];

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
  const periods = isTimed(table) ? wanted.periods.map((row) => row.period) : [undefined];
  const [have, want] = [seriesOf(data, table), seriesOf(wanted, table)];
  return [...want.all, ...have.all.filter(({ key }) => !want.find(key))].flatMap(({ key }) => {
    const [now, then] = [have.find(key)?.at, want.find(key)?.at];
    return periods.flatMap((period, t) =>
      valuesOf(table)
        .filter((column) => !isSame(now?.[t]?.[column], then?.[t]?.[column]))
        .map((column): CellChange => {
          const cell: Key = withCells(key, { period: period ?? key.period });
          return { table, column, key: cell, operation: 'set', value: then?.[t]?.[column] };
        }),
    );
  });
}

/** Undefined when the scenario makes the data wrong. `check` then says so of the new plan too. */
function splitIfSound(data: Data, division: Division): Data | undefined {
  try {
    return splitTables(data, division).data;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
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
  const wanted = splitIfSound(source, division);
  if (!wanted) return rows;
  for (const table of CHANGEABLE) {
    // A blank key, such as no mode, matches the rows beside it too. They are put right after it.
    const sizes = new Set(
      [data, wanted].flatMap((each) => seriesOf(each, table).all.map(({ key }) => Object.keys(key).length)),
    );
    for (const size of [...sizes].sort((a, b) => a - b))
      for (const { key, ...change } of corrections(data, wanted, table))
        if (Object.keys(key).length - Number(isTimed(table)) === size)
          keep({ scenario, ...change, ...key, site: old.sites.length > 0 ? key.site : undefined });
  }
  return rows;
}
