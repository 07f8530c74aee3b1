import type { View } from '../../engine/solving/outcome.js';
import type { Status } from '../../engine/solver/solver-types.js';
import type { DesignName, ResponseName } from './options.js';

export interface ExperimentRun {
  /** -1 is low, 0 the center and 1 high. Only wider axial points lie beyond. */
  readonly levels: Readonly<Record<string, number>>;
  /** `invalid` when the multipliers made the data wrong, such as a minimum above its maximum. */
  readonly status: Status | 'invalid';
  /** Profit, or null when there is no plan. */
  readonly objective: number | null;
  readonly response: number | null;
  readonly open: readonly string[];
  readonly gap: number;
  readonly reason?: string;
  /** In screening, counted from 1. */
  readonly stage?: number;
}

export interface Effect {
  /** "A", "A × B" or "A²". */
  readonly term: string;
  /** The factors multiplied in the term. A square names its factor twice. */
  readonly factors: readonly string[];
  /** The change in the response for one half-range. */
  readonly coefficient: number;
  /** What the residual would gain without this term. */
  readonly sum_of_squares: number;
  /** Of the sum of squares of all terms. */
  readonly share: number;
  /** The interactions that the design cannot tell from this term. */
  readonly aliases?: readonly string[];
}

/** A line of the analysis of variance. */
export interface Variation {
  readonly sum_of_squares: number;
  /** Of freedom. A center that counts as part of a run makes them fractional. */
  readonly degrees: number;
}

export interface Fit {
  /** Largest share first. Empty when the runs support no fit. */
  readonly effects: readonly Effect[];
  readonly order: number;
  readonly intercept: number | null;
  /** Null when the fit is bound to be exact, or the response never changes. */
  readonly r_squared: number | null;
  /** R² less what so many terms would explain by chance. Null with `r_squared`. */
  readonly adjusted_r_squared: number | null;
  /** About the mean. Null when there is no fit. */
  readonly variation: Readonly<Record<'model' | 'residual' | 'total', Variation>> | null;
  /** What a fit without the center run predicts there, less what that run gave. */
  readonly center_error: number | null;
  /** How many runs the center counts as. */
  readonly center_weight: number;
}

export interface Stage {
  /** The runs that it added. */
  readonly runs: number;
  readonly groups: readonly {
    readonly name: string;
    readonly cells: number;
    readonly coefficient: number;
    readonly share: number;
    readonly kept: boolean;
  }[];
}

export interface Screening {
  readonly cells: number;
  /** The runs that a Plackett-Burman design on every single cell would take. */
  readonly runs_unscreened: number;
  readonly runs_saved: number;
  /** The cells left out of the last stage, and how far they move the response from the center when all move at once. */
  readonly dropped?: { readonly cells: number; readonly swing: number };
}

export interface Frequency {
  readonly count: number;
  /** Of the runs that have a plan. */
  readonly share: number;
  /** It is in the plan for the data as they stand. */
  readonly base: boolean;
}

export interface Response {
  readonly name: ResponseName;
  /** Such as "Total cost". */
  readonly label: string;
  /** Figures times this are what the label names: -1 where profit is shown as total cost. */
  readonly sign: 1 | -1;
}

/** The multipliers at a factor's levels. Null when its rows have different ones. */
export interface FactorRange {
  readonly name: string;
  readonly low: number | null;
  readonly high: number | null;
}

/** What `experiment --json` prints. */
export interface Experiment extends Fit {
  readonly design: DesignName;
  /** The design in words. */
  readonly title: string;
  /** Null for a design that confounds nothing, or has three levels. */
  readonly resolution: number | null;
  readonly view: View;
  readonly response: Response;
  /** In screening, those of the last stage. */
  readonly factors: readonly FactorRange[];
  readonly runs: readonly ExperimentRun[];
  /** The run with every multiplier at 1, which need not be the center. */
  readonly base: Omit<ExperimentRun, 'levels'> | null;
  /** How often each optional site or facility is open. */
  readonly persistence: readonly (Frequency & { readonly name: string })[];
  readonly networks: readonly (Frequency & { readonly open: readonly string[] })[];
  readonly stages?: readonly Stage[];
  readonly screening?: Screening;
  readonly warnings: readonly string[];
  readonly advice: readonly string[];
  /** How many runs were solved now, and how many were found stored. */
  readonly solved: number;
  readonly reused: number;
  /** It was cancelled before its last run. An unfinished design is never fitted. */
  readonly stopped: boolean;
}
