import { isIncome } from './family.js';
import { LINES, type Charges, type StatementLine } from './lp.js';
import { grown } from './number-list.js';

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
export class ChargeList {
  length = 0;
  private variable = new Int32Array(256);
  private period = new Int32Array(256);
  private line = new Uint8Array(256);
  private amount = new Float64Array(256);

  add(variable: number, period: number, line: StatementLine, amount: number): void {
    if (this.length === this.amount.length) this.reserve(this.length + 1);
    const n = this.length++;
    this.variable[n] = variable;
    this.period[n] = period;
    this.line[n] = PLACES.get(line)!;
    this.amount[n] = amount;
  }

  /** Adds a stretch of another list. */
  repeat(other: ChargeList, from: number, to: number): void {
    this.reserve(this.length + other.length - from);
    this.variable.set(other.variable.subarray(from, to), this.length);
    this.period.set(other.period.subarray(from, to), this.length);
    this.line.set(other.line.subarray(from, to), this.length);
    this.amount.set(other.amount.subarray(from, to), this.length);
    this.length += to - from;
  }

  private reserve(length: number): void {
    if (length <= this.amount.length) return;
    this.variable = grown(this.variable, length);
    this.period = grown(this.period, length);
    this.line = grown(this.line, length);
    this.amount = grown(this.amount, length);
  }

  /** Those made so far. */
  get all(): Charges {
    const { variable, period, line, amount, length } = this;
    return {
      variable: variable.subarray(0, length),
      period: period.subarray(0, length),
      line: line.subarray(0, length),
      amount: amount.subarray(0, length),
    };
  }

  /** What a unit of each of `count` variables gains on the lines that count, discounted. */
  gains(count: number, discounts: readonly number[], counts: (line: StatementLine) => boolean): Float64Array {
    const { variable, period, line, amount, length } = this;
    const signs = Int8Array.from(LINES, (each) => (counts(each) ? (isIncome(each) ? 1 : -1) : 0));
    const factors = Float64Array.from(discounts);
    const sums = new Float64Array(count);
    for (let n = 0; n < length; n++) {
      const sign = signs[line[n]!]!;
      if (sign !== 0) sums[variable[n]!]! += sign * amount[n]! * factors[period[n]!]!;
    }
    return sums;
  }
}
