import { columnsOf, type TableName } from '../../../model/catalogue/catalogue.js';
import { rowsOf, type Data } from '../../../model/data/data.js';
import { columnHelp, INTRODUCTION, tableHelp } from '../column-help.js';
import { HEADER_STYLE, type SheetPlan } from './sheet-plan.js';

/** A sheet for each table, and one of help. */
export function dataSheets(data: Data, tables: readonly TableName[], helpFirst: boolean): SheetPlan[] {
  const sheets = tables.map((table): SheetPlan => {
    const columns = Object.entries(columnsOf(table));
    return {
      name: table,
      rows: [
        columns.map(([value, { type }]) => ({ ...HEADER_STYLE, value, align: type === 'number' ? 'right' : 'left' })),
        ...rowsOf(data, table).map((row) => columns.map(([name]) => row[name])),
      ],
      columns: columns.map(([name, column]) => ({
        text: column.type === 'text' || column.type === 'reference',
        help: { title: name, text: columnHelp(column) },
        choices: column.type === 'choice' ? column.choices : column.type === 'flag' ? ['yes', 'no'] : undefined,
      })),
      frozenRows: 1,
    };
  });
  return helpFirst ? [helpSheet(), ...sheets] : [...sheets, helpSheet()];
}

function helpSheet(): SheetPlan {
  const rows = tableHelp().flatMap(({ table, help, columns }) => [
    [],
    [table, help].map((value) => ({ ...HEADER_STYLE, value })),
    ...columns,
  ]);
  return {
    name: 'Help',
    rows: [...INTRODUCTION.map((line) => [line]), ...rows],
    columns: [{ width: 24 }, { width: 130 }],
  };
}
