import type { Data } from '../../model/data/data.js';
import { settingsOf } from '../../model/data/settings.js';
import { listOf } from '../../model/format.js';
import {
  HORIZON,
  type Generated,
  type Problem,
  type ScenarioPart,
  type VariableOrConstraint,
} from '../formulation/lp.js';
import { dot } from '../formulation/matrix.js';
import { capacitySizes, goalScale } from '../formulation/utilization.js';
import type { Runtime } from '../solver/highs.js';
import { isSlowToRange } from '../solver/method.js';
import { toleranceFor, type Optimum } from '../solver/optimize.js';
import { withChoicesFixed } from '../solver/problem-edits.js';
import { gapText } from './gap-text.js';
import { findRanging, rangesOf, type RangingFound, type RangingTask } from './ranges.js';
import type { Ranges, SolvedLp } from './solved-lp.js';

/** @internal The plan as one scenario lives it. A solve that is not stochastic has one case, of weight 1. */
export interface ScenarioCase {
  readonly scenario: string | undefined;
  readonly weight: number;
  readonly solved: SolvedLp;
  /** Where its variables and constraints stand in the whole. */
  readonly part?: ScenarioPart;
}

export const GOAL_NAMES = {
  profit: 'profit',
  cost: 'cost saved',
  revenue: 'revenue',
  output: 'units sold',
  utilization: 'points of utilization',
} as const;

/** What prices are counted in, where that is not money. */
export function goalUnit(data: Data): string | undefined {
  const { goal } = settingsOf(data);
  return goal === 'output' || goal === 'utilization' ? GOAL_NAMES[goal] : undefined;
}

/** The solver's noise, and its negative zero, would otherwise show in reports. */
function denoised(figures: Float64Array, divisorOf?: (index: number) => number): Float64Array {
  const clean = new Float64Array(figures.length);
  for (let i = 0; i < figures.length; i++) {
    if (figures[i] === 0) continue;
    const figure = divisorOf ? figures[i]! / divisorOf(i) : figures[i]!;
    clean[i] = Math.abs(figure) < 1e-9 ? 0 : figure;
  }
  return clean;
}

/** The same for quantities, where a tiny one of something very dear is no noise. */
function levelsOf(values: Float64Array, profit: Float64Array): Float64Array {
  const clean = new Float64Array(values.length);
  for (let j = 0; j < values.length; j++)
    if (Math.abs(values[j]!) >= 1e-9 || Math.abs(values[j]! * profit[j]!) >= 1e-6) clean[j] = values[j]!;
  return clean;
}

/** Whether any price differs from the solver's. Where none does, the items need not be looked at one by one. */
const isWeighted = ({ parts, data, variables, weightOf }: Generated): boolean =>
  parts !== undefined ||
  [HORIZON, ...data.periods.keys()].some((period) => weightOf({ ...variables[0]!, period }) !== 1);

/** A plan with its prices. */
export class Solution {
  readonly data: Data;
  /** @internal */
  readonly whole: SolvedLp;
  /** @internal */
  readonly cases: readonly ScenarioCase[];
  /** Discounted or nominal, as optimized, and in expectation when stochastic. */
  readonly profit: number;
  /** The value of what was optimized, where more is better. */
  readonly goal: number;
  /** Set when the search stopped, or accepted a gap, before it proved this plan the best. */
  readonly unproven: { readonly gap: number | undefined; readonly stopped: boolean } | undefined;
  /** @internal Called when ranges are needed and not yet known. It may throw, to have them found elsewhere. */
  beforeRanging: ((task: RangingTask) => void) | undefined;
  private readonly ranges: { limits?: Ranges; all?: Ranges } = {};

  /** @internal */
  constructor(
    /** @internal */
    readonly highs: Runtime,
    /** @internal */
    readonly lp: Generated,
    /** @internal */
    readonly optimum: Optimum,
    { status, gap }: { readonly status: string; readonly gap?: number | null },
  ) {
    this.unproven = status === 'stopped' || gap ? { gap: gap ?? undefined, stopped: status === 'stopped' } : undefined;
    const weighted = isWeighted(lp);
    const inOwnMoney = (prices: Float64Array, items: readonly VariableOrConstraint[]): Float64Array =>
      denoised(prices, weighted ? (i) => lp.weightOf(items[i]!) : undefined);
    this.data = lp.data;
    this.profit = dot(lp.profit, optimum.values);
    this.goal = dot(lp.problem.cost, optimum.values) / goalScale(lp.data);
    this.whole = {
      lp,
      values: levelsOf(optimum.values, lp.profit),
      activities: denoised(optimum.activities),
      reducedCosts: inOwnMoney(optimum.reducedCosts, lp.variables),
      duals: inOwnMoney(optimum.duals, lp.constraints),
      ranges: () => this.ranges.all ?? this.ranges.limits ?? this.findRanges(isSlowToRange(lp)),
    };
    this.cases = lp.parts?.map((part) => ({
      scenario: part.scenario,
      weight: part.weight,
      part,
      solved: viewOf(this.whole, part),
    })) ?? [{ scenario: undefined, weight: 1, solved: this.whole }];
  }

  /** @internal The linear program that the prices come from. */
  pricedProblem(): Problem {
    return withChoicesFixed(this.lp, this.optimum.values);
  }

  /** @internal */
  findRanges(limitsOnly: boolean): Ranges {
    const task = {
      problem: this.pricedProblem(),
      basis: this.optimum.basis,
      options: toleranceFor(this.lp),
      limitsOnly,
    };
    this.beforeRanging?.(task);
    return this.takeRanging(findRanging(this.highs, task));
  }

  /** @internal */
  takeRanging(found: RangingFound): Ranges {
    const all = (): Ranges => this.ranges.all ?? this.findRanges(false);
    return (this.ranges[found.limitsOnly ? 'limits' : 'all'] ??= rangesOf(this.lp, this.pricedProblem(), found, all));
  }

  /** What a reader must know before trusting the figures. */
  get notes(): string[] {
    const { goal } = settingsOf(this.data);
    const gap = this.unproven?.gap;
    return [
      this.unproven &&
        `Not proven optimal: the search ${this.unproven.stopped ? 'stopped early' : 'accepted a gap'}${Number.isFinite(gap) ? `, and this plan is ${gapText(gap!, this.goal)}` : ''}.`,
      this.lp.release.length > 0 &&
        `Released limits: ${listOf(this.lp.release, 9)}. The plan may exceed them; see the report "exceeded".`,
      this.lp.problem.integers.length > 0 && 'Prices hold with the choices fixed as in this plan.',
      this.lp.parts &&
        'A price or worth for one scenario is the gain if it comes true. Times its weight, it is the expected gain.',
      goal !== 'profit' &&
        `The objective is ${goal === 'cost' ? 'least' : 'most'} ${goal}, so prices measure ${GOAL_NAMES[goal]}, not profit.`,
      goal === 'utilization' &&
        (capacitySizes(this.lp.variables, this.lp.constraints).size > 0
          ? 'Utilization is the mean percentage of capacity in use, over facilities and periods. Prices measure it against the capacities as they stand.'
          : 'No facility has a cap_max or tiers of a given size, so there is no utilization to raise, and profit decides.'),
    ].filter((note) => typeof note === 'string');
  }
}

function viewOf(whole: SolvedLp, { lp, columns, rows }: ScenarioPart): SolvedLp {
  const pick = (from: Float64Array, at: Int32Array): Float64Array => Float64Array.from(at, (i) => from[i]!);
  return {
    lp,
    values: pick(whole.values, columns),
    reducedCosts: pick(whole.reducedCosts, columns),
    activities: pick(whole.activities, rows),
    duals: pick(whole.duals, rows),
    ranges: () => ({
      gain: (j) => whole.ranges().gain(columns[j]!),
      variableBound: (j, side) => whole.ranges().variableBound(columns[j]!, side),
      constraintBound: (i, side) => whole.ranges().constraintBound(rows[i]!, side),
    }),
  };
}
