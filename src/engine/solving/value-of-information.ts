import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { listOf, withUnit } from '../../model/format.js';
import { meanData, weightedScenarios } from '../../model/scenarios/weighted-scenarios.js';
import { GOAL_NAMES, type Solution } from '../solution/solution.js';
import type { WarmStart } from '../solver/warm-start.js';
import { generate } from './generate.js';
import type { Job, JobResult } from './job.js';
import type { SolveOptions, Summary } from './outcome.js';
import { Planner } from './planner.js';
import { runJobs } from './run-jobs.js';

/** EVPI and VSS of a stochastic solution, each with a sentence on what it means. */
export async function valueOfInformation(
  solution: Solution,
  options: SolveOptions,
): Promise<Pick<Summary, 'evpi' | 'vss' | 'information'>> {
  const { data } = solution;
  const scenarios = weightedScenarios(data);
  const { release, gap, timeLimit } = options;
  const mean = meanPlan(solution, { ...options, stochastic: false, brief: true });
  const alone = scenarios.map(({ name }): Job => ({
    options: { scenario: name, release, gap, timeLimit, brief: true },
  }));
  const results = await runJobs(
    data,
    [...alone, ...(mean ? alone.map((job) => ({ ...job, committedTo: mean })) : [])],
    { ...options, start: mean },
  );

  const { goal, currency } = settingsOf(data);
  const amount = (value: number): string =>
    goal === 'profit' || goal === 'cost' ? withUnit(value, currency) : withUnit(value, GOAL_NAMES[goal]);
  /** The expectation, less the stochastic objective; or the scenarios that have no optimum. */
  const lead = (each: readonly (JobResult | undefined)[]): number | string => {
    const failed = scenarios.flatMap(({ name }, s) =>
      each[s]?.summary?.status === 'optimal' ? [] : [`${name} (${each[s]?.summary?.status ?? 'stopped'})`],
    );
    return failed.length > 0
      ? listOf(failed)
      : sumBy(scenarios, ({ weight }, s) => weight * each[s]!.plan!.goal) - solution.goal;
  };
  // Neither can truly be negative; rounding or an allowed gap can make it seem so.
  const settled = (value: number): number => (value < 1e-9 * Math.abs(solution.goal) ? 0 : value);
  const foreseen = lead(results.slice(0, scenarios.length));
  const averaged = mean && lead(results.slice(scenarios.length));
  const evpi = typeof foreseen === 'number' ? settled(foreseen) : null;
  const vss = typeof averaged === 'number' ? settled(-averaged) : null;
  return {
    evpi,
    vss,
    information: [
      evpi === null
        ? `EVPI is unknown: solved alone, there is no optimum in ${foreseen}.`
        : `EVPI ${amount(evpi)}: the most that a perfect forecast of the scenario would be worth.`,
      vss !== null
        ? `VSS ${amount(vss)}: what this plan gains, on average, over one made for the mean data.`
        : mean
          ? `VSS has no figure: the plan for the mean data fails in ${averaged}, where this plan works.`
          : 'VSS has no figure: the mean data has no optimal plan.',
    ],
  };
}

function meanPlan({ highs, data }: Solution, options: SolveOptions): WarmStart | undefined {
  const planner = new Planner(highs);
  try {
    const { summary } = planner.solve(generate(meanData(weightedScenarios(data)), options), options);
    return summary.status === 'optimal' ? planner.start : undefined;
  } catch (error) {
    // Means of valid cells can be invalid together, as when tiers come to cross.
    if (error instanceof DataError) return undefined;
    throw error;
  } finally {
    planner.dispose();
  }
}
