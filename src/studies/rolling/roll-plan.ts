import type { Finding } from '../../model/checks/finding.js';
import { createPlan } from '../../library/open-plan.js';
import type { Plan } from '../../library/plan.js';
import { requireSolution, type SolveOptions, type Summary } from '../../engine/solving/outcome.js';
import { requireNewPlanFile } from '../new-plan-file.js';
import { closingPosition, type Receipt, type Stock } from './closing-position.js';
import { settleHorizon, type HorizonOptions } from './horizon.js';
import { rollData } from './roll-data.js';
import { horizonNotes, sourceNotes } from './roll-notes.js';

export interface RollOptions extends HorizonOptions, SolveOptions {
  /** The new plan file, which must not exist. */
  readonly to: string;
}

/** What `roll --json` prints. */
export interface Rolled {
  readonly to: string;
  /** Of the old plan's solve. */
  readonly status: Summary['status'];
  readonly dropped: string;
  readonly added: string | null;
  readonly like: string | null;
  readonly periods: readonly string[];
  readonly opening_stock: readonly Stock[];
  /** Added to the scheduled receipts. */
  readonly in_transit: readonly Receipt[];
  readonly notes: readonly string[];
  /** What `check` says of the new plan. */
  readonly findings: readonly Finding[];
}

/** Writes next period's plan, solving this one first if need be. This plan's data is left as it is. */
export async function rollPlan(plan: Plan, { to, add, like, ...solve }: RollOptions): Promise<Rolled> {
  requireNewPlanFile(to, 'Rolling');
  settleHorizon(plan.soundData(), { add, like });

  const outcome = await plan.current(solve);
  const solution = requireSolution(outcome);
  const base = outcome.summary.scenario === undefined ? solution.data : plan.data;
  const horizon = settleHorizon(base, { add, like });
  const changes: string[] = [];
  const data = rollData(solution, { add, like, base, note: (text) => changes.push(text) });
  const { stock, inTransit } = closingPosition(solution);
  const next = await createPlan(to, { data });
  try {
    return {
      to,
      status: outcome.summary.status,
      dropped: horizon.dropped,
      added: horizon.add ?? null,
      like: horizon.like ?? null,
      periods: data.periods.map((row) => row.period!),
      opening_stock: stock,
      in_transit: inTransit,
      notes: [...sourceNotes(outcome.summary, solution), ...horizonNotes(base, data, horizon), ...changes],
      findings: await next.check(),
    };
  } finally {
    next.close();
  }
}
