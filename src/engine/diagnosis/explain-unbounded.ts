import { effectiveValue } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber, listOf } from '../../model/format.js';
import { cellOf, itemLabel } from '../formulation/describe.js';
import { FAMILIES } from '../formulation/families.js';
import type { Action, Family } from '../formulation/family.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { entriesOf, Triplets } from '../formulation/matrix.js';
import { dataFor } from '../solution/limits-in-plan.js';
import type { Runtime } from '../solver/highs.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import type { Blame, Diagnosis } from './diagnosis.js';

const GOALS = {
  profit: 'Profit',
  cost: 'The fall in cost',
  revenue: 'Revenue',
  output: 'Output',
  utilization: 'Utilization',
};
/** A loop reads from what is bought to what is sold. Decisions with no action, such as outside capacity, come first. */
const ORDER: readonly (Action | undefined)[] = ['buy', undefined, 'make', 'convert', 'ship', 'stock', 'sell'];

/** Names a loop that makes endless profit, and the maximums that would close it. */
export function explainUnbounded(highs: Runtime, lp: Lp, problem: Problem, control: Control): Diagnosis {
  const direction = Solver.with(highs, directions(problem), (solver) =>
    solver.run(control) === 'optimal' ? solver.point().values : new Float64Array(),
  );
  const familyOf = (j: number): Family => FAMILIES[lp.variables[j]!.subject.kind];
  // Tiers and storage areas only follow the steps, and have no part in closing the loop.
  const isStep = (j: number): boolean =>
    familyOf(j).cost !== undefined &&
    (familyOf(j).action !== undefined || familyOf(j).line === 'outsourcing' || problem.cost[j]! > 0);
  const steps = [...direction.keys()].filter((j) => direction[j]! > 1e-9 && isStep(j));
  const rank = (j: number): number => lp.variables[j]!.period * ORDER.length + ORDER.indexOf(familyOf(j).action);
  steps.sort((a, b) => rank(a) - rank(b));
  const goal = GOALS[settingsOf(lp.data).goal];
  const last = steps.at(-1);
  if (last === undefined)
    return { reason: `${goal} has no limit. Fill the maximums on what is bought and sold.`, explanation: [], mend: [] };

  const explanation = steps.flatMap((j): Blame[] => {
    const variable = lp.variables[j]!;
    const data = dataFor(lp, variable);
    const label = itemLabel(data, variable);
    const limit = cellOf(data, variable, 'upper');
    const cost = cellOf(data, variable, 'cost')!;
    const price = effectiveValue(data, cost) as number;
    const priced = `${label} (${cost.column} ${formatNumber(price)})`;
    if (!limit)
      return [
        {
          ...cost,
          value: price,
          message: `${priced} is part of the loop and cannot have a maximum. Check its figures.`,
        },
      ];
    if (variable.upper < Infinity)
      return [
        { ...limit, value: variable.upper, message: `${priced} has a ${limit.column}, but this run releases it.` },
      ];
    const capacity = variable.subject.kind === 'activity' ? ", or its facility's cap_max," : '';
    return [
      { ...limit, value: null, message: `${priced} has no ${limit.column}. Filling it${capacity} closes the loop.` },
    ];
  });
  const gain =
    direction.reduce((sum, d, j) => sum + d * problem.cost[j]!, 0) /
    direction[last]! /
    lp.weightOf(lp.variables[last]!);
  const loop = listOf(
    steps.map((j) => itemLabel(lp.data, lp.variables[j]!)),
    10,
  );
  return {
    reason: `${goal} has no limit. This loop gains ${formatNumber(gain)} a unit, and nothing stops it: ${loop}.`,
    explanation,
    mend: [],
  };
}

/** The directions in which a plan can move without end, cut off at a total of 1. A vertex is one simple loop. */
function directions({ cost, upper, rowLower, rowUpper, matrix }: Problem): Problem {
  const terms = new Triplets();
  cost.forEach((_, j) => {
    for (const [i, a] of entriesOf(matrix, j)) terms.add(i, j, a);
    terms.add(rowLower.length, j, 1);
  });
  const zeroed = (bounds: Float64Array, last: number): Float64Array =>
    Float64Array.from([...bounds.map((bound) => (Number.isFinite(bound) ? 0 : bound)), last]);
  return {
    cost,
    lower: new Float64Array(cost.length),
    upper: upper.map((bound) => (bound === Infinity ? bound : 0)),
    rowLower: zeroed(rowLower, -Infinity),
    rowUpper: zeroed(rowUpper, 1),
    matrix: terms.toMatrix(cost.length),
    integers: [],
  };
}
