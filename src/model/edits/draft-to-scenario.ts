import { isDeepStrictEqual } from 'node:util';
import { CATALOGUE, isTimed, keysOf, TABLE_NAMES, valuesOf, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, type Cell, type Cells, type Data, type Row, type Value } from '../data/data.js';
import { joinKey } from '../data/keys.js';
import { seriesOf } from '../data/series.js';
import { DataError } from '../errors.js';
import { applyScenario, refuseWiderMatch } from '../scenarios/apply-changes.js';
import { removeRows } from './remove.js';
import { addRow } from './set-cells.js';

const STUDIES: readonly TableName[] = ['scenarios', 'scenario_changes', 'factors'];
const TARGETS = TABLE_NAMES.filter((table) => !STUDIES.includes(table));

/** Whether a draft changes scenarios or factors, which no scenario can hold. */
export const changesStudies = (base: Data, draft: Data): boolean =>
  STUDIES.some((table) => !isDeepStrictEqual(base[table], draft[table]));

/** The `set` changes that turn `base` into `draft`, as far as they can. A removed row gives a change with no column. */
function changesBetween(base: Data, draft: Data): Cells[] {
  return TARGETS.filter((table) => rowsOf(base, table) !== rowsOf(draft, table)).flatMap((table) => {
    const keys = new Map(
      [base, draft].flatMap((data) =>
        seriesOf(data, table).all.map(({ key }) => [joinKey(key, keysOf(table)), key] as const),
      ),
    );
    return [...keys.values()].flatMap((key) => {
      const [old, now] = [base, draft].map((data) => rowsByPeriod(data, table, key)) as [
        (Row | undefined)[],
        (Row | undefined)[],
      ];
      if (CATALOGUE[table].lists && old.some((row, t) => row && !now[t])) return [{ table, ...key }];
      return valuesOf(table).flatMap((column, c): Cells[] => {
        const added = (t: number): boolean =>
          c === 0 && CATALOGUE[table].lists === true && !old[t] && now[t] !== undefined;
        const differing = now.flatMap((row, t) => (row?.[column] !== old[t]?.[column] || added(t) ? [t] : []));
        const everywhere = differing.length === now.length && now.every((row) => row?.[column] === now[0]?.[column]);
        return (everywhere ? [0] : differing).map((t) => ({
          table,
          column,
          ...key,
          ...(!everywhere && { period: draft.periods[t]!.period }),
          operation: 'set',
          value: now[t]?.[column],
        }));
      });
    });
  });
}

function rowsByPeriod(data: Data, table: TableName, key: Cells): (Row | undefined)[] {
  const series = seriesOf(data, table).find(key);
  return isTimed(table) ? data.periods.map((_, t) => series?.at[t]) : [series?.base];
}

/** Adds a scenario to `base` under which it reads as `draft` does. */
export function draftToScenario(base: Data, draft: Data, scenario: string): Data {
  const refusal = new DataError(
    'A scenario changes cells. This draft also adds, renames, moves or deletes something, which a scenario cannot do.',
  );
  const sameThings = (
    ['periods', 'materials', 'facilities', 'activities', 'storage_areas', 'sites', 'modes', 'groups'] as const
  ).every(
    (table) =>
      rowsOf(base, table)
        .map((row) => joinKey(row, keysOf(table)))
        .join() ===
      rowsOf(draft, table)
        .map((row) => joinKey(row, keysOf(table)))
        .join(),
  );
  const changes = sameThings ? changesBetween(base, draft) : undefined;
  if (!changes || changes.some((change) => change.column === undefined)) throw refusal;
  if (changesStudies(base, draft)) throw new DataError('A scenario cannot hold changes to scenarios or factors.');
  const next = changes.reduce<Data>(
    (data, change) => addRow(data, 'scenario_changes', { scenario, ...change }),
    addRow(base, 'scenarios', { scenario }),
  );
  // A blank mode matches every mode, so a change to a lane without one can reach too far.
  if (changesBetween(applyScenario(next, scenario), draft).length > 0)
    throw new DataError(
      'A scenario cannot single out the cells that this draft changes: a blank key in it would match other rows too.',
    );
  return next;
}

/** Sets a cell under a scenario, in place of any earlier `set` of just that cell. */
export function setInScenario(
  data: Data,
  scenario: string,
  { table, column, key }: Cell,
  value: Value | undefined,
  operation: 'set' | 'scale' = 'set',
): Data {
  refuseWiderMatch(data, { table, key });
  const next = addRow(data, 'scenario_changes', { scenario, table, column, ...key, operation, value });
  const id = joinKey(next.scenario_changes.at(-1)!, keysOf('scenario_changes'));
  return operation === 'set'
    ? removeRows(
        next,
        'scenario_changes',
        data.scenario_changes.filter((row) => joinKey(row, keysOf('scenario_changes')) === id),
      )
    : next;
}
