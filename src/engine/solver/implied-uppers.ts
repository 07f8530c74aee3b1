import type { Matrix, Problem } from '../formulation/lp.js';

/** Tightens the upper bounds `from` by what the rows, given as `byRow`, leave room for. */
export function impliedUppers(problem: Problem, byRow: Matrix, from: Float64Array, passes: number): Float64Array {
  const { lower, rowLower, rowUpper } = problem;
  const { starts, indices, values } = byRow;
  const upper = from.slice();
  /** For sign × row ≤ limit. */
  const tighten = (i: number, sign: number, limit: number): boolean => {
    let room = limit;
    for (let k = starts[i]!; room < Infinity && k < starts[i + 1]!; k++) {
      const a = sign * values[k]!;
      room -= a * (a > 0 ? lower : upper)[indices[k]!]!;
    }
    let moved = false;
    for (let k = starts[i]!; room < Infinity && k < starts[i + 1]!; k++) {
      const a = sign * values[k]!;
      const j = indices[k]!;
      const bound = lower[j]! + Math.max(room, 0) / a;
      if (a < 0 || bound >= upper[j]! * (1 - 1e-6)) continue;
      upper[j] = bound;
      moved = true;
    }
    return moved;
  };
  for (let moved = true; moved && passes-- > 0;) {
    moved = false;
    for (let i = 0; i < rowLower.length; i++) {
      if (tighten(i, 1, rowUpper[i]!)) moved = true;
      if (tighten(i, -1, -rowLower[i]!)) moved = true;
    }
  }
  return upper;
}
