import { describePlace, errorsIn } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import type { Connection } from '../../storage/database/connection.js';
import { FileError } from '../../model/errors.js';
import type { Plan } from '../../library/plan.js';
import type { Job, JobResult } from '../../engine/solving/job.js';
import type { View } from '../../engine/solving/outcome.js';
import { runJobs } from '../../engine/solving/run-jobs.js';
import type { ExperimentRun } from './experiment.js';
import { settleScalings, type Scaling } from './factors.js';
import type { ExperimentOptions, ResponseName } from './options.js';
import { findResult, hashData, hashOf, saveResult, type Result } from './store.js';

/** A run without its place in a design. */
export type RunResult = Omit<ExperimentRun, 'levels'>;

/** Solves a model under lists of multipliers. It solves nothing twice, and stores each run as it ends. */
export class Runner {
  solved = 0;
  reused = 0;
  /** Why the plan file took no more runs. */
  storeFailure: string | undefined;
  private readonly known = new Map<string, Result>();
  private readonly problem: string;

  constructor(
    private readonly plan: Plan,
    private readonly data: Data,
    private readonly view: View,
    private readonly response: ResponseName,
    private readonly options: ExperimentOptions,
  ) {
    const scenarios = view.stochastic || view.scenario !== undefined;
    const content = hashData(data, scenarios ? ['factors'] : ['factors', 'scenarios', 'scenario_changes']);
    this.problem = hashOf([content, view, options.gap ?? 0]);
  }

  /** Whether any plan so far has revenue. */
  get earns(): boolean {
    return [...this.known.values()].some((result) => result.statement?.revenue);
  }

  /** A reading for each list, or undefined where a cancel came first. */
  async run(lists: readonly (readonly Scaling[])[]): Promise<(RunResult | undefined)[]> {
    const { gap, timeLimit, cold, workers, cancelled, onProgress } = this.options;
    const settled = lists.map(settleScalings);
    const ids = settled.map((scalings) => hashOf([this.problem, scalings.map(canonical)]));
    const wanted = [...new Map(ids.map((id, n) => [id, settled[n]!]))].filter(([id]) => !this.recall(id));
    if (wanted.length > 0 && !cancelled?.()) {
      const jobs = wanted.map(([, scalings]): Job => ({
        options: { ...this.view, gap, timeLimit, cold, brief: true },
        changes: scalings.map(({ multiplier, ...cells }) => ({ ...cells, operation: 'scale', value: multiplier })),
      }));
      const before = this.known.size;
      await runJobs(this.data, jobs, {
        start: cold ? undefined : (await this.plan.session()).startFor(this.data, this.view),
        workers,
        cancelled,
        onProgress: ({ done = 0, total = 0 }) => onProgress?.({ done: before + done, total: before + total }),
        onResult: (found, n) => {
          const [id, result] = [wanted[n]![0], resultOf(found, timeLimit)];
          this.known.set(id, result);
          this.solved++;
          this.store((db) => saveResult(db, id, result));
        },
      });
    }
    return ids.map((id) => this.read(this.known.get(id)));
  }

  /** A file that is locked or read-only must not cost the runs already solved. */
  store(write: (db: Connection) => void): void {
    if (!this.plan.file || this.storeFailure) return;
    try {
      write(this.plan.file.db);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.storeFailure = error.message;
    }
  }

  private recall(id: string): boolean {
    if (this.known.has(id)) return true;
    const { cold, timeLimit = Infinity } = this.options;
    const stored = cold || !this.plan.file ? undefined : findResult(this.plan.file.db, id);
    // A run that time cut short is worth solving again with more.
    if (!stored || (stored.status === 'stopped' && timeLimit > (stored.timeLimit ?? Infinity))) return false;
    this.known.set(id, stored);
    this.reused++;
    return true;
  }

  private read(result: Result | undefined): RunResult | undefined {
    if (!result) return undefined;
    const { statement, timeLimit, ...run } = result;
    const name = this.response;
    if (!statement) return { ...run, response: null };
    return {
      ...run,
      response: name === 'objective' ? run.objective : name === 'open' ? run.open.length : statement[name],
    };
  }
}

const canonical = ({ table, column, key, multiplier }: Scaling): unknown => [
  table,
  column,
  Object.entries(key).sort(),
  multiplier,
];

function resultOf({ summary, findings = [], plan }: JobResult, timeLimit: number | undefined): Result {
  if (!summary) {
    const first = errorsIn(findings)[0]!;
    return {
      status: 'invalid',
      objective: null,
      open: [],
      gap: 0,
      reason: `${describePlace(first)}: ${first.message}`,
    };
  }
  const { status, objective, gap } = summary;
  return {
    status,
    objective,
    open: plan?.open ?? [],
    gap: gap ?? 0,
    statement: plan?.statement,
    ...(status === 'stopped' && { timeLimit }),
  };
}
