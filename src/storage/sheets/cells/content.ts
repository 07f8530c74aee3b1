import { readNumber, type Readings } from '../../../model/parsing/parse-number.js';
import { textOf, type GridCell } from '../../files/grid.js';
import { setOf } from '../vocabulary/tokens.js';
import { NOTHING } from '../vocabulary/words.js';
import { parseUnit, type Unit } from './unit.js';

const BLANKS = setOf(NOTHING);

export const isBlank = (cell: GridCell): boolean =>
  cell === undefined || (typeof cell === 'string' && cell.length < 6 && BLANKS.has(cell.trim().toLowerCase()));

/** A cell's number under each decimal sign, and the unit that the cell itself gives, as in "3 weeks" or 5%. */
export interface Amount extends Readings {
  readonly unit?: Unit;
}

const both = (value: number, unit?: Unit): Amount => ({ point: value, comma: value, unit });

/** The same codes come again and again, and it takes long to find that they are no numbers. */
const noNumbers = new Set<string>();

export function amountIn(cell: GridCell): Amount | undefined {
  if (typeof cell === 'string' && noNumbers.has(cell)) return undefined;
  const amount = readAmount(cell);
  if (noNumbers.size > 50_000) noNumbers.clear();
  if (!amount && typeof cell === 'string') noNumbers.add(cell);
  return amount;
}

function readAmount(cell: GridCell): Amount | undefined {
  if (cell === undefined) return undefined;
  if (typeof cell === 'object') {
    const { number, kind } = cell;
    if (number === undefined || kind === 'date') return undefined;
    if (kind === 'duration') return both(Number((number * 24).toPrecision(12)), { time: 'hour' });
    return both(number, kind === 'percent' ? { part: 'fraction' } : undefined);
  }
  if (!/[\d０-９]|^(inf|no limit|unlimited|∞)/i.test(cell)) return undefined;
  const whole = readNumber(cell.trim());
  if ((whole.point ?? whole.comma) !== undefined)
    return /[%％]/.test(cell) ? { ...whole, unit: { part: 'fraction' } } : whole;
  const clock = /^(?:(\d+) (?:days?,? )?)?(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(cell.trim());
  if (clock) {
    const [days, hours, minutes, seconds] = clock.slice(1).map((part) => Number(part ?? 0));
    return both(24 * days! + hours! + minutes! / 60 + seconds! / 3600, { time: 'hour' });
  }
  const [, figure, words] = /^(\p{Sc}? ?[\d.,]+ ?%?) ?([\p{L}/][\p{L}/. ]*)$/u.exec(cell.trim()) ?? [];
  const unit =
    words === undefined
      ? undefined
      : parseUnit(
          words
            .replace(/^min\b/i, 'minutes')
            .replace(/^mo\b/i, 'months')
            .replace(/^w$/i, 'weeks')
            .replace(/^s$/, 'seconds'),
        );
  const amount = unit && amountIn(figure!.trim());
  return amount && { ...amount, unit: { ...unit, ...amount.unit } };
}

export const isNumber = (cell: GridCell): boolean => amountIn(cell) !== undefined;

/** A cell as a name. A code that is stored as a number loses any separators that its format gives it, and the .0 that some exports add. */
export function nameIn(cell: GridCell): string {
  const text = textOf(cell);
  const stored = typeof cell === 'object' && cell.kind === 'number' && /[,.E ]/.test(text);
  return stored
    ? String(cell.number)
    : text
        .normalize('NFC')
        .replace(/\s+/g, ' ')
        .replace(/^(\d{3,})\.0$/, '$1');
}

/** What remains of a name without case, spaces, dashes and leading zeros. */
export const looseName = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(\d+)\.0+$/, '$1')
    .replace(/[\s_/'’\p{Pd}\p{Cf}]/gu, '')
    .replace(/^0+(?=\d+$)/, '');
