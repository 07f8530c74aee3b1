import { checkStructure } from '../../model/checks/check-structure.js';
import { refuseErrors, type Finding } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import { settingsOf } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { applyChanges, type CellChange } from '../../model/scenarios/apply-changes.js';
import { FAMILIES } from '../formulation/families.js';
import { identitiesOf, matchIdentities } from '../formulation/identity.js';
import type { Generated } from '../formulation/lp.js';
import { expectedStatements, totalOf, type Statement } from '../solution/statement.js';
import type { Optimum } from '../solver/optimize.js';
import type { WarmStart } from '../solver/warm-start.js';
import { generate } from './generate.js';
import type { SolveOptions, Summary } from './outcome.js';
import type { Planner } from './planner.js';

/** One of several independent solves of a model. It is plain data, so that a worker can take it. */
export interface Job {
  readonly options?: Omit<SolveOptions, 'cancelled' | 'onProgress' | 'pause'>;
  /** Laid over the model, under any scenario's own. */
  readonly changes?: readonly CellChange[];
  /** Holds the decisions that scenarios share at their values in this plan. */
  readonly committedTo?: WarmStart;
  /** Return the whole solution too. */
  readonly keep?: boolean;
}

export interface JobResult {
  /** Absent when the changed data has errors; `findings` then lists them. */
  readonly summary?: Summary;
  readonly findings?: readonly Finding[];
  readonly plan?: {
    /** The value of what was optimized, where more is better. */
    readonly goal: number;
    /** Discounted or nominal, as optimized. */
    readonly statement: Statement;
    /** The optional sites and facilities that are open. */
    readonly open: readonly string[];
    readonly optimum?: Optimum;
  };
}

export function runJob(planner: Planner, model: Data, job: Job, cancelled?: () => boolean): JobResult {
  const options = { ...job.options, cancelled };
  let lp: Generated;
  try {
    const data = applyChanges(model, job.changes ?? []);
    refuseErrors(checkStructure(data, model));
    lp = generate(data, options);
  } catch (error) {
    if (error instanceof DataError && error.findings.length > 0) return { findings: error.findings };
    throw error;
  }
  const { summary, solution } = planner.solve(job.committedTo ? commit(lp, job.committedTo) : lp, options);
  if (!solution) return { summary };
  const open = lp.problem.integers.flatMap((j) => {
    const { kind, key } = lp.variables[j]!.subject;
    const { opens } = FAMILIES[kind];
    return opens && solution.whole.values[j]! > 0.5 ? [key[opens]!] : [];
  });
  const statement = totalOf(expectedStatements(solution, settingsOf(lp.data).optimize === 'discounted'));
  return { summary, plan: { goal: solution.goal, statement, open, ...(job.keep && { optimum: solution.optimum }) } };
}

function commit(lp: Generated, plan: WarmStart): Generated {
  const matches = matchIdentities(plan.variables, identitiesOf(lp.data, lp.variables));
  const [lower, upper] = [lp.problem.lower.slice(), lp.problem.upper.slice()];
  lp.variables.forEach(({ shared, integer }, j) => {
    if (!shared || (integer && matches[j]! < 0)) return;
    const value = plan.values[matches[j]!] ?? 0;
    const within = Math.min(Math.max(value, lower[j]!), upper[j]!);
    // A value outside this scenario's bounds leaves them crossed, which is infeasible.
    if (Math.abs(within - value) < 1e-6) lower[j] = upper[j] = within;
    else [lower[j], upper[j]] = [Math.max(lower[j]!, value), Math.min(upper[j]!, value)];
  });
  return { ...lp, problem: { ...lp.problem, lower, upper } };
}
