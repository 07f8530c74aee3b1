import { FAMILIES } from './families.js';
import type { Constraint, Lp, Problem } from './lp.js';

/** A rule that can stand in the way of saying yes to every choice. */
export function isChoiceRule({ subject: { kind }, perUnit }: Constraint): boolean {
  return FAMILIES[kind].limitsChoices === true || (perUnit?.whole === true && FAMILIES[kind].lower !== undefined);
}

/** The problem with no whole numbers, and no rule on choices. Every plan of the real problem fits in it. */
export function withoutChoices({ problem, constraints }: Lp): Problem {
  const [rowLower, rowUpper] = [problem.rowLower.slice(), problem.rowUpper.slice()];
  constraints.forEach((constraint, i) => {
    if (isChoiceRule(constraint) || FAMILIES[constraint.subject.kind].link)
      [rowLower[i], rowUpper[i]] = [-Infinity, Infinity];
  });
  return { ...problem, rowLower, rowUpper, integers: [], links: [] };
}
