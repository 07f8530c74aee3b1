import type { Model, NumericVector } from 'highs';
import type { Problem } from '../formulation/lp.js';
import { blankLike } from '../formulation/number-list.js';
import { AT_UPPER, BASIC, type Ranging } from './solver-types.js';

/** A smaller rate of change is rounding. HiGHS's own ranging uses the same. */
const LEAST_RATE = 1e-9;

/** How far each place in the basis can rise and fall. */
interface Room {
  readonly above: Float64Array;
  readonly below: Float64Array;
}

export function rangeAll(model: Model): Ranging {
  const { colCostUp, colCostDown, colBoundUp, colBoundDown, rowBoundUp, rowBoundDown } = model.getRanging();
  return {
    costUp: colCostUp.value,
    costDown: colCostDown.value,
    boundUp: colBoundUp.value,
    boundDown: colBoundDown.value,
    rowUp: rowBoundUp.value,
    rowDown: rowBoundDown.value,
  };
}

/**
 * The ranges of the limits that an optimal plan stands at. Those of costs, and of bounds of 0, are NaN.
 * HiGHS can range only everything, and on a large plant most of that time goes to those.
 */
export function rangeLimits(model: Model, problem: Problem): Ranging {
  const { colValue, rowValue } = model.getSolution();
  const { colStatus, rowStatus } = model.getBasis();
  const room = roomOf(model.getBasicVariables(), problem, colValue, rowValue);
  const ranging = {
    costUp: blankLike(colValue),
    costDown: blankLike(colValue),
    boundUp: blankLike(colValue),
    boundDown: blankLike(colValue),
    rowUp: blankLike(rowValue),
    rowDown: blankLike(rowValue),
  };
  colStatus.forEach((status, j) => {
    if (status === BASIC || (status !== AT_UPPER && problem.lower[j] === 0 && problem.upper[j]! > 0)) return;
    // The basis has to give way to a variable, so it moves against the column.
    const { along, against } = reach(room, model.getReducedColumn(j, true));
    ranging.boundUp[j] = colValue[j]! + against;
    ranging.boundDown[j] = colValue[j]! - along;
  });
  rowStatus.forEach((status, i) => {
    if (status === BASIC || (problem.rowLower[i] === 0 && problem.rowUpper[i] === 0)) return;
    const { along, against } = reach(room, model.getBasisInverseCol(i, true));
    ranging.rowUp[i] = rowValue[i]! + along;
    ranging.rowDown[i] = rowValue[i]! - against;
  });
  return ranging;
}

/** HiGHS lists row `i` in the basis as −1 − i, and holds its level there with the sign turned. */
function roomOf(basics: Int32Array, problem: Problem, values: Float64Array, levels: Float64Array): Room {
  const { lower, upper, rowLower, rowUpper } = problem;
  const roomTo = (bounds: Float64Array, rowBounds: Float64Array, sign: number): Float64Array =>
    Float64Array.from(basics, (j) =>
      Math.max(0, sign * (j >= 0 ? bounds[j]! - values[j]! : levels[-1 - j]! - rowBounds[-1 - j]!)),
    );
  return { above: roomTo(upper, rowLower, 1), below: roomTo(lower, rowUpper, -1) };
}

/** How many steps the basis can take along a direction, and against it, before one of its places meets a limit. */
function reach({ above, below }: Room, { values, nonzeroIndices }: NumericVector): Record<'along' | 'against', number> {
  let along = Infinity;
  let against = Infinity;
  for (const place of nonzeroIndices!) {
    const rate = Math.abs(values[place]!);
    if (rate <= LEAST_RATE) continue;
    const rises = values[place]! > 0;
    along = Math.min(along, (rises ? above : below)[place]! / rate);
    against = Math.min(against, (rises ? below : above)[place]! / rate);
  }
  return { along, against };
}
