import type { GridLine } from '../../files/grid.js';
import { amountIn } from '../cells/content.js';
import { listed } from '../vocabulary/tokens.js';
import { TOTALS } from '../vocabulary/words.js';

const WORDS = listed(TOTALS).join('|');
const ONLY = new RegExp(`^\\W*(${WORDS})\\W*$`, 'i');
const WITHIN = new RegExp(`^\\W*(${WORDS}|all)\\b|\\b(${WORDS})\\W*$`, 'i');

export const isTotal = (text: string): boolean => ONLY.test(text);
export const speaksOfTotal = (text: string): boolean => WITHIN.test(text);

/** The lines of totals. "Total Care 500ml" may be a product, so a label with more words must also add up. */
export function totalRows(body: readonly GridLine[]): Set<GridLine> {
  const totals = new Set<GridLine>();
  body.forEach((line, i) => {
    const labels = line.cells.filter((cell) => typeof cell === 'string' && !amountIn(cell)) as string[];
    if (labels.slice(0, 3).some(isTotal)) totals.add(line);
    else if (labels.slice(0, 2).some(speaksOfTotal) && addsUp(body, i, totals)) totals.add(line);
  });
  return totals;
}

/** Whether most of a line's figures are the sums of some run of lines just above it. */
function addsUp(body: readonly GridLine[], index: number, totals: ReadonlySet<GridLine>): boolean {
  const valueAt = (line: GridLine, at: number): number => {
    const amount = amountIn(line.cells[at]);
    return amount?.point ?? amount?.comma ?? 0;
  };
  const line = body[index]!;
  const columns = line.cells.flatMap((_, at) => (valueAt(line, at) === 0 ? [] : at));
  const left = columns.map((at) => valueAt(line, at));
  for (let i = index - 1; i >= 0 && left.some((value) => value > 0); i--) {
    if (totals.has(body[i]!)) continue;
    columns.forEach((at, c) => (left[c]! -= valueAt(body[i]!, at)));
    if (
      2 * left.filter((value, c) => Math.abs(value) <= 1e-3 * Math.abs(valueAt(line, columns[c]!))).length >
      columns.length
    )
      return true;
  }
  return false;
}
