import type { KindName } from '../../engine/formulation/family.js';
import { kindsIn } from '../../engine/formulation/lp.js';
import { gapAmount, gapText } from '../../engine/solution/gap-text.js';
import { headlineOf, type Headline } from '../../engine/solution/headline.js';
import { Solution } from '../../engine/solution/solution.js';
import { expectedStatements, hasRevenue, totalOf, type Statement } from '../../engine/solution/statement.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { settingsOf } from '../../model/data/settings.js';
import { reportsFor } from '../../reports/build-report.js';
import { REPORTS } from '../../reports/reports.js';
import { differences, type Differences } from '../../studies/compare/differences.js';

/** As much of an outcome as the screens need at once. */
export interface Result {
  readonly summary: Summary;
  readonly plan?: {
    readonly headline: Headline;
    readonly earns: boolean;
    readonly statement: Statement;
    /** The profit in nominal money if the statement is discounted, and the other way round. */
    readonly otherBasis: number;
    readonly notes: readonly string[];
    /** How far it may be from the best, in words. */
    readonly gap?: string;
    readonly reports: readonly { readonly name: string; readonly title: string; readonly help: string }[];
    readonly kinds: readonly KindName[];
  };
  /** The solve before this one found no plan. */
  readonly mended?: boolean;
  /** Against the last plan of the same view. */
  readonly impact?: Differences & {
    readonly before: Statement;
    /** Set when the two plans differ by less than a longer search might gain. It is that much, or infinite. */
    readonly doubt?: number;
  };
  /** The search goes on, and `improve` gives its next plan. */
  readonly improving?: boolean;
}

function doubtOf(before: Solution, after: Solution): number | undefined {
  const doubt = Math.max(
    ...[before, after].map(({ unproven, goal }) => (unproven ? gapAmount(unproven.gap ?? Infinity, goal) : 0)),
  );
  return Math.abs(after.goal - before.goal) < doubt ? doubt : undefined;
}

const statementOf = (solution: Solution): Statement =>
  totalOf(expectedStatements(solution, settingsOf(solution.data).optimize === 'discounted'));

export function planOf(solution: Solution, { gap }: Summary): Result['plan'] {
  return {
    headline: headlineOf(solution),
    earns: hasRevenue(solution.lp),
    statement: statementOf(solution),
    otherBasis: totalOf(expectedStatements(solution, settingsOf(solution.data).optimize !== 'discounted')).profit,
    notes: solution.notes,
    gap: gap ? gapText(gap, solution.goal) : undefined,
    reports: reportsFor(solution).map((name) => ({ name, title: REPORTS[name]!.title, help: REPORTS[name]!.help })),
    kinds: [...kindsIn(solution.cases[0]!.solved.lp)],
  };
}

export const impactOf = (before: Solution, after: Solution): Result['impact'] => ({
  ...differences(before, after),
  before: statementOf(before),
  doubt: doubtOf(before, after),
});
