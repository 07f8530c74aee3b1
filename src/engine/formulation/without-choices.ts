import { FAMILIES } from './families.js';
import type { Constraint, Lp, Problem } from './lp.js';

/** A rule that can stand in the way of saying yes to every choice. */
export function isChoiceRule({ subject: { kind }, gate }: Constraint): boolean {
  return kind === 'group' || kind === 'one_source' || (gate !== undefined && FAMILIES[kind].lower !== undefined);
}

/** The problem with every choice yes and no rule on them. Every plan of the real problem fits in it. */
export function withoutChoices({ problem, constraints }: Lp): Problem {
  const [lower, rowLower, rowUpper] = [problem.lower.slice(), problem.rowLower.slice(), problem.rowUpper.slice()];
  for (const j of problem.integers) lower[j] = problem.upper[j]!;
  constraints.forEach((constraint, i) => {
    if (isChoiceRule(constraint) || FAMILIES[constraint.subject.kind].link)
      [rowLower[i], rowUpper[i]] = [-Infinity, Infinity];
  });
  return { ...problem, lower, rowLower, rowUpper, integers: [] };
}
