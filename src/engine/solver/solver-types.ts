/** Options of HiGHS, by its own names. */
export type Options = Readonly<Record<string, string | number | boolean>>;

// The words in which the rest of the program speaks to the solver.

/** HiGHS's codes for where a variable or row stands. */
export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;

export interface Basis {
  readonly colStatus: Int32Array;
  readonly rowStatus: Int32Array;
}

export interface Progress {
  readonly iterations?: number;
  /** With choices: the best objective so far, and how far the best possible may lie above it. */
  readonly best?: number;
  readonly gap?: number;
  /** The objective that no plan can beat. */
  readonly possible?: number;
}

export interface Control {
  /** On the clock of `performance.now()`. */
  readonly deadline?: number;
  /** A linear program that needs more simplex iterations than this is stopped. */
  readonly mostIterations?: number;
  readonly cancelled?: () => boolean;
  readonly onProgress?: (progress: Progress) => void;
  /** With choices: hears of each better plan, and is asked now and then for one found elsewhere. */
  readonly onPlan?: (values: Float64Array) => void;
  readonly offered?: () => Float64Array | undefined;
}

export type Status = 'optimal' | 'infeasible' | 'unbounded' | 'stopped';

/** Values, and prices as the gain in the objective for one unit more. */
export interface Point {
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly activities: Float64Array;
  readonly duals: Float64Array;
}

/** The values that each cost and each active bound can reach before the basis changes. NaN was not looked for. */
export interface Ranging {
  readonly costUp: Float64Array;
  readonly costDown: Float64Array;
  readonly boundUp: Float64Array;
  readonly boundDown: Float64Array;
  readonly rowUp: Float64Array;
  readonly rowDown: Float64Array;
}
