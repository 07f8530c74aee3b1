import { errorsIn, type Finding } from '../../model/checks/finding.js';
import { headlineOf, type Headline } from '../../engine/solution/headline.js';
import type { Outcome, SolveOptions, Summary } from '../../engine/solving/outcome.js';
import { createPlan, memoryPlan } from '../../library/open-plan.js';
import type { Plan } from '../../library/plan.js';
import { requireNewPlanFile } from '../new-plan-file.js';
import { settleDivision, type Caveat, type DivisionOptions } from './division.js';
import { splitData } from './split-data.js';

export interface SplitOptions
  extends DivisionOptions, Pick<SolveOptions, 'timeLimit' | 'gap' | 'cancelled' | 'onProgress'> {
  /** The new plan file, which must not exist. */
  readonly to: string;
  /** False only writes the plan, and does not compare it with the old one. */
  readonly solve?: boolean;
}

/** How the solve of one of the two plans came out. */
export interface SplitResult extends Pick<Summary, 'status' | 'objective' | 'reason' | 'gap'> {
  readonly headline?: Headline;
}

/** What `split --json` prints. */
export interface Split {
  readonly to: string;
  readonly period: string;
  readonly parts: readonly string[];
  readonly periods: readonly string[];
  /** What could not be carried over exactly. */
  readonly inexact: readonly Caveat[];
  /** Null when it was not solved. */
  readonly before: SplitResult | null;
  readonly after: SplitResult | null;
  /** What `check` says of the new plan. */
  readonly findings: readonly Finding[];
}

function resultOf({ summary: { status, objective, reason, gap }, solution }: Outcome): SplitResult {
  return { status, objective, reason, gap, headline: solution && headlineOf(solution) };
}

/** Writes a plan in which one period is several, and solves both to see whether it divides. This plan is left as it is. */
export async function splitPlan(plan: Plan, options: SplitOptions): Promise<Split> {
  const { to, period, into, names, solve = true, ...search } = options;
  requireNewPlanFile(to, 'Splitting');
  const old = memoryPlan(plan.soundData());
  const division = settleDivision(old.data, { period, into, names });
  const { data, inexact } = splitData(old.data, division);
  const next = await createPlan(to, { data });
  const tried = async (one: Plan): Promise<SplitResult | null> =>
    solve && errorsIn(one.findings()).length === 0 ? resultOf(await one.solve(search)) : null;
  try {
    return {
      to,
      period: division.period,
      parts: division.parts,
      periods: division.periods.map(({ name }) => name),
      inexact,
      before: await tried(old),
      after: await tried(next),
      findings: await next.check(),
    };
  } finally {
    old.close();
    next.close();
  }
}
