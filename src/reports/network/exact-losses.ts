import { Probe } from '../../explain/probe.js';
import type { Solution } from '../../results/solution.js';

/** Each figure takes a solve, so only a small plan can afford them all. */
const MOST_VARIABLES = 300;

/** What one more unit of each unused shipment really loses. Empty for a large or stochastic plan. */
export function exactLosses(solution: Solution): Map<number, number> {
  const { lp, values } = solution.whole;
  const losses = new Map<number, number>();
  if (solution.lp.parts || lp.variables.length > MOST_VARIABLES) return losses;
  const probe = new Probe(solution);
  try {
    lp.variables.forEach((variable, j) => {
      if (variable.subject.kind !== 'ship' || values[j] !== 0 || lp.problem.upper[j] === 0) return;
      const point = probe.moreOf(j, 0);
      if (point) losses.set(j, -point.reducedCosts[j]! / lp.weightOf(variable));
    });
  } finally {
    probe.dispose();
  }
  return losses;
}
