import type { Finding } from '../../model/checks/finding.js';
import { onlySite } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import { createPlan } from '../../library/open-plan.js';
import type { Plan } from '../../library/plan.js';
import { requireSolution, type SolveOptions, type Summary } from '../../engine/solving/outcome.js';
import { requireNewPlanFile } from '../new-plan-file.js';
import { closingPosition, type LateOrder, type Receipt, type Stock, type Units } from './closing-position.js';
import { settleHorizon, type HorizonOptions } from './horizon.js';
import { rollData } from './roll-data.js';
import { horizonNotes, positionNotes, sourceNotes } from './roll-notes.js';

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
  /** Added to the demand of the new first period. */
  readonly owed: readonly Stock[];
  /** Now due in the new first period. */
  readonly late_orders: readonly LateOrder[];
  /** The parts of the opening stock that are not fresh, by their last usable period. */
  readonly expiring_stock: readonly Receipt[];
  readonly opening_units: readonly Units[];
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
  const position = closingPosition(solution);
  const next = await createPlan(to, { data });
  try {
    return {
      to,
      status: outcome.summary.status,
      dropped: horizon.dropped,
      added: horizon.add ?? null,
      like: horizon.like ?? null,
      periods: data.periods.map((row) => row.period!),
      opening_stock: position.stock,
      in_transit: position.inTransit,
      owed: position.owed,
      late_orders: position.late,
      expiring_stock: data.expiring_stock.map(
        ({ material, site = onlySite(data), period, quantity }) => ({ material, site, period, quantity }) as Receipt,
      ),
      opening_units: position.units.map(({ facility }) => ({
        facility,
        quantity: seriesOf(data, 'facilities').find({ facility })!.at[0]!.opening_units!,
      })),
      notes: [
        ...sourceNotes(outcome.summary, solution),
        ...positionNotes(base, position),
        ...horizonNotes(base, data, horizon),
        ...changes,
      ],
      findings: await next.check(),
    };
  } finally {
    next.close();
  }
}
