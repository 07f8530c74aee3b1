import {
  CATALOGUE,
  columnsOf,
  isThing,
  isTimed,
  keysOf,
  subjectKeysOf,
  valuesOf,
  type TableName,
} from '../../model/catalogue/catalogue.js';
import { SETTINGS } from '../../model/catalogue/plant-tables.js';
import { onlySite, rowsOf, siteNames, type Key, type Row } from '../../model/data/data.js';
import { describeKey, keyOf, pickKey } from '../../model/data/keys.js';
import { seriesOf } from '../../model/data/series.js';
import { SELECTING_TABLES } from '../../model/edits/references.js';
import type { GridCell, GridColumn, GridRow, Sheet } from '../sheet.js';
import { columnHelp, dataCell, isRelevant, showValue, type Seen } from './data-cells.js';

export const isSelecting = (table: TableName): boolean => (SELECTING_TABLES as readonly string[]).includes(table);

const columnOf = (table: TableName, name: string): GridColumn => ({
  label: name,
  right: ['number', 'variant'].includes(columnsOf(table)[name]!.type),
  most: 32,
});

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

/** A table row for row. For things, it is their list. */
export function tableSheet(seen: Seen, table: TableName): Sheet {
  const names = Object.keys(columnsOf(table)).filter((name) => isRelevant(seen, table, name));
  const keys = keysOf(table);
  const rowOf = (row: Row): GridRow => {
    const key = keyOf(table, row);
    return {
      cells: names.map((column) =>
        keys.includes(column) || isSelecting(table)
          ? rowCell(seen, table, row, column)
          : dataCell(seen, { table, key, column }),
      ),
      subject: { table, key, id: row.id },
      open:
        isSelecting(table) || table === 'settings'
          ? undefined
          : { screen: 'page', table, key: pickKey(row, subjectKeysOf(table)) },
    };
  };
  return {
    columns: names.map((name) => columnOf(table, name)),
    rows: rowsOf(seen.data, table).map((row) => () => rowOf(row)),
    frozen: Math.min(2, names.filter((name) => keys.includes(name)).length),
    sortable: true,
    add: { table, key: {} },
    empty: `${CATALOGUE[table].help} There are none yet: press Ctrl+N to add ${isThing(table) ? 'one' : 'a row'}, or paste from a spreadsheet.`,
  };
}

/** The subjects of a table that could have a row, whether or not they do. */
function possibleSubjects({ data }: Seen, table: TableName): Key[] {
  const existing = seriesOf(data, table).all.map(({ key }) => key);
  switch (table) {
    case 'material_periods':
      return onlySite(data) === undefined ? existing : data.materials.map(({ material }) => ({ material }));
    case 'facility_periods':
      return data.facilities.map(({ facility }) => ({ facility }));
    case 'activity_periods':
      return data.activities.map(({ facility, activity }) => ({ facility, activity }));
    case 'storage_periods':
      return data.storage_areas.map(({ storage_area }) => ({ storage_area }));
    case 'site_periods':
      return siteNames(data).map((site) => ({ site }));
    default:
      return existing;
  }
}

/** One period: every subject down, every column across. */
export function periodSheet(seen: Seen, table: TableName, period: string): Sheet {
  const names = valuesOf(table);
  return {
    columns: [
      {
        label: subjectKeysOf(table)
          .filter((name) => isRelevant(seen, table, name))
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
    rows: Object.entries(SETTINGS).map(([name, column]) => () => {
      const cell = dataCell(seen, { table: 'settings', key: { name }, column: 'value' });
      return {
        cells: [
          { text: name },
          cell.text === '·' && 'default' in column ? { ...cell, text: `·${column.default}` } : cell,
        ],
      };
    }),
  };
}
