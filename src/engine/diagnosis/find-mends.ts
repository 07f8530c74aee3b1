import { sumBy } from '../../model/data/group-by.js';
import type { Problem } from '../formulation/lp.js';
import type { Runtime } from '../solver/highs.js';
import { Solver } from '../solver/solver.js';
import type { Control } from '../solver/solver-types.js';
import { condense } from './condense.js';
import { conflictOf, findConflict, type Conflict } from './find-conflict.js';
import { elasticProblem, isLastResort, moveOf, multipliersOf, stretchedValue, type Stretch } from './stretch.js';

/** How far each bound moves outward. */
export type Moves = ReadonlyMap<Stretch, number>;

/** Each cell counts by its change as a share of its larger value, so by 1 at most. */
const sizeOf = (moves: Moves): number =>
  sumBy([...moves], ([stretch, amount]) => {
    const to = stretchedValue(stretch, amount);
    return (
      ((isLastResort(stretch) ? 100 : 1) * Math.abs(to - stretch.value)) /
      Math.max(Math.abs(to), Math.abs(stretch.value), stretch.cell.table === 'ingredients' ? 0 : 1)
    );
  });

/** Past this many simplex iterations, going on from where the solver stands takes longer than another way. */
const PATIENCE = 2000;
/** Steepest edge, the default, is slower where few variables have a cost, and dear to set up from a basis. */
const DEVEX = { simplex_dual_edge_weight_strategy: 1 };
/** With more variables than this, each solve takes long enough to be felt. */
export const LARGE = 20_000;

export function weightIn(conflict: Conflict | undefined, { variable, index, side }: Stretch): number {
  const member = conflict?.[variable ? 'columns' : 'rows'].get(index);
  return member?.side === side ? member.weight : 0;
}

const isRaisable = (stretch: Stretch): boolean => stretch.side === 'upper' && !isLastResort(stretch);

export interface Mends {
  readonly conflict: Conflict | undefined;
  readonly smallest: Moves;
  /** The move of each candidate that mends alone. */
  readonly alone: Moves;
}

/** A conflict and the mends for it. `candidatesIn` picks the cells of the conflict that are worth trying alone. */
export function findMends(
  highs: Runtime,
  problem: Problem,
  stretches: readonly Stretch[],
  candidatesIn: (conflict: Conflict | undefined) => readonly Stretch[],
  control: Control,
): Mends {
  const briefly = { ...control, mostIterations: PATIENCE };
  const narrow = findConflict(highs, problem, briefly);
  const { problem: elastic, columns, duals } = condense(elasticProblem(problem, stretches), multipliersOf(stretches));
  const own = elastic.cost.length - stretches.length;
  const movesIn = (solver: Solver): Moves => {
    const values = new Float64Array(problem.cost.length + stretches.length);
    solver.point().values.forEach((value, n) => (values[columns[n]!] = value));
    const moves = stretches.map((stretch, n) => [stretch, moveOf(stretch, values, problem.cost.length + n)] as const);
    return new Map(moves.filter(([, amount]) => amount > 0 && amount < Infinity));
  };
  const only = (moves: (stretch: Stretch) => boolean): Problem => ({
    ...elastic,
    upper: elastic.upper.map((upper, j) => (j < own || moves(stretches[j - own]!) ? upper : 0)),
  });
  // With few bounds that may move, presolve does most of the work.
  const afresh = (narrowed: Problem): Moves | undefined =>
    Solver.with(highs, narrowed, (solver) => (solver.run(control, DEVEX) === 'optimal' ? movesIn(solver) : undefined));

  return Solver.with(highs, elastic, (solver) => {
    if (solver.run(control, DEVEX) !== 'optimal')
      return { conflict: narrow ?? findConflict(highs, problem, control), smallest: new Map(), alone: new Map() };
    const first = movesIn(solver);
    // The prices of the mend prove all conflicts at once.
    const wide = conflictOf(problem, duals(solver.point().duals));
    const conflict = narrow ?? wide;
    const basis = solver.basis();
    const solve = (change: Partial<Problem>, limits: Control): Moves | 'stopped' | undefined => {
      solver.load({ ...elastic, ...change }, basis);
      const status = solver.run(limits, DEVEX);
      return status === 'optimal' ? movesIn(solver) : status === 'stopped' ? status : undefined;
    };

    // A maximum typed far too low is dear to raise as a share of itself, and whole rows of demand would go instead.
    const raise = (): Moves | 'stopped' | undefined =>
      (problem.cost.length > LARGE && afresh(only(isRaisable))) ||
      solve(
        { cost: elastic.cost.map((cost, j) => (j >= own && isRaisable(stretches[j - own]!) ? cost / 1e3 : cost)) },
        control,
      );
    const raised = sizeOf(first) > 1 && ![...first.keys()].every(isRaisable) ? raise() : undefined;
    const found = [first, ...(raised && raised !== 'stopped' ? [raised] : [])];

    const singles = candidatesIn(conflict).flatMap((stretch): Moves | [] => {
      const known = found.find((moves) => moves.size === 1 && moves.has(stretch));
      if (known) return known;
      const column = own + stretches.indexOf(stretch);
      const falls = (each: Conflict | undefined): boolean =>
        each !== undefined && !(each.gap / weightIn(each, stretch) < elastic.upper[column]! * (1 + 1e-9));
      if (falls(narrow) || falls(wide)) return [];
      const single = only((each) => each === stretch);
      const moves = solve(single, briefly);
      return (moves === 'stopped' ? afresh(single) : moves) ?? [];
    });
    return {
      conflict,
      smallest: [...found, ...singles].reduce((best, moves) => (sizeOf(moves) < 0.99 * sizeOf(best) ? moves : best)),
      alone: new Map(singles.flatMap((moves) => [...moves])),
    };
  });
}
