import {
  CATALOGUE,
  columnsOf,
  isThing,
  isTimed,
  keysOf,
  subjectKeysOf,
  TABLE_NAMES,
  valuesOf,
  type TableName,
} from '../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../model/catalogue/column.js';
import { onlySite, rowsOf, type Key, type Row } from '../../model/data/data.js';
import { describeKey, findRow, hasImpliedSite, keyOf, pickKey } from '../../model/data/keys.js';
import { measureText } from '../../model/data/rule-sentence.js';
import { effectiveValue, seriesOf } from '../../model/data/series.js';
import { cellUnit } from '../../model/data/units.js';
import { capitalize } from '../../model/format.js';
import { changeOf } from '../../model/scenarios/apply-changes.js';
import { blankRow, headingRow, noticeSheet, wideRow, type GridRow, type Sheet, type RowSelection } from '../sheet.js';
import { dataCell, type Seen } from './data-cells.js';
import { isOffered, shownValues, showsTable, valuesByTopic } from './in-use.js';
import { isSelecting, ownerOf, rowCell } from './table-sheet.js';

type Rows = (() => GridRow)[];

/** Past this many subjects, a section shows only their filled cells. */
const FEW = 2;

const labelOf = (table: TableName, column: string): string => columnsOf(table)[column]!.label;

/** The last row of a page, which says that it has more to show. */
const MORE: Rows = [
  () => ({
    cells: [
      { text: '+ more limits, costs and lists (Ctrl+A)', tone: 'dim', help: 'Shows what this plan does not use yet.' },
    ],
    wide: true,
    command: 'show everything',
  }),
];

/** All the data of one thing or subject, with the periods across. It comes from the catalogue alone. */
export function dataPage(seen: Seen, table: TableName, key: Key): Sheet {
  if (isThing(table) && !findRow(seen.data, table, key))
    return noticeSheet(`${describeKey(key)} is no longer in the plan. Press Esc to go back, or Ctrl+Z to undo.`);
  const sections = isThing(table)
    ? thingSections(seen, table, key)
    : [section(seen, table, key), ...(table === 'lanes' ? [section(seen, 'lane_materials', key, ['mode'])] : [])];
  const timed = isThing(table)
    ? table !== 'periods' && TABLE_NAMES.some((other) => isTimed(other) && keysOf(other).includes(THINGS[table]))
    : isTimed(table);
  const more =
    !seen.everything &&
    table !== 'scenarios' &&
    (isThing(table) || shownValues(seen, table).length < valuesOf(table).length);
  return {
    columns: [
      { label: '', inert: true, most: 30 },
      { label: '', inert: true, most: 12 },
      { label: timed ? 'All periods' : 'Value', right: true, most: 24 },
      ...(timed ? seen.data.periods : []).map(({ period }) => ({ label: period!, right: true })),
    ],
    rows: [...sections, more ? MORE : []]
      .filter((rows) => rows.length > 0)
      .flatMap((rows, n) => (n > 0 ? [blankRow, ...rows] : rows)),
    frozen: 2,
  };
}

function valueRow(
  seen: Seen,
  table: TableName,
  key: Key,
  column: string,
  label: string,
  rest: Partial<GridRow> = {},
): GridRow {
  const { data } = seen;
  const cells = (isTimed(table) ? data.periods : []).map(({ period }) => ({ table, key: { ...key, period }, column }));
  const chart: GridRow['chart'] = () => ({
    title: `${describeKey(key)}: ${labelOf(table, column)}`,
    labels: cells.map((cell) => cell.key.period!),
    values: cells
      .map((cell) => Number(effectiveValue(seen.scenario ?? data, cell)))
      .map((value) => (Number.isFinite(value) ? value : 0)),
  });
  return {
    cells: [
      { text: label },
      { text: cellUnit(data, { table, key, column }), tone: 'dim' },
      ...[{ table, key, column }, ...cells].map((cell) => dataCell(seen, cell)),
    ],
    about: `${describeKey(key)} ${column}`,
    chart: cells.length > 0 ? chart : undefined,
    ...rest,
  };
}

function thingSections(seen: Seen, kind: ThingTable, key: Key): Rows[] {
  const { data } = seen;
  const name = THINGS[kind];
  const details = shownValues(seen, kind).map(
    (column) => () =>
      valueRow(seen, kind, key, column, `  ${labelOf(kind, column)}`, { subject: { table: kind, key } }),
  );
  const head = details.length > 0 ? [headingRow('Details'), ...details] : [];
  if (kind === 'periods') return [periodLinks(seen, key.period!), head];
  if (kind === 'scenarios') return [head, changeRows(seen, key.scenario!)];

  const related = TABLE_NAMES.filter((table) => table !== kind && !isSelecting(table)).flatMap((table): Rows[] => {
    const columns = columnsOf(table);
    if (kind === 'sites' && table === 'lanes')
      return [
        section(seen, table, { from_site: key.site }, [], 'Lanes out'),
        section(seen, table, { to_site: key.site }, [], 'Lanes in'),
      ];
    // An activity's rows belong on its own page, not its facility's, and a lane's on the lane's.
    if (
      columns[name]?.type !== 'reference' ||
      (kind === 'facilities' && columns.activity?.type === 'reference') ||
      (kind === 'modes' && table === 'lane_materials')
    )
      return [];
    const offered =
      (isOffered(seen, table) && (columns[name].blank !== 'any' || seen.everything)) ||
      rowsOf(data, table).some(
        (row) => row[name] === key[name] || (name === 'site' && hasImpliedSite(table) && onlySite(data) !== undefined),
      );
    if (!offered && !(ownerOf(table) === kind && showsTable(seen, table))) return [];
    return [isThing(table) ? childRows(seen, table, key) : section(seen, table, key)];
  });
  return [...related, head];
}

/** The rows of `table` that match `key`. `blank` lists key columns that must be blank when `key` leaves them so. */
function section(
  seen: Seen,
  table: TableName,
  key: Key,
  blank: readonly string[] = [],
  title = CATALOGUE[table].title,
): Rows {
  const { data } = seen;
  const { lists } = CATALOGUE[table];
  const implied = (column: string): boolean =>
    column === 'site' && hasImpliedSite(table) && onlySite(data) !== undefined;
  const open = subjectKeysOf(table).filter(
    (column) => key[column] === undefined && !implied(column) && !blank.includes(column),
  );
  const add = { table, key };
  const heading = (text = title): (() => GridRow) => wideRow(text, 'heading', { inert: true, about: describeKey(key) });
  const columns = shownValues(seen, table);
  const exists = seriesOf(data, table).find(key) !== undefined;
  // A row of a list makes something exist, so it is added on purpose and not by typing in a cell.
  const whole = open.length === 0 ? exists || !lists : open.join() === 'mode' && exists && table !== 'terminals';
  if (whole)
    return [...valuesByTopic(table)].flatMap(([topic, all]) => {
      const rows = all
        .filter((column) => columns.includes(column))
        .map(
          (column) => () =>
            valueRow(seen, table, key, column, `  ${labelOf(table, column)}`, { subject: lists ? add : undefined }),
        );
      return rows.length > 0 ? [heading(topic), ...rows] : [];
    });

  const matching = seriesOf(data, table).all.filter((series) =>
    [...Object.keys(key), ...blank].every((column) => series.key[column] === key[column]),
  );
  const rows = matching.flatMap((series): Rows => {
    const own = pickKey(
      series.key,
      subjectKeysOf(table).filter((column) => !implied(column) || key.site !== undefined),
    );
    const label =
      table === 'rule_terms' && key.rule !== undefined
        ? `  ${capitalize(measureText(own))}`
        : `  ${open
            .flatMap((column) =>
              own[column] === undefined ? [] : (column.startsWith('to_') ? '→ ' : '') + own[column],
            )
            .join(' / ')
            .replace(' / →', ' →')}`;
    const rest = { add, subject: { table, key: own } };
    if (valuesOf(table).length === 1) return [() => valueRow(seen, table, own, columns[0]!, label, rest)];
    const shown =
      (matching.length <= FEW && columns.length <= 4) || columns.length <= 2 || seen.everything
        ? columns
        : columns.filter((column) => series.at.some((row) => row?.[column] !== undefined));
    return [
      wideRow(label, 'accent', { ...rest, open: { screen: 'page', table, key: own } }),
      ...shown.map((column) => () => valueRow(seen, table, own, column, `    ${labelOf(table, column)}`, rest)),
    ];
  });
  return [heading(), ...rows, addRow(add, title)];
}

const addRow =
  (add: RowSelection, title = CATALOGUE[add.table].title): (() => GridRow) =>
  () => ({
    cells: [{ text: '  + add', tone: 'dim', help: CATALOGUE[add.table].help }],
    wide: true,
    add,
    command: 'add',
    about: title,
  });

/** Things that stand at, or belong to, this one. */
function childRows({ data }: Seen, table: ThingTable, key: Key): Rows {
  const add = { table, key };
  const belongs = (row: Row): boolean =>
    Object.entries(key).every(
      ([column, name]) => (row[column] ?? (column === 'site' ? onlySite(data) : undefined)) === name,
    );
  const rows = rowsOf(data, table)
    .filter(belongs)
    .map((row) => {
      const own = keyOf(table, row);
      return wideRow(`  ${row[keysOf(table).at(-1)!]}`, 'accent', {
        add,
        subject: { table, key: own },
        open: { screen: 'page', table, key: own },
      });
    });
  return [headingRow(CATALOGUE[table].title), ...rows, addRow(add)];
}

function periodLinks(seen: Seen, period: string): Rows {
  const tables = TABLE_NAMES.filter(
    (table) => isTimed(table) && showsTable(seen, table) && seen.data[ownerOf(table) ?? table].length > 0,
  );
  return [
    headingRow(`Everything in ${period}`),
    ...tables.map((table) =>
      wideRow(`  ${CATALOGUE[table].title}`, 'accent', { open: { screen: 'period', table, period } }),
    ),
  ];
}

function changeRows(seen: Seen, scenario: string): Rows {
  const table = 'scenario_changes';
  const add = { table, key: { scenario } } as const;
  const rows = seen.data.scenario_changes
    .filter((row) => row.scenario === scenario)
    .map((row) => (): GridRow => {
      const { column, key, operation, table: changed } = changeOf(row);
      const label = `  ${columnsOf(changed)?.[column]?.label ?? column}, ${describeKey(key) || `all ${changed}`}`;
      const value = rowCell(seen, table, row, 'value');
      return {
        cells: [
          { text: label },
          { text: operation, tone: 'dim' },
          { ...value, help: `${operation} ${changed} ${label.trim()}` },
        ],
        add,
        subject: { table, key: keyOf(table, row), id: row.id },
      };
    });
  return [headingRow('Changes, in order'), ...rows, addRow(add)];
}
