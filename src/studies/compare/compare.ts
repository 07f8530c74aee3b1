import type { Blame } from '../../engine/diagnosis/diagnosis.js';
import { salesIn } from '../../engine/formulation/families.js';
import { LINES, subjectsOf } from '../../engine/formulation/lp.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { Solution } from '../../engine/solution/solution.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import {
  costsOf,
  expectedStatements,
  linesOf,
  statementFrom,
  totalOf,
  type Statement,
} from '../../engine/solution/statement.js';
import type { Status } from '../../engine/solver/solver-types.js';
import { generate, settleView } from '../../engine/solving/generate.js';
import type { Outcome, SolveOptions, Summary } from '../../engine/solving/outcome.js';
import { runJobs } from '../../engine/solving/run-jobs.js';
import type { Plan } from '../../library/plan.js';
import { findingText } from '../../model/checks/finding.js';
import { sumBy } from '../../model/data/group-by.js';
import { laneTerms } from '../../model/data/lane-terms.js';
import { laneId } from '../../model/data/reach.js';
import { discountFactors } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { totalLevel } from '../../reports/money-reports.js';
import { differences, type Move } from './differences.js';

const BASE = 'Base';

export interface CompareOptions extends Omit<SolveOptions, 'scenario' | 'stochastic'> {
  /** All of them by default. */
  readonly scenarios?: readonly string[];
  /** The scenario that the others are measured against. The base by default. */
  readonly against?: string;
  /** Discount the statement lines. */
  readonly discounted?: boolean;
}

/** One plan in a comparison. A figure is null, and a list empty, where it or the reference has no plan. */
export interface Compared {
  readonly name: string;
  /** `error` when the scenario's changes make the data invalid. */
  readonly status: Status | 'error';
  readonly reason?: string;
  readonly explanation?: readonly Blame[];
  readonly objective: number | null;
  /** When the objective is not profit. */
  readonly goal?: Summary['goal'];
  readonly difference: number | null;
  readonly statement: Statement | null;
  readonly statement_difference: Statement | null;
  /** All costs, nominal, for a unit sold. */
  readonly average_cost: number | null;
  /** Days in shipment for a unit sold. Null without lanes. */
  readonly average_lead_days: number | null;
  /** Profit in each period less the reference's, and the sum of those at the reference's interest rate. */
  readonly cash_flow: readonly { readonly period: string; readonly difference: number; readonly discounted: number }[];
  readonly npv: number | null;
  readonly decisions: readonly Move[];
  readonly prices: readonly Move[];
}

export interface Comparison {
  /** The reference comes first. */
  readonly scenarios: readonly Compared[];
  /** The statement lines that any of them has. */
  readonly lines: readonly string[];
  readonly discounted: boolean;
  /** What a reader must know before trusting the figures. */
  readonly notes: readonly string[];
}

/** Solves scenarios side by side, each warm from the base, and stores each one's solution. */
export async function compare(plan: Plan, options: CompareOptions = {}): Promise<Comparison> {
  const data = plan.soundData();
  const revision = plan.file?.revision ?? null;
  if (data.scenarios.length === 0)
    throw new DataError(
      'There are no scenarios to compare. Add one to scenarios, and its changes to scenario_changes.',
    );
  const settle = (scenario: string): string => settleView(data, { scenario }).scenario!;
  const reference = options.against === undefined ? undefined : settle(options.against);
  const asked = options.scenarios?.length
    ? options.scenarios.map(settle)
    : [undefined, ...data.scenarios.map((row) => row.scenario)];
  const names = [...new Set([reference, ...asked])];
  const { release } = settleView(data, options);
  const { gap = 0, timeLimit, cold } = options;

  const session = await plan.session();
  const outcomes = new Map<string | undefined, Outcome | string>([
    [undefined, await plan.current({ ...options, release, gap })],
  ]);
  for (const scenario of names) {
    const stored =
      scenario === undefined || cold ? undefined : session.stored(data, revision ?? -1, { scenario, release, gap });
    if (stored?.summary.status === 'optimal') outcomes.set(scenario, stored);
  }
  const views = names.filter((name) => !outcomes.has(name)).map((scenario) => ({ scenario, release }));
  const results = await runJobs(
    data,
    views.map((view) => ({ options: { ...view, gap, timeLimit, cold }, keep: true })),
    { ...options, start: session.startFor(data, {}) },
  );
  views.forEach((view, n) => {
    const { summary, findings, plan: found } = results[n] ?? {};
    if (findings) outcomes.set(view.scenario, findings.map(findingText).join(' '));
    if (!summary) return;
    const lp = generate(data, view);
    const solution = found && new Solution(session.highs, lp, found.optimum!, summary);
    outcomes.set(view.scenario, session.store(data, revision, view, lp, { summary, solution }));
  });

  const solutions = names.map((name) => (outcomes.get(name) as Outcome | undefined)?.solution);
  const used = new Set(solutions.flatMap((solution) => (solution ? linesOf(solution.lp) : [])));
  const discounted = options.discounted ?? false;
  return {
    scenarios: names.map((name) => describe(name ?? BASE, outcomes.get(name), solutions[0], discounted)),
    lines: [...LINES.filter((line) => used.has(line)), 'profit'],
    discounted,
    notes: [...new Set(solutions.flatMap((solution) => solution?.notes ?? [])), ...doubtNotes(solutions)],
  };
}

/** Plans that are not proven the best can differ by this much for no reason. */
function doubtNotes(solutions: readonly (Solution | undefined)[]): string[] {
  const doubt = Math.max(
    ...solutions.map((solution) => (solution?.unproven?.gap ?? 0) * Math.abs(solution?.goal ?? 0)),
  );
  return doubt > 0 && doubt < Infinity
    ? [`A difference of less than ${formatMoney(doubt)} may come from where the searches ended, not from the scenario.`]
    : [];
}

const NO_PLAN = {
  objective: null,
  difference: null,
  statement: null,
  statement_difference: null,
  average_cost: null,
  average_lead_days: null,
  cash_flow: [],
  npv: null,
  decisions: [],
  prices: [],
};

function describe(
  name: string,
  outcome: Outcome | string | undefined,
  reference: Solution | undefined,
  discounted: boolean,
): Compared {
  if (outcome === undefined) return { name, status: 'stopped', reason: 'Cancelled before it was solved.', ...NO_PLAN };
  if (typeof outcome === 'string') return { name, status: 'error', reason: outcome, ...NO_PLAN };
  const {
    summary: { status, reason, explanation, goal },
    solution,
  } = outcome;
  if (!solution)
    return { name, status, reason: reason ?? 'The solve stopped before it found a plan.', explanation, ...NO_PLAN };

  const periods = expectedStatements(solution, false);
  const statement = totalOf(expectedStatements(solution, discounted));
  const sold = sumBy(solution.cases, ({ weight, solved }) => weight * totalLevel(solved, salesIn(solved.lp)));
  const own = {
    name,
    status,
    ...NO_PLAN,
    objective: solution.profit,
    ...(goal && { goal }),
    statement,
    average_cost: sold > 0 ? sumBy(periods, costsOf) / sold : null,
    average_lead_days: sold > 0 && solution.data.lanes.length > 0 ? daysInShipment(solution.whole) / sold : null,
  };
  if (!reference) return own;
  const against = totalOf(expectedStatements(reference, discounted));
  const factors = discountFactors(reference.data);
  const cashFlow = expectedStatements(reference, false).map(({ profit }, t) => {
    const difference = periods[t]!.profit - profit;
    return { period: reference.data.periods[t]!.period!, difference, discounted: difference * factors[t]! };
  });
  const { decisions, prices } = differences(reference, solution);
  return {
    ...own,
    difference: solution.profit - reference.profit,
    statement_difference: statementFrom((line) => statement[line] - against[line]),
    cash_flow: cashFlow,
    npv: sumBy(cashFlow, (each) => each.discounted),
    decisions,
    prices,
  };
}

function daysInShipment({ lp, values }: SolvedLp): number {
  const lanes = new Map<string, ReturnType<typeof laneTerms>>();
  return sumBy(subjectsOf(lp, 'ship'), ({ key, at }) => {
    const terms = lanes.get(laneId(key)) ?? lanes.set(laneId(key), laneTerms(lp.data, key)).get(laneId(key))!;
    return sumBy(at, (j, t) => values[j!]! * terms[t]!.leadDays);
  });
}
