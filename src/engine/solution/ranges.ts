import { DataError } from '../../model/errors.js';
import type { Lp, Problem } from '../formulation/lp.js';
import type { Runtime } from '../solver/highs.js';
import { Solver } from '../solver/solver.js';
import { AT_UPPER, BASIC, type Basis, type Options, type Point, type Ranging } from '../solver/solver-types.js';
import type { Allowance, Ranges, Side } from './solved-lp.js';

const distance = (value: number): number => (value >= 1e19 ? Infinity : value > 1e-9 ? value : 0);

/** A linear problem at its optimal basis. It can be sent to another thread, and so can what is found. */
export interface RangingTask {
  readonly problem: Problem;
  readonly basis: Basis;
  readonly options: Options;
  /** Only the limits that the plan stands at, which is all that most screens show. */
  readonly limitsOnly: boolean;
}

export interface RangingFound {
  readonly ranging: Ranging | undefined;
  readonly limitsOnly: boolean;
  readonly basis: Basis;
  readonly point: Point;
}

export function findRanging(highs: Runtime, { problem, basis, options, limitsOnly }: RangingTask): RangingFound {
  return Solver.with(
    highs,
    problem,
    (solver) => {
      // The ranges of any basis but an optimal one are numbers without meaning.
      const status = solver.run({}, options);
      if (status !== 'optimal')
        throw new DataError(
          `The solver could not confirm the plan when asked how far its prices hold: it ended as ${status}. Solve again with --cold. If that does not help, look for quantities or prices that are many millions of times the others.`,
        );
      return {
        ranging: problem.matrix.values.length > 0 ? solver.ranging(limitsOnly) : undefined,
        limitsOnly,
        basis: solver.basis(),
        point: solver.point(),
      };
    },
    basis,
  );
}

/** The ranges of `problem`, which is `lp`'s with any choices fixed. `all` gives those that were not looked for. */
export function rangesOf(lp: Lp, problem: Problem, { ranging, basis, point }: RangingFound, all: () => Ranges): Ranges {
  const bound =
    (
      name: 'variableBound' | 'constraintBound',
      status: Int32Array,
      levels: Float64Array,
      lowers: Float64Array,
      uppers: Float64Array,
      ups?: Float64Array,
      downs?: Float64Array,
    ) =>
    (i: number, side: Side): Allowance => {
      const [level, lower, upper] = [levels[i]!, lowers[i]!, uppers[i]!];
      const active = status[i] !== BASIC && (lower === upper || (status[i] === AT_UPPER) === (side === 'upper'));
      // A limit with room to spare can move outward freely, and inward until it meets the level.
      if (!active) {
        if (lower === upper) return { up: 0, down: 0 };
        return side === 'upper'
          ? { up: Infinity, down: distance(upper - level) }
          : { up: distance(level - lower), down: Infinity };
      }
      if (Number.isNaN(ups?.[i])) return all()[name](i, side);
      const up = distance((ups?.[i] ?? Infinity) - level);
      const down = distance(level - (downs?.[i] ?? -Infinity));
      if (lower === upper) return { up, down };
      return side === 'upper'
        ? { up, down: Math.min(down, distance(level - lower)) }
        : { up: Math.min(up, distance(upper - level)), down };
    };

  const variableBound = bound(
    'variableBound',
    basis.colStatus,
    point.values,
    problem.lower,
    problem.upper,
    ranging?.boundUp,
    ranging?.boundDown,
  );
  return {
    gain: (j) => {
      const weight = lp.weightOf(lp.variables[j]!);
      if (problem.lower[j] === problem.upper[j]) return { up: Infinity, down: Infinity };
      if (basis.colStatus[j] !== BASIC) {
        const room = distance(Math.abs(point.reducedCosts[j]!) / weight);
        return basis.colStatus[j] === AT_UPPER ? { up: Infinity, down: room } : { up: room, down: Infinity };
      }
      if (Number.isNaN(ranging!.costUp[j])) return all().gain(j);
      return {
        up: distance((ranging!.costUp[j]! - problem.cost[j]!) / weight),
        down: distance((problem.cost[j]! - ranging!.costDown[j]!) / weight),
      };
    },
    variableBound,
    constraintBound: bound(
      'constraintBound',
      basis.rowStatus,
      point.activities,
      problem.rowLower,
      problem.rowUpper,
      ranging?.rowUp,
      ranging?.rowDown,
    ),
  };
}
