import {
  CATALOGUE,
  columnFor,
  columnsOf,
  isDue,
  isThing,
  isTimed,
  keysOf,
  subjectKeysOf,
  type TableName,
} from '../catalogue/catalogue.js';
import {
  nextId,
  onlySite,
  rowsOf,
  withCells,
  withRows,
  type Cell,
  type Cells,
  type Data,
  type Key,
  type Row,
  type Value,
} from '../data/data.js';
import { describeKey, findRow, hasImpliedSite, identifier, keyOf, pickKey } from '../data/keys.js';
import { requireName } from '../data/names.js';
import { seriesOf, type Series } from '../data/series.js';
import { DataError } from '../errors.js';

/** One change to every cell that it selects. A key left out matches any. */
export interface CellChange {
  readonly table: TableName;
  readonly column: string;
  readonly key: Key;
  readonly operation: 'set' | 'scale' | 'add';
  readonly value: Value | undefined;
}

/** The change that a row of `scenario_changes` states, or the selection that a row of `factors` does. */
export function changeOf(row: Cells): CellChange {
  const table = row.table as TableName;
  return {
    table,
    column: row.column as string,
    key: keyOf(table, row),
    operation: (row.operation ?? 'set') as CellChange['operation'],
    value: row.value,
  };
}

/** The data as a scenario sees it. */
export function applyScenario(data: Data, name: string): Data {
  const scenario = requireName(
    'scenario',
    name,
    data.scenarios.map((row) => row.scenario!),
  );
  return applyChanges(data, data.scenario_changes.filter((row) => row.scenario === scenario).map(changeOf));
}

export function applyChanges(data: Data, changes: readonly CellChange[]): Data {
  return changes.reduce((next, change) => {
    const changed = applyChange(next, change);
    if (!changed)
      throw new DataError(`${[change.table, describeKey(change.key)].filter(Boolean).join(' ')} matches no row.`);
    return changed;
  }, data);
}

function matchingSeries(data: Data, { table, key }: Pick<CellChange, 'table' | 'key'>): Series[] {
  const filters = subjectKeysOf(table).filter((name) => key[name] !== undefined);
  return seriesOf(data, table).all.filter((series) => filters.every((name) => series.key[name] === key[name]));
}

/** For a change meant for one row. A blank key, such as a lane's mode, would match the rows beside it too. */
export function refuseWiderMatch(data: Data, cell: Pick<Cell, 'table' | 'key'>): void {
  const blanks = subjectKeysOf(cell.table).filter(
    (name) => cell.key[name] === undefined && !(name === 'site' && hasImpliedSite(cell.table)),
  );
  for (const { key } of matchingSeries(data, cell)) {
    const blank = blanks.find((name) => key[name] !== undefined);
    if (blank === undefined) continue;
    const remedy = cell.table.startsWith('lane')
      ? 'Give the lane a mode in'
      : 'Make the two rows differ in a filled key in';
    throw new DataError(
      `A blank ${blank} matches every ${blank}, so this would change ${describeKey(key)} too. ${remedy} the base data first.`,
    );
  }
}

/** The filled cells that a selection covers, one for each period. */
export function selectCells(
  data: Data,
  selection: Pick<CellChange, 'table' | 'key' | 'column'>,
): (Cell & { value: Value })[] {
  const { table, key, column } = selection;
  return matchingSeries(data, selection).flatMap((series) => {
    const rows = isTimed(table)
      ? series.at.map((row, t) => [row, { period: data.periods[t]!.period }] as const)
      : [[series.base, {}] as const];
    return rows.flatMap(([row, when]) => {
      const cellKey: Key = { ...series.key, ...when };
      const value = (row as Row | undefined)?.[column];
      return value !== undefined && (key.period === undefined || key.period === cellKey.period)
        ? [{ table, key: cellKey, column, value }]
        : [];
    });
  });
}

function operate({ operation, value, table, column }: CellChange, row: Row): Row {
  const old = row[column];
  if (operation === 'set') return withCells(row, { [column]: value });
  if (typeof old !== 'number' || typeof value !== 'number') return row;
  if (columnFor(table, column, row).type !== 'number' || old === Infinity) return row;
  return { ...row, [column]: operation === 'scale' ? old * value : old + value };
}

function givesEveryKey(data: Data, { table, key, operation }: CellChange): boolean {
  const given = (name: string): boolean => {
    const column = columnsOf(table)[name]!;
    const blank = column.type === 'reference' ? column.blank : undefined;
    return key[name] !== undefined || blank === 'none' || (blank === 'the only site' && onlySite(data) !== undefined);
  };
  return operation === 'set' && !isThing(table) && subjectKeysOf(table).every(given);
}

/** Undefined when the change matches no row and cannot add one. */
export function applyChange(data: Data, change: CellChange): Data | undefined {
  const { table, key } = change;
  const rows = rowsOf(data, table);
  const matched = matchingSeries(data, change);
  const complete = givesEveryKey(data, change);
  let id = nextId(rows);
  const selected = (t: number): boolean => key.period === undefined || data.periods[t]!.period === key.period;
  const timed = isTimed(table);

  if (!matched.some((series) => !timed || series.at.some((row, t) => row && selected(t)))) {
    if (!complete || findRow(data, table, key)) return undefined;
    return withRows(data, table, [...rows, operate(change, { id, ...key })]);
  }
  if (!timed) {
    const hit = new Set(matched.map((series) => series.base));
    return withRows(
      data,
      table,
      rows.map((row) => (hit.has(row) ? operate(change, row) : row)),
    );
  }

  // Each subject gets one row a period, so that a cell can be changed, or cleared, in one period alone.
  // An order that is changed does not thereby fall due in every period.
  const fills = complete && !CATALOGUE[table].lists && !isDue(table);
  const identify = identifier(data, table, subjectKeysOf(table));
  const expanded = new Map(
    matched.map((series) => [
      identify(series.key),
      series.at.flatMap((row, t): Row[] => {
        if (!row && !(fills && selected(t))) return [];
        const own = {
          ...(row ?? pickKey(key, keysOf(table))),
          id: series.own[t]?.id ?? id++,
          period: data.periods[t]!.period,
        };
        return [selected(t) ? operate(change, own) : own];
      }),
    ]),
  );
  return withRows(
    data,
    table,
    rows.flatMap((row) => {
      const subject = identify(row);
      const replacement = expanded.get(subject);
      if (replacement) expanded.set(subject, []);
      return replacement ?? [row];
    }),
  );
}
