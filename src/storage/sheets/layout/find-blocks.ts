import { columnLetter, textOf, type Grid, type GridCell, type GridLine } from '../../files/grid.js';
import { HEADER_DEPTH } from '../../files/known-names.js';
import { isNumber } from '../cells/content.js';
import { parseUnit } from '../cells/unit.js';
import { readWhen } from '../cells/when.js';
import { meaningOf } from '../recognize/heading.js';
import type { Block, BlockColumn } from './block.js';
import { filledIn, hasFigures, headerScore, isTerm, isTitle, periodsIn, sameCells, termsIn } from './line-shape.js';
import { splitSheet } from './split-sheet.js';
import { totalRows } from './total-rows.js';

type Lines = readonly GridLine[];

/** The lists on every sheet. `headerOf` gives the line of a list's header, where the planner has said it. */
export function findBlocks(grids: readonly Grid[], headerOf: (name: string) => number | undefined): Block[] {
  const taken = new Set<string>();
  return grids.flatMap((grid) => {
    const sheet = grid.name;
    const parts = grid.lines.length === 0 ? [] : headerOf(sheet) ? [grid.lines] : splitSheet(grid.lines);
    return parts.map((lines, n) => {
      const title = isTitle(lines[0]!) ? lines.slice(0, headerIndex(lines)).findLast(isTitle) : undefined;
      const own = title ? textOf(filledIn(title)[0]).slice(0, 40) : `list ${n + 1}`;
      const name = unique((parts.length > 1 ? `${sheet} / ${own}` : sheet).replace(/[:=]/g, ''), taken);
      const { file, separator, hidden } = grid;
      return { name, sheet, file, separator, hidden: hidden !== undefined, ...toBlock(lines, headerOf(name)) };
    });
  });
}

/** In a folder, a workbook's one sheet is often just Sheet1. */
export function sheetName(grid: Grid, grids: readonly Grid[]): string {
  const book = grid.workbook?.replace(/\.\w+$/, '');
  if (book === undefined || grids.every(({ workbook }) => workbook === grid.workbook)) return grid.name;
  const alone = !grids.some((other) => other !== grid && other.workbook === grid.workbook && other.lines.length > 0);
  if (alone && /^(sheet|tabelle|feuil|hoja|data|export) ?\d*$/i.test(grid.name)) return book;
  return grids.some((other) => other !== grid && other.name === grid.name) ? `${book} ${grid.name}` : grid.name;
}

function unique(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free.toLowerCase()); n++) free = `${name} (${n})`;
  taken.add(free.toLowerCase());
  return free;
}

function headerIndex(lines: Lines): number {
  const top = lines.slice(0, HEADER_DEPTH);
  const firstFigures = top.findIndex((line, i) =>
    [line, lines[i + 1], lines[i + 2]].every((each) => each && hasFigures(each) && filledIn(each).length > 2),
  );
  const scores = top.slice(0, firstFigures > 0 ? firstFigures : undefined).map(headerScore);
  return scores.indexOf(Math.max(...scores));
}

function toBlock(given: Lines, headerLine: number | undefined): Omit<Block, 'name' | 'sheet' | 'file'> {
  const said = given.findIndex(({ line }) => line === headerLine);
  const turned = said < 0 && runsDown(given);
  const lines = turned ? turn(given.filter((line) => !isTitle(line))) : given;
  let index = turned ? 0 : said < 0 ? headerIndex(lines) : said;
  if (!turned && said < 0 && continuesHeader(lines[index]!, lines[index + 1])) index++;
  const header = lines[index]!;
  const upper = !turned && isCaptions(lines[index - 1], header) ? lines[index - 1] : undefined;
  const above = turned ? given.filter(isTitle) : lines.slice(0, upper ? index - 1 : index);
  const body = lines.slice(index + 1);
  const repeats = new Set(body.filter((line) => filledIn(header).length > 1 && sameCells(line, header)));
  const totals = totalRows(body);
  return {
    turned,
    headerLine: header.line,
    titles: above.map((line) => ({ line: line.line, text: [...new Set(filledIn(line).map(textOf))].join(' ') })),
    columns: columnsOf(header, upper, body),
    rows: body.filter((line) => !repeats.has(line) && !totals.has(line)),
    skipped: [
      ...[...repeats].map(({ line }) => ({ line, why: 'the header again' })),
      ...[...totals].map(({ line }) => ({ line, why: 'totals' })),
    ],
  };
}

/** A second line of headings: the periods under a caption, or the units under their fields. */
function continuesHeader(header: GridLine, next: GridLine | undefined): boolean {
  if (!next || next.line !== header.line + 1 || hasFigures(next) || isTitle(header)) return false;
  const own = next.cells.filter((cell, at) => cell !== undefined && cell !== header.cells[at]);
  const isHeading = (cell: GridCell): boolean =>
    isTerm(cell) ||
    readWhen(cell) !== undefined ||
    (typeof cell === 'string' && (/^[([].*[)\]]$/.test(cell) || parseUnit(cell) !== undefined));
  const underPeriods = periodsIn(header) > 1 && termsIn(next) > 1;
  return own.length > 0 && (underPeriods || own.every(isHeading));
}

function isCaptions(upper: GridLine | undefined, header: GridLine): boolean {
  if (!upper || upper.line !== header.line - 1 || hasFigures(upper)) return false;
  const from = (line: GridLine): number => line.cells.findIndex((cell) => cell !== undefined);
  if (from(upper) > from(header)) return true;
  if (isTitle(upper) || filledIn(upper).some((cell) => textOf(cell).endsWith(':'))) return false;
  return termsIn(upper) > 0 || periodsIn(upper) > 1;
}

function columnsOf(header: GridLine, upper: GridLine | undefined, body: Lines): BlockColumn[] {
  const filled: boolean[] = [];
  for (const { cells } of [header, ...body]) cells.forEach((cell, at) => (filled[at] ||= cell !== undefined));
  const taken = new Set<string>();
  let carried: GridCell;
  return filled.flatMap((isFilled, at) => {
    if (!isFilled) return [];
    carried = upper?.cells[at] ?? (header.cells[at] === undefined ? undefined : carried);
    const cell = header.cells[at] ?? carried;
    const caption = textOf(carried) === textOf(cell) ? undefined : carried;
    if (header.cells[at] === undefined || caption === undefined) carried = undefined;
    const text = [caption, cell].map(textOf).join(' ').replace(/\s+/g, ' ').trim();
    return { at, cell, caption, heading: unique(text || `column ${columnLetter(at)}`, taken) };
  });
}

/** Whether the fields stand in the first column, with an item or a resource in each of the others. */
function runsDown(lines: Lines): boolean {
  const wide = lines.filter((line) => !isTitle(line));
  if (wide.length < 2 || wide.length > 200) return false;
  const at = Math.min(...wide.map(({ cells }) => cells.findIndex((cell) => cell !== undefined)));
  const labels = wide.slice(1).map(({ cells }) => cells[at]);
  const terms = labels.flatMap((cell) =>
    isTerm(cell) && !isNumber(cell) ? meaningOf(textOf(cell), 'empty').term! : [],
  );
  const top = { line: 0, cells: wide[0]!.cells.slice(at + 1) };
  const periods = labels.filter((cell) => readWhen(cell)).length;
  return (
    new Set(terms).size >= 2 &&
    terms.length + periods >= 0.6 * labels.length &&
    termsIn(top) < filledIn(top).length / 2 &&
    (hasFigures(top) || periodsIn(top) < 2)
  );
}

function turn(lines: Lines): GridLine[] {
  const turned: GridLine[] = [];
  for (const { line, cells } of lines)
    cells.forEach((cell, at) => {
      if (cell !== undefined) (turned[at] ??= { line: at, cells: [] }).cells[line] = cell;
    });
  return turned.filter(Boolean);
}
