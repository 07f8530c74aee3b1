import { foldWord } from '../model/data/names.js';
import type { Data } from '../model/data/data.js';
import { DataError } from '../model/errors.js';
import type { Release } from '../engine/formulation/families.js';
import { openModel } from '../library/open-plan.js';
import type { Plan } from '../library/plan.js';
import type { SolveOptions } from '../engine/solving/outcome.js';
import { refuseErrors, type Finding } from '../model/checks/finding.js';
import { equalWeightNotes } from '../model/scenarios/weighted-scenarios.js';
import { findingLines, tell } from './output.js';
import { readOptions, type ReadArguments } from './sheet-options.js';

export interface ModelArguments extends ReadArguments {
  readonly model: string;
  readonly scenario?: string;
  readonly stochastic?: boolean;
  readonly release?: string;
  readonly cold?: boolean;
  readonly timeLimit?: number;
  readonly gap?: number;
}

export function solveOptions({ scenario, stochastic, release, cold, timeLimit, gap }: ModelArguments): SolveOptions {
  return {
    scenario,
    stochastic,
    cold,
    timeLimit,
    gap,
    release: release
      ?.split(',')
      .map((name) => name.trim() as Release)
      .filter(Boolean),
  };
}

export async function withModel<T>(args: ModelArguments, work: (plan: Plan) => Promise<T>): Promise<T> {
  const plan = await openModel(args.model, readOptions(args));
  try {
    return await work(plan);
  } finally {
    plan.close();
  }
}

/** The same for a command that solves: errors stop it, and warnings are shown. `prepare` comes before the solver loads. */
export function withCheckedModel<T>(
  args: ModelArguments,
  work: (plan: Plan) => Promise<T>,
  prepare?: (data: Data) => void,
): Promise<T> {
  return withModel(args, (plan) => {
    prepare?.(plan.data);
    // A scenario or factor that this run does not use must not stop it. One that it uses is checked again.
    const findings = plan.findings().map((each) => (isAside(each) ? { ...each, severity: 'warning' as const } : each));
    refuseErrors(findings);
    tell(findingLines(findings, 10));
    return work(plan);
  });
}

/** For a command whose result has no place for a sentence. */
export const tellEqualWeights = (plan: Plan, { stochastic }: ModelArguments): void =>
  tell(equalWeightNotes(plan.data, stochastic).map((note) => `note: ${note}`));

const isAside = ({ table, scenario }: Finding): boolean =>
  table === 'scenario_changes' || table === 'factors' || scenario !== undefined;

/** Reads `name=value` words. */
export function parsePairs(words: readonly string[]): Record<string, string> {
  const pairs = new Map<string, string>();
  for (const word of words) {
    const at = word.indexOf('=');
    if (at < 1)
      throw new DataError(
        `"${word}" is not name=value. Put quotes around a value that has spaces, as in period="Week 1".`,
      );
    const name = foldWord(word.slice(0, at));
    if (pairs.has(name)) throw new DataError(`${name} is given twice.`);
    pairs.set(name, word.slice(at + 1));
  }
  return Object.fromEntries(pairs);
}

export const EXIT_CODES = { optimal: 0, infeasible: 3, unbounded: 3, stopped: 4 } as const;
