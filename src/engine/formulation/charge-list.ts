import { isIncome } from './family.js';
import { LINES, type Charges, type StatementLine } from './lp.js';
import { grown } from './number-list.js';

/** Charges as they are made. */
export class ChargeList {
  private variable = new Int32Array(256);
  private period = new Int32Array(256);
  private amount = new Float64Array(256);
  private readonly line: StatementLine[] = [];

  add(variable: number, period: number, line: StatementLine, amount: number): void {
    const n = this.line.push(line) - 1;
    if (n === this.amount.length)
      [this.variable, this.period, this.amount] = [grown(this.variable), grown(this.period), grown(this.amount)];
    this.variable[n] = variable;
    this.period[n] = period;
    this.amount[n] = amount;
  }

  /** Those made so far. */
  get all(): Charges {
    const count = this.line.length;
    return {
      variable: this.variable.subarray(0, count),
      period: this.period.subarray(0, count),
      line: this.line.slice(),
      amount: this.amount.subarray(0, count),
    };
  }

  /** What a unit of each of `count` variables gains on the lines that count, discounted. */
  gains(count: number, discounts: readonly number[], counts: (line: StatementLine) => boolean): Float64Array {
    const { variable, period, line, amount } = this;
    const signs = new Map(LINES.map((each) => [each, counts(each) ? (isIncome(each) ? 1 : -1) : 0]));
    const sums = new Float64Array(count);
    for (let n = 0; n < line.length; n++) {
      const sign = signs.get(line[n]!)!;
      if (sign !== 0) sums[variable[n]!]! += sign * amount[n]! * discounts[period[n]!]!;
    }
    return sums;
  }
}
