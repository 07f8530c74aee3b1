// Where only the mend has a cost, goods move for nothing. Places that can trade without limit are then one place, and
// most of a network's variables fall away. HiGHS's presolve does not see this.
import type { Problem } from '../formulation/lp.js';
import { Triplets } from '../formulation/matrix.js';

/** A smaller problem with the same optimum. Each of its rows is a sum of the original's. */
export interface Condensed {
  readonly problem: Problem;
  /** The original index of each variable that is left, in their order. */
  readonly columns: Int32Array;
  /** Its prices as prices of the original's rows. */
  readonly duals: (own: Float64Array) => Float64Array;
}

/** Row i is added `factor[i]` times to row `into[i]`, which itself stays. */
interface Sums {
  readonly into: Int32Array;
  readonly factor: Float64Array;
  readonly dropped: Uint8Array;
}

/** Variables with a cost are left as they are, and so are those in `needed`. Their bounds may be narrowed afterwards. */
export function condense(problem: Problem, needed: ReadonlySet<number>): Condensed {
  let whole: Condensed = { problem, columns: indicesUpTo(problem.cost.length), duals: (own) => own };
  for (const step of [poolPlaces, passThrough]) {
    const { columns, duals, problem: before } = whole;
    const { starts } = before.matrix;
    const isTransfer = (j: number): boolean =>
      starts[j + 1]! - starts[j]! === 2 &&
      before.cost[j] === 0 &&
      before.lower[j] === 0 &&
      before.upper[j] === Infinity &&
      !needed.has(columns[j]!);
    const next = summed(before, step(before, indicesUpTo(columns.length).filter(isTransfer)));
    whole = { ...next, columns: next.columns.map((j) => columns[j]!), duals: (own) => duals(next.duals(own)) };
  }
  return whole;
}

function indicesUpTo(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let n = 0; n < count; n++) indices[n] = n;
  return indices;
}

const noSums = ({ rowLower, cost }: Problem): Sums => ({
  into: indicesUpTo(rowLower.length),
  factor: new Float64Array(rowLower.length).fill(1),
  dropped: new Uint8Array(cost.length),
});

/** Joins rows with a transfer each way between them. A transfer is dropped where others make the same journey. */
function poolPlaces(problem: Problem, transfers: Int32Array): Sums {
  const { starts, indices, values } = problem.matrix;
  const sums = noSums(problem);
  const { into, dropped } = sums;
  const poolOf = (i: number): number => {
    while (into[i] !== i) i = into[i] = into[into[i]!]!;
    return i;
  };
  const endOf = (j: number, end: 0 | 1): number =>
    poolOf(indices[starts[j]! + (values[starts[j]!]! > 0 ? end : 1 - end)]!);
  let lossless = transfers.filter((j) => values[starts[j]!] === -values[starts[j]! + 1]!);
  let routes: Routes;
  let joined: boolean;
  do {
    [routes, joined] = [new Routes(into.length), false];
    lossless = lossless.filter((j) => {
      const from = endOf(j, 0);
      const to = endOf(j, 1);
      if (from === to || routes.has(from, to)) dropped[j] = 1;
      else if (routes.has(to, from)) [into[to], joined] = [from, true];
      else routes.add(from, to);
      return !dropped[j];
    });
  } while (joined);
  for (const j of lossless) dropped[j] = Number(routes.dropForDetour(endOf(j, 0), endOf(j, 1)));
  for (let i = 0; i < into.length; i++) into[i] = poolOf(i);
  return sums;
}

/** Which rows have a transfer to which. Most places have few routes in or few out, so the shorter list is searched. */
class Routes {
  private readonly out: (number[] | undefined)[];
  private readonly in: (number[] | undefined)[];

  constructor(rows: number) {
    [this.out, this.in] = [new Array(rows), new Array(rows)];
  }

  add(from: number, to: number): void {
    (this.out[from] ??= []).push(to);
    (this.in[to] ??= []).push(from);
  }

  has(from: number, to: number): boolean {
    const out = this.out[from];
    const into = this.in[to];
    return !!out && !!into && (out.length < into.length ? out.includes(to) : into.includes(from));
  }

  /** Drops a route if two others lead the same way, and says whether it did. */
  dropForDetour(from: number, to: number): boolean {
    const out = this.out[from]!;
    const into = this.in[to]!;
    if (!(out.length < into.length ? out.some((by) => this.has(by, to)) : into.some((by) => this.has(from, by))))
      return false;
    out.splice(out.indexOf(to), 1);
    into.splice(into.indexOf(from), 1);
    return true;
  }
}

/** An equation that only sets one transfer, and cannot make it negative, joins the row at that transfer's other end. */
function passThrough(problem: Problem, transfers: Int32Array): Sums {
  const { starts, indices, values } = problem.matrix;
  const sums = noSums(problem);
  const { into, factor, dropped } = sums;
  const [least, most] = [extremesOf(problem, -1), extremesOf(problem, 1)];
  const grown = new Uint8Array(into.length);
  for (const j of transfers)
    for (let end = 0; end < 2 && !dropped[j]; end++) {
      const [own, other] = [starts[j]! + end, starts[j]! + 1 - end];
      const [i, target, a] = [indices[own]!, indices[other]!, values[own]!];
      const bound = problem.rowLower[i]!;
      if (bound !== problem.rowUpper[i] || grown[i] || into[i] !== i || into[target] !== target) continue;
      // The transfer itself is the row's one endless term on that side.
      const { endless, sum } = a > 0 ? most : least;
      if (endless[i] !== 1 || (bound - sum[i]!) * a < 0) continue;
      [into[i], factor[i], grown[target], dropped[j]] = [target, -values[other]! / a, 1, 1];
    }
  return sums;
}

/** How far each row can go up or down: the count of its terms that have no end, and the sum of the others. */
function extremesOf(
  { matrix, lower, upper, rowLower }: Problem,
  way: 1 | -1,
): { endless: Int32Array; sum: Float64Array } {
  const { starts, indices, values } = matrix;
  const [endless, sum] = [new Int32Array(rowLower.length), new Float64Array(rowLower.length)];
  for (let j = 0; j < lower.length; j++)
    for (let k = starts[j]!; k < starts[j + 1]!; k++) {
      const term = values[k]! * (values[k]! * way > 0 ? upper : lower)[j]!;
      if (Number.isFinite(term)) sum[indices[k]!]! += term;
      else endless[indices[k]!]!++;
    }
  return { endless, sum };
}

function summed(problem: Problem, { into, factor, dropped }: Sums): Condensed {
  const { starts, indices, values } = problem.matrix;
  let count = 0;
  const numbers = into.map((target, i) => (target === i ? count++ : -1));
  const rows = into.map((target) => numbers[target]!);
  const total = (bounds: Float64Array): Float64Array => {
    const sums = new Float64Array(count);
    bounds.forEach((bound, i) => (sums[rows[i]!]! += factor[i]! * bound));
    return sums;
  };
  const columns = indicesUpTo(dropped.length).filter((j) => !dropped[j]);
  const terms = new Triplets();
  columns.forEach((j, n) => {
    for (let k = starts[j]!; k < starts[j + 1]!; k++)
      terms.add(rows[indices[k]!]!, n, factor[indices[k]!]! * values[k]!);
  });
  const left = (all: Float64Array): Float64Array => all.filter((_, j) => !dropped[j]);
  return {
    problem: {
      cost: left(problem.cost),
      lower: left(problem.lower),
      upper: left(problem.upper),
      rowLower: total(problem.rowLower),
      rowUpper: total(problem.rowUpper),
      matrix: terms.toMatrix(columns.length),
      integers: [],
    },
    columns,
    duals: (own) => factor.map((times, i) => times * own[rows[i]!]!),
  };
}
