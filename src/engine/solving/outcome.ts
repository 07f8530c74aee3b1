import type { Goal } from '../../model/data/settings.js';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import { NoPlanError } from '../../model/errors.js';
import type { Release } from '../formulation/families.js';
import type { Solution } from '../solution/solution.js';
import type { Progress, Status } from '../solver/solver-types.js';

/** Which problem of a model is meant. */
export interface View {
  readonly scenario?: string;
  readonly stochastic?: boolean;
  /** Families of limits to drop for this run. */
  readonly release?: readonly Release[];
}

export interface SolveOptions extends View {
  /** Ignore earlier solutions. */
  readonly cold?: boolean;
  /** In seconds. A model with lots has 60 unless this says otherwise, and any other has no limit. */
  readonly timeLimit?: number;
  /** With choices: stop when no plan can be better by more than this share. 0 by default. */
  readonly gap?: number;
  /** Leave out what takes further solves: the reason for no plan, EVPI and VSS. */
  readonly brief?: boolean;
  /** @internal A search among many lots returns as soon as it has a plan and this says so, and can be resumed. */
  readonly pause?: () => boolean;
  /** Polled while the solver runs. It blocks its thread, so a flag from another must be in shared memory. */
  readonly cancelled?: () => boolean;
  readonly onProgress?: (progress: Progress & { readonly done?: number; readonly total?: number }) => void;
}

/** What `solve --json` prints. */
export interface Summary extends Partial<Diagnosis> {
  readonly status: Status;
  /** Profit, or null when there is no plan. */
  readonly objective: number | null;
  readonly variables: number;
  readonly constraints: number;
  readonly nonzeros: number;
  readonly iterations: number;
  readonly warm: boolean;
  readonly seconds: {
    readonly read: number;
    readonly generate: number;
    readonly solve: number;
    readonly store: number;
  };
  /** With choices: by what share a better plan could still exist. */
  readonly gap?: number | null;
  /** When the objective is not profit: what it is, and its value. */
  readonly goal?: { readonly name: Goal; readonly value: number };
  readonly scenario?: string;
  readonly release?: readonly Release[];
  /** Null when a solve that it needs has no optimum; `information` then says which. */
  readonly evpi?: number | null;
  readonly vss?: number | null;
  /** A sentence each on what EVPI and VSS mean here. */
  readonly information?: readonly string[];
  readonly worst?: { readonly scenario: string; readonly objective: number };
}

export interface Outcome {
  readonly summary: Summary;
  /** Present when there is a plan, proven or not. */
  readonly solution?: Solution;
}

/** @internal Whether a plan is known to be as near the best as `gap` asks. */
export const isWithin = (summary: Summary, gap = Infinity): boolean =>
  summary.gap === undefined || (summary.gap ?? Infinity) <= gap;

export function requireSolution({ summary, solution }: Outcome): Solution {
  if (solution) return solution;
  const lines = [
    summary.reason ??
      (summary.status === 'stopped' ? 'The solve stopped before it found a plan.' : `The model is ${summary.status}.`),
    ...(summary.explanation ?? []).map(({ message }) => `  - ${message}`),
  ];
  throw new NoPlanError(lines.join('\n'), summary.status === 'stopped');
}
