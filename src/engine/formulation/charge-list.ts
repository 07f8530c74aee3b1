import { ColumnList } from './column-list.js';
import { isIncome } from './family.js';
import { LINES, type Charges, type StatementLine } from './lp.js';

const PLACES = new Map(LINES.map((line, place) => [line, place]));

/** The statement line of one charge. */
export const lineOf = (charges: Charges, n: number): StatementLine => LINES[charges.line[n]!]!;

/** The lines that have any charge, in the statement's order. */
export function chargedLines({ line }: Charges): StatementLine[] {
  // A Buffer is searched many times as quickly as the array.
  const bytes = Buffer.from(line.buffer, line.byteOffset, line.byteLength);
  return LINES.filter((_, place) => bytes.includes(place));
}

/** Charges as they are made. */
export class ChargeList extends ColumnList<Charges> {
  constructor() {
    super({ variable: new Int32Array(), period: new Int32Array(), line: new Uint8Array(), amount: new Float64Array() });
  }

  add(variable: number, period: number, line: StatementLine, amount: number): void {
    const n = this.length;
    const place = PLACES.get(line)!;
    if (n >= this.room) {
      const old = this.held;
      const isSame =
        n < old.amount.length &&
        old.amount[n] === amount &&
        old.variable[n] === variable &&
        old.period[n] === period &&
        old.line[n] === place;
      if (isSame) return void this.length++;
      this.reserve(n + 1);
    }
    const { held } = this;
    held.variable[n] = variable;
    held.period[n] = period;
    held.line[n] = place;
    held.amount[n] = amount;
    this.length++;
  }

  /** What a unit of each of `count` variables gains on the lines that count, discounted. */
  gains(count: number, discounts: readonly number[], counts: (line: StatementLine) => boolean): Float64Array {
    const signs = Int8Array.from(LINES, (each) => (counts(each) ? (isIncome(each) ? 1 : -1) : 0));
    return addUp(this.all, signs, Float64Array.from(discounts), new Float64Array(count));
  }
}

function addUp(
  { variable, period, line, amount }: Charges,
  signs: Int8Array,
  factors: Float64Array,
  sums: Float64Array,
): Float64Array {
  for (let n = 0; n < amount.length; n++) {
    const sign = signs[line[n]!]!;
    if (sign !== 0) sums[variable[n]!]! += sign * amount[n]! * factors[period[n]!]!;
  }
  return sums;
}
