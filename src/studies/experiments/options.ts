import { LINES } from '../../engine/formulation/lp.js';
import type { SolveOptions } from '../../engine/solving/outcome.js';

export const DESIGNS = ['factorial', 'fractional', 'plackett-burman', 'ccd', 'box-behnken', 'screening'] as const;
export type DesignName = (typeof DESIGNS)[number];

/** `open` is the number of optional sites and facilities that are open. */
export const RESPONSES = ['objective', 'open', ...LINES] as const;
export type ResponseName = (typeof RESPONSES)[number];

export interface ExperimentOptions extends SolveOptions {
  /** Picked from the number of factors and the other options when left out. */
  readonly design?: DesignName;
  /** Adds the mirror image of each run, which frees main effects from interactions. */
  readonly foldover?: boolean;
  /** The least resolution of a fractional design: 3, 4 or 5. */
  readonly resolution?: number;
  /** How far the axial points of a ccd lie from the center, in half-ranges. 1 is face-centered. */
  readonly axial?: number | 'rotatable';
  /** Of the fit: 1 or 2. By default the highest that the design supports. */
  readonly order?: number;
  /** One of `RESPONSES`. */
  readonly response?: string;
  /** The factors to vary. The cells of any other stay as they are. */
  readonly factors?: readonly string[];
  /** How many runs solve at once. With 0 they solve in this thread. */
  readonly workers?: number;
}
