import { textOf, type GridCell, type GridLine } from './grid.js';

/** A comma that may belong to a number: the cell at `at` and the next may be one. */
export interface Split {
  readonly line: number;
  readonly at: number;
  readonly text: string;
}

const isHead = (cell: GridCell): boolean => /^\W{0,2}\d+$/.test(textOf(cell));
const isLeadingGroup = (cell: GridCell): boolean => /^\W{0,2}[1-9]\d{0,2}$/.test(textOf(cell));
const isGroup = (cell: GridCell): boolean => /^\d{3}(\.\d+)?\W?$/.test(textOf(cell));

/**
 * An unquoted 6,000 becomes two cells, and shifts those after it. That shows in a second half that no one would type
 * alone, in a line that is longer than the others, or in a small figure among thousands beside a column that is
 * otherwise blank. `numeric` holds the places of the columns of numbers.
 */
export function splitNumbers(header: GridLine, body: readonly GridLine[], numeric: ReadonlySet<number>): Split[] {
  const widths = new Map<number, number>();
  const [filled, thousands] = [new Map<number, number>(), new Map<number, number>()];
  const count = (counts: Map<number, number>, key: number): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const { cells } of body) {
    count(widths, cells.length);
    for (const at of numeric) {
      if (cells[at] === undefined) continue;
      count(filled, at);
      if (Number(cells[at]) >= 1000) count(thousands, at);
    }
  }
  // Some programs end every row with a separator.
  const width = widths.size === 1 && body.length > 1 ? Infinity : header.cells.length;
  const othersAreThousands = (at: number): boolean => thousands.get(at) === filled.get(at)! - 1;
  const places = [...numeric].sort((a, b) => a - b);

  return body.flatMap(({ line, cells }) => {
    const isGrouped = (at: number): boolean => isLeadingGroup(cells[at]) && isGroup(cells[at + 1]);
    const isPair = (at: number): boolean => isHead(cells[at]) && /^\d/.test(textOf(cells[at + 1]));
    // A filled cell past the header has an error of its own.
    const tooLong = cells.length > width && !cells.slice(width).some(Boolean);
    const at =
      places.find((each) => numeric.has(each + 1) && startsWithZero(cells[each + 1]) && isHead(cells[each])) ??
      places.find((each) => filled.get(each + 1) === 1 && othersAreThousands(each) && isGrouped(each)) ??
      (tooLong ? (places.find(isGrouped) ?? places.findLast(isPair)) : undefined);
    return at === undefined ? [] : { line, at, text: `${textOf(cells[at])},${textOf(cells[at + 1])}` };
  });
}

const startsWithZero = (cell: GridCell): boolean => typeof cell === 'string' && /^0\d\d?(\.\d+)?\W?$/.test(cell);
