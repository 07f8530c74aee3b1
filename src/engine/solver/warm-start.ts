import { identitiesOf, isSameOrder, matchIdentities, type Identities } from '../formulation/identity.js';
import type { Lp } from '../formulation/lp.js';
import type { Optimum } from './optimize.js';
import { AT_LOWER, BASIC, type Basis } from './solver-types.js';

/** An earlier solution, as far as a later solve can start from it. */
export interface WarmStart {
  readonly variables: Identities;
  readonly constraints: Identities;
  readonly basis: Basis;
  readonly values: Float64Array;
}

export function warmStartOf(lp: Lp, { basis, values }: Optimum): WarmStart {
  return {
    variables: identitiesOf(lp.data, lp.variables),
    constraints: identitiesOf(lp.data, lp.constraints),
    basis,
    values,
  };
}

export interface Carried {
  /** The variables and constraints are the very same, in the same order. */
  readonly unchanged: boolean;
  readonly basis: Basis;
  readonly choices: ReadonlyMap<number, number>;
}

/** Carries a start over by key. New variables start at their minimum and new rows slack; HiGHS mends the count. */
export function carryOver(start: WarmStart, lp: Lp): Carried | undefined {
  const columns = matchIdentities(start.variables, identitiesOf(lp.data, lp.variables));
  const rows = matchIdentities(start.constraints, identitiesOf(lp.data, lp.constraints));
  if (!columns.some((old) => old >= 0)) return undefined;
  const unchanged = isSameOrder(columns, start.variables) && isSameOrder(rows, start.constraints);
  return {
    unchanged,
    basis: unchanged
      ? start.basis
      : {
          colStatus: columns.map((old) => (old < 0 ? AT_LOWER : start.basis.colStatus[old]!)),
          rowStatus: rows.map((old) => (old < 0 ? BASIC : start.basis.rowStatus[old]!)),
        },
    choices: new Map(
      lp.problem.integers.flatMap((j) => {
        const value = Math.round(start.values[columns[j]!] ?? NaN);
        return value >= lp.problem.lower[j]! && value <= lp.problem.upper[j]! ? [[j, value]] : [];
      }),
    ),
  };
}
