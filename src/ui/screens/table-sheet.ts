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
import type { Labelled, ThingTable } from '../../model/catalogue/column.js';
import { SETTINGS } from '../../model/catalogue/settings.js';
import { onlySite, rowsOf, siteNames, type Key, type Row } from '../../model/data/data.js';
import { describeKey, keyOf, pickKey } from '../../model/data/keys.js';
import { ruleSentence } from '../../model/data/rule-sentence.js';
import { seriesOf } from '../../model/data/series.js';
import { SELECTING_TABLES } from '../../model/edits/references.js';
import { plural } from '../../model/format.js';
import type { GridCell, GridColumn, GridRow, Sheet } from '../sheet.js';
import { columnHelp, dataCell, showValue, type Seen } from './data-cells.js';
import { shownValues, showsColumn } from './in-use.js';

export const isSelecting = (table: TableName): boolean => (SELECTING_TABLES as readonly string[]).includes(table);

const columnOf = (table: TableName, name: string): GridColumn => ({
  label: columnsOf(table)[name]!.label,
  name,
  right: ['number', 'variant'].includes(columnsOf(table)[name]!.type),
  most: 32,
});

const unusedAside = (count: number): string | undefined =>
  count > 0 ? `Ctrl+A: ${plural(count, 'unused column')}` : undefined;

/** A cell of one very row, shown as it is stored. */
export function rowCell({ data }: Seen, table: TableName, row: Row, column: string): GridCell {
  const target = { table, key: keyOf(table, row), column, id: row.id };
  const value = row[column];
  const blank = column === 'period' && isTimed(table) ? 'all' : '·';
  return {
    text: value === undefined ? blank : showValue(value),
    tone: value === undefined ? 'dim' : undefined,
    value: typeof value === 'number' ? value : undefined,
    target,
    help: () => columnHelp(data, target, row),
  };
}

const readBack = (text: string): GridCell => ({ text, help: text, tone: 'dim' });

/** A table row for row. For things, it is their list. */
export function tableSheet(seen: Seen, table: TableName): Sheet {
  const keys = keysOf(table);
  const names = [...keys.filter((name) => showsColumn(seen, table, name)), ...shownValues(seen, table)];
  const rowOf = (row: Row): GridRow => {
    const key = keyOf(table, row);
    return {
      cells: [
        ...names.map((column) =>
          keys.includes(column) || isSelecting(table)
            ? rowCell(seen, table, row, column)
            : dataCell(seen, { table, key, column }),
        ),
        ...(table === 'rules' ? [readBack(ruleSentence(seen.scenario ?? seen.data, key.rule!))] : []),
      ],
      subject: { table, key, id: row.id },
      open:
        isSelecting(table) || table === 'settings'
          ? undefined
          : { screen: 'page', table, key: pickKey(row, subjectKeysOf(table)) },
    };
  };
  return {
    columns: [
      ...names.map((name) => columnOf(table, name)),
      ...(table === 'rules' ? [{ label: 'In words', most: 50 }] : []),
    ],
    rows: rowsOf(seen.data, table).map((row) => () => rowOf(row)),
    frozen: Math.min(2, names.filter((name) => keys.includes(name)).length),
    sortable: true,
    add: { table, key: {} },
    aside: unusedAside(valuesOf(table).filter((name) => !names.includes(name)).length),
    empty: `${CATALOGUE[table].help} There are none yet: press Ctrl+N to add ${isThing(table) ? 'one' : 'a row'}, or paste from a spreadsheet.`,
  };
}

/** The kind of thing of which each can have a row in this table, if the table is of that sort. */
export function ownerOf(table: TableName): ThingTable | undefined {
  const keys = subjectKeysOf(table);
  const own = (keys.length > 1 ? keys.filter((name) => name !== 'site') : keys).join();
  return CATALOGUE[table].lists ? undefined : TABLE_NAMES.filter(isThing).find((kind) => keysOf(kind).join() === own);
}

/** The subjects of a table that could have a row, whether or not they do. */
function possibleSubjects({ data }: Seen, table: TableName): Key[] {
  const owner = ownerOf(table);
  if (owner === 'sites') return siteNames(data).map((site) => ({ site }));
  return owner && (onlySite(data) !== undefined || !keysOf(table).includes('site'))
    ? rowsOf(data, owner).map((row) => keyOf(owner, row))
    : seriesOf(data, table).all.map(({ key }) => key);
}

/** One period: every subject down, every column across. */
export function periodSheet(seen: Seen, table: TableName, period: string): Sheet {
  const names = shownValues(seen, table);
  return {
    columns: [
      {
        label: subjectKeysOf(table)
          .filter((name) => showsColumn(seen, table, name))
          .map((name) => columnsOf(table)[name]!.label)
          .join(' / '),
        most: 34,
      },
      ...names.map((name) => columnOf(table, name)),
    ],
    rows: possibleSubjects(seen, table).map((key) => () => ({
      cells: [
        { text: describeKey(key) },
        ...names.map((column) => dataCell(seen, { table, key: { ...key, period }, column })),
      ],
      open: { screen: 'page', table, key },
    })),
    frozen: 1,
    sortable: true,
    aside: period,
    empty: 'There is nothing of this kind yet.',
  };
}

export function settingsSheet(seen: Seen): Sheet {
  return {
    columns: [
      { label: 'Setting', inert: true },
      { label: 'Value', most: 50 },
    ],
    rows: Object.entries<Labelled>(SETTINGS).map(([name, column]) => () => {
      const cell = dataCell(seen, { table: 'settings', key: { name }, column: 'value' });
      return {
        cells: [
          { text: column.label },
          cell.text === '·' && 'default' in column && column.default !== undefined
            ? { ...cell, text: `·${column.default}` }
            : cell,
        ],
        about: name,
      };
    }),
  };
}
