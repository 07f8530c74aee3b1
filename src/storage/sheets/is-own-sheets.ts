import { columnsOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { foldWord, likely } from '../../model/data/names.js';
import { textOf, type Grid } from '../files/grid.js';
import { hasHeaderOf } from '../files/header.js';
import { columnNamed, HEADER_DEPTH, isDocument, isNotesPage, isRemark, tableNamed } from '../files/known-names.js';

/** Whether most headings of some line are the table's own columns, as they still are with a slip among them. */
function speaksOf(table: TableName, { lines }: Grid): boolean {
  return lines.slice(0, HEADER_DEPTH).some(({ cells }) => {
    const headings = cells.filter((cell) => cell !== undefined).map(textOf);
    const own = headings
      .map(columnNamed)
      .filter((name) => name !== undefined && (name in columnsOf(table) || name === 'column'));
    return own.includes('column') || 2 * own.length > headings.length;
  });
}

/** A name such as material_periods is steeltime's alone. Materials and Orders are anyone's, so their headings decide. */
function isTable(grid: Grid, alone: boolean): boolean {
  const name = tableNamed(grid.name)
    ? grid.name
    : alone && grid.workbook
      ? grid.workbook.replace(/\.\w+$/, '')
      : grid.name;
  const named = tableNamed(name);
  if (named && (alone || (name.includes('_') && named.includes('_')))) return true;
  // Further down, a title such as Hours would pass for a header.
  const top = { ...grid, lines: [grid.lines.find(({ cells }) => cells.length > 1) ?? grid.lines[0]!] };
  const table = named ?? (likely(foldWord(name), TABLE_NAMES) as TableName | undefined);
  return (
    (table !== undefined && speaksOf(table, grid)) || (alone && TABLE_NAMES.some((each) => hasHeaderOf(each, top)))
  );
}

/** Whether a source is a planner's own sheets, and not steeltime's tables with or without a slip. `known` are sheets that were read as such before. */
export function isOwnSheets(all: readonly Grid[], known: readonly string[] = []): boolean {
  const grids = all.filter(
    ({ name, lines, hidden }) =>
      lines.length > 0 && !hidden && !isDocument(name) && !isNotesPage(name) && !isRemark(name),
  );
  const tables = grids.filter((grid) => !known.includes(grid.name) && isTable(grid, grids.length === 1));
  const named = new Set(tables.map(({ name }) => tableNamed(name)));
  // Every plan in steeltime's tables has its periods and materials, and few planners keep both in just that shape.
  const planned = named.has('periods') && (named.has('materials') || 2 * tables.length >= grids.length);
  return grids.length > 0 && !planned && 2 * tables.length <= grids.length;
}
