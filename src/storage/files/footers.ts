import { isThing, type TableName } from '../../model/catalogue/catalogue.js';
import type { Complaint } from '../../model/data/value-problem.js';
import { textOf, type Grid, type GridLine } from './grid.js';

const TOTAL = /^(grand )?(totals?|sum|summe|gesamt):?$/i;
const LABEL = /^(sources?|notes?|n\.?b\.?|quelle|stand|legend|filters?|date|user|author|version|report|run date)\s*:/i;
const PHRASE =
  /^((last )?(exported|generated|printed|created|prepared|updated|extracted|downloaded)( (on|by|at|from)\b|:| \d)|(data )?as (of|at) |all (figures|values|prices|amounts|quantities) |end of (report|list|file|data)|page \d+|confidential|copyright|©|[*#†]+ \p{L}|[-=_*]{3,}|\(?\d[\d,.]* (rows?|records?|row\(s\)|record\(s\)))/iu;

const firstText = ({ cells }: GridLine): string => textOf(cells.find(Boolean));
const filled = ({ cells }: GridLine): number => new Set(cells.filter(Boolean)).size;
const isRemark = (line: GridLine): boolean => LABEL.test(firstText(line)) || PHRASE.test(firstText(line));
/** A line drawn with signs, as reports and chat windows put above and below a table. */
const isRule = ({ cells }: GridLine): boolean =>
  cells.every((cell) => cell === undefined || (typeof cell === 'string' && /^([-=_*`~─═])\1{2,}$/.test(cell)));
const wordsIn = (text: string): number => text.split(/\s+/).length;

/**
 * Leaves out the remarks that stand apart under a table. In a table that declares names, any other last line would
 * become one, such as an extra period, so those that look unlike the rest are kept but warned of.
 */
export function withoutFooter(
  table: TableName,
  { separator, lines: body }: Pick<Grid, 'separator' | 'lines'>,
  warn: (line: number, problem: Complaint) => void,
): readonly GridLine[] {
  // In a text file, a quoted cell can take several lines.
  const height = ({ cells }: GridLine): number => (separator ? cells.join().split(/\r\n?|\n/).length : 1);
  const startsBlock = (at: number): boolean => {
    const step = body[at]!.line - body[at - 1]!.line;
    return step > 1 && step > height(body[at - 1]!);
  };
  const lastBlock = (end: number): number => {
    let start = end - 1;
    while (start > 0 && !startsBlock(start)) start--;
    return Math.max(start, 0);
  };
  let end = body.length;
  for (let start = lastBlock(end); start > 0; start = lastBlock(end)) {
    const block = body.slice(start, end);
    if (!isRemark(block[0]!) || !block.every((line) => isRemark(line) || filled(line) === 1)) break;
    end = start;
  }
  for (const line of body.slice(end))
    warn(line.line, {
      message: `"${firstText(line).slice(0, 80)}" stands apart under the table, and was skipped as a remark.`,
      remedy: 'If it is a row, remove the blank lines above it.',
    });
  const between = (from: number, to: number): GridLine[] => body.slice(from, to).filter((line) => !isRule(line));
  const rows = between(0, end);
  if (!isThing(table) || rows.length < 2) return rows;

  const apart = lastBlock(end);
  const above = (apart ? between(0, apart) : rows.slice(0, -1)).map(firstText);
  const words = above.reduce((most, text) => Math.max(most, wordsIn(text)), 0);
  const letters = above.reduce((most, text) => Math.max(most, text.length), 0);
  for (const line of apart ? between(apart, end) : rows.slice(-1)) {
    const text = firstText(line);
    const longer = wordsIn(text) > words + (apart ? 0 : 2) || (apart > 0 && text.length > 2 * letters);
    const doubtful = longer && filled(line) === 1 && (apart > 0 || table === 'periods');
    if (TOTAL.test(text) || isRemark(line) || doubtful)
      warn(line.line, {
        message: `"${text.slice(0, 80)}" was read as one of the ${table}.`,
        remedy: `If it is ${TOTAL.test(text) ? 'a line of totals' : 'a remark'}, remove it.`,
      });
  }
  return rows;
}
