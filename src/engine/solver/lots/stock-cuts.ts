// The (l,S) inequalities of Barany, Van Roy and Wolsey, on echelon stock: what is needed from period k to l is met by
// what is there at k, by what is lost or owed, or by a lot, and a lot in t can meet only what is needed from t on.
import type { Problem } from '../../formulation/lp.js';
import { Triplets } from '../../formulation/matrix.js';
import { addTo, type Echelons, type Stage } from './echelons.js';
import { NONE } from './layout.js';

/** Σ factor × variable ≥ least. Every plan obeys it, and a relaxed plan may not. */
export interface Cut {
  readonly columns: Int32Array;
  readonly factors: Float64Array;
  readonly least: number;
}

/** The most periods that one cut spans. */
const LONGEST = 16;

/** What can come in under one whole number, from the period in which it first can. */
interface Lot {
  quantity: number;
  /** The need that had to be met before it. */
  readonly before: number;
}

/** Adds up the stages of a chain, one after another. */
class Span {
  need = 0;
  /** The most that each amount has given so far. What it takes later only helps the inequality. */
  private readonly peaks = new Map<number, number>();
  private readonly sums = new Map<number, number>();
  private readonly lots = new Map<number, Lot>();
  private unswitched = 0;

  constructor(
    private readonly echelons: Echelons,
    private readonly levels: Float64Array,
    private readonly values: Float64Array,
  ) {}

  extend({ amounts, shares, need }: Stage): void {
    for (let n = 0; n < amounts.length; n++) {
      const a = amounts[n]!;
      const sum = (this.sums.get(a) ?? 0) + shares[n]!;
      this.sums.set(a, sum);
      const rise = sum - (this.peaks.get(a) ?? 0);
      if (rise <= 1e-12 * Math.abs(shares[n]!)) continue;
      this.peaks.set(a, sum);
      const { needs } = this.echelons.amounts[a]!;
      if (needs === NONE) this.unswitched += rise * this.levels[a]!;
      else {
        if (!this.lots.has(needs)) this.lots.set(needs, { quantity: 0, before: Math.max(this.need, 0) });
        this.lots.get(needs)!.quantity += rise * this.levels[a]!;
      }
    }
    this.need += need;
  }

  /** By how much the relaxed plan falls short of the need, when each lot counts for no more than it can meet. */
  shortfall(): number {
    let met = this.unswitched;
    for (const [whole, lot] of this.lots) met += Math.min(lot.quantity, this.reach(lot) * this.values[whole]!);
    return this.need - met;
  }

  cut(): Cut {
    const terms = new Map<number, number>();
    let least = this.need;
    for (const [whole, lot] of this.lots)
      if (this.reach(lot) * this.values[whole]! <= lot.quantity + 1e-9) terms.set(whole, this.reach(lot));
    const counted = new Set(terms.keys());
    for (const [a, peak] of this.peaks) {
      const { columns, factors, constant, needs } = this.echelons.amounts[a]!;
      if (counted.has(needs)) continue;
      columns.forEach((j, n) => addTo(terms, j, peak * factors[n]!));
      least -= peak * constant;
    }
    return { columns: Int32Array.from(terms.keys()), factors: Float64Array.from(terms.values()), least };
  }

  /** A sliver is rounded up, which keeps the cut valid and the solver steady. */
  private reach({ before }: Lot): number {
    return this.need > before ? Math.max(this.need - before, 1e-4 * this.need) : 0;
  }
}

/** For each chain and first period, the cut that the relaxed plan `values` breaks most. */
export function brokenCuts(echelons: Echelons, values: Float64Array, from = 0, to = Infinity): Cut[] {
  const levels = Float64Array.from(echelons.amounts, ({ columns, factors, constant }) =>
    columns.reduce((sum, j, n) => sum + factors[n]! * values[j]!, constant),
  );
  const cuts: Cut[] = [];
  for (const chain of echelons.chains) {
    for (let first = from; first < Math.min(chain.length, to); first++) {
      const stages = chain.slice(first, first + LONGEST);
      const span = new Span(echelons, levels, values);
      let [worst, length] = [2e-3, 0];
      stages.forEach((stage, n) => {
        span.extend(stage);
        const broken = span.need > 1e-4 ? (span.shortfall() / span.need) * Math.sqrt(n + 1) : 0;
        if (broken > worst) [worst, length] = [broken, n + 1];
      });
      if (length === 0) continue;
      const chosen = new Span(echelons, levels, values);
      for (const stage of stages.slice(0, length)) chosen.extend(stage);
      cuts.push(chosen.cut());
    }
  }
  return cuts;
}

/** The problem with a row for each cut, after its own. */
export function withCuts(problem: Problem, cuts: readonly Cut[]): Problem {
  const rows = problem.rowLower.length;
  const terms = new Triplets().addMatrix(problem.matrix);
  const [rowLower, rowUpper] = [new Float64Array(rows + cuts.length), new Float64Array(rows + cuts.length)];
  rowLower.set(problem.rowLower);
  rowUpper.fill(Infinity).set(problem.rowUpper);
  cuts.forEach(({ columns, factors, least }, n) => {
    columns.forEach((j, k) => terms.add(rows + n, j, factors[k]!));
    rowLower[rows + n] = least;
  });
  return { ...problem, rowLower, rowUpper, matrix: terms.toMatrix(problem.cost.length) };
}
