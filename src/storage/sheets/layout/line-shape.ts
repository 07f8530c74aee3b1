import { textOf, type GridCell, type GridLine } from '../../files/grid.js';
import { amountIn, isBlank, isNumber } from '../cells/content.js';
import { findWhen, readWhen } from '../cells/when.js';
import { meaningOf } from '../recognize/heading.js';

export const filledIn = ({ cells }: GridLine): GridCell[] => cells.filter((cell) => cell !== undefined);

/** One text, perhaps merged across the sheet. */
export function isTitle(line: GridLine): boolean {
  const first = line.cells.find((cell) => cell !== undefined);
  return line.cells.every((cell) => cell === undefined || cell === first);
}

export const isTerm = (cell: GridCell): boolean => {
  const meaning = typeof cell === 'string' ? meaningOf(cell, 'empty') : undefined;
  return meaning !== undefined && meaning.sure && meaning.set === undefined;
};

const headsNames = (cell: GridCell): boolean =>
  isTerm(cell) &&
  ['item', 'code', 'name', 'description', 'resource', 'date'].includes(meaningOf(textOf(cell), 'empty').term!);

/** Whether its numbers are headings: weeks 1, 2, 3 beside a known heading, or years, or 202701 and 202702. */
function countsPeriods(line: GridLine): boolean {
  const cells = line.cells.filter(isNumber);
  // Showing a number as text is slow, and nearly every line can be told by its first two.
  const [first = 0, second] = cells.slice(0, 2).map((cell) => amountIn(cell)?.point ?? 0);
  if (
    second !== first + 1 &&
    second !== 1 &&
    !(first > 2009 && first < 2050) &&
    !(first > 200_000 && first < 21_000_000)
  )
    return false;
  const numbers = cells.map(textOf);
  if (numbers.every((text) => /^20[1-4]\d$/.test(text)))
    return numbers.length === filledIn(line).length || filledIn(line).some(isTerm);
  if (numbers.length < 2) return false;
  const rising = numbers.every(
    (text, i) =>
      i === 0 || Number(text) === Number(numbers[i - 1]) + 1 || (text === '1' && /^(12|52|53)$/.test(numbers[i - 1]!)),
  );
  return (numbers.every((text) => readWhen(text)) || (rising && numbers.length > 2)) && filledIn(line).some(headsNames);
}

export const hasFigures = (line: GridLine): boolean => line.cells.some(isNumber) && !countsPeriods(line);

/** How many different periods a line without figures names. */
export function periodsIn(line: GridLine): number {
  const named = filledIn(line).filter(
    (cell) => isNumber(cell) || readWhen(cell) || (typeof cell === 'string' && findWhen(cell)),
  );
  return new Set(named.map(textOf)).size;
}

export const termsIn = (line: GridLine): number => new Set(filledIn(line).filter(isTerm)).size;

/** How much a line looks like a header. */
export function headerScore(line: GridLine): number {
  const texts = new Set(
    filledIn(line)
      .filter((cell) => !isNumber(cell) && !isBlank(cell) && !textOf(cell).endsWith(':'))
      .map(textOf),
  ).size;
  if (hasFigures(line)) return 2 * termsIn(line) + texts - 3 * line.cells.filter(isNumber).length;
  const periods = periodsIn(line);
  return texts + 2 * termsIn(line) + (periods > 1 ? 2 * periods : 0);
}

/** Whether every figure of the next line has a text above it. */
export const headsFigures = (line: GridLine, next: GridLine | undefined): boolean =>
  next !== undefined && hasFigures(next) && next.cells.every((cell, at) => !isNumber(cell) || !isBlank(line.cells[at]));

export const sameCells = (a: GridLine, b: GridLine): boolean =>
  a.cells.length === b.cells.length && a.cells.every((cell, at) => textOf(cell) === textOf(b.cells[at]));
